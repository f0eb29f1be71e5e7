import { DAY, type Day, dayOf, EARLIEST_YEAR, startOf, yearOf } from './days.js';
import type { Doubt } from './doubt.js';

/** Where the day, the month and the year stand. */
export type Order = 'dmy' | 'mdy' | 'ymd';

/** A date of three numbers whose first is no year of four digits, such as `01/02/2024` or `24.03.01`. */
export interface Figures {
  first: string;
  second: string;
  last: string;
  separator: string;
}

/** The dates of a column that have one separator. Those with another may have been typed by someone else. */
interface Group {
  separator: string;
  /** The order of day and month, once it is known; or `ymd`. */
  order?: Order;
  /** Whether every date so far could start with its year, and that has not been ruled out. */
  mayStartWithYear: boolean;
  isDoubted: boolean;
  hasTimes: boolean;
  dates: Map<string, Figures>;
}

/** Enough for a decade of days. */
const MOST_DATES = 4000;

/** The day that `figures` are in that order, if there is one. */
export function dayIn(
  order: Order,
  { first, second, last }: Figures,
  earliest = EARLIEST_YEAR,
): Day | undefined {
  if (order === 'ymd') {
    const fits = first.length === 2 && last.length <= 2;
    return fits ? dayOf(yearOf(first, earliest), Number(second), Number(last)) : undefined;
  }
  if (last.length === 1) return undefined;
  const year = yearOf(last, earliest);
  return order === 'dmy'
    ? dayOf(year, Number(second), Number(first))
    : dayOf(year, Number(first), Number(second));
}

/** Finds the order of one column's dates. */
export class DayOrder implements Doubt {
  /** Whether the last date had two readings by itself. */
  hadTwoReadings = false;
  /** The order of day and month that the first date to show one had. */
  private shown: Order | undefined;
  private isMixed = false;
  private readonly groups = new Map<string, Group>();

  /** `given` is what the options say, and the separator if they name one. Other columns may follow it. */
  constructor(private readonly given?: { order: Order; separator?: string }) {}

  get isRaised(): boolean {
    return [...this.groups.values()].some(({ isDoubted }) => isDoubted);
  }

  get isSettled(): boolean {
    for (const group of this.groups.values()) if (group.isDoubted && !isKnown(group)) return this.isMixed;
    return true;
  }

  /** The order of the dates with that separator, or without one of all dates, if it is known. */
  orderOf(separator?: string): Order | undefined {
    const { given, groups } = this;
    if (given)
      return !separator || separator === given.separator || groups.has(separator) ? given.order : undefined;
    if (this.isMixed) return undefined;
    const asked = separator ? [groups.get(separator)] : [...groups.values()];
    return agreed(asked.map((group) => (group && isKnown(group) ? group.order : undefined)));
  }

  /** Notes a date, and gives its order: `'open'` if it has two readings, `'mixed'` if it breaks the column's. */
  choose(figures: Figures, hasTime: boolean): Order | 'open' | 'mixed' {
    const group = this.groupOf(figures.separator);
    if (this.given) return this.given.order;
    if (group.order === 'ymd') return 'ymd';
    const [dayFirst, monthFirst] = [dayIn('dmy', figures), dayIn('mdy', figures)];
    const only = dayFirst && monthFirst ? undefined : dayFirst ? 'dmy' : monthFirst && 'mdy';
    if (!isKnown(group)) this.note(group, figures, hasTime, Boolean(dayFirst ?? monthFirst));
    if (only) {
      this.shown ??= only;
      group.order ??= only;
      this.isMixed ||= only !== this.shown || only !== group.order;
      if (only !== this.shown || only !== group.order) return 'mixed';
    }
    const isEither = dayFirst && monthFirst && dayFirst.day !== monthFirst.day;
    if (!isEither && !group.mayStartWithYear) return only ?? 'dmy';
    this.hadTwoReadings = true;
    group.isDoubted = true;
    return isKnown(group) && !this.isMixed ? (group.order as Order) : 'open';
  }

  /** Settles what can be settled of `columns`, by the strongest evidence first. `all` may lend them their order. */
  static settle(columns: readonly DayOrder[], all: readonly DayOrder[], mayBeSwapped = false): void {
    const groups = columns.flatMap(({ groups, isMixed }) => (isMixed ? [] : [...groups.values()]));
    const borrow = (): void => {
      const separators = new Set(groups.map(({ separator }) => separator));
      for (const separator of separators) {
        const order = agreed(all.flatMap((column) => column.orderOf(separator) ?? []));
        for (const group of groups) if (order && group.separator === separator) adopt(group, order);
      }
    };
    for (const group of groups) if (group.order) settleByDates(group, mayBeSwapped);
    borrow();
    for (const group of groups) settleByDates(group, mayBeSwapped);
    borrow();
  }

  private groupOf(separator: string): Group {
    let group = this.groups.get(separator);
    if (!group) {
      group = { separator, mayStartWithYear: true, isDoubted: false, hasTimes: false, dates: new Map() };
      this.groups.set(separator, group);
    }
    return group;
  }

  private note(group: Group, figures: Figures, hasTime: boolean, hasYearLast: boolean): void {
    const hasYearFirst = dayIn('ymd', figures) !== undefined;
    if (!hasYearFirst && (hasYearLast || group.dates.size === 0)) group.mayStartWithYear = false;
    if (!hasYearFirst && !hasYearLast) return;
    group.hasTimes ||= hasTime;
    const { first, second, last } = figures;
    if (group.dates.size < MOST_DATES) group.dates.set(`${first} ${second} ${last}`, figures);
  }
}

const isKnown = ({ order, mayStartWithYear }: Group): boolean => order !== undefined && !mayStartWithYear;

const agreed = (orders: (Order | undefined)[]): Order | undefined =>
  orders.every((order) => order === orders[0]) ? orders[0] : undefined;

/** Gives an open group an order, unless its own dates rule that out. */
function adopt(group: Group, order: Order): void {
  const fits = order === 'ymd' ? group.mayStartWithYear : (group.order ?? order) === order;
  if (isKnown(group) || !fits) return;
  group.order = order;
  group.mayStartWithYear = false;
}

/** Looks at how the dates lie in the calendar under each order. Their order in the file doesn't count. */
function settleByDates(group: Group, mayBeSwapped: boolean): void {
  if (isKnown(group)) return;
  const dates = [...group.dates.values()];
  const yearLast: Order[] = group.order ? [group.order] : ['dmy', 'mdy'];
  const series = [...yearLast, ...(group.mayStartWithYear ? ['ymd' as const] : [])].map((order) =>
    seriesOf(order, dates),
  );
  // Hardly anyone means to write points with the month first, so those may be one day of each month.
  const isUnusual = (order: Order): boolean => order === 'mdy' && group.separator[0] === '.' && !mayBeSwapped;
  const [best] = [
    ...series.filter(({ order }) => order === 'ymd' && dates.some(showsYearFirst)),
    ...series.filter(runsFromMonthToMonth),
    ...series.filter(
      (each) =>
        runsFromDayToDay(each) &&
        !isUnusual(each.order) &&
        !series.some((rival) => rival !== each && isPeriodic(rival, group)),
    ),
  ];
  if (best) adopt(group, best.order);
  const yearFirst = series.find(({ order }) => order === 'ymd');
  if (best || !yearFirst || runsFromDayToDay(yearFirst)) return;
  // Few write the year first with two digits, and hardly anyone with points. Years read as days scatter the dates.
  const isCloser =
    dates.length > 1 && series.some((rival) => rival !== yearFirst && rival.span <= yearFirst.span);
  // But `25.03.03 25.03.14 25.03.28` are days of one month sooner than of three years that lie far apart.
  const isScattered = dates.length > 2 && yearFirst.span < 365 && series[0].span > 366 * dates.length;
  if (isCloser || (group.separator === '.' && !isScattered)) group.mayStartWithYear = false;
}

/** The different dates of a group under one order. */
interface Series {
  order: Order;
  days: Day[];
  /** The days from each to the next in the calendar, and their sum. */
  steps: number[];
  span: number;
}

function seriesOf(order: Order, dates: readonly Figures[]): Series {
  const days = dates.flatMap((figures) => dayIn(order, figures) ?? []);
  const starts = [...new Set(days.map(startOf))].sort((a, b) => a - b);
  const steps = starts.slice(1).map((start, at) => (start - starts[at]) / DAY);
  return { order, days, steps, span: steps.reduce((sum, step) => sum + step, 0) };
}

const showsYearFirst = ({ first, last }: Figures): boolean =>
  last.length === 1 || Number(first) === 0 || Number(first) > 31;

/** Mostly a day apart, and never more than a long weekend. */
function runsFromDayToDay({ steps }: Series): boolean {
  const singles = steps.filter((step) => step === 1).length;
  return singles >= 3 && 2 * singles >= steps.length && steps.every((step) => step <= 4);
}

/** Months or quarters without a gap, for a year or more. */
const runsFromMonthToMonth = ({ steps, span }: Series): boolean =>
  span >= 365 && steps.every((step) => step >= 28 && step <= 92 && Math.abs(step - steps[0]) <= 3);

/** The first of each month, or one day of each year: as likely as the days in a row that these also spell. */
const isPeriodic = ({ days }: Series, { hasTimes }: Group): boolean =>
  !hasTimes &&
  (days.every(({ day }) => day === 1) ||
    days.every(({ day, month }) => day === days[0].day && month === days[0].month));
