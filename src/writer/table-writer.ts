import { CsvError } from '../support/errors.js';
import { orderedKeys } from '../support/row-keys.js';
import { counted, show, showAll, suggestion } from '../support/wording.js';
import { Batch } from './batch.js';
import { BOM } from './charset.js';
import { LineWriter } from './line-writer.js';
import type { Settings } from './options.js';
import { typeNameOf } from './values.js';

/** The writer's synchronous core: rows in, the file's text or bytes out. */
export class TableWriter {
  /** Where the rows come from, which may know their keys better than they do. */
  source: unknown;
  private readonly settings: Settings;
  private readonly lines: LineWriter;
  private readonly batch = new Batch();
  private rowCount = 0;
  /** The columns' keys; none for arrays that nothing names. */
  private keys: readonly string[] | undefined;
  private knownKeys: ReadonlySet<string> = new Set();
  /** Whether a key such as `constructor` would find a value in a row that lacks it. */
  private hasBuiltInKey = false;

  constructor(settings: Settings) {
    this.settings = settings;
    this.lines = new LineWriter(settings, this.batch);
    if (settings.bom) this.batch.add(BOM);
  }

  get isEmpty(): boolean {
    return this.batch.length === 0;
  }

  /** Whether enough has gathered to be worth taking. */
  get isFull(): boolean {
    return this.batch.isFull;
  }

  /** Adds a whole row, or throws and adds none of it. */
  add(row: unknown): void {
    const number = ++this.rowCount;
    const isArray = Array.isArray(row);
    if (!isArray && !isKeyed(row)) throw notARow(row, number);
    if (number === 1) {
      if (isArray && this.settings.header === true && !this.settings.columns) {
        this.start(row.map((name) => String(name ?? '')));
        return;
      }
      this.start(isArray ? undefined : orderedKeys(this.source, Object.keys(row)));
    }
    this.lines.add(isArray ? this.fit(row) : this.pick(row), number);
  }

  /** Says that no more rows will come. */
  end(): void {
    if (this.rowCount === 0) this.start(orderedKeys(this.source));
  }

  /** The text that has gathered since the last call. */
  takeText(): string {
    return this.batch.takeText();
  }

  /** The same, encoded. */
  takeBytes(): Buffer {
    const { charset } = this.settings;
    return charset.name === 'utf-8' ? this.batch.takeBytes() : charset.encode(this.takeText());
  }

  private start(firstRowKeys: readonly string[] | undefined): void {
    const { header, columns, textColumns } = this.settings;
    const titles = typeof header === 'object' ? header : undefined;
    const keys = columns ?? titles ?? firstRowKeys;
    // With no rows and no names there is nothing to hold `textColumns` against.
    const textIndexes = keys || this.rowCount > 0 ? textColumns.flatMap((text) => indexesOf(text, keys)) : [];
    if (keys) {
      this.keys = this.lines.names = keys;
      this.knownKeys = new Set(keys);
      this.hasBuiltInKey = keys.some((key) => key in Object.prototype);
      if (header !== false && keys.length > 0) this.lines.add(titles ?? keys, 0);
    }
    // Set after the header, whose names are plain text.
    if (textIndexes.length > 0) this.lines.textIndexes = new Set(textIndexes);
  }

  /** Brings an array to the width of the named columns, if there are any. */
  private fit(row: unknown[]): unknown[] {
    const { keys, rowCount } = this;
    if (!keys || row.length === keys.length) return row;
    if (row.length < keys.length) return keys.map((_, index) => row[index]);
    const found = `Row ${rowCount} has ${counted(row.length, 'field')}`;
    const message = `${found}, but the table has ${counted(keys.length, 'column')}. Name them all in columns.`;
    throw new CsvError('UNKNOWN_COLUMN', message, { row: rowCount, field: keys.length });
  }

  /** An object's values, in the columns' order. */
  private pick(row: Record<string, unknown>): unknown[] {
    const keys = this.keys ?? [];
    if (!this.settings.columns) {
      const ownKeys = Object.keys(row);
      if (isSameList(ownKeys, keys)) return Object.values(row);
      const stray = ownKeys.find((key) => !this.knownKeys.has(key));
      if (stray !== undefined) throw strayKey(stray, keys, this.rowCount);
    }
    if (!this.hasBuiltInKey) return keys.map((key) => row[key]);
    return keys.map((key) => (key in Object.prototype && !Object.hasOwn(row, key) ? undefined : row[key]));
  }
}

/** Whether `row` holds its values under keys, as a Map, a Date or a promise doesn't. */
function isKeyed(row: unknown): row is Record<string, unknown> {
  return (
    typeof row === 'object' && row !== null && (row.constructor === Object || typeNameOf(row) === 'Object')
  );
}

function isSameList(a: readonly string[], b: readonly string[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

/** Where an item of `textColumns` points. */
function indexesOf(column: string | number, keys: readonly string[] | undefined): number[] {
  if (!keys && typeof column === 'number') return [column];
  const indexes = (keys ?? []).flatMap((key, index) => (key === column || index === column ? [index] : []));
  if (indexes.length > 0) return indexes;
  const advice = keys
    ? `the columns are ${showAll(keys)}.${typeof column === 'string' ? suggestion(column, keys) : ''}`
    : 'the columns have no names. Give its index, or name them with columns or header.';
  throw new CsvError('UNKNOWN_COLUMN', `textColumns has ${show(column)}, but ${advice}`, { field: column });
}

function strayKey(key: string, keys: readonly string[], row: number): CsvError {
  const table = keys.length > 0 ? `the columns are ${showAll(keys)}` : 'the first row named no columns';
  const message = `Row ${row} has the key ${show(key)}, but ${table}. List the keys to write in columns.`;
  return new CsvError('UNKNOWN_COLUMN', message, { row, field: key });
}

function notARow(value: unknown, row: number): CsvError {
  const message = `Row ${row} is of type ${typeNameOf(value)}. A row must be an array or an object with keys.`;
  return new CsvError('UNWRITABLE_VALUE', message, { row });
}
