export const HAS_QUOTE = 1;
export const HAS_DIGIT = 2;
export const ENDS_IN_CRLF = 4;
export const IS_COMMENT = 8;
export const ENDS_IN_LONE_CR = 16;
export const FLAG_BITS = 5;

/** A field's entry is `end << 2 | flags`, where `end` counts from the start of the table. */
export const FIELD_QUOTED = 1;
export const FIELD_ESCAPED = 2;

/** How many bytes one scan covers, unless its first record is longer. */
export const SCAN_WINDOW = 96 * 1024;

/** A run of well-formed records that follow one another in a buffer. */
export class Run {
  readonly count: number;
  /** Where the last record ends, line end included. */
  readonly end: number;
  /** The width of every record, or 0 if they differ. */
  readonly width: number;
  /** How many fields the records have in all. */
  readonly fieldCount: number;
  /** The flags that every record has, and those that some have. */
  readonly everyFlags: number;
  readonly someFlags: number;
  /** Set if the bytes from `end` up to here are known to be a record that is sound so far, but not whole. */
  openUpTo = -1;

  constructor(
    readonly start: number,
    /** Two numbers a record: its end less `base`, then `width << FLAG_BITS | flags`. */
    readonly entries: Int32Array,
    private readonly base = 0,
  ) {
    this.count = entries.length >> 1;
    this.end = this.startOf(this.count);
    // One look at each record here spares most stages a look of their own.
    let every = -1;
    let some = 0;
    let fieldCount = 0;
    for (let at = 1; at < entries.length; at += 2) {
      every &= entries[at];
      some |= entries[at];
      fieldCount += entries[at] >> FLAG_BITS;
    }
    this.width = every >> FLAG_BITS === some >> FLAG_BITS ? every >> FLAG_BITS : 0;
    this.fieldCount = fieldCount;
    this.everyFlags = every;
    this.someFlags = some;
  }

  startOf(index: number): number {
    return index === 0 ? this.start : this.endOf(index - 1);
  }

  /** Where a record ends, line end included. */
  endOf(index: number): number {
    return this.base + this.entries[2 * index];
  }

  widthOf(index: number): number {
    return this.entries[2 * index + 1] >> FLAG_BITS;
  }

  has(index: number, flag: number): boolean {
    return (this.entries[2 * index + 1] & flag) !== 0;
  }

  /** The first record from `index` on whose width isn't `width`, or else `bound`. */
  nextOfOtherWidth(index: number, width: number, bound = this.count): number {
    if (width === this.width && width > 0) return bound;
    const { entries } = this;
    let at = index;
    while (at < bound && entries[2 * at + 1] >> FLAG_BITS === width) at++;
    return at;
  }
}

/** What the ends of fields count: bytes, or UTF-16 units for slicing the decoded text. */
export type FieldUnit = 'bytes' | 'utf16';

/** Asks a scan to list every field, and holds the list until the next scan. */
export class FieldList {
  entries = new Int32Array(0);

  constructor(readonly unit: FieldUnit) {}

  /** Makes room for `count` entries, keeping those that are there. */
  reserve(count: number): Int32Array {
    if (count > this.entries.length) {
      const grown = new Int32Array(Math.max(count, 2 * this.entries.length));
      grown.set(this.entries);
      this.entries = grown;
    }
    return this.entries;
  }
}
