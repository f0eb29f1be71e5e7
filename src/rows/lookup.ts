import { type AnyRow, cell } from './row.js';
import { detached, packKey } from './values.js';

/** An index laid out for joins on its first few columns. Rows are known by their position in its order. */
export class Lookup {
  /** The position of the first row with each packed key. */
  readonly starts = new Map<string, number>();
  /** At each of those positions, the one after the last row with that key. */
  readonly ends: Uint32Array;
  /** The values of `carried`, row after row, so that a match is read from one place in memory. */
  readonly cells: unknown[] = [];

  constructor(
    entries: readonly { row: AnyRow; key: readonly string[] }[],
    width: number,
    /** The columns that a join adds to the streamed rows. */
    readonly carried: readonly string[],
  ) {
    this.ends = new Uint32Array(entries.length);
    entries.forEach(({ row, key }, position) => {
      const packed = packKey(key.slice(0, width));
      const start = this.starts.get(packed);
      if (start === undefined) this.starts.set(detached(packed), position);
      this.ends[start ?? position] = position + 1;
      for (const name of carried) this.cells.push(cell(row, name) ?? null);
    });
  }
}
