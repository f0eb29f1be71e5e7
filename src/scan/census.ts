import { kernel } from './kernel.js';
import { BOM, CR, CTRL_Z, LF, NUL, QUOTE } from './syntax.js';

/** What one pass over a chunk tells the stages, so that none of them needs a pass of its own. */
export interface Census {
  isAscii: boolean;
  /** Whether it has a NUL or a Ctrl-Z. */
  hasControls: boolean;
  /** Whether it has the first two bytes of a byte-order mark. */
  mayHaveBom: boolean;
  /** How many `"` it has. */
  quotes: number;
  /** How many line ends start in it. An LF at its very start counts as one. */
  lineEnds: number;
}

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
