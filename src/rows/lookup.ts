import { KeyTable, NONE } from './key-table.js';
import { type AnyRow, cell } from './row.js';
import { keyOf, textOf } from './values.js';

/** Rows by key, laid out for joins. A row is known by its position in the list that was given. */
export class Lookup {
  private readonly firsts: KeyTable;
  /** Row after row: the next position with the same key, then the carried values. One fetch from memory gets all. */
  private readonly cells: unknown[];
  private readonly stride: number;

  constructor(
    rows: readonly AnyRow[],
    readonly columns: readonly string[],
    /** The columns that a join adds to the streamed rows. */
    readonly carried: readonly string[],
  ) {
    const keys = keysOf(rows, columns);
    this.firsts = new KeyTable(keys);
    this.stride = 1 + carried.length;
    this.cells = new Array(rows.length * this.stride).fill(null);
    for (let position = rows.length - 1; position >= 0; position--) {
      this.cells[position * this.stride] = this.firsts.swap(keys[position], position);
    }
    for (const [i, name] of carried.entries()) this.carry(rows, name, 1 + i);
  }

  /** For each of these rows, the position of the first row with the key that it has in `on`. */
  firstMatches(rows: readonly AnyRow[], on: readonly string[]): number[] {
    return this.firsts.getAll(keysOf(rows, on));
  }

  /** Whether any of these positions has a next one. Asking for all at once also fetches their cells at once. */
  anyRepeats(positions: readonly number[]): boolean {
    // NONE has every bit set, so any position clears some. No branch waits for a load this way.
    let common = NONE;
    for (let i = 0; i < positions.length; i++) if (positions[i] !== NONE) common &= this.next(positions[i]);
    return common !== NONE;
  }

  /** The position of the next row with the same key. */
  next(position: number): number {
    return this.cells[position * this.stride] as number;
  }

  /** Puts a row's carried values, or nulls for `NONE`, into `values` from `offset` on. */
  copy(position: number, values: unknown[], offset: number): void {
    const { cells, stride } = this;
    for (let i = 1; i < stride; i++)
      values[offset + i - 1] = position === NONE ? null : cells[position * stride + i];
  }

  private carry(rows: readonly AnyRow[], name: string, offset: number): void {
    const { cells, stride } = this;
    const isPlain = isPlainName(name);
    for (let i = 0; i < rows.length; i++)
      cells[i * stride + offset] = (isPlain ? rows[i][name] : cell(rows[i], name)) ?? null;
  }
}

/** Whether a row that lacks this column can't inherit it either, so that `cell` isn't needed. */
const isPlainName = (name: string) => !(name in Object.prototype);

function keysOf(rows: readonly AnyRow[], columns: readonly string[]): string[] {
  const [name] = columns;
  const isPlain = columns.length === 1 && isPlainName(name);
  const keys: string[] = new Array(rows.length);
  for (let i = 0; i < rows.length; i++) keys[i] = isPlain ? textOf(rows[i][name]) : keyOf(rows[i], columns);
  return keys;
}
