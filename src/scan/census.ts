import { kernel } from './kernel.js';
import { type Census, SCAN_WINDOW } from './run.js';
import { sequenceAt } from './sequence.js';
import { findSignPairs } from './sign-pairs.js';
import { BOM, CR, CTRL_Z, LF, NUL, QUOTE } from './syntax.js';

// The signs: what text may hold that some stage has to look at.
export const NON_ASCII = 1;
export const INVALID_UTF8 = 2;
/** A NUL or a Ctrl-Z. */
export const CONTROL = 4;
/** The first two bytes of one. */
export const BYTE_ORDER_MARK = 8;
/** One of the pairs that `findSignPairs` lists, or the first two bytes of U+FFFD. */
export const GARBLED = 16;

/** One pass over a chunk, so that no stage needs one of its own. */
export function takeCensus(bytes: Buffer): Census {
  if (bytes.length <= SCAN_WINDOW) return kernel()?.census(bytes) ?? scalarCensus(bytes);
  const half = bytes.length >> 1;
  const line = bytes.subarray(half, half + SCAN_WINDOW).indexOf(LF) + 1;
  const cut = line > 0 && half + line < bytes.length ? half + line : half;
  const [first, second] = [takeCensus(bytes.subarray(0, cut)), takeCensus(bytes.subarray(cut))];
  // A cut between two bytes past ASCII may hide a sign.
  const hidden = bytes[cut - 1] & bytes[cut] & 0x80 ? BYTE_ORDER_MARK | GARBLED : 0;
  return {
    signs: first.signs | second.signs | hidden,
    lineEnds: first.lineEnds + second.lineEnds - (bytes[cut - 1] === CR && bytes[cut] === LF ? 1 : 0),
    hasOddQuotes: first.hasOddQuotes !== second.hasOddQuotes,
  };
}

/** The kernel's twin. */
export function scalarCensus(bytes: Buffer): Census {
  let [signs, lineEnds, quotes] = [0, 0, 0];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) quotes++;
    else if (byte === CR || (byte === LF && (at === 0 || bytes[at - 1] !== CR))) lineEnds++;
    else if (byte === NUL || byte === CTRL_Z) signs |= CONTROL;
    else if (byte === BOM[0] && bytes[at + 1] === BOM[1]) signs |= NON_ASCII | BYTE_ORDER_MARK;
    else if (byte === 0xef && bytes[at + 1] === 0xbf) signs |= NON_ASCII | GARBLED;
    else if (byte >= 0x80) signs |= NON_ASCII;
  }
  if (signs & NON_ASCII)
    signs |= (isUtf8(bytes) ? 0 : INVALID_UTF8) | (findSignPairs(bytes).length > 0 ? GARBLED : 0);
  return { signs, lineEnds, hasOddQuotes: quotes % 2 === 1 };
}

function isUtf8(bytes: Buffer): boolean {
  for (let at = 0, length = 1; at < bytes.length; at += length) {
    length = sequenceAt(bytes, at);
    if (length <= 0) return false;
  }
  return true;
}
