import { KeyTable, NONE } from './key-table.js';
import { type AnyRow, cell } from './row.js';
import { keyOf, textOf } from './values.js';

// A row's cells: the key, then the carried values.
const KEY = 0;
const CARRIED = 1;

/** Rows by key, laid out for joins. A row is known by its position in the list that was given. */
export class Lookup {
  private readonly firsts: KeyTable;
  /** Row after row, so that one fetch from memory gets all of a row's. */
  private readonly cells: unknown[];
  private readonly stride: number;
  /** For each position the next with the same key. Left out if no key repeats. */
  private readonly nexts: Int32Array | undefined;
  /** Takes the count of `fetch`, so that the compiler keeps its loads. */
  private readonly fetched = new Int32Array(1);

  constructor(
    rows: readonly AnyRow[],
    readonly columns: readonly string[],
    /** The columns that a join adds to the streamed rows. */
    readonly carried: readonly string[],
  ) {
    const keys = keysOf(rows, columns);
    this.firsts = new KeyTable(rows.length, (position) => this.keyAt(position));
    this.stride = CARRIED + carried.length;
    this.cells = new Array(rows.length * this.stride).fill(null);
    const nexts = new Int32Array(rows.length);
    for (let position = rows.length - 1; position >= 0; position--) {
      this.cells[position * this.stride + KEY] = keys[position];
      nexts[position] = this.firsts.swap(keys[position], position);
    }
    if (nexts.some((next) => next !== NONE)) this.nexts = nexts;
    for (const [i, name] of carried.entries()) this.carry(rows, name, CARRIED + i);
  }

  /** For each of these rows, the position of the first row with the key that it has in `on`. */
  firstMatches(rows: readonly AnyRow[], on: readonly string[]): number[] {
    const keys = keysOf(rows, on);
    const found = this.firsts.guessAll(keys);
    this.fetch(found, KEY);
    for (let i = 0; i < keys.length; i++)
      if (found[i] !== NONE && this.keyAt(found[i]) !== keys[i]) found[i] = this.firsts.get(keys[i]);
    return found;
  }

  /** Has the values carried at these positions ready for whoever reads them, who would wait for each in turn. */
  fetchCarried(positions: readonly number[]): void {
    for (let offset = CARRIED; offset < this.stride; offset++) this.fetch(positions, offset);
  }

  /** Whether any of these positions has a next one. */
  anyRepeats(positions: readonly number[]): boolean {
    const { nexts } = this;
    return nexts !== undefined && positions.some((position) => position !== NONE && nexts[position] !== NONE);
  }

  /** The position of the next row with the same key. */
  next(position: number): number {
    return this.nexts?.[position] ?? NONE;
  }

  /** Puts a row's carried values, or nulls for `NONE`, into `values` from `offset` on. */
  copy(position: number, values: unknown[], offset: number): void {
    const { cells, stride } = this;
    for (let i = CARRIED; i < stride; i++)
      values[offset + i - CARRIED] = position === NONE ? null : cells[position * stride + i];
  }

  private keyAt(position: number): string {
    return this.cells[position * this.stride + KEY] as string;
  }

  /** Brings one cell of each row into the cache, with its text. In a loop this short, the waits for memory overlap. */
  private fetch(positions: readonly number[], offset: number): void {
    const { cells, stride } = this;
    let texts = 0;
    for (let i = 0; i < positions.length; i++)
      if (positions[i] !== NONE && typeof cells[positions[i] * stride + offset] === 'string') texts++;
    this.fetched[0] = texts;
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
