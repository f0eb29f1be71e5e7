import { cellsOf } from '../scan/cells.js';
import type { Syntax } from '../scan/syntax.js';
import { Profile } from './profile.js';

export const MOST_ROWS = 300;
const MOST_BYTES = 128 * 1024;

/** The first sound rows of a table. They are only copied, and studied if a stage comes to need them. */
export class Sample {
  isFull = false;
  readonly rows: { bytes: Buffer; width: number }[] = [];
  private size = 0;
  private readonly learned: Profile;
  private studied = 0;

  constructor(
    private readonly syntax: Syntax,
    private readonly mostRows = MOST_ROWS,
  ) {
    this.learned = new Profile(syntax);
  }

  add(bytes: Buffer, start: number, end: number, width: number): void {
    if (this.isFull) return;
    this.size += end - start;
    if (this.size <= MOST_BYTES) this.rows.push({ bytes: Buffer.from(bytes.subarray(start, end)), width });
    this.isFull = this.size >= MOST_BYTES || this.rows.length >= this.mostRows;
  }

  /** What the rows of `width` fields show. The first row is taken to be a header. */
  profile(width: number): Profile {
    for (; this.studied < this.rows.length; this.studied++) {
      const row = this.rows[this.studied];
      if (row.width === width) this.learned.learnRecord(row.bytes, 0, this.studied === 0);
    }
    return this.learned;
  }

  values(): string[][] {
    return this.rows.map(({ bytes }) => cellsOf(bytes, 0, this.syntax).values);
  }
}
