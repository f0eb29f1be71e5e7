import type { Advice } from '../support/advice.js';

/** Why a value can't be written. The row writer adds its place. */
export class Unwritable extends Error {
  constructor(
    problem: string,
    readonly advice: string | Advice,
    options?: ErrorOptions,
  ) {
    super(problem, options);
  }
}

/** What kind of thing `value` is, for a message: `Map`, `Uint8Array`, `Function`. */
export const typeNameOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

/** A boolean or a date as `LOAD DATA` takes it: it loads `true` as 0, and refuses the `Z` of ISO 8601. */
export function mysqlText(value: unknown): string | undefined {
  if (typeof value === 'boolean') return value ? '1' : '0';
  if (!isDate(value)) return undefined;
  const text = plainDateText(value);
  if (/^[+-]/.test(text))
    throw new Unwritable('MySQL has only the years 0 to 9999.', 'Pass null or a string.');
  return text;
}

/** A date as a spreadsheet takes it, in UTC: with the `T` and the `Z` of ISO 8601 it would open as text. */
export function spreadsheetText(value: unknown, decimal: string): string | undefined {
  if (!isDate(value)) return undefined;
  return plainDateText(value)
    .replace(/ 00:00:00$/, '')
    .replace('.', decimal);
}

const isDate = (value: unknown): value is Date => typeof value === 'object' && typeNameOf(value) === 'Date';

const plainDateText = (date: Date): string =>
  dateText(date)
    .replace('T', ' ')
    .replace(/(\.000)?Z/, '');

/** The text of a value; empty for a missing one. */
export function textOf(value: unknown, decimal: string): string {
  switch (typeof value) {
    case 'string':
      return value;
    case 'number':
      return decimal === '.' ? `${value}` : `${value}`.replace('.', decimal);
    case 'bigint':
    case 'boolean':
      return `${value}`;
    case 'undefined':
      return '';
    case 'object':
      return value === null ? '' : objectText(value);
    default:
      throw noTextFor(value);
  }
}

function objectText(value: object): string {
  if (isDate(value)) return dateText(value);
  if (ArrayBuffer.isView(value)) throw noTextFor(value);
  // URLs, decimals and ids know their own text.
  if (!Array.isArray(value) && typeof value.toString === 'function') {
    const text = String(value);
    if (text !== Object.prototype.toString.call(value)) return text;
  }
  try {
    return JSON.stringify(value, keepEverything) ?? '';
  } catch (cause) {
    if (cause instanceof Unwritable) throw cause;
    throw new Unwritable("the value can't be written as JSON.", 'Turn it into a string first.', { cause });
  }
}

function dateText(date: Date): string {
  if (Number.isNaN(date.getTime()))
    throw new Unwritable('the Date is invalid.', 'Pass null for a missing one.');
  return date.toISOString();
}

/** Left to itself, JSON writes a Map as `{}` and NaN as `null`, and fails on a bigint. */
function keepEverything(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))) return `${value}`;
  if (/^(Object|Array|String|Number|Boolean|Null|Undefined)$/.test(typeNameOf(value))) return value;
  throw noTextFor(value);
}

function noTextFor(value: unknown): Unwritable {
  return new Unwritable(`a value of type ${typeNameOf(value)} has no text.`, 'Turn it into a string first.');
}
