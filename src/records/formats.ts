import { isCurrencyName } from '../cells/currencies.js';
import { DatePattern } from '../cells/date-pattern.js';
import { EARLIEST_YEAR } from '../cells/days.js';
import { isTimeZone } from '../cells/zones.js';
import { aString, type Checks, check, listOf, oneOf } from '../support/options.js';
import { show, showAll, suggestion } from '../support/wording.js';

export const TYPE_NAMES = [
  'string',
  'integer',
  'number',
  'decimal',
  'percent',
  'bigint',
  'boolean',
  'date',
  'day',
] as const;

export type TypeName = (typeof TYPE_NAMES)[number];

/** A column's type, and how its cells are spelled. No other spelling is taken. It can be kept as JSON. */
export interface ColumnFormat {
  type: TypeName;
  /** The decimal mark of numbers. Left out, it is found from the column. */
  decimal?: '.' | ',';
  /** Their only thousands separator, or `''` for none. Left out, it may be any. */
  thousands?: ',' | '.' | ' ' | "'" | '';
  /** The sign or code that may stand beside them, such as `'EUR'`. Left out, there may be none. */
  currency?: string;
  /** The Unicode pattern of dates, such as `'dd.MM.yyyy HH:mm'`. */
  format?: string;
  /** The order of day and month, for dates that have no one pattern. */
  dateOrder?: 'dmy' | 'mdy';
  /** Where the times that have no offset are, as an IANA name. */
  timeZone?: string;
  /** This column's spellings of "no value", besides those of the `nulls` option. */
  nulls?: readonly string[];
}

/** What a column's text becomes: a built-in type, a format, or whatever a function returns. It refuses by throwing. */
export type ColumnType = TypeName | ColumnFormat | ((text: string) => unknown);

export const FORMAT_CHECKS: Checks<ColumnFormat> = {
  type: oneOf(...TYPE_NAMES),
  decimal: oneOf('.', ','),
  thousands: oneOf(',', '.', ' ', "'", ''),
  currency: check("a currency's sign or code, such as '€' or 'EUR'", isCurrencyName),
  format: check("a date pattern such as 'dd.MM.yyyy'", (value) => aString.test(value) && value !== ''),
  dateOrder: oneOf('dmy', 'mdy'),
  timeZone: check("an IANA name such as 'Europe/Paris'", isTimeZone),
  nulls: listOf(aString),
};

/** The keys that a format of that type may have. */
function keysFor(type: TypeName): string[] {
  if (type === 'string' || type === 'boolean') return ['type', 'nulls'];
  if (type === 'date' || type === 'day') return ['type', 'format', 'dateOrder', 'timeZone', 'nulls'];
  return ['type', 'decimal', 'thousands', ...(type === 'percent' ? [] : ['currency']), 'nulls'];
}

/** What is wrong with a format, as the rest of a sentence about it. */
export function mistakeInFormat(given: Record<string, unknown>): string | undefined {
  if (!FORMAT_CHECKS.type.test(given.type))
    return `must have the type ${FORMAT_CHECKS.type.expects}, not ${show(given.type)}.`;
  const keys = keysFor(given.type as TypeName);
  for (const [key, value] of Object.entries(given)) {
    if (value === undefined) continue;
    if (!keys.includes(key))
      return `has ${show(key)}, but one of type ${show(given.type)} takes ${showAll(keys)}.${suggestion(key, keys)}`;
    const { test, expects } = FORMAT_CHECKS[key as keyof ColumnFormat];
    if (!test(value)) return `must have as its ${key} ${expects}, not ${show(value)}.`;
  }
  const { decimal, thousands, format, dateOrder } = given;
  if (decimal && decimal === thousands) return `can't have ${show(decimal)} as both decimal and thousands.`;
  if (format && dateOrder) return 'has both format and dateOrder. Leave dateOrder out.';
  const mistake = format && new DatePattern(format as string, EARLIEST_YEAR).mistake;
  return mistake ? `has the pattern ${show(format)}, which ${mistake}.` : undefined;
}
