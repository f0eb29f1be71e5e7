import { EMPTY } from '../engine/backlog.js';
import type { StageContext } from '../engine/stage.js';
import { findLineEnd } from '../scan/lines.js';
import { CONTROL } from '../scan/signs.js';
import { isLineEnd, LF } from '../scan/syntax.js';
import type { Advice } from '../support/advice.js';
import type { RepairCode } from '../support/codes.js';

export const REPLACEMENT = '\ufffd';
export const REPLACEMENT_BYTES = Buffer.from(REPLACEMENT);

/** How many bytes, from the first that isn't ASCII, an encoding is detected from. */
export const SAMPLE_SIZE = 64 * 1024;

/** How many bytes from before that one are looked at too, for its word and for the language around it. */
export const LEAD_IN = 512;

const LONGEST_WORD = 128;

/**
 * Turns `cursor.bytes`, from `cursor.at` on, into UTF-8. It leaves what it can't decide yet, such as
 * a character that is cut off at the end, for the next call, unless the input `isLast`.
 */
export type Decoder = (cursor: Cursor, isLast: boolean) => void;

/** A decoder's place in the current chunk, and what it writes to, left to right. It rejects a line only once. */
export class Cursor {
  /** The current chunk. */
  bytes: Buffer = EMPTY;
  /** How much of it is decided. */
  at = 0;
  /** What would help with invalid bytes; it depends on how the encoding came to be known. */
  advice: string | Advice = '';
  isLineRejected = false;
  /** The last decided bytes of earlier chunks, a character for each. */
  private passed = '';
  /** Whether the line that earlier chunks left open is all ASCII so far. */
  private wasLineAscii = true;

  constructor(private readonly output: StageContext) {}

  begin(bytes: Buffer): void {
    this.bytes = bytes;
    this.at = 0;
  }

  /** Notes what the next chunk needs to know of this one, whose owner may refill it. */
  finish(): void {
    this.wasLineAscii = this.isLineAsciiBefore(this.at);
    this.notePassed(this.bytes, 0, this.at);
  }

  /** Keeps the last of the bytes from `start` to `end`, as the lead-in of a later sample. */
  notePassed(bytes: Buffer, start: number, end: number): void {
    const fresh = bytes.toString('latin1', Math.max(start, end - LEAD_IN), end);
    this.passed = fresh.length === LEAD_IN ? fresh : (this.passed + fresh).slice(-LEAD_IN);
  }

  /** Whether the chunk may hold a NUL. */
  get hasControls(): boolean {
    return this.output.chunk.shows(CONTROL);
  }

  /** The byte at `offset`, which may lie up to `LEAD_IN` before the chunk. In front of the file stands a line end. */
  byteAt(offset: number): number {
    const { passed } = this;
    if (offset >= 0) return this.bytes[offset];
    return -offset > passed.length ? LF : passed.charCodeAt(passed.length + offset);
  }

  /** Whether the line has only ASCII in front of `offset`. */
  isLineAsciiBefore(offset: number): boolean {
    const { bytes } = this;
    let at = offset - 1;
    while (at >= 0 && bytes[at] < 0x80 && !isLineEnd(bytes[at])) at--;
    return at < 0 ? this.wasLineAscii : bytes[at] < 0x80;
  }

  /** The last few bytes in front of `offset` that are of the same word. */
  wordBefore(offset: number): Buffer {
    let start = offset;
    while (start > offset - LONGEST_WORD && this.byteAt(start - 1) >= 0x30) start--;
    return this.between(start, offset);
  }

  /** A copy of some bytes, which may start before the chunk. */
  between(start: number, end: number): Buffer {
    return Buffer.from(Array.from({ length: end - start }, (_, at) => this.byteAt(start + at)));
  }

  /** The bytes to guess a code page from, if the first that needs one is at `offset`. */
  sampleAt(offset: number): Buffer {
    const { bytes } = this;
    const before = Buffer.concat([Buffer.from(this.passed, 'latin1'), bytes.subarray(0, offset)]);
    const leadIn = before.subarray(-LEAD_IN);
    const ascii = leadIn.subarray(leadIn.findLastIndex((byte) => byte >= 0x80) + 1);
    return Buffer.concat([ascii, bytes.subarray(offset, offset + SAMPLE_SIZE)]);
  }

  /** Runs `decoder` as if the chunk stopped at `end`. */
  decodeUpTo(end: number, decoder: Decoder, isLast: boolean): void {
    if (end === this.at) return;
    const { bytes } = this;
    if (end < bytes.length) this.bytes = bytes.subarray(0, end);
    decoder(this, isLast);
    this.bytes = bytes;
  }

  /** Passes on the bytes up to `end`, which are UTF-8 already. */
  keep(end: number): void {
    if (this.isLineRejected) this.lookForLineEnd(this.bytes.subarray(this.at, end));
    this.output.keep(end);
    this.at = end;
  }

  /** Puts `utf8` in the place of the bytes up to `end`. */
  put(end: number, utf8: Buffer): void {
    if (end === this.at) return;
    if (this.isLineRejected) this.lookForLineEnd(utf8);
    this.output.replace(this.at, end, utf8);
    this.at = end;
  }

  /** Puts U+FFFD in the place of the bytes up to `end`, and rejects their line. */
  putInvalid(end: number, encoding: string, advice = this.advice): void {
    if (!this.isLineRejected) {
      const found = this.bytes.subarray(this.at, end);
      const hex = Array.from(found, (byte) => `0x${byte.toString(16).toUpperCase().padStart(2, '0')}`);
      const subject = found.length === 1 ? `The byte ${hex} is` : `The bytes ${hex.join(' ')} are`;
      this.reject(`${subject} not valid ${encoding}.`, advice);
    }
    this.putReplacement(end);
  }

  /** Puts U+FFFD in the place of the rest of the input, which is only part of a character. */
  putCutOff(encoding: string): void {
    this.reject(
      `The input ends in the middle of a ${encoding} character.`,
      'Check that the file is complete.',
    );
    this.putReplacement(this.bytes.length);
  }

  /** Rejects the line of the next character. */
  reject(message: string, advice = this.advice): void {
    if (this.isLineRejected) return;
    this.isLineRejected = true;
    this.output.reject({ code: 'INVALID_ENCODING', message, advice, start: this.at, end: this.at + 1 });
  }

  /** Reports a repair to the line of the next character. */
  repair(code: RepairCode, message: string): void {
    this.output.repair({ code, message, start: this.at, end: this.at + 1 });
  }

  private putReplacement(end: number): void {
    this.output.keepInvalid(this.bytes.subarray(this.at, end));
    this.put(end, REPLACEMENT_BYTES);
  }

  private lookForLineEnd(utf8: Buffer): void {
    if (findLineEnd(utf8, 0) < utf8.length) this.isLineRejected = false;
  }
}
