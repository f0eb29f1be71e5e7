import type { DateFormat } from '../cells/dates.js';
import type { NumberFormat } from '../cells/numbers.js';
import { type Advice, advise, inCode, option } from '../support/advice.js';
import {
  aBoolean,
  aString,
  type Checks,
  check,
  either,
  isObject,
  listOf,
  oneOf,
  optionError,
  wholeNumber,
} from '../support/options.js';
import { show, showAll, suggestion } from '../support/wording.js';
import { type ColumnType, FORMAT_CHECKS, mistakeInFormat } from './formats.js';
import { findColumn, nameColumns } from './names.js';
import { isStandardSchema, type StandardSchema } from './schema.js';

/** Where a column comes from: a name or an index from 0, the first of several that the file has, or none. */
export type ColumnSource =
  | string
  | number
  | readonly (string | number)[]
  | { readonly from: string | number | readonly (string | number)[]; readonly optional?: boolean };

/** How records become named, typed and validated rows. */
export interface RecordOptions extends NumberFormat, DateFormat {
  /**
   * `true` if the first row names the columns; or the names, for a file that has no such row.
   * With `'auto'`, the first row names them if it looks like a header, and else they are `column_1`, `column_2`, …
   */
  header?: boolean | 'auto' | readonly string[];
  /** Whether a repeated name becomes `name_2`, `name_3`, … (the default) or is an error. */
  duplicateNames?: 'number' | 'reject';
  /** The columns to keep, by name or by index from 0: a list, or `{ newName: source }`. */
  columns?: readonly (string | number)[] | { readonly [name: string]: ColumnSource };
  /** The type of each column to convert, under its name in the row, or else its index in the file; or `'auto'`. */
  types?: 'auto' | { readonly [column: string]: ColumnType };
  /** Spellings of "no value", such as `NA`. They become `null`, except where a function does the converting. */
  nulls?: readonly string[];
  /** A Standard Schema (zod, valibot, …) that each row must pass, after `types`. Its output is the row. */
  schema?: StandardSchema;
}

const aColumn = either(aString, wholeNumber(0));
const someColumns = (value: unknown): boolean =>
  aColumn.test(value) || (listOf(aColumn).test(value) && (value as unknown[]).length > 0);

function isSource(value: unknown): boolean {
  if (!isObject(value)) return someColumns(value);
  const { from, optional = false, ...rest } = value;
  return someColumns(from) && aBoolean.test(optional) && Object.keys(rest).length === 0;
}

export const isOptional = (source: ColumnSource): boolean => isObject(source) && source.optional === true;

/** The names and indexes that a column may have in the file, the most wanted first. */
export const sourcesOf = (source: ColumnSource): (string | number)[] =>
  [typeof source === 'object' && 'from' in source ? source.from : source].flat();

/** What each record option accepts. `checkRecordOptions` looks inside `types`. */
export const RECORD_CHECKS: Checks<RecordOptions> = {
  header: either(aBoolean, oneOf('auto'), check('an array of names', listOf(aString).test)),
  duplicateNames: oneOf('number', 'reject'),
  columns: check(
    'an array of names or indexes from 0, or an object of them, of lists of them or of { from, optional } (to read the first row as names, set header: true)',
    (value) => (isObject(value) ? Object.values(value).every(isSource) : listOf(aColumn).test(value)),
  ),
  types: either(oneOf('auto'), check("an object such as { qty: 'integer' }", isObject)),
  decimal: FORMAT_CHECKS.decimal,
  thousands: FORMAT_CHECKS.thousands,
  dateOrder: FORMAT_CHECKS.dateOrder,
  timeZone: FORMAT_CHECKS.timeZone,
  twoDigitYearsFrom: wholeNumber(1000),
  nulls: listOf(aString),
  schema: check('a Standard Schema, such as one from zod or valibot', isStandardSchema),
};

/** `Array.isArray`, for read-only arrays. */
export const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);

/** Fails on options that pass `RECORD_CHECKS` one by one but can't work together. */
export function checkRecordOptions(call: string, options: RecordOptions): void {
  const mistake = mistakeInMarks(options) ?? mistakeInColumns(options) ?? mistakeInTypes(options);
  if (mistake) throw optionError(advise`${inCode(`${call}: `)}${mistake}`);
}

const COLUMNS = option('columns');
const TYPES = option('types');
const HEADER_NAMES = inCode('header', '--header-names');

function mistakeInMarks({ decimal, thousands }: RecordOptions): Advice | undefined {
  return decimal && decimal === thousands
    ? advise`${option('decimal')} and ${option('thousands')} can't both be ${show(decimal)}.`
    : undefined;
}

function mistakeInColumns({ header, columns }: RecordOptions): Advice | undefined {
  if (isList(header) && header.length === 0) return advise`${HEADER_NAMES} must name at least one column.`;
  if (!columns) return undefined;
  const wanted: ColumnSource[] = Object.values(columns);
  if (wanted.length === 0) return advise`${COLUMNS} must pick at least one column.`;
  const name = wanted.flatMap(sourcesOf).find((column) => typeof column === 'string');
  if (!header && name !== undefined) {
    return advise`${COLUMNS} picks ${show(name)} by name, which needs ${{ header: true }}. To name the columns of a file without a header, use ${HEADER_NAMES}${inCode(': [...]')}.`;
  }
  const repeated = wanted.find((column, at) => wanted.indexOf(column) < at);
  if (isList(columns) && repeated !== undefined) return advise`${COLUMNS} lists ${show(repeated)} twice.`;
  if (!isList(header)) return undefined;
  const names = nameColumns(header);
  const missing = wanted.find(
    (source) =>
      !isOptional(source) && sourcesOf(source).every((each) => findColumn(names, each).length === 0),
  );
  return missing === undefined
    ? undefined
    : advise`${COLUMNS} picks ${showAll(sourcesOf(missing))}, but ${HEADER_NAMES} has ${showAll(names)}.`;
}

function mistakeInTypes(options: RecordOptions): Advice | undefined {
  if (!options.types || options.types === 'auto') return undefined;
  const keys = keysOfRow(options);
  for (const [key, type] of Object.entries(options.types)) {
    const mistake = isObject(type) && mistakeInFormat(type);
    if (mistake) return advise`the format of ${show(key)} in ${TYPES} ${mistake}`;
    if (typeof type !== 'function' && !isObject(type) && !FORMAT_CHECKS.type.test(type)) {
      return advise`the type of ${show(key)} in ${TYPES} must be ${inCode('a function, a format or ')}${FORMAT_CHECKS.type.expects}, not ${show(type)}.`;
    }
    if (type === Date || type === Boolean) {
      const name = type === Date ? 'date' : 'boolean';
      return advise`${type.name} doesn't read text, so it would give wrong values for ${show(key)}. Set its type to '${name}'.`;
    }
    if (keys && !keys.includes(key)) {
      return advise`${TYPES} has ${show(key)}, but the rows have ${showAll(keys)}.${suggestion(key, keys)}`;
    }
    if (!keys && !options.header && !/^(0|[1-9]\d*)$/.test(key)) {
      return advise`${TYPES} has the name ${show(key)}, which needs ${{ header: true }}. Without a header, use indexes from 0.`;
    }
  }
  return undefined;
}

/** What `types` can name, if the options tell without the file. */
function keysOfRow({ header, columns }: RecordOptions): string[] | undefined {
  const names = isList(header) ? nameColumns(header) : undefined;
  if (!columns) return names;
  if (!isList(columns)) return Object.keys(columns);
  if (header && !names && columns.some((column) => typeof column === 'number')) return undefined;
  return columns.map((column) => (typeof column === 'number' && names ? names[column] : String(column)));
}
