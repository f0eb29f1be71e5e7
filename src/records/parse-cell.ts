import { type DateFormat, DateReader } from '../cells/dates.js';
import { type NumberFormat, NumberReader } from '../cells/numbers.js';
import { Refusal } from '../cells/refusal.js';
import { withAdvice } from '../support/advice.js';
import { CsvError } from '../support/errors.js';
import { type Checks, check, checkOptions, oneOf, optionError } from '../support/options.js';
import { show } from '../support/wording.js';
import { checkRecordOptions, RECORD_CHECKS } from './options.js';

interface Fallback<Value> {
  /** What to give, in place of throwing, for text that can't be read. Anything but `undefined`. */
  orElse?: Value;
}

/** The options of {@link parseNumber}. */
export interface ParseNumberOptions<OrElse = never> extends NumberFormat, Fallback<OrElse> {
  /** As in `types`. Default `'number'`. */
  type?: 'number' | 'integer' | 'percent';
}

/** The options of {@link parseDate}. */
export interface ParseDateOptions<OrElse = never> extends DateFormat, Fallback<OrElse> {}

const { decimal, thousands, dateOrder, twoDigitYearsFrom, timeZone } = RECORD_CHECKS;
const orElse = check('anything', () => true);
const type = oneOf('number', 'integer', 'percent');
const NUMBER_CHECKS: Checks<ParseNumberOptions> = { decimal, thousands, type, orElse };
const DATE_CHECKS: Checks<ParseDateOptions> = { dateOrder, twoDigitYearsFrom, timeZone, orElse };

/** Reads a number as `types` does: `1.234,50 €`, `(5)`, `5.00 DR`. Blank text is `null`, and other text throws. */
export function parseNumber<OrElse = never>(
  text: string,
  options: ParseNumberOptions<OrElse> = {},
): number | null | OrElse {
  checkOptions('parseNumber', options, NUMBER_CHECKS);
  checkRecordOptions('parseNumber', options);
  const reader = new NumberReader(options);
  return parseCell('parseNumber', text, options, (trimmed) => reader[options.type ?? 'number'](trimmed));
}

/** Reads a date as `types` does: `31.12.2025`, `Dec 31, 2025 11:59 PM`. Blank text is `null`, and other text throws. */
export function parseDate<OrElse = never>(
  text: string,
  options: ParseDateOptions<OrElse> = {},
): Date | null | OrElse {
  checkOptions('parseDate', options, DATE_CHECKS);
  return parseCell('parseDate', text, options, (trimmed) => new DateReader(options).read(trimmed));
}

function parseCell<Value, OrElse>(
  call: string,
  text: string,
  fallback: Fallback<OrElse>,
  read: (trimmed: string) => Value | Refusal,
): Value | null | OrElse {
  if (typeof text !== 'string') throw optionError(`${call} takes a string, not ${show(text)}.`);
  const trimmed = text.trim();
  const value = trimmed === '' ? null : read(trimmed);
  if (!(value instanceof Refusal)) return value;
  if (fallback.orElse !== undefined) return fallback.orElse;
  const [problem, advice] = [`${show(text)} ${value.problem}`, value.advice];
  throw new CsvError('INVALID_VALUE', withAdvice(problem, advice), { problem, advice });
}
