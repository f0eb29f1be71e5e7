import { NumberReader } from '../cells/numbers.js';
import { oneOf } from '../support/options.js';
import { show } from '../support/wording.js';
import { checkArgument } from './row.js';
import { booleanIn, isMissing, numberIn, textOf } from './values.js';

/** What a column holds. */
export type CellType = 'integer' | 'number' | 'boolean' | 'string';

const aType = oneOf('integer', 'number', 'boolean', 'string');

/** Fails on a type that there isn't, and names its column. */
export function checkTypes(call: string, types: object = {}): void {
  for (const [name, type] of Object.entries(types))
    checkArgument(call, `the type of ${show(name)}`, type, aType);
}

/** Codes such as `01234` and `+4420` look like numbers, but would not be written back the same. */
const CODE = /^(?:-?0\d|\+\d+$)/;

/** Whether a number keeps all the digits of `text`, which spells one. */
const fitsDouble = (text: string): boolean =>
  text.length <= 15 || typeof new NumberReader({ decimal: '.' }).number(text) === 'number';

/** The type that can hold one value without loss, or `undefined` for a date, an array and the like. */
function typeOf(value: unknown): CellType | undefined {
  if (typeof value === 'number') return 'number';
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value !== 'string') return undefined;
  if (typeof numberIn(value) === 'number' && !CODE.test(value) && fitsDouble(value)) return 'number';
  return booleanIn(value) === undefined ? 'string' : 'boolean';
}

/**
 * The one type that fits all the values, or `undefined` if some are of none and all are best left alone.
 * Integers are numbers here: JavaScript stores them alike.
 */
export function inferType(values: readonly unknown[]): CellType | undefined {
  let common: CellType | undefined;
  for (const value of values) {
    if (isMissing(value) || (common === 'string' && typeof value === 'string')) continue;
    const type = typeOf(value);
    if (type === undefined) return undefined;
    common = common === undefined || common === type ? type : 'string';
  }
  return common ?? 'string';
}

/** `value` as that type, or `undefined` if it isn't one. An integer too long for a number is a bigint. */
export function convert(value: unknown, type: CellType): string | number | bigint | boolean | undefined {
  if (type === 'string') return textOf(value);
  if (type === 'number' && typeof value === 'number') return value;
  const text = textOf(value).trim();
  if (type === 'boolean') return booleanIn(text);
  const number = numberIn(text);
  if (type === 'number') return number === undefined ? undefined : Number(number);
  return typeof number === 'bigint' || Number.isSafeInteger(number) ? number : undefined;
}
