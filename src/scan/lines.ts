import { takeCensus } from './census.js';
import { kernel } from './kernel.js';
import { CR, DEL, isLineEnd, LF } from './syntax.js';

/** Below this many bytes, a loop is quicker than a call into the kernel or into Node. */
const SHORT = 256;

/** Where the first CR or LF at or after `from` is, or `bytes.length`. */
export function findLineEnd(bytes: Buffer, from: number): number {
  const nearby = Math.min(bytes.length, from + SHORT);
  for (let at = from; at < nearby; at++) if (isLineEnd(bytes[at])) return at;
  // Growing windows keep the search for the kind of line end that a file lacks from running to its end.
  for (let at = nearby, size = 4 * SHORT; at < bytes.length; at += size, size *= 2) {
    const window = bytes.subarray(at, at + size);
    const [lf, cr] = [window.indexOf(LF), window.indexOf(CR)];
    if (lf >= 0 || cr >= 0) return at + (lf < 0 || (cr >= 0 && cr < lf) ? cr : lf);
  }
  return bytes.length;
}

/** Steps over the line end at `at`. Gives -1 if that takes bytes which have yet to come. */
export function afterLineEnd(bytes: Buffer, at: number, isLast: boolean): number {
  if (at >= bytes.length) return isLast ? bytes.length : -1;
  if (bytes[at] !== CR) return at + 1;
  if (at + 1 === bytes.length) return isLast ? at + 1 : -1;
  return at + (bytes[at + 1] === LF ? 2 : 1);
}

/** Where the line after the one at `from` starts, or -1 if that line isn't whole yet. */
export function nextLine(bytes: Buffer, from: number, isLast: boolean): number {
  return afterLineEnd(bytes, findLineEnd(bytes, from), isLast);
}

/** Steps back over the line end that closes `start` to `end`, if one does. */
export function beforeLineEnd(bytes: Buffer, start: number, end: number): number {
  const at = end > start && bytes[end - 1] === LF ? end - 1 : end;
  return at > start && bytes[at - 1] === CR ? at - 1 : at;
}

/** How many line ends start between `from` and `to`. */
export function countLineEnds(bytes: Buffer, from: number, to: number): number {
  if (to - from > SHORT) {
    const startsInCrlf = from > 0 && bytes[from] === LF && bytes[from - 1] === CR;
    return takeCensus(bytes.subarray(from, to)).lineEnds - (startsInCrlf ? 1 : 0);
  }
  let count = 0;
  for (let at = from; at < to; at++) {
    if (bytes[at] === CR || (bytes[at] === LF && (at === 0 || bytes[at - 1] !== CR))) count++;
  }
  return count;
}

/** How often `byte` stands between `from` and `to`. */
export function countByte(bytes: Buffer, from: number, to: number, byte: number): number {
  const simd = to - from > SHORT && byte !== DEL && kernel();
  if (simd) return simd.countByte(bytes, from, to, byte);
  let count = 0;
  for (let at = from; at < to; at++) if (bytes[at] === byte) count++;
  return count;
}

/** Whether the record at `start` is a line with nothing on it. */
export const isBlankAt = (bytes: Buffer, start: number): boolean => isLineEnd(bytes[start]);
