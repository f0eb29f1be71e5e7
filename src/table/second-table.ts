import { couldBeNames, countFilled, figureColumns, isFigure, isFilled, isPlainlyHeader } from './header.js';

/** What the first table looks like. */
export interface FirstTable {
  header: readonly string[];
  rows: readonly (readonly string[])[];
}

/** How many title lines a second table may have. */
export const MOST_TITLE_ROWS = 3;

/** A cheap test: whether a row is worth looking ahead from. */
export const mayStartTable = (cells: readonly string[], followsGap: boolean): boolean =>
  (followsGap && countFilled(cells) === 1) || (countFilled(cells) > 1 && couldBeNames(cells));

/** Whether `ahead`, the next few rows, are the start of another table. After a gap, less evidence will do. */
export function startsSecondTable(
  first: FirstTable,
  ahead: readonly string[][],
  followsGap: boolean,
): boolean {
  const titles = followsGap ? ahead.findIndex((cells) => countFilled(cells) > 1) : 0;
  if (titles < 0 || titles > MOST_TITLE_ROWS || first.rows.length === 0) return false;
  const [names, ...rows] = ahead.slice(titles);
  const { header } = first;
  if (rows.length === 0 || !couldBeNames(names) || names.some(isSentence) || names.join() === header.join())
    return false;

  const { length: width } = first.rows[0];
  if (names.length !== width && names.length !== header.length) {
    const isRegular = rows.slice(0, 2).every((cells) => cells.length === names.length);
    if (followsGap) return isRegular && (rows.length > 1 || isPlainlyHeader(names, rows));
    return isRegular && rows.length > 1 && isPlainlyHeader(names, rows);
  }

  if (!isPlainlyHeader(header, first.rows) && !followsGap) return false;
  const known = new Set(header.filter(isFilled).map((name) => name.trim().toLowerCase()));
  const shared = names.filter((name) => known.has(name.trim().toLowerCase())).length;
  const figures = figureColumns(first.rows, width);
  const contradicted = figures.filter(
    (column) => isFilled(names[column] ?? '') && !isFigure(names[column]),
  ).length;
  if (contradicted < figures.length) return false;
  if (followsGap)
    return contradicted > 0
      ? isPlainlyHeader(names, rows) || shared > 0 || contradicted > 1
      : 2 * shared >= known.size && shared > 0;
  // One row of words among figures may be a total or a note: the header's own names must back it up.
  return shared >= (contradicted > 0 ? 1 : Math.max(2, known.size / 2));
}

/** A first header may have long names. To give up a table for a second one takes more certainty. */
const isSentence = (cell: string): boolean =>
  cell.length > 60 || cell.split(' ').length > 7 || /^ |[a-z]{4}[.!]$/.test(cell);
