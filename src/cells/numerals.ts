import { CURRENCY, commonCurrency, isCurrency } from './currencies.js';

/** A decimal mark. */
export type DecimalMark = '.' | ',';

/** A number as written, taken apart but for its separators, whose meaning depends on the decimal mark. */
export interface Numeral {
  isNegative: boolean;
  /** A currency's sign or code, or `''`. */
  currency: string;
  isPercentage: boolean;
  /** The side of an account that it is marked with. A debit is negative. */
  side: 'CR' | 'DR' | undefined;
  /** Digits and separators, the typographic ones made plain. */
  body: string;
  /** Such as `e-5`, or `''`. */
  exponent: string;
  /** Whether it is a dash, which accountants write for zero. */
  isDash: boolean;
}

/** An exact value: `digits` × 10 ^ `scale`. `digits` has no zero at either end, and is empty for 0. */
export interface Decimal {
  digits: string;
  scale: number;
}

/** A value, and how it was written. */
export interface WrittenDecimal extends Decimal {
  /** How many decimals it had, zeros included. */
  places: number;
  /** What stood between its thousands, or `''`. */
  separator: string;
}

/** Marks of direction, soft hyphens and spaces without width. */
export const INVISIBLE = /[\u00ad\u061c\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]/g;

const BARE = /^(-?)(\d[\d.,]*)$/;
const NOT_ASCII = /[^ -~]/;
const RARE = /[^ -~\u00a0\u202f€£¥]/;
const SPACES = /[\u00a0\u2007\u2009\u202f]/g;
const APOSTROPHES = /[\u2019\u02bc]/g;
const MINUSES = /[\u2212\u2013]/g;
const FULL_WIDTH = /[\uff01-\uff5e\uffe0-\uffe6]/g;
/** The digits of Arabic, Persian, Devanagari, Bengali and Thai, and the Arabic signs for `%`, `.` and `,`. */
const OTHER_DIGITS = /[\u0660-\u0669\u06f0-\u06f9\u0966-\u096f\u09e6-\u09ef\u0e50-\u0e59]/g;
const ARABIC_SIGNS = /[\u066a-\u066c]/g;
/** An apostrophe keeps a spreadsheet from taking `-3` for a formula. */
const FORMULA_GUARD = /^'(?=[-+].*\d)/;
/** Such as `007` and `+4420718387`. */
const CODE = /^(?:-?0\d+|\+\d{7,})$/;
/** What stands before the digits, the digits, an exponent, and what stands after. `Rs.` keeps its point. */
const PARTS = /^(\D*?)((?:\d|(?<!r|R[sp]|S\/)[.,](?=\d))(?:[\d.,' ]*[\d.,])?)([eE][+-]?\d+)?(\D*)$/;
/** One thing that may stand beside the digits. */
const AFFIX = new RegExp(String.raw` *(?:([-+()%])|([CD][Rr]|[cd]r)\.?(?![A-Z])|(${CURRENCY}))`, 'uy');
/** The signs that a number may have, with `#` for its digits. */
const SIGNS = new Set(['#', '+#', '-#', '#-', '(#)']);
/** Zero in a spreadsheet's accounting format: `-`, `$ -` or `- €`. */
const DASH = /^([^\d,+-]*)-([^\d,+-]*)$/;
/** Prices such as `12,-` and `12.--` have no cents, and are not negative. */
const NO_CENTS = /(?<=\d[.,])[-\u2014]{1,2}(?!\d)/;
/** The same in Sweden and in India: `12:-` and `12/-`. */
const CLOSING_DASH = /(?<=\d)[:/]-$/;
/** Spares `$5.00` and `5,00 €` the rewriting. */
const MAY_BE_UNUSUAL = /[A-Za-zр]|[:/(][-+]|€\./;
const CENTS = /\d[.,]\d\d(?!\d)/;
/** What is money only beside cents, and its usual form. `3D`, `Euro 6` and `2024 р.` are none. */
const BESIDE_CENTS: [RegExp, string][] = [
  // Soll and Haben, débito and crédito, af and bij, overdrawn.
  [/(?<=[\d €])(?:[SD]|Af|DB|OD|\((?:-|D[Rr])\))$/, ' DR'],
  [/(?<=[\d €])(?:[HC]|Bij|\((?:\+|C[Rr])\))$/, ' CR'],
  [/euros?|€\.(?= )/i, '€'],
  [/ р\.$/, ' руб.'],
];
/** The R of rand stands first, and is no part of a name such as `R2` or `R1.5`. */
const RAND = /R(?: [-(]?\d|-?\d+(?:[ ,]\d{3}|[.,]\d\d(?!\d)))/;
/** Groups of three, or as in India, of two before the last three. */
const GROUPED = /^[1-9](?:\d{0,2}([.,' ])(?:\d{3}\1)*|\d?(,)(?:\d{2},)+)\d{3}$/;
const DIGITS = /^\d*$/;
/** The exact decimal form of any double is shorter. */
const LONGEST = 10_000;

/** Takes `text` apart, if it looks like a number. Accountants' `(5)`, `5-` and `5 DR` are negative. */
export function parseNumeral(text: string): Numeral | undefined {
  if (text.length > LONGEST) return undefined;
  const bare = BARE.exec(text);
  const numeral: Numeral = {
    isNegative: bare?.[1] === '-',
    currency: '',
    isPercentage: false,
    side: undefined,
    body: bare?.[2] ?? '',
    exponent: '',
    isDash: false,
  };
  if (bare) return numeral;
  const plain = inUsualSpelling(text);
  const dash = DASH.exec(plain);
  const parts = PARTS.exec(dash ? `${dash[1]} 0 ${dash[2]}` : plain);
  if (!parts) return undefined;
  const [, before, body, exponent = '', after] = parts;
  numeral.body = body;
  numeral.exponent = exponent;
  numeral.isDash = dash !== null;
  const [opening, closing] = [readAffixes(before, numeral), readAffixes(after, numeral)];
  const signs = `${opening}#${closing}`;
  // Ledgers write `12,50+`, but `65+` is an age.
  const isSigned = SIGNS.has(signs) || (signs === '#+' && /[.,]\d\d$/.test(body));
  if (opening === undefined || closing === undefined || !isSigned) return undefined;
  if ((numeral.side && signs !== '#') || (numeral.isPercentage && (numeral.currency || numeral.side)))
    return undefined;
  if (numeral.currency === 'R' && !dash && !RAND.test(plain)) return undefined;
  numeral.isNegative = numeral.side === 'DR' || /[-(]/.test(signs);
  return numeral;
}

function inUsualSpelling(text: string): string {
  const plain = inPlainSigns(text).replace(FORMULA_GUARD, '').replace(NO_CENTS, '00');
  if (!MAY_BE_UNUSUAL.test(plain)) return plain;
  const rewrites = CENTS.test(plain) ? BESIDE_CENTS : [];
  return rewrites.reduce(
    (each, [spelling, usual]) => each.replace(spelling, usual),
    plain.replace(CLOSING_DASH, ''),
  );
}

/** Whether `text` has a digit of any script that numbers are read in. */
export const hasDigit = (text: string): boolean => /\d/.test(inPlainSigns(text));

/** Whether `text` is digits that name something, and whose start a number would lose. */
export const isCode = (text: string): boolean => CODE.test(text);

/** `text` with the digits of other scripts as ours. Each script has its zero at an end of 0 or 6. */
export const inPlainDigits = (text: string): string =>
  text.replace(OTHER_DIGITS, (digit) => {
    const code = digit.charCodeAt(0);
    return String((code & 15) - (code >> 8 === 9 ? 6 : 0));
  });

/** `text` with the digits, spaces and signs of ASCII in the place of their likes. */
export function inPlainSigns(text: string): string {
  if (!NOT_ASCII.test(text)) return text;
  // Most such cells have only a currency's sign, and spaces that don't break.
  if (!RARE.test(text)) return text.replace(SPACES, ' ');
  return inPlainDigits(text.replace(INVISIBLE, ''))
    .replace(ARABIC_SIGNS, (sign) => '%.,'[sign.charCodeAt(0) - 0x66a])
    .replace(SPACES, ' ')
    .replace(APOSTROPHES, "'")
    .replace(MINUSES, '-')
    .replace(FULL_WIDTH, (wide) => wide.normalize('NFKC'));
}

/** Notes in `numeral` what stands on one side of its digits. Gives the signs there, or nothing if there is more. */
function readAffixes(text: string, numeral: Numeral): string | undefined {
  const end = text.trimEnd().length;
  let signs = '';
  for (let at = 0; at < end; at = AFFIX.lastIndex) {
    AFFIX.lastIndex = at;
    const [, sign, side, currency] = AFFIX.exec(text) ?? [];
    if (sign === '%' && !numeral.isPercentage) numeral.isPercentage = true;
    else if (sign) signs += sign;
    else if (side && !numeral.side) numeral.side = side.toUpperCase() as Numeral['side'];
    else if (!currency || !isCurrency(currency) || currency === numeral.currency) return undefined;
    else {
      const common = commonCurrency(numeral.currency, currency);
      if (common === undefined) return undefined;
      numeral.currency = common;
    }
  }
  return signs;
}

/** The size of `numeral` if `mark` is its decimal mark, unless that makes no sense of its separators. */
export function readWithMark(
  numeral: Numeral,
  mark: DecimalMark,
  thousands?: string,
): WrittenDecimal | undefined {
  const { body } = numeral;
  const at = body.indexOf(mark);
  const [whole, fraction] = at < 0 ? [body, ''] : [body.slice(0, at), body.slice(at + 1)];
  if (!DIGITS.test(fraction) || (whole === '' && fraction === '')) return undefined;
  const exponent = numeral.exponent ? Number(numeral.exponent.slice(1)) : 0;
  if (DIGITS.test(whole)) return toWritten(whole + fraction, fraction.length - exponent, '');
  const grouped = GROUPED.exec(whole);
  if (!grouped || numeral.exponent) return undefined;
  const separator = grouped[1] ?? grouped[2];
  if (separator !== (thousands ?? separator)) return undefined;
  return toWritten(whole.replaceAll(separator, '') + fraction, fraction.length, separator);
}

/** The double for `value`, unless it would lose digits: printed as long, it must give the same ones. */
export function toDouble({ digits, scale }: Decimal): number | undefined {
  if (digits === '') return 0;
  const double = Number(`${digits}e${scale}`);
  if (double === 0 || !Number.isFinite(double) || digits.length > 100) return undefined;
  if (digits.length <= 15 && double > 1e-300) return double;
  const printed = (decimals?: number): string => double.toExponential(decimals).replace(/\.|e.*/g, '');
  // JavaScript rounds a tie up, and C to the even digit.
  const isKept =
    printed() === digits || printed(digits.length - 1) === digits || printed(digits.length) === `${digits}5`;
  return isKept ? double : undefined;
}

/** A size with a point, without grouping or exponent, and with the decimals that it was written with. */
export function writeOut({ digits, scale, places }: WrittenDecimal): string {
  const decimals = Math.max(0, places);
  const all = (digits && digits + '0'.repeat(scale + decimals)).padStart(decimals + 1, '0');
  return decimals === 0 ? all : `${all.slice(0, -decimals)}.${all.slice(-decimals)}`;
}

function toWritten(digits: string, places: number, separator: string): WrittenDecimal {
  let [start, end] = [0, digits.length];
  while (digits[start] === '0') start++;
  if (start === end) return { digits: '', scale: 0, places, separator };
  while (digits[end - 1] === '0') end--;
  return { digits: digits.slice(start, end), scale: digits.length - end - places, places, separator };
}
