import { countByte } from './lines.js';
import { QUOTE } from './syntax.js';

/** Tells whether a place is inside double quotes, for stages that run before the dialect is known. */
export class QuoteParity {
  private isOdd = false;
  /** How far into the current chunk quotes are counted. */
  private counted = 0;

  /** Ask left to right. */
  isInside(bytes: Buffer, at: number): boolean {
    const first = at > this.counted ? bytes.subarray(0, at).indexOf(QUOTE, this.counted) : -1;
    if (first >= 0 && countByte(bytes, first, at, QUOTE) % 2 === 1) this.isOdd = !this.isOdd;
    this.counted = Math.max(this.counted, at);
    return this.isOdd;
  }

  /** Says that the next chunk starts with the byte that is now at `at`. */
  advance(bytes: Buffer, at: number): void {
    this.isInside(bytes, at);
    this.counted = 0;
  }

  /** Says that the current place is outside quotes after all: a stray one upset the count. */
  reset(): void {
    this.isOdd = false;
  }
}

/** How far `closesAhead` looks. */
const REACH = 16 * 1024;

const SEPARATORS = new Set(Buffer.from(',;\t|\r\n'));

export const isSeparator = (byte: number): boolean => SEPARATORS.has(byte);

/** Whether the next unpaired quote from `from` on looks like the end of a field; `undefined` if more input must decide. */
export function closesAhead(bytes: Buffer, from: number, isLast: boolean): boolean | undefined {
  const ahead = bytes.subarray(from, from + REACH);
  const isAll = isLast || bytes.length - from >= REACH;
  for (let at = ahead.indexOf(QUOTE); at >= 0; at = ahead.indexOf(QUOTE, at + 2)) {
    if (at + 1 === ahead.length) return isAll ? true : undefined;
    if (ahead[at + 1] !== QUOTE) return isSeparator(ahead[at + 1]);
  }
  return isAll ? false : undefined;
}
