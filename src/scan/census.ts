import { kernel } from './kernel.js';
import { type Census, SCAN_WINDOW } from './run.js';
import { findSignPairs } from './sign-pairs.js';
import { BYTE_ORDER_MARK, CONTROL, GARBLED, NON_ASCII, withValidity } from './signs.js';
import { BOM, CR, CTRL_Z, LF, NUL, QUOTE } from './syntax.js';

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
  if (signs & NON_ASCII && findSignPairs(bytes).length > 0) signs |= GARBLED;
  return { signs: withValidity(signs, bytes), lineEnds, hasOddQuotes: quotes % 2 === 1 };
}
