import { Chunk } from '../scan/chunk.js';
import { Framer } from '../scan/framer.js';
import { readLeniently } from '../scan/lenient.js';
import { findLineEnd } from '../scan/lines.js';
import { isRow } from '../scan/run.js';

/** How far quote repair looks ahead when it has seen too little of the table. */
const REACH = 64 * 1024;

/** Where a record is. */
export interface RecordAhead {
  start: number;
  end: number;
  width: number;
  isSound: boolean;
}

/**
 * The next `count` rows from `from` on, or as many as are within reach.
 * Gives `undefined` if more input could change the answer.
 */
export function recordsAhead(
  bytes: Buffer,
  from: number,
  framer: Framer,
  isLast: boolean,
  count: number,
): RecordAhead[] | undefined {
  const isCut = bytes.length > from + REACH;
  const rows: RecordAhead[] = [];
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
  rows: RecordAhead[],
): boolean {
  const aheadFramer = new Framer(framer.syntax, framer.limit);
  const chunk = new Chunk(bytes);
  aheadFramer.width = framer.width;
  for (let at = from; at < bytes.length && rows.length < count; ) {
    const frame = aheadFramer.next(chunk, at, isLast);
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
