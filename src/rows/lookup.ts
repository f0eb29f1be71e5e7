import { type AnyRow, cell } from './row.js';
import { keyOf } from './values.js';

/** The position of no row. */
export const NONE = -1;

/** Rows by key, for joins. A row is known by its position in the list that was given. */
export class Lookup {
  private readonly firsts = new Map<string, number>();
  /** For each position, the next with the same key. */
  private readonly nexts: Int32Array;
  /** The carried values, row after row. */
  private readonly cells: unknown[] = [];

  constructor(
    rows: readonly AnyRow[],
    readonly columns: readonly string[],
    /** The columns that a join adds to the streamed rows. */
    readonly carried: readonly string[],
  ) {
    for (const row of rows) for (const name of carried) this.cells.push(cell(row, name) ?? null);
    this.nexts = new Int32Array(rows.length);
    for (let position = rows.length - 1; position >= 0; position--) {
      const key = keyOf(rows[position], columns);
      this.nexts[position] = this.firsts.get(key) ?? NONE;
      this.firsts.set(key, position);
    }
  }

  /** The position of the first row with the key that `row` has in the columns `on`. */
  first(row: AnyRow, on: readonly string[]): number {
    return this.firsts.get(keyOf(row, on)) ?? NONE;
  }

  /** The position of the next row with the same key. */
  next(position: number): number {
    return this.nexts[position];
  }

  /** Adds a row's carried values to `values`, or nulls for `NONE`. */
  addCarried(position: number, values: unknown[]): void {
    const width = this.carried.length;
    for (let i = 0; i < width; i++) values.push(position === NONE ? null : this.cells[position * width + i]);
  }
}
