import { Readable } from 'node:stream';
import type { Report } from '../mend.js';
import { anObject, check, checkOptions, isObject } from '../support/options.js';
import { orderedKeys, ROW_KEYS } from '../support/row-keys.js';
import type { ReadableTable, Table } from './arquero-table.js';
import { type CellType, checkTypes, convert, inferType } from './column-types.js';
import {
  type AnyRow,
  badValue,
  blankRow,
  checkArgument,
  checkColumns,
  type RowSource,
  someRows,
} from './row.js';
import { forEachRow, type RowStream } from './row-transform.js';
import { isMissing } from './values.js';

export type { CellType, RowStream, Table };

/** Options of `toTable`. */
export interface TableOptions {
  /** Types by column name. The other columns' types are inferred. */
  types?: Readonly<Record<string, CellType>>;
}

const aTable = check(
  'an Arquero table',
  (value) =>
    isObject(value) && typeof value.columnNames === 'function' && typeof value.indices === 'function',
);

/** Reads all rows into an Arquero table, with a type for each column. Empty cells and `NA` become `null`. */
export function toTable<Result = Table>(
  rows: RowSource<object>,
  options: TableOptions = {},
): Promise<Result> {
  checkArgument('toTable', 'rows', rows, someRows);
  checkOptions('toTable', options, { types: anObject });
  checkTypes('toTable', options.types);
  return buildTable(rows, new Map(Object.entries(options.types ?? {}))) as Promise<Result>;
}

/** Streams a table's rows as objects, filtered and ordered as the table is. */
export function fromTable<Row extends object = AnyRow>(table: ReadableTable): RowStream<Row> {
  checkArgument('fromTable', 'table', table, aTable);
  return Object.assign(Readable.from(rowsOf(table)), { [ROW_KEYS]: table.columnNames() });
}

async function buildTable(rows: RowSource<object>, types: Map<string, CellType>): Promise<unknown> {
  // Reading starts at once: a stream that failed while Arquero was loading would have no one listening.
  const columns = await collectColumns(rows);
  if (columns.size === 0) for (const name of types.keys()) columns.set(name, []);
  const names = [...columns.keys()];
  checkColumns('toTable', types.keys(), names);
  const texts = textColumnsOf(rows);
  const data = blankRow(names) as Record<string, unknown[]>;
  for (const [name, values] of columns)
    data[name] = typed(name, values, types.get(name) ?? (texts.has(name) ? 'string' : undefined));
  const arquero = await loadArquero();
  return new arquero.ColumnTable(data, names);
}

/** The columns that a read has made text by a format, such as codes and exact decimals. They aren't inferred again. */
function textColumnsOf(rows: object): Set<string> {
  const { types = {} } = (rows as { report?: Pick<Report, 'types'> }).report ?? {};
  const isText = (type: unknown): boolean =>
    isObject(type) && (type.type === 'string' || type.type === 'decimal');
  return new Set(Object.keys(types).filter((name) => isText(types[name]) || types[name] === 'decimal'));
}

async function collectColumns(rows: RowSource<object>): Promise<Map<string, unknown[]>> {
  const columns = new Map<string, unknown[]>();
  let count = 0;
  await forEachRow('toTable', rows, (row) => {
    for (const name of Object.keys(row)) {
      if (!columns.has(name)) columns.set(name, []);
      (columns.get(name) as unknown[])[count] = row[name];
    }
    count++;
  });
  for (const values of columns.values()) values.length = count;
  const names = orderedKeys(rows, count > 0 ? [...columns.keys()] : undefined) ?? [];
  return new Map(names.map((name) => [name, columns.get(name) ?? []]));
}

function typed(field: string, values: unknown[], given: CellType | undefined): unknown[] {
  const type = given ?? inferType(values);
  return Array.from(values, (value, index) => {
    // In a column that is said to be text, NA is Namibia or North America.
    if (isMissing(value) && !(given === 'string' && value === 'NA')) return null;
    const converted = type === undefined ? value : convert(value, type);
    if (converted !== undefined) return converted;
    const problem = `is not of type '${type}'. Correct it, or give the column another type.`;
    throw badValue('INVALID_VALUE', { call: 'toTable', row: index + 1, field }, value, problem);
  });
}

async function loadArquero() {
  try {
    return await import('arquero');
  } catch (cause) {
    if (!isObject(cause) || !String(cause.code).endsWith('MODULE_NOT_FOUND')) throw cause;
    const message = 'toTable needs Arquero, which is not installed with csvmend. Run: npm install arquero';
    throw Object.assign(new Error(message, { cause }), { code: cause.code });
  }
}

function* rowsOf(table: ReadableTable): Generator<AnyRow> {
  const names = table.columnNames();
  const columns = names.map((name) => table.column(name));
  const blank = blankRow(names);
  for (const at of table.indices()) {
    const row = { ...blank };
    for (let i = 0; i < names.length; i++) row[names[i]] = columns[i]?.at(at) ?? null;
    yield row;
  }
}
