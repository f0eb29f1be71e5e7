import { cellsOf } from '../scan/cells.js';
import { readRecord } from '../scan/record.js';
import type { Syntax } from '../scan/syntax.js';
import { Profile } from './profile.js';
import { PROFILE_ROWS } from './rule.js';

/** A record of a sample. */
export interface Sampled {
  bytes: Buffer;
  start: number;
  width: number;
}

/** The first sound rows of a table. They are only copied, and studied if someone comes to need them. */
export class Sample {
  /** How many rows it holds. */
  count = 0;
  /** How many more bytes it takes. The first row that doesn't fit closes it. */
  room: number;
  /** All that was added, and where each stretch of it ends. An object for each short row would outweigh the bytes. */
  private held = Buffer.alloc(0);
  private readonly ends: number[] = [];
  /** Where the first record is that `records` has not listed. */
  private stretch = 0;
  private at = 0;
  private readonly listed: Sampled[] = [];
  private readonly cut: (readonly string[])[] = [];
  private readonly learned: Profile;
  private studied = 0;

  constructor(
    private readonly syntax: Syntax,
    mostBytes: number,
    /** Set if its first row is to be taken for a header. */
    private readonly startsWithHeader = false,
  ) {
    this.room = mostBytes;
    this.learned = new Profile(syntax);
  }

  /** Adds `count` whole records, if they fit. */
  add(bytes: Buffer, start: number, end: number, count = 1): void {
    this.room -= end - start;
    if (this.room < 0) return;
    const length = this.ends.at(-1) ?? 0;
    const total = length + end - start;
    if (total > this.held.length) {
      const grown = Buffer.allocUnsafe(Math.min(4 * total, total + this.room));
      this.held.copy(grown, 0, 0, length);
      this.held = grown;
    }
    bytes.copy(this.held, length, start, end);
    this.ends.push(total);
    this.count += count;
  }

  /** Adds one record whose fields are known already. */
  addRow(bytes: Buffer, fields: readonly string[]): void {
    this.add(bytes, 0, bytes.length);
    if (this.room >= 0 && this.count <= PROFILE_ROWS && this.cut.length === this.count - 1)
      this.cut.push(fields);
  }

  /** Its records: at least the first `least`, if it has so many. */
  records(least = Infinity): readonly Sampled[] {
    const { listed, ends } = this;
    while (listed.length < least && this.stretch < ends.length) {
      const bytes = this.held.subarray(ends[this.stretch - 1] ?? 0, ends[this.stretch]);
      const record = readRecord(bytes, this.at, this.syntax, true);
      if (record?.kind === 'sound') listed.push({ bytes, start: this.at, width: record.width });
      this.at = record?.kind === 'sound' && record.end < bytes.length ? record.end : 0;
      if (this.at === 0) this.stretch++;
    }
    return listed;
  }

  /** The fields of its first `most` rows. */
  values(most: number): (readonly string[])[] {
    const { cut } = this;
    const uncut = cut.length < Math.min(most, this.count) ? this.records(most).slice(cut.length, most) : [];
    for (const { bytes, start } of uncut) cut.push(cellsOf(bytes, start, this.syntax, Infinity).values);
    return cut.slice(0, most);
  }

  /** What the rows of `width` fields show. */
  profile(width: number): Profile {
    const records = this.records(PROFILE_ROWS);
    for (; this.studied < Math.min(records.length, PROFILE_ROWS); this.studied++) {
      const row = records[this.studied];
      if (row.width === width)
        this.learned.learnRecord(row.bytes, row.start, this.startsWithHeader && this.studied === 0);
    }
    return this.learned;
  }
}
