import { type Cells, countFilled, spanOf } from '../cells/cells.js';
import { evidentValues } from '../support/seams.js';
import type { Row } from '../table/rule.js';
import { couldBeNames, isHeader } from './header.js';
import { unnamedColumn } from './short-header.js';
import { ROWS } from './weights.js';

/** The one vote on a width: the one that weighs most, by default the commonest. A tie goes to the earlier. */
export function commonestWidth(
  widths: readonly number[],
  weigh = (_width: number, count: number): number => count,
): { width: number; count: number } {
  const counts = new Map<number, number>();
  for (const width of widths) counts.set(width, (counts.get(width) ?? 0) + 1);
  let best = { width: 0, count: 0 };
  for (const [width, count] of counts)
    if (weigh(width, count) > weigh(best.width, best.count)) best = { width, count };
  return best;
}

/**
 * The widths that a table under a title may have: that of most cells, so that many short settings don't outvote it;
 * that of the last run of rows, if a long preamble outweighs it; and that of the first, if a later table does.
 */
export function likelyWidths(rows: readonly Cells[]): number[] {
  const widths = rows.map(({ length }) => length);
  // A width that only one line has is more likely a title with delimiters in it.
  const { width } = commonestWidth(widths, (one, count) => (count > 1 ? count * one ** 2 : Math.min(one, 3)));
  const runs = widths.filter((one, at) => one > 1 && one === widths[at - 1] && one === widths[at - 2]);
  return [...new Set([width, ...runs.slice(-1), ...runs.slice(0, 1)])];
}

/** Whether an option brings rows to the first row's width, so that they are no vote against it. */
export interface Vote {
  mendsShort: boolean;
  mendsLong: boolean;
}

/**
 * The table's width, and that of most rows as they come. The first row sets it, except in these cases:
 *
 *     a,b,,      a,b,      Prices
 *     1,2        1,2,      1,2
 *     3,4        3,4,      3,4
 *                          5,6
 *
 * In the first two the empty fields at the end are no columns. In the third, three or more rows outvote a first row
 * that is not clearly a header. Delimiters that are evidently data, as in `Paris, France`, have no vote.
 */
export function settleWidth(
  vote: Vote,
  first: Row,
  delimiter: string,
): { width: number; usualWidth: number } {
  const header = first.fields;
  const names = spanOf(header);
  const agrees = names === header.length && first.next?.fields.length === header.length;
  const rows = agrees ? [] : first.ahead(ROWS.width).flatMap((row) => (row.isBad ? [] : [row.fields]));
  const { width: usualWidth, count } = commonestWidth(rows.map((fields) => fields.length));
  if (count === 0) return { width: header.length, usualWidth: header.length };
  const widest = Math.max(...rows.map((fields) => (fields.length === usualWidth ? spanOf(fields) : 0)));
  const isNames = (): boolean => couldBeNames(header) && isHeader(header, rows);

  const widthOf = (fields: readonly string[]): number => evidentValues(fields, delimiter).length;

  let width = header.length;
  if (
    usualWidth > 1 &&
    usualWidth < width &&
    count >= 2 &&
    2 * count > rows.length &&
    widthOf(header) === usualWidth
  )
    if (vote.mendsLong || (!vote.mendsShort && count === rows.length))
      return { width: usualWidth, usualWidth };
  if (names > 0 && names <= usualWidth && usualWidth < width) {
    if (rows.some((fields) => fields.length === width && spanOf(fields) > usualWidth))
      return { width, usualWidth };
    width = usualWidth;
  } else if (names > 0 && names === width - 1 && usualWidth === width && widest <= names) {
    // Under anything but a clear header, the last field may be an empty column.
    if (header[names] === '' && !first.isQuoted(names) && countFilled(header) === names && isNames())
      width = names;
  }

  const isMendable = usualWidth < width ? vote.mendsShort : vote.mendsLong || widest <= width;
  // A batch file ends in a trailer, which may be as wide as its first line.
  const areAll = rows.slice(0, -1).every((fields) => fields.length === usualWidth);
  const isOutvoted = usualWidth !== width && areAll && count >= 3 && !isMendable;
  const areCut = (): boolean => rows.slice(0, ROWS.body).every((fields) => widthOf(fields) === width);
  // If the rule for such a header is off, the rows are sound all the same.
  const lacksName = (): boolean =>
    usualWidth === width + 1 &&
    unnamedColumn(header, rows, first.isQuoted(0) && first.next?.isQuoted(0) === true) !== undefined;
  const holds = (): boolean => names > 1 && (isNames() || areCut()) && !lacksName();
  return { width: isOutvoted && !holds() ? usualWidth : width, usualWidth };
}
