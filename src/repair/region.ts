import { readLeniently } from '../scan/lenient.js';
import { afterLineEnd, findLineEnd } from '../scan/lines.js';
import { readRecord } from '../scan/record.js';
import { BACKSLASH, hasAt, isLineEnd, type Syntax } from '../scan/syntax.js';
import { IS_COMMENT } from '../scan/table.js';
import type { Profile } from '../table/profile.js';
import { WEIGHTS, WORK_LIMIT } from '../table/weights.js';

/** Why a search stopped without an answer. */
export type Halt = 'needs input' | 'too much work';

/** How many blank lines may stand between a record and the line that follows it. */
const MOST_BLANKS = 4;

/** The input from a damaged record on, as far as a search asks for it, and what its lines look like. */
export class Region {
  halt: Halt | undefined;
  private work: number;
  /** Where the lines that are known to be whole end. */
  private whole: number;
  private readonly swallowCosts = new Map<number, number>();
  private readonly orphanCosts = new Map<number, number>();

  constructor(
    readonly bytes: Buffer,
    readonly start: number,
    private readonly isLast: boolean,
    readonly syntax: Syntax,
    readonly quote: Buffer,
    readonly profile: Profile,
    /** The table's width, or 0 if it has none. */
    private readonly width: number,
    /** The record limit. Nothing past it counts, or the answer would depend on the chunking. */
    private readonly limit: number,
  ) {
    const { base, perByte, most } = WORK_LIMIT;
    this.whole = start;
    this.work = base;
    this.hasLine(start);
    this.work = Math.min(most, base + perByte * (this.whole - start));
  }

  /** Counts steps against the work limit. */
  spend(steps: number): void {
    this.work -= steps;
    if (this.work < 0) this.halt ??= 'too much work';
  }

  /** Whether there is a whole line at `at`. If it has yet to come, the search halts. */
  hasLine(at: number): boolean {
    const { bytes, start, limit } = this;
    if (at < this.whole) return true;
    if (at - start > limit) return false;
    const lineEnd = findLineEnd(bytes, at);
    if (lineEnd - start > limit) return false;
    const next = afterLineEnd(bytes, lineEnd, this.isLast);
    if (next < 0) this.halt ??= 'needs input';
    if (next <= at) return false;
    // A longer record earns more work, though less than its first line does.
    this.work += (next - at) >> 2;
    this.whole = next;
    return true;
  }

  /** The next quote or line end from `from` on; with `delimiters`, the next delimiter too. */
  nextStop(from: number, delimiters: boolean): number {
    const { bytes, quote, syntax } = this;
    const quoteByte = quote[0];
    const delimiterByte = delimiters ? syntax.delimiter[0] : -1;
    const escapeByte = syntax.backslashEscapes ? BACKSLASH : -1;
    let at = from;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (isLineEnd(byte) || (byte === quoteByte && hasAt(bytes, at, quote))) break;
      if (byte === delimiterByte && hasAt(bytes, at, syntax.delimiter)) break;
      if (byte === escapeByte && at + 1 < bytes.length && this.hasLine(at + 2)) at++;
    }
    this.spend(1 + ((at - from) >> 5));
    return at;
  }

  /** What it costs to take the line at `at` into a field. */
  swallowCost(at: number): number {
    let cost = this.swallowCosts.get(at);
    if (cost === undefined) {
      const likeness = this.likeness(at);
      if (likeness === 'sound')
        cost = Math.max(1, WEIGHTS.soundLine - this.profile.recordMisfit(this.bytes, at));
      else cost = likeness === 'damaged' ? WEIGHTS.likelyLine : 0;
      this.swallowCosts.set(at, cost);
    }
    return cost;
  }

  /** What it costs to end the record at `end`, given the line that follows. */
  orphanCost(end: number): number {
    let cost = this.orphanCosts.get(end);
    if (cost === undefined) {
      let at = end;
      while (at < end + 2 * MOST_BLANKS && this.hasLine(at) && isLineEnd(this.bytes[at])) at++;
      const isOrphan = this.width > 0 && this.hasLine(at) && !isLineEnd(this.bytes[at]) && !this.likeness(at);
      cost = isOrphan ? WEIGHTS.orphanLine : 0;
      this.orphanCosts.set(end, cost);
    }
    return cost;
  }

  /** How much the line at `at` looks like a record of its own, or like the start of one. */
  private likeness(at: number): 'sound' | 'damaged' | 'start' | undefined {
    const { syntax, width } = this;
    const end = findLineEnd(this.bytes, at);
    if (end === at) return undefined;
    const line = this.bytes.subarray(at, end);
    const fits = (fields: number): boolean => (width === 0 ? fields > 1 : fields === width);
    const strict = readRecord(line, 0, syntax, true);
    if (strict?.kind === 'sound') {
      if (strict.flags & IS_COMMENT) return 'start';
      return fits(strict.width) ? 'sound' : undefined;
    }
    const lenient = readLeniently(line, 0, line.length, syntax, 'close');
    if (lenient.depth === 0 && fits(lenient.width)) return 'damaged';
    if (lenient.depth === 0) return lenient.width > width ? 'start' : undefined;
    let cuts = 1;
    for (
      let found = line.indexOf(syntax.delimiter);
      found >= 0;
      found = line.indexOf(syntax.delimiter, found + 1)
    )
      cuts++;
    return fits(cuts) && fits(lenient.width) === false ? 'damaged' : 'start';
  }
}
