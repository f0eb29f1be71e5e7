// Where a file goes from narrow text, which is UTF-8 or a code page, to UTF-16 or back. PowerShell's `>>` does that.
//
//   a , b 0A | c 00 , 00 d 00 0A 00     a line with lone NULs, whose line end has one too
//   a 00 , 00 b 00 0A 00 | c , d 0A     whole lines without any NUL
import { findLineEnd } from '../scan/lines.js';
import { isLineEnd, LF, NUL } from '../scan/syntax.js';
import { type Cursor, LEAD_IN } from './cursor.js';
import { isUtf16, unitsOf } from './detect-wide.js';
import { NEEDS_MORE } from './signatures.js';
import { looksLikeUtf8 } from './utf8.js';

/** How much of a line is looked at, from its first NUL or its start. */
const LOOK = 512;

/** Fewer units than this could be padding. */
const FEWEST_UNITS = 4;

/** How narrow text gives way to UTF-16. */
export interface WideStart {
  /** Where the line starts, which may be in an earlier chunk. Nothing if the change comes amid a line. */
  lineStart: number | undefined;
  isBigEndian: boolean;
}

/** Whether the NUL at `nul` is the first of a line in UTF-16. */
export function wideAt(
  cursor: Cursor,
  nul: number,
  isLast: boolean,
): WideStart | undefined | typeof NEEDS_MORE {
  const { bytes } = cursor;
  let start = nul;
  for (; start > nul - LEAD_IN + 2 && !isLineEnd(cursor.byteAt(start - 1)); start--)
    if (cursor.byteAt(start - 1) === NUL) return undefined;
  if (bytes[nul + 1] === NUL) return undefined;
  const ahead = bytes.subarray(nul, nul + LOOK);
  const lineEnd = findLineEnd(ahead, 0);
  const isWhole = lineEnd + 1 < ahead.length || ahead.length === LOOK || isLast;
  if (!isWhole) return NEEDS_MORE;

  const readsAsWide = (from: number, order: string): boolean => {
    const line = cursor.between(from, nul + Math.min(ahead.length, lineEnd + 2));
    const units = unitsOf(line, 2, order);
    const endsWide =
      lineEnd < ahead.length ? units.some(isLineEnd) : lineEnd === LOOK || line.length % 2 === 0;
    return endsWide && units.length >= FEWEST_UNITS && isUtf16(units);
  };
  // The second half of a line end that has passed for a narrow one.
  if (start === nul && cursor.byteAt(nul - 2) === NUL)
    return readsAsWide(nul + 1, 'le') ? { lineStart: nul + 1, isBigEndian: false } : undefined;
  const isBigEndian = (nul - start) % 2 === 0;
  if (readsAsWide(start, isBigEndian ? 'be' : 'le')) return { lineStart: start, isBigEndian };
  return start < nul && readsAsWide(nul - 1, 'le') ? { lineStart: undefined, isBigEndian: false } : undefined;
}

/** Whether narrow text starts at `start`, which is the start of a line in UTF-16. */
export function isNarrowAt(bytes: Buffer, start: number, isLast: boolean): boolean | typeof NEEDS_MORE {
  const limit = Math.min(bytes.length, start + LOOK);
  let end = start;
  while (end < limit && (bytes[end] >= 0x20 || bytes[end] === 0x09 || isLineEnd(bytes[end]))) end++;
  if (end - start < 4 && end < limit) return false;
  if (end === bytes.length && end - start < LOOK && !isLast) return NEEDS_MORE;
  // Before more UTF-16, which shows in a control byte, it takes whole lines.
  const isFollowed = end < limit;
  while (isFollowed && end > start && bytes[end - 1] !== LF) end--;
  const stretch = bytes.subarray(start, end);
  const { length } = stretch;
  const high = stretch.reduce((count, byte) => count + (byte >> 7), 0);
  // Kana and the scripts of India read as ASCII with the same byte in every second place.
  const isOneScript = [0, 1].some((odd) =>
    stretch.every((byte, at) => at % 2 !== odd || byte === stretch[odd]),
  );
  if (length < 4 || isOneScript || (4 * high > length && !looksLikeUtf8(stretch, true))) return false;
  const text = stretch.toString('latin1');
  if (text.endsWith('\r\n') || length === LOOK) return true;
  // A few Han characters can spell a delimiter and a line end: 本上 is `,g⏎N`.
  const hasDelimiter = /[,;\t|]/.test(text);
  if (isFollowed) return hasDelimiter && length >= 16 && bytes[end] !== NUL;
  if (length < 6 || !/[a-z]{3}|\d/i.test(text)) return false;
  if (text.endsWith('\n')) return hasDelimiter || length >= 8;
  return length % 2 === 1 ? hasDelimiter : high === 0 && length >= 8 && /[,;]/.test(text);
}
