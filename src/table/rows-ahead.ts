import { cellsOf } from '../scan/cells.js';
import { Framer } from '../scan/framer.js';
import { readLeniently } from '../scan/lenient.js';
import { findLineEnd, isBlankAt } from '../scan/lines.js';
import { IS_COMMENT, type Run } from '../scan/run.js';
import type { Syntax } from '../scan/syntax.js';

/** How far a stage looks ahead when it has seen too little of the table. */
const REACH = 64 * 1024;

/** Where a record is. */
export interface Row {
  start: number;
  end: number;
  width: number;
  isSound: boolean;
}

/** Whether a record is a row of the table: neither blank nor a comment. */
export const isRow = (bytes: Buffer, run: Run, index: number): boolean =>
  !isBlankAt(bytes, run.startOf(index)) && !run.has(index, IS_COMMENT);

/**
 * The next `count` rows from `from` on, or as many as are within reach.
 * Gives `undefined` if more input could change the answer.
 */
export function rowsAhead(
  bytes: Buffer,
  from: number,
  framer: Framer,
  isLast: boolean,
  count: number,
): Row[] | undefined {
  const isCut = bytes.length > from + REACH;
  const rows: Row[] = [];
  // A scan takes in a whole window, so start with a small one.
  for (let reach = Math.min(REACH, 256 * count); ; reach = Math.min(REACH, 8 * reach)) {
    const visible = bytes.subarray(0, from + reach);
    const isAll = visible.length === bytes.length;
    if (gather(visible, rows.at(-1)?.end ?? from, framer, isLast && isAll, count, rows)) return rows;
    if (isAll || reach === REACH) return isCut || isLast ? rows : undefined;
  }
}

/** Adds to `rows`, and tells whether that is the last of them. */
function gather(
  bytes: Buffer,
  from: number,
  framer: Framer,
  isLast: boolean,
  count: number,
  rows: Row[],
): boolean {
  const scout = new Framer(framer.syntax, framer.limit);
  scout.width = framer.width;
  for (let at = from; at < bytes.length && rows.length < count; ) {
    const frame = scout.next(bytes, at, isLast);
    if (!frame) break;
    if (frame.kind === 'oversize') return true;
    if (frame.kind === 'faulty') {
      const { width } = readLeniently(bytes, at, findLineEnd(bytes, at), framer.syntax, 'close');
      rows.push({ start: at, end: frame.end, width, isSound: false });
    }
    for (let index = 0; frame.kind === 'sound' && index < frame.run.count && rows.length < count; index++) {
      const { run } = frame;
      if (!isRow(bytes, run, index)) continue;
      rows.push({
        start: run.startOf(index),
        end: run.endOf(index),
        width: run.widthOf(index),
        isSound: true,
      });
    }
    at = frame.end;
  }
  return rows.length === count;
}

/** The values of a row. Those of a faulty one are only roughly right. */
export function valuesOf(
  bytes: Buffer,
  { start, isSound }: Pick<Row, 'start' | 'isSound'>,
  syntax: Syntax,
): string[] {
  if (isSound) return cellsOf(bytes, start, syntax).values;
  const end = findLineEnd(bytes, start);
  const values: string[] = [];
  let from = start;
  const cut = (at: number): void => {
    if (values.length < 1024) values.push(bytes.toString('utf8', from, at).replace(/^"|"$/g, ''));
    from = at + syntax.delimiter.length;
  };
  readLeniently(bytes, start, end, syntax, 'close', undefined, cut);
  cut(end);
  return values;
}

/** The commonest width, and how many rows have it. A tie goes to the earlier. */
export function commonestWidth(rows: readonly { width: number }[]): { width: number; count: number } {
  const counts = new Map<number, number>();
  for (const { width } of rows) counts.set(width, (counts.get(width) ?? 0) + 1);
  let best = { width: 0, count: 0 };
  for (const [width, count] of counts) if (count > best.count) best = { width, count };
  return best;
}
