import { CsvError } from '../support/errors.js';
import { type Check, check, either, isObject, optionError } from '../support/options.js';
import { show, showAll, suggestion } from '../support/wording.js';

/** A row as `read` gives it with `header: true`. */
export type TextRow = Record<string, string>;

/** A row that may hold anything. */
export type AnyRow = Record<string, unknown>;

/** The name of one of a row's columns. */
export type Column<Row> = NoInfer<keyof Row & string>;

/** One column's name, or several. */
export type Columns<Row> = Column<Row> | readonly Column<Row>[];

/** Rows from an array, a generator or a stream. */
export type RowSource<Row> = Iterable<Row> | AsyncIterable<Row>;

const isName = (value: unknown) => typeof value === 'string';

export const someColumns: Check = either(
  check('a column name', isName),
  check(
    'an array of one or more different names',
    (value) =>
      Array.isArray(value) && value.length > 0 && value.every(isName) && new Set(value).size === value.length,
  ),
);

export const someRows: Check = check(
  'an array, an iterable or a stream of rows',
  (value) =>
    typeof value === 'object' && !!value && (Symbol.iterator in value || Symbol.asyncIterator in value),
);

/** What `checkOptions` does, for an argument that must be given. */
export function checkArgument(call: string, name: string, value: unknown, { test, expects }: Check): void {
  if (!test(value)) throw optionError(`${call}: ${name} must be ${expects}, not ${show(value)}.`);
}

/** Fails on `distinct('a', 'b')` and the like, which would otherwise do something else without a word. */
export function refuseSurplus(call: string, surplus: readonly unknown[], example: string): void {
  if (surplus.length > 0)
    throw optionError(`${call} got too many arguments. Write it as ${call}(${example}).`);
}

/** Checks an argument that names columns, and makes a list of it. */
export function columnList(call: string, name: string, columns: string | readonly string[]): string[] {
  checkArgument(call, name, columns, someColumns);
  return typeof columns === 'string' ? [columns] : [...columns];
}

/** Whether a value can be a row, as an array or a chunk of bytes can't. */
export const isRow = (value: unknown): value is AnyRow => isObject(value) && !ArrayBuffer.isView(value);

/** Fails on what is not an object row: most often a record that was read without a header. */
export function checkRow(call: string, value: unknown, row?: number): asserts value is AnyRow {
  if (isRow(value)) return;
  const found = ArrayBuffer.isView(value) ? 'bytes' : show(value);
  throw new CsvError(
    'INVALID_VALUE',
    `${call} takes rows that are objects, but ${row ? `row ${row} is` : 'got'} ${found}. Read the file with { header: true }.`,
    { row },
  );
}

/** Fails on the first of `wanted` that isn't among `known`, and lists those. */
export function checkColumns(
  call: string,
  wanted: Iterable<string>,
  known: readonly string[],
  row?: number,
): void {
  const present = new Set(known);
  for (const field of wanted) {
    if (present.has(field)) continue;
    throw new CsvError(
      'UNKNOWN_COLUMN',
      `${call}: there is no column ${show(field)}.${suggestion(field, known)} The columns are ${showAll(known) || 'none'}.`,
      { row, field },
    );
  }
}

/** The error for a column that would take another's place. */
export function duplicateColumn(call: string, field: string, row: number, advice: string): CsvError {
  const message = `${call}: row ${row} would have two columns named ${show(field)}. ${advice}`;
  return new CsvError('DUPLICATE_COLUMN', message, { row, field });
}

/** The error for a value that can't be used. `problem` goes on from "…, which". */
export function badValue(
  code: 'INVALID_VALUE' | 'UNWRITABLE_VALUE',
  { call, row, field }: { call: string; row: number; field: string },
  value: unknown,
  problem: string,
): CsvError {
  const message = `${call}: column ${show(field)} of row ${row} holds ${show(value)}, which ${problem}`;
  return new CsvError(code, message, { row, field });
}

/** A row's own value, so that a missing `constructor` or `__proto__` column is just missing. */
export function cell(row: AnyRow, name: string): unknown {
  return Object.hasOwn(row, name) ? row[name] : undefined;
}

/** Assigns, except that `__proto__` is a name like any other. */
export function setCell(row: AnyRow, name: string, value: unknown): void {
  if (name !== '__proto__') row[name] = value;
  else Object.defineProperty(row, name, { value, enumerable: true, writable: true, configurable: true });
}

/**
 * A row of nulls to be copied with `{ ...blank }` and filled in. The copies share one hidden class, and own
 * their `__proto__` if there is one. `JSON.parse` lays the fields out inside the object, which copies fastest.
 */
export function blankRow(names: readonly string[]): AnyRow {
  return JSON.parse(`{${names.map((name) => `${JSON.stringify(name)}:null`).join()}}`);
}

/** Works out a plan from a row's column names, and again only when a row has other names than the last. */
export function perShape<Plan>(
  makePlan: (names: string[], rowNumber: number) => Plan,
): (row: AnyRow, rowNumber: number) => Plan {
  let names: string[] | undefined;
  let plan: Plan;
  return (row, rowNumber) => {
    if (names === undefined || !hasNames(row, names)) {
      names = Object.keys(row);
      plan = makePlan(names, rowNumber);
    }
    return plan;
  };
}

function hasNames(row: AnyRow, names: readonly string[]): boolean {
  let count = 0;
  for (const name in row) if (name !== names[count++]) return false;
  return count === names.length;
}

/** The first name that occurs for a second time. */
export function firstRepeat(names: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.size === seen.add(name).size);
}
