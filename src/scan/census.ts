import { type Census, kernel } from './kernel.js';
import { BOM, CR, CTRL_Z, LF, NUL, QUOTE } from './syntax.js';

/** One pass over a chunk, so that no stage needs one of its own. */
export function takeCensus(bytes: Buffer): Census {
  const census = { isAscii: true, hasControls: false, mayHaveBom: false, quotes: 0, lineEnds: 0 };
  const simd = kernel();
  if (simd) return simd.census(bytes, census);
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) census.quotes++;
    else if (byte === CR || (byte === LF && (at === 0 || bytes[at - 1] !== CR))) census.lineEnds++;
    else if (byte === NUL || byte === CTRL_Z) census.hasControls = true;
    else if (byte >= 0x80) {
      census.isAscii = false;
      census.mayHaveBom ||= byte === BOM[0] && bytes[at + 1] === BOM[1];
    }
  }
  return census;
}
