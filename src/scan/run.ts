import type { Pool } from './pool.js';
import { isLineEnd, type Syntax } from './syntax.js';

export const HAS_QUOTE = 1;
export const HAS_DIGIT = 2;
export const ENDS_IN_CRLF = 4;
export const IS_COMMENT = 8;
export const ENDS_IN_LONE_CR = 16;
export const FLAG_BITS = 5;

/** A record's entry: its end from the start of the run, `width << FLAG_BITS | flags`, and how many fields are empty. */
export const ENTRY_SIZE = 3;

/** A field's entry is `end << 2 | flags`, where `end` counts UTF-16 units from the start of the run. */
export const FIELD_QUOTED = 1;
export const FIELD_ESCAPED = 2;

/** The most bytes that one scan covers, unless its first record is longer. */
export const SCAN_WINDOW = 96 * 1024;

/** What a scan is asked for. */
export interface ScanOptions {
  readonly syntax: Syntax;
  /** The most bytes that a record may have. */
  readonly limit: number;
  /** Set to get every field listed. */
  readonly listsFields?: boolean;
  /** Where the run's lists are kept. */
  readonly pool: Pool;
}

/** What a chunk holds, as far as stages must know it. */
export interface Census {
  /** The bits that signs.ts names. */
  signs: number;
  /** How many line ends start in it. An LF at its very start counts as one. */
  lineEnds: number;
  hasOddQuotes: boolean;
}

/** What holds for a run as a whole. With it, most stages need not look at single records. */
export interface Summary extends Pick<Census, 'signs' | 'lineEnds'> {
  /** The bits that every record's `width << FLAG_BITS | flags` has, and those that some have. */
  every: number;
  some: number;
  /** The most empty fields in one record. */
  mostEmpty: number;
}

/** Well-formed records that follow one another in a chunk: the result of a scan. */
export class Run {
  readonly count: number;
  /** Where the last record ends, line end included. */
  readonly end: number;
  /** The width of every record, or 0 if they differ. */
  readonly width: number;
  /** Set if the rest of the chunk is known to be a record that is sound so far, but not whole. */
  isOpenEnded = false;
  /** Set if the next record is known to have a quote out of place. */
  isBeforeFault = false;

  constructor(
    readonly start: number,
    readonly options: ScanOptions,
    readonly entries: Int32Array,
    /** An entry for each field, if `options.listsFields` asked for them. */
    readonly fields: Int32Array,
    readonly summary: Summary,
  ) {
    const { every, some } = summary;
    this.count = entries.length / ENTRY_SIZE;
    this.end = this.startOf(this.count);
    this.width = every >> FLAG_BITS === some >> FLAG_BITS ? every >> FLAG_BITS : 0;
  }

  /** Whether a scan with `wanted` would give nothing that this run lacks. */
  serves(wanted: ScanOptions): boolean {
    const { syntax, limit, listsFields } = this.options;
    return (
      syntax === wanted.syntax && limit === wanted.limit && (listsFields === true || !wanted.listsFields)
    );
  }

  movedBy(distance: number): Run {
    return new Run(this.start + distance, this.options, this.entries, this.fields, this.summary);
  }

  startOf(index: number): number {
    return index === 0 ? this.start : this.endOf(index - 1);
  }

  /** Where a record ends, line end included. */
  endOf(index: number): number {
    return this.start + this.entries[ENTRY_SIZE * index];
  }

  widthOf(index: number): number {
    return this.entries[ENTRY_SIZE * index + 1] >> FLAG_BITS;
  }

  has(index: number, flag: number): boolean {
    return (this.entries[ENTRY_SIZE * index + 1] & flag) !== 0;
  }

  /** How many fields of a record are nothing, or two quotes. */
  emptyOf(index: number): number {
    return this.entries[ENTRY_SIZE * index + 2];
  }

  /** The first record from `index` on whose width isn't `width`, or else `bound`. */
  nextOfOtherWidth(index: number, width: number, bound = this.count): number {
    if (width === this.width && width > 0) return bound;
    let at = index;
    while (at < bound && this.widthOf(at) === width) at++;
    return at;
  }
}

/** Whether a record is a row of the table: neither blank nor a comment. */
export const isRow = (bytes: Buffer, run: Run, index: number): boolean =>
  !isLineEnd(bytes[run.startOf(index)]) && !run.has(index, IS_COMMENT);
