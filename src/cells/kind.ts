import { parseNumeral } from './numerals.js';
import { anyOf, matcher } from './words.js';

/**
 * What a cell holds. A placeholder says that there is no value. A period is a year, a quarter or a date, which may
 * also head a column. Numbers include amounts, times and ranges. Numbers and periods together are figures.
 */
export type Kind = 'empty' | 'placeholder' | 'number' | 'period' | 'text';

/** No figure or placeholder is longer. */
const LONGEST = 50;

const PLAIN_NUMBER = /^-?\d+(?:\.\d+)?$/;
const YEAR = /^(?:1[6-9]|20)\d\d(?:\.0)?$/;

/** `2006*`, `2005 \1`, `2004-05`, `2009/IV`, `2000 (1,000)`, `1/22/20`, `Q3 2021`, `5 Jan 2024`, `Jan 5, 2024`. */
const PERIOD =
  /^(?:(?:1[6-9]|20)\d\d(?:\.0)?(?:[^\d.,\s]|\.\d\d\.|,? +\D| +- )|\d\d?[-/.]\d\d?[-/.]\d{2,4}\b|(?:Q\d|FY|[a-z]{3})[- ]?(?:19|20)\d\d$|(?:jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)-\d\d$|\d\d?[-. ]+[a-z]{3,9}[-., ]+\d{2,4}\b|[a-z]{3,9}\.? \d\d?, \d{4}\b)/i;

/** Digits and punctuation, with at most a bound before them and a flag or a short unit after: `10:30 pm`, `<0.5`, `872.7E`. */
const DIGITS =
  /^[-+−–(<>≤≥~±*]?=? ?[.,]?\d[\d\s.,:/'’+-]*(?:e[-+]?\d+)?(?:[a-z*†‡+]{1,2}| ?(?:[%)]|[ap]m|\\\d+))?$/i;

/** Letters and digits that may be an amount with its currency. Only these are worth taking apart. */
const MAY_BE_AMOUNT = /^\D{0,6}\d[\d\s.,'’]*\D{0,6}$/;

/** What describes a column, and would otherwise be a number: `(1,000)`, or a width such as `15s`. */
const UNIT = /^(?:\((?:1[,.])?000s?\)|\d+[sdn])$/;

/** What programs, statistics and laboratories print for no value: `NA`, `#REF!`, `(X)`, `n.d.`, `…`, `[not set]`. */
const isPlaceholder = matcher(
  () =>
    String.raw`^(?:[(<[]?(?:n/?a|nan|null|none|nil|n\.[ad]\.?|nd|lo[dq]|bdl|-?inf|${anyOf('placeholder')})[)>\]]?|\([BDSXZ-]\)|\[[cxz]\]|\\N|#(?:n/a|.*[!?])?|x{2,}|[-–—.…:_?*]+)$`,
);

/** The one classifier of cells. It is coarse, and quick; the readers beside it give exact values. */
export function kindOf(cell = ''): Kind {
  const text = cell.trim();
  if (text === '') return 'empty';
  if (text.length > LONGEST) return 'text';
  if (PLAIN_NUMBER.test(text)) return YEAR.test(text) ? 'period' : 'number';
  if (!/\d/.test(text)) return isPlaceholder(text) ? 'placeholder' : 'text';
  if (PERIOD.test(text)) return 'period';
  if (DIGITS.test(text)) return UNIT.test(text) ? 'text' : 'number';
  if (MAY_BE_AMOUNT.test(text) && parseNumeral(text)) return 'number';
  return text[0] === '#' && isPlaceholder(text) ? 'placeholder' : 'text';
}

export const isFigureKind = (kind: Kind): boolean => kind === 'number' || kind === 'period';

/** Whether a cell holds a number, an amount, a date or a time. */
export const isFigure = (cell = ''): boolean => /\d/.test(cell) && isFigureKind(kindOf(cell));

/** A value's spelling in outline: `Aa a`, `A-9`, `a@a.a`. */
export const shapeOf = (cell: string): string =>
  cell
    .trim()
    .slice(0, 2 * LONGEST)
    .replace(/\p{Ll}+/gu, 'a')
    .replace(/\p{Lu}+/gu, 'A')
    .replace(/\d+/g, '9');
