import { advise, option } from '../support/advice.js';
import { monthNamed } from './calendar-words.js';
import { DatePattern, NO_SUCH_DAY, type Written } from './date-pattern.js';
import { splitDate } from './date-spelling.js';
import { DayOrder, dayIn, type Figures } from './day-order.js';
import { type Day, dayOf, EARLIEST_YEAR, isoOf, startOf, yearOf } from './days.js';
import type { ColumnFacts, Doubt } from './doubt.js';
import { PatternFinder } from './pattern-finder.js';
import { notA, OWN_FUNCTION, Refusal, WAIT } from './refusal.js';
import { type Clock, clockOf, couldBeRange, readClock } from './times.js';
import { momentNamed, TimeZone } from './zones.js';

/** How a file spells its dates. */
export interface DateFormat {
  /** Whether `01/02/2024` has the day or the month first. */
  dateOrder?: 'dmy' | 'mdy';
  /** The earliest year that two digits can mean: with 1950, `50` is 1950 and `49` is 2049. */
  twoDigitYearsFrom?: number;
  /** Where the times that have no offset are, as an IANA name such as `'Europe/Paris'`. Default UTC. */
  timeZone?: string;
}

/** What a reader of dates is told about its column. */
export interface DateColumn extends ColumnFacts {
  /** The only spelling that it takes. */
  pattern?: string;
  /** Set if the reader will be asked for the column's `format`. */
  findsPattern?: boolean;
}

const LONGEST = 120;

const ISO = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d):(\d\d)(?:\.(\d+))?(Z|[+-]\d\d:\d\d)?)?$/;
/** A spreadsheet counts days from 1900. These are the years 1927 to 2173. */
const SERIAL = /^[1-9]\d{4}([.,]\d+)?$/;

// The patterns below see lower-case text with single spaces. ß to ӿ are the Latin, Greek and Cyrillic letters:
// a Unicode property in their place would cost every program a tenth of a millisecond at start-up.
const YEAR_FIRST = /^(?<year>\d{4})(?<gap>[-/. ]|\. )(?<month>\d\d?|[a-zß-ӿ]+)\k<gap>(?<day>\d\d?)\.?$/u;
/** Korean has `24. 3. 1.`, but `24.3.1` is a version. */
const FIGURES = /^(\d\d?)([-/. ]|\. )(\d\d?)\2(\d{4}|\d\d|(?<=^\d\d\. \d+\. )\d)\.?$/;
/** The forms whose order is beyond doubt. */
const PLAIN_FORMS = [
  YEAR_FIRST,
  /^(?<year>\d{4})\. (?<month>[a-zß-ӿ]+)\.? (?<day>\d\d?)\.$/u,
  /^(?<year>(?:1[89]|[2-9]\d)\d\d)(?<month>0\d|1[0-2])(?<day>\d\d)$/,
  /^(?<year>\d{4})[年년] ?(?<month>\d\d?)[月월] ?(?<day>\d\d?)[日일]$/,
  /^(?<day>\d\d?)(?:st|nd|rd|th|er|\.)?(?: of | de |[-/ ])?(?<month>[a-zß-ӿ]+)\.?(?: del? |, |[-/ ])?(?<year>\d{4}|\d\d)$/u,
  /^(?<month>[a-zß-ӿ]+)\.?[-/ ](?<day>\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(?<year>\d{4}|\d\d)$/u,
];

const NOT_A_DATE = notA('NOT_A_DATE', 'a date such as 2024-12-31, 31/12/2024 or 31 Dec 2024');
const DAY_NUMBER = new Refusal(
  'NOT_A_DATE',
  "is not a date, but may be a spreadsheet's number for one. Format the column as dates, and save the file again.",
  OWN_FUNCTION,
);
const SET_ORDER = advise`Set ${option('dateOrder')} to 'dmy' or 'mdy'`;
const SET_YEAR = advise`${option('twoDigitYearsFrom')} to the earliest year that it can mean, such as 1950`;
const TWO_ORDERS = new Refusal('AMBIGUOUS', 'could have the day or the month first.', advise`${SET_ORDER}.`);
const MIXED_ORDERS = new Refusal(
  'AMBIGUOUS',
  'has day and month in another order than other dates in its column.',
  advise`${SET_ORDER}.`,
);
const NO_CENTURY = new Refusal('AMBIGUOUS', 'has a two-digit year.', advise`Set ${SET_YEAR}.`);
const NO_ORDER_OR_CENTURY = new Refusal(
  'AMBIGUOUS',
  'has a two-digit year.',
  advise`${SET_ORDER}, and ${SET_YEAR}.`,
);
const RANGE_OR_OFFSET = new Refusal(
  'AMBIGUOUS',
  'could end in an offset from UTC, or in a range of hours.',
  advise`If it is an offset, give the column a format that ends in XXX in ${option('types')}.`,
);
const notInOrder = (first: string, dateOrder: string): Refusal =>
  new Refusal(
    'NOT_A_DATE',
    `is not a date with the ${first} first.`,
    advise`It would be one with ${{ dateOrder }}.`,
  );
const NOT_IN_ORDER = { dmy: notInOrder('day', 'mdy'), mdy: notInOrder('month', 'dmy') };

/** Reads the dates of one column, with or without a time. Unless their order is given, `order` finds it. */
export class DateReader {
  /** Whether the last date that was read had a time. */
  hadTime = false;
  /** The zone that it named, if it did. */
  private zoneName: { name: string; local: number } | undefined;
  readonly order: DayOrder;
  private readonly pattern: DatePattern | undefined;
  private readonly finder: PatternFinder | undefined;
  private readonly zone: TimeZone | undefined;
  /** Whether a cell was refused that a format could have taken. */
  private hasOpenCells = false;
  /** What the column's times have ended in. Only beside a sure offset, and no sure range, is `09:00-11:00` one. */
  private readonly endings = { offset: false, range: false, either: false };
  private hadEitherEnding = false;

  constructor(
    private readonly given: DateFormat,
    private readonly column: DateColumn = {},
  ) {
    const { dateOrder, twoDigitYearsFrom = EARLIEST_YEAR, timeZone } = given;
    if (column.pattern) this.pattern = new DatePattern(column.pattern, twoDigitYearsFrom);
    else if (column.findsPattern) this.finder = new PatternFinder();
    if (timeZone) this.zone = new TimeZone(timeZone);
    this.order = new DayOrder(this.pattern ? this.pattern.figures : dateOrder && { order: dateOrder });
  }

  get doubt(): Doubt {
    const { order, endings } = this;
    const hasEnding = !endings.either || endings.offset || endings.range;
    return { isRaised: order.isRaised || endings.either, isSettled: order.isSettled && hasEnding };
  }

  /** Why the last date that was read has no moment, if that is because its zone's name has several meanings. */
  get zoneDoubt(): Refusal | undefined {
    const moment = this.zoneName && momentNamed(this.zoneName.local, this.zoneName.name, this.zone);
    return moment instanceof Refusal ? moment : undefined;
  }

  /** What tells another reader to give the same for the cells so far, if anything does. */
  get format(): { format?: string; dateOrder?: 'dmy' | 'mdy' } | undefined {
    if (this.hasOpenCells) return undefined;
    const order = this.order.orderOf();
    const format = this.finder?.find(order, this.given.twoDigitYearsFrom ?? EARLIEST_YEAR);
    if (format) return { format };
    return order && order !== 'ymd' ? { dateOrder: order } : {};
  }

  /** Notes what a cell shows of the column, ahead of reading it, and tells whether it could be a date. */
  see(text: string): boolean {
    const written = this.pattern?.read(text) ?? this.parse(text);
    return !(written instanceof Refusal) || written.reason === 'AMBIGUOUS';
  }

  /** The moment. One that names no zone is in `timeZone`, or else in UTC, wherever the machine is. */
  read(text: string): Date | Refusal {
    const written = this.written(text);
    if (written instanceof Refusal) return written;
    const moment = this.momentOf(startOf(written.day), written.clock);
    return moment instanceof Refusal ? moment : new Date(moment);
  }

  /** The day as it is written, such as `2025-01-13`, whatever time and zone follow it. */
  day(text: string): string | Refusal {
    const written = this.written(text);
    return written instanceof Refusal ? written : isoOf(written.day);
  }

  private written(text: string): Written | Refusal {
    const { order } = this;
    order.hadTwoReadings = this.hadEitherEnding = false;
    const written = this.pattern?.read(text) ?? this.parse(text);
    // Even if the cells above have settled it, those below may disagree.
    if ((order.hadTwoReadings || this.hadEitherEnding) && this.column.mayWait?.()) return WAIT;
    if (written instanceof Refusal) {
      this.hasOpenCells ||= written.reason === 'AMBIGUOUS';
      return written;
    }
    this.hadTime = written.clock !== undefined;
    const { day, clock } = written;
    this.zoneName =
      typeof clock?.zone === 'string' ? { name: clock.zone, local: startOf(day) + clock.time } : undefined;
    this.finder?.add(text, written);
    return written;
  }

  private momentOf(midnight: number, clock: Clock | undefined): number | Refusal {
    const { zone } = this;
    if (!clock) return zone ? zone.startOfDay(midnight) : midnight;
    const local = midnight + clock.time;
    if (typeof clock.zone === 'number') return local - clock.zone;
    if (clock.zone) return momentNamed(local, clock.zone, zone);
    return zone ? zone.momentOf(local) : local;
  }

  private parse(text: string): Written | Refusal {
    const iso = ISO.exec(text);
    if (iso) {
      const day = dayOf(Number(iso[1]), Number(iso[2]), Number(iso[3])) ?? NO_SUCH_DAY;
      if (iso[8]) this.endings.offset = true;
      return combine(day, iso[4] ? clockOf(iso[4], iso[5], iso[6], iso[7], undefined, iso[8]) : undefined);
    }
    if (text.length > LONGEST) return NOT_A_DATE;
    if (SERIAL.test(text)) return DAY_NUMBER;
    const { day, time } = splitDate(text);
    const clock = time === undefined ? undefined : this.readTime(time, text);
    return combine(this.readDay(day, time !== undefined), clock);
  }

  private readTime(time: string, text: string): Clock | Refusal {
    const { endings } = this;
    const clock = readClock(time);
    if (!couldBeRange(time) || /\dT\d/.test(text)) {
      endings.offset ||= !(clock instanceof Refusal) && clock.zone !== undefined;
      return clock;
    }
    this.hadEitherEnding = !(clock instanceof Refusal);
    endings[this.hadEitherEnding ? 'either' : 'range'] = true;
    return clock instanceof Refusal || (endings.offset && !endings.range) ? clock : RANGE_OR_OFFSET;
  }

  private readDay(text: string, hasTime: boolean): Day | Refusal {
    const figures = FIGURES.exec(text);
    if (figures) {
      const [, first, separator, second, last] = figures;
      return this.readFigures({ first, second, last, separator }, hasTime);
    }
    for (const form of PLAIN_FORMS) {
      const parts = form.exec(text)?.groups;
      if (!parts) continue;
      const month = /\d/.test(parts.month) ? Number(parts.month) : monthNamed(parts.month);
      if (month === undefined) return NOT_A_DATE;
      const earliest = this.given.twoDigitYearsFrom;
      if (parts.year.length === 2 && earliest === undefined) return NO_CENTURY;
      return dayOf(yearOf(parts.year, earliest ?? 0), month, Number(parts.day)) ?? NO_SUCH_DAY;
    }
    return NOT_A_DATE;
  }

  private readFigures(figures: Figures, hasTime: boolean): Day | Refusal {
    const { dateOrder, twoDigitYearsFrom: earliest } = this.given;
    const order = this.order.choose(figures, hasTime);
    if (figures.last.length < 4 && earliest === undefined)
      return dateOrder || this.order.orderOf(figures.separator) ? NO_CENTURY : NO_ORDER_OR_CENTURY;
    if (order === 'open') return TWO_ORDERS;
    if (order === 'mixed') return MIXED_ORDERS;
    const day = dayIn(order, figures, earliest);
    if (day) return day;
    const fitsOther = dateOrder && dayIn(dateOrder === 'dmy' ? 'mdy' : 'dmy', figures, earliest);
    return fitsOther ? NOT_IN_ORDER[dateOrder] : NO_SUCH_DAY;
  }
}

function combine(day: Day | Refusal, clock: Clock | Refusal | undefined): Written | Refusal {
  if (day instanceof Refusal) return day;
  return clock instanceof Refusal ? clock : { day, clock };
}
