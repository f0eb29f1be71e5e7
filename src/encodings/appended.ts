// A file that is partly narrow and partly UTF-16. The lines that are not of the file's own width are decoded too, so
// that they have a readable `raw`, and are then reported as mended or rejected.
import { EMPTY } from '../engine/backlog.js';
import { findLineEnd } from '../scan/lines.js';
import { isLineEnd, LF, NUL } from '../scan/syntax.js';
import { advise } from '../support/advice.js';
import type { Cursor, Decoder } from './cursor.js';
import { NEEDS_MORE } from './signatures.js';
import { utf16Decoder } from './wide.js';
import { isNarrowAt, wideAt } from './width-change.js';

/** What becomes of a line of the other width: it is read, or rejected with or without that offer. */
export type OddLines = 'mend' | 'offer' | 'reject';

const MEND_ADVICE = advise`Set ${{ garbledText: 'mend' }} to read each line in its own encoding.`;
const SPLIT_ADVICE = 'Convert the parts of the file one by one.';

/** To mend a line, all in front of its first NUL must still be undecided, so this much of an open line is held. */
const HELD_TO_MEND = 256;

/** Otherwise it is enough to keep a byte-order mark or a first letter from passing for a code page. */
const HELD_IF_ODD = 4;

/** Decodes a file with `own`, which is UTF-16 if `isOwnWide`, and the lines of the other width with another decoder. */
export class TwoWidths {
  private isWide: boolean;
  private decoder: Decoder;
  /** Whether the next line in UTF-16 starts at the cursor, and has yet to be looked at. */
  private isAtLineStart = false;
  private isLineReported = false;

  constructor(
    private readonly own: Decoder,
    private readonly isOwnWide: boolean,
    private readonly oddLines: OddLines,
    private readonly createNarrow: () => Decoder,
  ) {
    this.isWide = isOwnWide;
    this.decoder = own;
  }

  /** Whether the line that is being read has the file's own width. */
  get isInOwn(): boolean {
    return this.decoder === this.own;
  }

  decode(cursor: Cursor, isLast: boolean): void {
    while (this.isWide ? this.readWide(cursor, isLast) : this.readNarrow(cursor, isLast));
  }

  /** Gives true if it stopped where UTF-16 starts. */
  private readNarrow(cursor: Cursor, isLast: boolean): boolean {
    const { bytes } = cursor;
    const first = cursor.hasControls ? bytes.indexOf(NUL, cursor.at) : -1;
    for (let nul = first; nul >= 0; nul = bytes.indexOf(NUL, nul + 1)) {
      const wide = bytes[nul + 1] === NUL ? undefined : wideAt(cursor, nul, isLast);
      while (bytes[nul + 1] === NUL) nul++;
      if (!wide) continue;
      const held = this.heldFrom(cursor, nul);
      if (wide === NEEDS_MORE) return this.pass(cursor, held, false);
      const { lineStart, isBigEndian } = wide;
      const start = lineStart === held ? held : nul;
      // The start of this line must not count in the guess of a code page.
      this.pass(cursor, Math.max(cursor.at, Math.min(lineStart ?? start, start)), true);
      this.pass(cursor, start, true);
      this.turn(() => utf16Decoder(isBigEndian));
      if (start === lineStart) return true;
      if (lineStart !== nul + 1)
        this.report(cursor, false, lineStart !== undefined && nul - lineStart <= HELD_TO_MEND);
      // The first half of this unit has passed as a narrow character.
      if (!isBigEndian) cursor.put(nul + 1, EMPTY);
      return true;
    }
    return this.pass(cursor, isLast ? bytes.length : this.heldFrom(cursor, bytes.length), isLast);
  }

  /** Gives true if it stopped where narrow text starts. */
  private readWide(cursor: Cursor, isLast: boolean): boolean {
    const { bytes } = cursor;
    for (let { at } = cursor; at >= 0; at = nextWideLine(bytes, at)) {
      const isNarrow = this.isAtLineStart && isNarrowAt(bytes, at, isLast);
      this.isAtLineStart = true;
      if (isNarrow === false) continue;
      this.pass(cursor, at, false);
      if (isNarrow === true) this.turn(this.createNarrow);
      return isNarrow === true;
    }
    this.isAtLineStart = false;
    return this.pass(cursor, bytes.length, isLast);
  }

  private turn(create: () => Decoder): void {
    this.isWide = !this.isWide;
    this.decoder = this.isWide === this.isOwnWide ? this.own : create();
    this.isAtLineStart = this.isLineReported = false;
  }

  /** The start of the line that is open at `end`, if that is to be held; or else `end`. */
  private heldFrom(cursor: Cursor, end: number): number {
    const mends = this.oddLines === 'mend' || this.isOwnWide;
    const least = Math.max(cursor.at, end - (mends ? HELD_TO_MEND : HELD_IF_ODD));
    for (let at = end; at >= least; at--)
      if (isLineEnd(cursor.byteAt(at - 1))) return mends || cursor.bytes[at] >= 0x80 ? at : end;
    return end;
  }

  /** Decodes up to `end`, and reports each line on the way that is not the file's own. */
  private pass(cursor: Cursor, end: number, isLast: boolean): false {
    const { decoder, isWide } = this;
    const width = isWide ? 2 : 1;
    while (decoder !== this.own && cursor.at + width <= end) {
      const { at, bytes } = cursor;
      const lineEnd = isWide ? findWideLineEnd(bytes, at) : findLineEnd(bytes, at);
      if (lineEnd > at && !this.isLineReported) this.report(cursor, this.oddLines === 'mend', true);
      if (lineEnd + width > end) break;
      cursor.decodeUpTo(lineEnd + width, decoder, true);
      this.isLineReported = false;
    }
    cursor.decodeUpTo(end, decoder, isLast);
    return false;
  }

  private report(cursor: Cursor, isMended: boolean, isMendable: boolean): void {
    const finding = `This line is ${this.isOwnWide ? 'not ' : ''}UTF-16, unlike the start of the file`;
    if (isMended) cursor.repair('GARBLED_TEXT', `${finding}; decoded it in its own encoding.`);
    else cursor.reject(`${finding}.`, isMendable && this.oddLines === 'offer' ? MEND_ADVICE : SPLIT_ADVICE);
    this.isLineReported = true;
  }
}

/** Where the unit starts that holds the byte at `at`, if its other byte is NUL; or else -1. Units start at `from`. */
function asciiUnitAt(bytes: Buffer, from: number, at: number): number {
  const unit = at - ((at - from) & 1);
  return bytes[unit === at ? at + 1 : unit] === NUL ? unit : -1;
}

/** Where the line after the one at `from` starts in UTF-16 of either byte order, or -1. */
function nextWideLine(bytes: Buffer, from: number): number {
  for (let at = bytes.indexOf(LF, from); at >= 0; at = bytes.indexOf(LF, at + 1)) {
    const unit = asciiUnitAt(bytes, from, at);
    if (unit >= 0) return unit + 2;
  }
  return -1;
}

/** Like `findLineEnd`, in UTF-16 of either byte order. */
function findWideLineEnd(bytes: Buffer, from: number): number {
  for (let at = findLineEnd(bytes, from); at < bytes.length; at = findLineEnd(bytes, at + 1)) {
    const unit = asciiUnitAt(bytes, from, at);
    if (unit >= 0) return unit;
  }
  return bytes.length;
}
