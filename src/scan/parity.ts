import type { Chunk } from './chunk.js';
import { countByte } from './lines.js';
import { BACKSLASH, hasAt, QUOTE, type Syntax } from './syntax.js';

/** How far `closesAhead` looks. */
const REACH = 16 * 1024;

const SEPARATORS = new Set(Buffer.from(',;\t|\r\n'));

/**
 * Tells data from what stands between fields by counting quotes, for stages that run before the
 * dialect is detected. `syntax` is what is known of it.
 */
export class QuoteParity {
  private isOdd = false;
  /** Whether the byte at `counted` has a backslash before it. */
  private isEscaped = false;
  /** How far into the current chunk quotes are counted. */
  private counted = 0;

  constructor(private readonly syntax: Syntax) {}

  /** Whether `byte` could be a line end or part of a delimiter. */
  isSeparator(byte: number): boolean {
    return SEPARATORS.has(byte) || (byte > 0 && this.syntax.delimiter.includes(byte));
  }

  /**
   * Whether `start` to `end` is escaped or inside quotes; `undefined` if more input must decide. Ask left to
   * right. A stray quote upsets the count, so a quote ahead must also look like the end of a field.
   */
  isData(bytes: Buffer, start: number, end: number, isLast: boolean): boolean | undefined {
    this.countTo(bytes, start);
    if (this.isEscaped || !this.isOdd) return this.isEscaped;
    const closes = this.closesAhead(bytes, end, isLast);
    if (closes === false) this.isOdd = false;
    return closes;
  }

  /** Says that the next chunk starts with the byte that is now at `at`. */
  advance({ bytes, census }: Chunk, at: number): void {
    const { quote, backslashEscapes } = this.syntax;
    const isCounted = this.counted === 0 && at === bytes.length && quote?.[0] === QUOTE && !backslashEscapes;
    if (isCounted) this.isOdd = this.isOdd !== census.hasOddQuotes;
    else this.countTo(bytes, at);
    this.counted = 0;
  }

  private countTo(bytes: Buffer, to: number): void {
    const { quote, backslashEscapes } = this.syntax;
    const from = this.counted;
    this.counted = Math.max(from, to);
    if (quote?.length === 1 && !backslashEscapes) {
      const first = (to < bytes.length ? bytes.subarray(0, to) : bytes).indexOf(quote[0], from);
      if (first >= 0 && countByte(bytes, first, to, quote[0]) % 2 === 1) this.isOdd = !this.isOdd;
    } else if (quote || backslashEscapes) {
      for (let at = from; at < to; at++) {
        if (!this.isEscaped && hasAt(bytes, at, quote)) this.isOdd = !this.isOdd;
        this.isEscaped = backslashEscapes && !this.isEscaped && bytes[at] === BACKSLASH;
      }
    }
  }

  private closesAhead(bytes: Buffer, from: number, isLast: boolean): boolean | undefined {
    const { quote, backslashEscapes } = this.syntax;
    const size = quote?.length ?? 1;
    const bound = Math.min(bytes.length, from + REACH);
    const isAll = isLast || bytes.length - from >= REACH + size;
    for (let at = from; at < bound; at++) {
      if (backslashEscapes && bytes[at] === BACKSLASH) at++;
      else if (!hasAt(bytes, at, quote)) continue;
      else if (at + size >= bytes.length) return isLast ? true : undefined;
      else if (hasAt(bytes, at + size, quote)) at += 2 * size - 1;
      else return this.isSeparator(bytes[at + size]);
    }
    return isAll ? false : undefined;
  }
}
