import { CR, LF } from '../scan/syntax.js';
import { NEEDS_MORE } from './signatures.js';
import { CUT_OFF, sequenceAt } from './utf8.js';
import { isScalarValue } from './wide.js';

/** How much of a file's start is looked at, at most. */
const HEAD = 4096;

/** UTF-16 doesn't pass for narrow text for this many bytes. */
const LONG_ENOUGH = 256;

const TAB = 0x09;
const SEPARATORS = new Set(Buffer.from(',;|\t\r\n'));

const isText = (code: number): boolean =>
  (code >= 0x20 && code < 0x7f) || code === TAB || code === LF || code === CR;

/** Controls, and the blocks that narrow text lands in when read in pairs, but real text hardly does. */
const isUnlikely = (unit: number): boolean =>
  unit < 0xa0 ||
  (unit >= 0x2c00 && unit < 0x3000) ||
  (unit >= 0x3400 && unit < 0x4e00) ||
  (unit >= 0xe000 && unit < 0xf900);

/** The name of the UTF-16 or UTF-32 that a file without a byte-order mark is in, if it is. */
export function detectWide(bytes: Buffer, isLast: boolean): string | undefined | typeof NEEDS_MORE {
  const head = bytes.subarray(0, HEAD);
  if (startsNarrow(head)) return undefined;
  if (head.length < HEAD && !isLast) return NEEDS_MORE;
  if (!head.includes(0)) return undefined;
  for (const order of ['le', 'be']) if (isUtf32(unitsOf(head, 4, order))) return `utf-32${order}`;
  for (const order of ['le', 'be']) if (isUtf16(unitsOf(head, 2, order))) return `utf-16${order}`;
  return undefined;
}

/** `encoding`, which is `utf-16` or `utf-32`, with the byte order that the first separator shows. */
export function withByteOrder(encoding: string, bytes: Buffer, isLast: boolean): string | typeof NEEDS_MORE {
  const width = encoding === 'utf-16' ? 2 : 4;
  const head = bytes.subarray(0, HEAD);
  for (let at = 0; at + width <= head.length; at += width) {
    if (SEPARATORS.has(head.readUIntLE(at, width))) return `${encoding}le`;
    if (SEPARATORS.has(head.readUIntBE(at, width))) return `${encoding}be`;
  }
  if (head.length < HEAD && !isLast) return NEEDS_MORE;
  const countText = (order: string): number => unitsOf(head, width, order).filter(isText).length;
  return encoding + (countText('be') > countText('le') ? 'be' : 'le');
}

/** Whether the first line is whole, and is plain ASCII or UTF-8. */
function startsNarrow(head: Buffer): boolean {
  let hasText = false;
  let hasDelimiter = false;
  // Some lines could be Chinese or Japanese in UTF-16, and need a second one: 上 is `N` and LF.
  let needsSecondLine = head[0] === 0x4e && head[1] === LF;
  for (let at = 0; at < head.length; ) {
    const byte = head[at];
    const length = sequenceAt(head, at);
    if (length <= CUT_OFF || (length === 1 && !isText(byte))) return false;
    if (at >= LONG_ENOUGH) return true;
    if (byte === LF) {
      if (hasDelimiter || (hasText && !needsSecondLine)) return true;
      needsSecondLine = false;
    } else if (byte === CR) {
      // A short line that ends in CR proves nothing either: 名 is `T` and CR.
      if (hasDelimiter || (at >= 8 && !needsSecondLine)) return true;
    } else {
      hasText = true;
      hasDelimiter ||= SEPARATORS.has(byte);
      needsSecondLine ||= length > 1 && !head.subarray(0, at).includes(LF);
    }
    at += length;
  }
  return false;
}

/** The code units of `head`, without NUL padding at the end. */
export function unitsOf(head: Buffer, width: number, order: string): number[] {
  const units = Array.from({ length: Math.floor(head.length / width) }, (_, index) =>
    order === 'le' ? head.readUIntLE(index * width, width) : head.readUIntBE(index * width, width),
  );
  return units.slice(0, units.findLastIndex((unit) => unit !== 0) + 1);
}

const count = (units: number[], test: (unit: number) => boolean): number => units.filter(test).length;

function isUtf32(units: number[]): boolean {
  const faults = count(units, (unit) => !isScalarValue(unit) || (unit < 0x20 && !isText(unit)));
  return units.length >= 2 && units.some(isText) && 10 * faults <= units.length;
}

/** Whether these read better as UTF-16 than as narrow text in pairs. */
export function isUtf16(units: number[]): boolean {
  const others = units.filter((unit) => !isText(unit));
  const ascii = units.length - others.length;
  const faults = count(others, isUnlikely);
  if (ascii < 2 || 10 * faults > units.length) return false;
  if (ascii >= 2 * others.length) return true;

  // Mostly not ASCII: then the separators must be wide, and the rest must not be narrow text in pairs.
  const separators = count(units, (unit) => SEPARATORS.has(unit));
  // In narrow text, NULs fall on odd and even places alike; here, that makes units that end in one.
  const misplacedNuls = count(others, (unit) => (unit & 0xff) === 0);
  const swappedSeparators = count(others, (unit) => (unit & 0xff) === 0 && SEPARATORS.has(unit >> 8));
  const narrowSeparators = count(others, (unit) => SEPARATORS.has(unit & 0xff));
  const narrowPairs = count(others, (unit) => isText(unit & 0xff) && unit >= 0x2000 && unit < 0x7f00);
  return (
    separators > 8 * swappedSeparators &&
    2 * separators >= narrowSeparators &&
    narrowPairs + misplacedNuls < 0.85 * others.length
  );
}
