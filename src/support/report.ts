import type { ErrorCode, RepairCode } from './codes.js';

/** How many lines a report keeps for each code. */
const LINES_KEPT = 10;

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

/** Counts one more. The line is looked up only if it will be kept. */
export function tally(tallies: Totals['rejects'], code: string, message: string, line: () => number): void {
  const entry = (Object.hasOwn(tallies, code) && tallies[code]) || { count: 0, lines: [], message };
  tallies[code] = entry;
  if (entry.count++ < LINES_KEPT) entry.lines.push(line());
}
