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
import { findColumn, nameColumns } from './names.js';
import { isStandardSchema, type StandardSchema } from './schema.js';

export const TYPE_NAMES = ['string', 'integer', 'number', 'percent', 'bigint', 'boolean', 'date'] as const;

/** What a column's text becomes: a built-in type, or whatever a function returns. It refuses by throwing. */
export type ColumnType = (typeof TYPE_NAMES)[number] | ((text: string) => unknown);

/** How records become named, typed and validated rows. */
export interface RecordOptions extends NumberFormat, DateFormat {
  /**
   * `true` if the first row names the columns; or the names, for a file that has no such row.
   * With `'auto'`, the first row names them if it looks like a header, and else they are `column_1`, `column_2`, …
   */
  header?: boolean | 'auto' | readonly string[];
  /** Whether a repeated name becomes `name_2`, `name_3`, … (the default) or is an error. */
  duplicateNames?: 'number' | 'reject';
  /** The columns to keep, by name or by index from 0: a list, or `{ newName: column }`. Each must exist. */
  columns?: readonly (string | number)[] | { readonly [name: string]: string | number };
  /** The type of each column to convert, under its name in the row, or else its index in the file. */
  types?: { readonly [column: string]: ColumnType };
  /** Spellings of "no value", such as `NA`. They become `null`, except where a function does the converting. */
  nulls?: readonly string[];
  /** A Standard Schema (zod, valibot, …) that each row must pass, after `types`. Its output is the row. */
  schema?: StandardSchema;
}

const aColumn = either(aString, wholeNumber(0));
const aType = oneOf(...TYPE_NAMES);

/** What each record option accepts. `checkRecordOptions` looks inside `types`. */
export const RECORD_CHECKS: Checks<RecordOptions> = {
  header: either(aBoolean, oneOf('auto'), check('an array of names', listOf(aString).test)),
  duplicateNames: oneOf('number', 'reject'),
  columns: check(
    'an array of names or indexes from 0, or an object of them (to read the first row as names, set header: true)',
    (value) => listOf(aColumn).test(isObject(value) ? Object.values(value) : value),
  ),
  types: check("an object such as { qty: 'integer' }", isObject),
  decimal: oneOf('.', ','),
  thousands: oneOf(',', '.', ' ', "'", ''),
  dateOrder: oneOf('dmy', 'mdy'),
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
  const wanted = Object.values(columns);
  if (wanted.length === 0) return advise`${COLUMNS} must pick at least one column.`;
  const name = wanted.find((column) => typeof column === 'string');
  if (!header && name !== undefined) {
    return advise`${COLUMNS} picks ${show(name)} by name, which needs ${{ header: true }}. To name the columns of a file without a header, use ${HEADER_NAMES}${inCode(': [...]')}.`;
  }
  const repeated = wanted.find((column, at) => wanted.indexOf(column) < at);
  if (isList(columns) && repeated !== undefined) return advise`${COLUMNS} lists ${show(repeated)} twice.`;
  if (!isList(header)) return undefined;
  const names = nameColumns(header);
  const missing = wanted.find((column) => findColumn(names, column).length === 0);
  return missing === undefined
    ? undefined
    : advise`${COLUMNS} picks ${show(missing)}, but ${HEADER_NAMES} has ${showAll(names)}.`;
}

function mistakeInTypes(options: RecordOptions): Advice | undefined {
  const keys = keysOfRow(options);
  for (const [key, type] of Object.entries(options.types ?? {})) {
    if (typeof type !== 'function' && !aType.test(type)) {
      return advise`the type of ${show(key)} in ${TYPES} must be ${inCode('a function or ')}${aType.expects}, not ${show(type)}.`;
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
