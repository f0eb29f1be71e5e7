import { EMPTY } from '../engine/backlog.js';
import type { StageOutput } from '../engine/contract.js';
import { findLineEnd } from '../scan/lines.js';

export const REPLACEMENT = '\ufffd';
const REPLACEMENT_BYTES = Buffer.from(REPLACEMENT);

/**
 * Turns `cursor.bytes`, from `cursor.at` on, into UTF-8. It leaves a character that is
 * cut off at the end for the next call, unless the input `isLast`.
 */
export type Decoder = (cursor: Cursor, isLast: boolean) => void;

/** A decoder's place in the current chunk, and what it writes to, left to right. It rejects each line with invalid bytes once. */
export class Cursor {
  /** The current chunk. */
  bytes: Buffer = EMPTY;
  /** How much of it is decided. */
  at = 0;
  /** What would help with invalid bytes; it depends on how the encoding came to be known. */
  advice = '';
  private isLineRejected = false;

  constructor(private readonly output: StageOutput) {}

  begin(bytes: Buffer): void {
    this.bytes = bytes;
    this.at = 0;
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
  putInvalid(end: number, encoding: string): void {
    if (!this.isLineRejected) {
      const found = this.bytes.subarray(this.at, end);
      const hex = Array.from(found, (byte) => `0x${byte.toString(16).toUpperCase().padStart(2, '0')}`);
      const subject = found.length === 1 ? `The byte ${hex} is` : `The bytes ${hex.join(' ')} are`;
      this.reject(`${subject} not valid ${encoding}. ${this.advice}`);
    }
    this.put(end, REPLACEMENT_BYTES);
  }

  /** Puts U+FFFD in the place of the rest of the input, which is only part of a character. */
  putCutOff(encoding: string): void {
    this.reject(`The input ends in the middle of a ${encoding} character. Check that the file is complete.`);
    this.put(this.bytes.length, REPLACEMENT_BYTES);
  }

  /** Rejects the line of the next character. */
  reject(message: string): void {
    if (this.isLineRejected) return;
    this.isLineRejected = true;
    this.output.reject({ code: 'INVALID_ENCODING', message, start: this.at, end: this.at + 1 });
  }

  private lookForLineEnd(utf8: Buffer): void {
    if (findLineEnd(utf8, 0) < utf8.length) this.isLineRejected = false;
  }
}
