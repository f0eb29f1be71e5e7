import type { ErrorCode, RepairCode } from './codes.js';

/** How many lines a report keeps for each code. */
export const LINES_KEPT = 10;

/** How often something happened, and where first. */
export interface Tally {
  count: number;
  /** The first ten lines. */
  lines: number[];
  /** What was said about the first. */
  message: string;
}

/** The running totals of a read. */
export interface Totals {
  /** Records delivered; a header is not one. */
  records: number;
  rejects: Partial<Record<ErrorCode, Tally>>;
  repairs: Partial<Record<RepairCode, Tally>>;
  warnings: Partial<Record<RepairCode, Tally>>;
}

/** The text of what was dropped round the table. Each list has the first 100 rows, cut at 1,000 characters. */
export interface Surroundings {
  /** The lines above the table. */
  title: string[];
  /** The header's further rows. */
  headerRows: string[];
  /** The totals at the table's foot, or right under its header. */
  totals: string[];
  /** The notes under the table. */
  footer: string[];
}

const LISTS = new Map<RepairCode, keyof Surroundings>([
  ['TITLE', 'title'],
  ['HEADER_ROW', 'headerRows'],
  ['TOTAL_ROW', 'totals'],
  ['FOOTER', 'footer'],
]);
const ROWS_KEPT = 100;
const LENGTH_KEPT = 1000;

/** Keeps the text of a dropped row, if the report has a list for it. */
export function keepDropped(
  report: Totals & Partial<Surroundings>,
  code: RepairCode,
  raw: () => string,
): void {
  const name = LISTS.get(code);
  const list = name && report[name];
  if (list && list.length < ROWS_KEPT) list.push(raw().slice(0, LENGTH_KEPT));
}

/** Counts one more. The line is looked up only if it will be kept. */
export function tally(tallies: Totals['rejects'], code: string, message: string, line: () => number): Tally {
  const entry = (Object.hasOwn(tallies, code) && tallies[code]) || { count: 0, lines: [], message };
  tallies[code] = entry;
  if (entry.count++ < LINES_KEPT) entry.lines.push(line());
  return entry;
}
