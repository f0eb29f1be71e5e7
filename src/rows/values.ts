import { isDate } from '../support/built-ins.js';
import { type AnyRow, cell } from './row.js';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const BOOLEAN = /^(?:true|false)$/i;
export const INTEGER = /^[+-]?\d+$/;

/** `JSON.stringify`, except that a bigint is written as a string of its digits. */
export function jsonOf(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch {
    // A replacer is slow, so it is kept for the values that need one.
    return JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? String(item) : item));
  }
}

/** A value as text. Keys are compared this way, so that `7` from a typed source finds `'7'` from a plain one. */
export function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value === null || value === undefined) return '';
  if (isDate(value)) return value.toJSON() ?? String(value);
  return typeof value === 'object' ? jsonOf(value) : String(value);
}

/** One string for a key of a known width. Each part carries its length, so no two keys share one. */
export function packKey(parts: readonly string[]): string {
  if (parts.length === 1) return parts[0];
  let key = '';
  for (const part of parts) key += `${part.length}:${part}`;
  return key;
}

/** A row's values in these columns, as text. */
export function keyParts(row: AnyRow, columns: readonly string[]): string[] {
  return columns.map((name) => textOf(cell(row, name)));
}

/** A row's packed key. */
export function keyOf(row: AnyRow, columns: readonly string[]): string {
  return columns.length === 1 ? textOf(cell(row, columns[0])) : packKey(keyParts(row, columns));
}

/** The decimal number that `text` spells, if any: a bigint where a number would lose digits of an integer. */
export function numberIn(text: string): number | bigint | undefined {
  if (!DECIMAL.test(text)) return undefined;
  const number = Number(text);
  if (!Number.isSafeInteger(number) && INTEGER.test(text)) return BigInt(text);
  return Number.isFinite(number) ? number : undefined;
}

/** The boolean that `text` spells, in any case, if any. */
export function booleanIn(text: string): boolean | undefined {
  return BOOLEAN.test(text) ? text.length === 'true'.length : undefined;
}

/** Whether a value stands for no value, where a number or a boolean is expected. */
export function isMissing(value: unknown): boolean {
  return value === undefined || value === null || value === '' || value === 'NA' || Number.isNaN(value);
}

/** A copy of a key that is to be kept. A field is a slice of its chunk of the file, and keeps all of it alive. */
export function detached(key: string): string {
  // Slicing flattens the concatenation into a new string.
  return ` ${key}`.slice(1);
}

/** Orders numbers by value or texts by code unit. */
export function compare<Value extends string | number | bigint>(a: Value, b: Value): number {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}
