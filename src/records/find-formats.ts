import { areBooleans, readBoolean } from '../cells/booleans.js';
import { type DateFormat, DateReader } from '../cells/dates.js';
import { DayOrder } from '../cells/day-order.js';
import { EARLIEST_YEAR } from '../cells/days.js';
import { looksLikeCodes, looksLikeDates } from '../cells/lookalikes.js';
import { type MarkEvidence, type NumberFormat, NumberReader } from '../cells/numbers.js';
import { hasDigit, inPlainSigns } from '../cells/numerals.js';
import { Refusal, WAIT } from '../cells/refusal.js';
import { advise, option } from '../support/advice.js';
import { isCredit } from './amounts.js';
import type { ColumnFormat } from './formats.js';
import { type Column, columnsOf, nameColumns } from './names.js';

/** A cell that keeps its column from being typed, since it could be read two ways. */
export interface Doubtful {
  text: string;
  refusal: Refusal;
}

/** The format that `types: 'auto'` gives a column. */
export interface Finding {
  format: ColumnFormat;
  doubt?: Doubtful;
}

/** What the user has said of the file's values. */
export interface Given extends NumberFormat, DateFormat {
  nulls?: readonly string[];
  /** Set where day and month may have changed places by mistake, so that no spelling is too unusual. */
  mayBeSwapped?: boolean;
}

/** A column whose own cells have been seen. It `decide`s once the other columns have had their say. */
interface Candidate {
  order?: DayOrder;
  evidence?: MarkEvidence;
  decide(): Finding;
}

/** What programs and people write among figures for no value. */
const NO_VALUE =
  /^(?:n[/.]?a\.?|nan|nat|null|nil|none|undefined|missing|\(null\)|<(?:na|null)>|\\N|#N\/?[ADV]|k\.\s?a\.|n[/.]d\.?|\?|\.{1,3}|…|[$€£¥₹]?\s*[-–—−]{1,3}\s*[$€£¥₹]?|0000-00-00(?: 00:00:00)?)$/iu;
/** Three numbers, two and a word, or eight digits. */
const MAY_BE_DATE = /\d\D+\d+\D+\d|\d\D{2,}\d|\D{3}\d\d?[-/ ]\d\d|\d{8}/;

const MIXED_MARKS = new Refusal(
  'AMBIGUOUS',
  'has a decimal comma, and other cells have a point.',
  advise`Give it the type 'number' in ${option('types')} to read both.`,
);
const MAY_BE_GROUPED = new Refusal(
  'AMBIGUOUS',
  'may have a point between its thousands.',
  advise`Set ${option('decimal')} to ',' if it has, or else to '.'.`,
);
const UNMARKED_SIDE = new Refusal(
  'AMBIGUOUS',
  'is a credit, and other amounts have no side.',
  advise`If they are credits too, give it the type 'number' in ${option('types')}.`,
);

const text = (doubt?: Doubtful): Finding => ({ format: { type: 'string' }, doubt });

/** Finds the format of each column from its cells in `rows`. A column that would lose anything stays text. */
export function findFormats(
  columns: readonly { index: number; header?: string }[],
  rows: readonly (readonly string[])[],
  given: Given = {},
  hasSemicolons = false,
): Finding[] {
  const known = new Set(given.nulls);
  const found = columns.map(({ index, header = '' }) => {
    const { cells, nulls } = cellsOf(rows, index, known);
    const candidate =
      cells.length === 0
        ? undefined
        : (asBooleans(cells) ??
          asDates(cells, header, given) ??
          asNumbers(cells, header, given, hasSemicolons));
    return { candidate, nulls };
  });
  const orders = found.flatMap(({ candidate }) => candidate?.order ?? []);
  DayOrder.settle(orders, orders, given.mayBeSwapped);
  const marks = found.flatMap(({ candidate }) => candidate?.evidence ?? []);
  const shown = {
    hasComma: marks.some((each) => each.hasComma),
    hasPoint: marks.some((each) => each.hasPoint),
  };
  for (const evidence of marks) Object.assign(evidence, shown);
  return found.map(({ candidate, nulls }) => {
    const finding = candidate?.decide() ?? text();
    if (finding.format.type !== 'string' && nulls.length > 0) finding.format.nulls = nulls;
    return finding;
  });
}

/** What `types: 'auto'` finds in `rows`, by the names of `header`, or without one by index. */
export function formatsOf(
  header: readonly string[] | undefined,
  rows: readonly (readonly string[])[],
  delimiter: string,
  given?: Given,
): Record<string, ColumnFormat> {
  const named = header && nameColumns(header).map((field, index) => ({ field, index, header: field }));
  const columns: Column[] = named ?? columnsOf(rows);
  const findings = findFormats(columns, rows, given, delimiter === ';');
  return Object.fromEntries(findings.map(({ format }, at) => [columns[at].field, format]));
}

/** A column's values, and its words for no value. It has no values if one of them can only be text. */
function cellsOf(
  rows: readonly (readonly string[])[],
  index: number,
  known: ReadonlySet<string>,
): { cells: string[]; nulls: string[] } {
  const cells: string[] = [];
  const nulls = new Set<string>();
  for (const row of rows) {
    const cell = row[index]?.trim();
    if (!cell || (known.size > 0 && (known.has(cell) || known.has(row[index])))) continue;
    const last = cell.charCodeAt(cell.length - 1);
    if (last >= 48 && last <= 57 && !cell.startsWith('0000-')) cells.push(cell);
    else if (NO_VALUE.test(cell)) nulls.add(cell);
    else if (hasDigit(cell) || !(readBoolean(cell) instanceof Refusal)) cells.push(cell);
    else return { cells: [], nulls: [] };
  }
  return { cells, nulls: [...nulls].sort() };
}

function asBooleans(cells: readonly string[]): Candidate | undefined {
  if (hasDigit(cells[0]) || !areBooleans([...new Set(cells)])) return undefined;
  return { decide: () => ({ format: { type: 'boolean' } }) };
}

function asDates(cells: readonly string[], name: string, given: Given): Candidate | undefined {
  if (!MAY_BE_DATE.test(inPlainSigns(cells[0].slice(0, 100)))) return undefined;
  const { dateOrder, timeZone, twoDigitYearsFrom = EARLIEST_YEAR } = given;
  const reader = new DateReader({ dateOrder, timeZone, twoDigitYearsFrom }, { findsPattern: true });
  if (!reader.see(cells[0])) return undefined;
  const distinct = [...new Set(cells)];
  if (!distinct.every((cell) => reader.see(cell)) || !looksLikeDates(distinct, name)) return undefined;

  function decide(): Finding {
    let hasTime = false;
    let hasUsualYear = false;
    for (const cell of distinct) {
      const day = reader.day(cell);
      const refusal = day instanceof Refusal ? day : reader.zoneDoubt;
      if (refusal) return text(refusal.reason === 'AMBIGUOUS' ? { text: cell, refusal } : undefined);
      hasTime ||= reader.hadTime;
      // Thai and Persian dates count from other years.
      hasUsualYear ||= (day > '1500' && day < '2400') || day >= '9999';
    }
    if (!hasUsualYear) return text();
    return {
      format: { type: hasTime ? 'date' : 'day', ...reader.format, ...(hasTime && timeZone && { timeZone }) },
    };
  }
  return { order: reader.order, decide };
}

function asNumbers(
  cells: readonly string[],
  name: string,
  given: Given,
  hasSemicolons: boolean,
): Candidate | undefined {
  const evidence: MarkEvidence = { hasComma: false, hasPoint: false, hasSemicolons: () => hasSemicolons };
  let mayWait = true;
  const reader = new NumberReader(given, evidence, { name, mayWait: () => mayWait });
  const isPercent = cells.some((cell) => !endsInDigit(cell) || cell[0] === '%') && cells.some(isPercentage);
  const read = (cell: string): number | Refusal => (isPercent ? reader.percent(cell) : reader.number(cell));
  const waiting: string[] = [];
  for (const cell of cells) {
    const value = read(cell);
    if (value === WAIT) waiting.push(cell);
    else if (value instanceof Refusal) return undefined;
  }
  if (looksLikeCodes(cells)) return undefined;

  function decide(): Finding {
    mayWait = false;
    for (const cell of waiting) {
      const refusal = read(cell);
      if (refusal instanceof Refusal) return text({ text: cell, refusal });
    }
    const { doubt, format } = reader;
    const doubting = (refusal: Refusal, test: (cell: string) => boolean): Finding =>
      text({ text: cells.find(test) ?? cells[0], refusal });
    if (doubt.found === 'both') return doubting(MIXED_MARKS, (cell) => /,\d+\D*$/.test(cell));
    if (evidence.trusted && doubt.looksGrouped)
      return text({ text: evidence.trusted, refusal: MAY_BE_GROUPED });
    if (!format) return text();
    if (hasUnmarkedSide(cells, read)) return doubting(UNMARKED_SIDE, isCredit);
    const type = isPercent ? 'percent' : reader.hasFractions ? 'number' : 'integer';
    return { format: { type, ...format } };
  }
  return { evidence, decide };
}

const endsInDigit = (cell: string): boolean => cell[cell.length - 1] >= '0' && cell[cell.length - 1] <= '9';

const isPercentage = (cell: string): boolean => /[%％\u066a]/.test(cell);

/** Whether only credits are marked, as on a card statement, so that purchases would be positive too. */
function hasUnmarkedSide(cells: readonly string[], read: (cell: string) => number | Refusal): boolean {
  if (!cells.some((cell) => (!endsInDigit(cell) || cell[0] > '9') && isCredit(cell))) return false;
  const values = cells.map((cell) => Number(read(cell)));
  return values.every((value) => value >= 0) && cells.some((cell, at) => values[at] > 0 && !isCredit(cell));
}
