/** A decimal mark. */
export type Mark = '.' | ',';

/** A number as written, taken apart but for its separators, whose meaning depends on the decimal mark. */
export interface Numeral {
  isNegative: boolean;
  /** A currency sign, or `''`. */
  currency: string;
  /** Digits and separators, the typographic ones made plain. */
  body: string;
  /** Such as `e-5`, or `''`. */
  exponent: string;
}

/** An exact value: `digits` × 10 ^ `scale`. `digits` has no zero at either end, and is empty for 0. */
export interface Decimal {
  digits: string;
  scale: number;
}

const SPACES = /[\u00a0\u2007\u2009\u202f]/g;
const APOSTROPHES = /[\u2019\u02bc]/g;
const MINUSES = /[\u2212\u2013]/g;
const FULL_WIDTH = /[\uff01-\uff5e]/g;
const NUMERAL =
  /^([+-]?)(?:(\p{Sc}) ?([+-]?))?([\d.,](?:[\d.,' ]*[\d.,])?)([eE][+-]?\d+)?(-?)(?: ?(\p{Sc}))?$/u;
const IN_BRACKETS = /^(\p{Sc}?) ?\((.+)\)$/u;
/** Groups of three, or as in India, of two before the last three. */
const GROUPED = /^[1-9](?:\d{0,2}([.,' ])(?:\d{3}\1)*|\d?(,)(?:\d{2},)+)\d{3}$/;
const DIGITS = /^\d*$/;
/** The exact decimal form of any double is shorter. */
const LONGEST = 10_000;

/** Takes `text` apart, if it looks like a number. Accountants' `(5)` and `5-` are negative. */
export function parseNumeral(text: string): Numeral | undefined {
  if (text.length > LONGEST) return undefined;
  const plain = text
    .replace(SPACES, ' ')
    .replace(APOSTROPHES, "'")
    .replace(MINUSES, '-')
    .replace(FULL_WIDTH, (wide) => wide.normalize('NFKC'));
  const match = NUMERAL.exec(plain.replace(IN_BRACKETS, '-$1$2'));
  if (!match) return undefined;
  const [, first, before = '', second = '', body, exponent = '', last, after = ''] = match;
  const sign = first + second + last;
  if (sign.length > 1 || (before && after)) return undefined;
  return { isNegative: sign === '-', currency: before + after, body, exponent };
}

/** The size of `numeral` if `mark` is its decimal mark, unless that makes no sense of its separators. */
export function readWithMark(numeral: Numeral, mark: Mark, thousands?: string): Decimal | undefined {
  const [whole, fraction = '', surplus] = numeral.body.split(mark);
  if (surplus !== undefined || !DIGITS.test(fraction) || whole + fraction === '') return undefined;
  const exponent = Number(numeral.exponent.slice(1));
  if (DIGITS.test(whole)) return toDecimal(whole + fraction, exponent - fraction.length);
  const grouped = GROUPED.exec(whole);
  if (!grouped || numeral.exponent) return undefined;
  const separator = grouped[1] ?? grouped[2];
  if (separator !== (thousands ?? separator)) return undefined;
  return toDecimal(whole.replaceAll(separator, '') + fraction, -fraction.length);
}

/** The double for `value`, unless it would lose digits: printed as long, it must give the same ones. */
export function toDouble({ digits, scale }: Decimal): number | undefined {
  if (digits === '') return 0;
  const double = Number(`${digits}e${scale}`);
  if (double === 0 || !Number.isFinite(double) || digits.length > 100) return undefined;
  if (digits.length <= 15 && double > 1e-300) return double;
  const printed = [double.toExponential(), double.toExponential(digits.length - 1)];
  return printed.some((text) => text.replace(/\.|e.*/g, '') === digits) ? double : undefined;
}

function toDecimal(digits: string, scale: number): Decimal {
  let [start, end] = [0, digits.length];
  while (digits[start] === '0') start++;
  if (start === end) return { digits: '', scale: 0 };
  while (digits[end - 1] === '0') end--;
  return { digits: digits.slice(start, end), scale: scale + digits.length - end };
}
