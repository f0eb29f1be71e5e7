import { isDate } from '../support/built-ins.js';
import { CsvError } from '../support/errors.js';
import { aBoolean, aFunction, type Checks, checkOptions, isObject, optionError } from '../support/options.js';
import { counted, show, showAll } from '../support/wording.js';
import {
  aPath,
  type IndexFileOptions,
  indexFileChecks,
  readIndexFile,
  writeIndexFile,
} from './index-file.js';
import { Lookup, NONE } from './lookup.js';
import {
  type AnyRow,
  type Columns,
  checkArgument,
  checkColumns,
  columnList,
  perShape,
  type RowSource,
  someRows,
  type TextRow,
} from './row.js';
import { forEachRow } from './row-transform.js';
import { compare, keyParts, numberIn, packKey, textOf } from './values.js';

/** One column's part of a key. It is compared as text. */
export type KeyValue = string | number | bigint | boolean | Date | null;

/** Rows in memory, in the order of their key: numbers by value, then text. Equal keys keep their order. */
export interface RowIndex<Row = TextRow> extends Iterable<Row> {
  /** The columns of the key. */
  readonly columns: readonly string[];
  /** The number of rows. */
  readonly size: number;
  /** The rows whose leading key columns have these values, found in O(log n). */
  find(...values: KeyValue[]): Row[];
  /** Those rows as an index on the remaining key columns. */
  subIndex(...values: KeyValue[]): RowIndex<Row>;
  /** A new index in which rows that share a key give way to the one that `resolve` returns, or to none. */
  resolveDuplicates(resolve: (rows: Row[]) => Row | null | undefined): RowIndex<Row>;
  /** Writes the rows as CSV with a header, for `loadIndex`. Every value must be a string. */
  save(path: string | URL, options?: IndexFileOptions): Promise<void>;
}

/** Options of `indexOn`. */
export interface IndexOptions {
  /** Fail with `DUPLICATE_KEY` if two rows share a key. */
  unique?: boolean;
}

const indexChecks: Checks<IndexOptions> = { unique: aBoolean };

/** Reads all rows into an index on these columns. */
export function indexOn<Row extends object = TextRow>(
  rows: RowSource<Row>,
  columns: Columns<Row>,
  options: IndexOptions = {},
): Promise<RowIndex<Row>> {
  checkArgument('indexOn', 'rows', rows, someRows);
  checkOptions('indexOn', options, indexChecks);
  return buildIndex('indexOn', rows, columnList('indexOn', 'columns', columns), options);
}

/** Opens a file that `index.save` wrote, as an index on these columns. Nothing is guessed or mended. */
export function loadIndex<Row extends object = TextRow>(
  path: string | URL,
  columns: Columns<Row>,
  options: IndexOptions & IndexFileOptions = {},
): Promise<RowIndex<Row>> {
  checkArgument('loadIndex', 'path', path, aPath);
  const keyColumns = columnList('loadIndex', 'columns', columns);
  checkOptions('loadIndex', options, { ...indexChecks, ...indexFileChecks });
  return readIndexFile(path, options).then(({ names, rows }) => {
    checkColumns('loadIndex', keyColumns, names);
    return buildIndex('loadIndex', rows, keyColumns, options, names);
  });
}

async function buildIndex<Row>(
  call: string,
  source: RowSource<unknown>,
  columns: string[],
  { unique }: IndexOptions,
  header: string[] = [],
): Promise<RowIndex<Row>> {
  const rows: AnyRow[] = [];
  const names = new Set(header);
  const noteNames = perShape((found, rowNumber) => {
    if (rowNumber === 1) checkColumns(call, columns, found, 1);
    for (const name of found) names.add(name);
  });
  await forEachRow(call, source, (row) => noteNames(row, rows.push(row)));
  const index = new SortedIndex<Row>(rows, columns, [...new Set([...names, ...columns])]);
  if (unique) checkUnique(call, rows, index.lookup(columns.length));
  return index;
}

function checkUnique(call: string, rows: readonly AnyRow[], lookup: Lookup): void {
  const earlier = rows.findIndex((_, position) => lookup.next(position) !== NONE);
  if (earlier < 0) return;
  const row = lookup.next(earlier) + 1;
  const key = showKey(lookup.columns, keyParts(rows[earlier], lookup.columns));
  throw new CsvError(
    'DUPLICATE_KEY',
    `${call}: rows ${earlier + 1} and ${row} both have the key ${key}. Leave out unique, and choose between them with resolveDuplicates().`,
    { row, field: lookup.columns[0] },
  );
}

const showKey = (columns: readonly string[], key: readonly string[]) =>
  columns.map((name, i) => `${show(name)} = ${show(key[i])}`).join(', ');

interface Key {
  key: string[];
  numbers: (number | bigint | undefined)[];
}

interface Entry extends Key {
  row: AnyRow;
}

/** Compares as many parts as `b` has. Text breaks ties between numbers, so only equal text is equal. */
function compareKeys(a: Key, b: Key): number {
  for (let i = 0; i < b.key.length; i++) {
    const x = a.numbers[i];
    const y = b.numbers[i];
    const byNumber =
      x === undefined || y === undefined ? Number(x === undefined) - Number(y === undefined) : compare(x, y);
    const order = byNumber || compare(a.key[i], b.key[i]);
    if (order !== 0) return order;
  }
  return 0;
}

/** The one implementation of `RowIndex`, with what joins need besides. */
export class SortedIndex<Row> implements RowIndex<Row> {
  readonly columns: readonly string[];
  readonly size: number;
  readonly #rows: AnyRow[];
  #sorted: Entry[] | undefined;
  /** Every column that a row has, key or not. */
  readonly #names: string[];
  readonly #lookups: Lookup[] = [];

  constructor(rows: AnyRow[], columns: string[], names: string[]) {
    this.columns = Object.freeze(columns);
    this.size = rows.length;
    this.#rows = rows;
    this.#names = names;
  }

  /** Sorted when first needed, which for most joins is never. */
  get #entries(): Entry[] {
    this.#sorted ??= this.#rows
      .map((row) => {
        const key = keyParts(row, this.columns);
        return { row, key, numbers: key.map(numberIn) };
      })
      .sort(compareKeys);
    return this.#sorted;
  }

  *[Symbol.iterator](): Iterator<Row> {
    for (const { row } of this.#entries) yield row as Row;
  }

  find(...values: KeyValue[]): Row[] {
    return this.#matching('find', values, this.columns.length).map(({ row }) => row as Row);
  }

  subIndex(...values: KeyValue[]): RowIndex<Row> {
    const rows = this.#matching('subIndex', values, this.columns.length - 1).map(({ row }) => row);
    return new SortedIndex(rows, this.columns.slice(values.length), this.#names);
  }

  resolveDuplicates(resolve: (rows: Row[]) => Row | null | undefined): RowIndex<Row> {
    checkArgument('resolveDuplicates', 'resolve', resolve, aFunction);
    const kept: AnyRow[] = [];
    for (let start = 0, end = 1; start < this.size; start = end++) {
      const first = this.#entries[start];
      while (end < this.size && compareKeys(this.#entries[end], first) === 0) end++;
      const rows = this.#entries.slice(start, end).map(({ row }) => row as Row);
      const row = rows.length === 1 ? first.row : resolve(rows);
      if (row === null || row === undefined) continue;
      if (!isObject(row) || packKey(keyParts(row, this.columns)) !== packKey(first.key)) {
        const key = showKey(this.columns, first.key);
        throw optionError(`resolveDuplicates: resolve must return a row with the key ${key}, or null.`);
      }
      kept.push(row);
    }
    const names = new Set<string>(kept.length === 0 ? this.#names : []);
    for (const row of kept) for (const name of Object.keys(row)) names.add(name);
    return new SortedIndex(kept, [...this.columns], [...names]);
  }

  save(path: string | URL, options: IndexFileOptions = {}): Promise<void> {
    checkArgument('save', 'path', path, aPath);
    checkOptions('save', options, indexFileChecks);
    const rows = this.#entries.map(({ row }) => row);
    return writeIndexFile(path, { names: this.#names, rows }, options);
  }

  /** The rows by key, for joins on the first `width` columns, made when first asked for. */
  lookup(width: number): Lookup {
    if (!this.#lookups[width]) {
      const joined = this.columns.slice(0, width);
      const carried = this.#names.filter((name) => !joined.includes(name));
      // Rows that share the whole key are in their order already.
      const rows = width === this.columns.length ? this.#rows : this.#entries.map(({ row }) => row);
      this.#lookups[width] = new Lookup(rows, joined, carried);
    }
    return this.#lookups[width];
  }

  #matching(call: string, values: readonly unknown[], most: number): Entry[] {
    if (values.length > most) {
      const limit = `at most ${counted(most, 'value')} for an index on ${showAll(this.columns)}`;
      throw optionError(`${call} takes ${limit}, not ${values.length}.`);
    }
    if (values.some((value) => value === undefined || (Object(value) === value && !isDate(value)))) {
      throw optionError(`${call} takes the key's values, one to an argument, not ${showAll(values)}.`);
    }
    const key = values.map(textOf);
    const wanted = { key, numbers: key.map(numberIn) };
    return this.#entries.slice(
      this.#firstWhere((entry) => compareKeys(entry, wanted) >= 0),
      this.#firstWhere((entry) => compareKeys(entry, wanted) > 0),
    );
  }

  #firstWhere(isReached: (entry: Entry) => boolean): number {
    let low = 0;
    let high = this.size;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (isReached(this.#entries[middle])) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
