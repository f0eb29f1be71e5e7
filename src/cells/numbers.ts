import { advise, inCode, option } from '../support/advice.js';
import { show } from '../support/wording.js';
import { commonCurrency } from './currencies.js';
import { type Decimal, type Mark, type Numeral, parseNumeral, readWithMark, toDouble } from './numerals.js';
import { notA, OWN_FUNCTION, Refusal } from './refusal.js';

/** How a file spells its numbers. */
export interface NumberFormat {
  /** The decimal mark. It settles what `1,234` and `1.234` mean. */
  decimal?: '.' | ',';
  /** The only thousands separator, or `''` for none. `' '` and `"'"` cover their typographic forms. */
  thousands?: ',' | '.' | ' ' | "'" | '';
}

const SHORT_INTEGER = /^-?\d{1,15}$/;
const PLAIN_INTEGER = /^-?\d+$/;
const SHORT_DECIMAL = /^-?\d{1,9}\.\d{1,6}$/;
const INFINITY = /^([+-]?)inf(inity)?$/i;
/** How a spreadsheet shows, and then saves, a whole number of 12 digits or more. */
const SPREADSHEET_ROUNDING = /^E\+(1[1-9]|[2-9]\d)$/;
/** Keeps a short cell such as `1e999999999` from taking all memory. */
const MOST_ZEROS = 1000;

/** Beside any other currency, as in `1.234 €`, a point may well separate thousands. */
const WRITTEN_WITH_POINT = new Set(['', '$', '£', 'USD', 'GBP']);

const NOT_A_NUMBER = notA('a number');
const NOT_A_PERCENTAGE = notA('a percentage such as 12.5%');
const PERCENTAGE = new Refusal(
  'is a percentage, not a plain number.',
  "Set its type to 'percent' to read 50% as 0.5.",
);
const NO_PERCENT_SIGN = new Refusal(
  'has no percent sign, so it could be a percentage or a fraction.',
  "Set its type to 'number' to take it as it is.",
);
const NOT_WHOLE = new Refusal('is not a whole number.', "Set its type to 'number'.");
const UNSAFE = new Refusal('is too large to hold exactly.', "Set its type to 'bigint' or 'string'.");
const TOO_LONG = new Refusal('has too many digits to write out.', "Set its type to 'string'.");
const INEXACT = new Refusal(
  'would lose digits as a number.',
  advise`Set its type to 'string' or 'bigint'${inCode(', or to a function such as Number to round it')}.`,
);
const ROUNDED = new Refusal(
  'looks like a long number that a spreadsheet has rounded. Export the column as text.',
  "Set its type to 'number' to accept it.",
);

const MARK_NAMES = { '.': 'point', ',': 'comma' };

/** Whether a column holds whole numbers, or any. */
type Kind = 'whole' | 'any';

const other = (mark: Mark): Mark => (mark === '.' ? ',' : '.');

/** What a file has said about its decimal mark so far, in any column. */
export interface MarkEvidence {
  /** The first value whose point was taken on trust. */
  trusted?: string;
  hasComma: boolean;
  hasPoint: boolean;
  /** Spreadsheets put semicolons between fields where the comma is the decimal mark. */
  hasSemicolons(): boolean;
}

/**
 * Reads the numbers of one column. Unless the options give the decimal mark, a value must show it itself,
 * or follow one such as `1,234.50` that shows how the column separates thousands.
 * The exception is a 'number' like `1.234`, which is read as programs write it while nothing speaks against that.
 */
export class NumberReader {
  private readonly mark: Mark | undefined;
  private readonly thousands: string | undefined;
  private currency = '';
  /** The decimal mark that this column's values have shown. */
  private shown: Mark | 'both' | undefined;
  /** Whether one of them had the other mark between its thousands. */
  private hasGroups = false;

  constructor(
    { decimal, thousands }: NumberFormat,
    private readonly evidence: MarkEvidence = {
      hasComma: false,
      hasPoint: false,
      hasSemicolons: () => false,
    },
  ) {
    this.mark = decimal ?? (thousands === '.' || thousands === ',' ? other(thousands) : undefined);
    this.thousands = thousands;
  }

  number(text: string): number | Refusal {
    if (SHORT_INTEGER.test(text)) return Number(text);
    if (SHORT_DECIMAL.test(text) && this.acceptsPoint(text)) return Number(text);
    const numeral = parseNumeral(text);
    if (!numeral) return INFINITY.test(text) ? (text[0] === '-' ? -Infinity : Infinity) : NOT_A_NUMBER;
    return numeral.isPercentage ? PERCENTAGE : this.double(numeral, text, 0);
  }

  percent(text: string): number | Refusal {
    const numeral = parseNumeral(text);
    if (!numeral || numeral.currency || numeral.side) return NOT_A_PERCENTAGE;
    return numeral.isPercentage || !/[1-9]/.test(numeral.body)
      ? this.double(numeral, text, -2)
      : NO_PERCENT_SIGN;
  }

  integer(text: string): number | Refusal {
    // Adding 0 turns -0 into 0.
    if (SHORT_INTEGER.test(text)) return Number(text) + 0;
    const value = this.bigint(text);
    if (value instanceof Refusal) return value;
    return Number.isSafeInteger(Number(value)) ? Number(value) : UNSAFE;
  }

  bigint(text: string): bigint | Refusal {
    if (PLAIN_INTEGER.test(text)) return BigInt(text);
    const numeral = parseNumeral(text);
    if (!numeral) return NOT_A_NUMBER;
    if (numeral.isPercentage) return PERCENTAGE;
    const value = this.read(numeral, text, 'whole');
    if (value instanceof Refusal) return value;
    if (value.scale < 0) return NOT_WHOLE;
    if (value.scale > MOST_ZEROS) return TOO_LONG;
    if (value.scale > 0 && SPREADSHEET_ROUNDING.test(numeral.exponent)) return ROUNDED;
    const size = BigInt(value.digits + '0'.repeat(value.scale));
    return numeral.isNegative ? -size : size;
  }

  /** The value times 10 ^ `shift`. Moving the digits is exact, where `1.1 / 100` is not. */
  private double(numeral: Numeral, text: string, shift: number): number | Refusal {
    const value = this.read(numeral, text, 'any');
    if (value instanceof Refusal) return value;
    const double = toDouble({ digits: value.digits, scale: value.scale + shift });
    if (double === undefined) return INEXACT;
    return numeral.isNegative ? -double : double;
  }

  /** The quick way to tell that the one point in `text` is a decimal point. `read` decides the rest. */
  private acceptsPoint(text: string): boolean {
    const { mark, evidence } = this;
    if (mark) return mark === '.';
    if (text[text.length - 4] === '.') return evidence.trusted !== undefined && !evidence.hasComma;
    this.learn('.', text);
    return true;
  }

  private trustsPoint({ currency }: Numeral): boolean {
    const { evidence } = this;
    if (evidence.hasComma) return false;
    return evidence.hasPoint || (WRITTEN_WITH_POINT.has(currency) && !evidence.hasSemicolons());
  }

  private read(numeral: Numeral, text: string, kind: Kind): Decimal | Refusal {
    const currency = commonCurrency(this.currency, numeral.currency);
    if (currency === undefined) {
      return new Refusal(`is not in ${this.currency} like the values before it.`, OWN_FUNCTION);
    }
    this.currency = currency;
    if (this.mark) return readWithMark(numeral, this.mark, this.thousands) ?? this.explainMisfit(numeral);
    const withPoint = readWithMark(numeral, '.', this.thousands);
    const withComma = readWithMark(numeral, ',', this.thousands);
    if (withPoint && withComma) {
      return withPoint.scale === withComma.scale
        ? withPoint
        : this.choose(numeral, text, kind, withPoint, withComma);
    }
    const value = withPoint ?? withComma;
    if (!value) return this.explainMisfit(numeral);
    return this.learn(withPoint ? '.' : ',', numeral.body) ?? value;
  }

  /** Notes that a value can only have `mark` as its decimal mark. */
  private learn(mark: Mark, body: string): Refusal | undefined {
    const { evidence } = this;
    this.shown = this.shown === undefined || this.shown === mark ? mark : 'both';
    this.hasGroups ||= body.includes(other(mark));
    evidence[mark === '.' ? 'hasPoint' : 'hasComma'] = true;
    if (mark === '.' || !evidence.trusted) return undefined;
    return new Refusal(
      `suggests a decimal comma, but ${show(evidence.trusted)} before it was read with a decimal point.`,
      advise`Set ${option('decimal')} to ',' or '.'.`,
    );
  }

  /** Settles `1.234` or `1,234`, if anything does. */
  private choose(
    numeral: Numeral,
    text: string,
    kind: Kind,
    withPoint: Decimal,
    withComma: Decimal,
  ): Decimal | Refusal {
    const { evidence } = this;
    const { body } = numeral;
    const mark = body.includes('.') ? '.' : ',';
    if (mark === '.' && kind === 'any' && this.trustsPoint(numeral)) {
      evidence.trusted ??= text;
      return withPoint;
    }
    if (this.hasGroups && this.shown === '.') return withPoint;
    if (this.hasGroups && this.shown === ',' && !evidence.trusted) return withComma;
    // Another column's word is enough only for whole numbers: latitudes such as 51.234 stand beside amounts such as 12,50.
    if (kind === 'whole' && evidence.hasPoint !== evidence.hasComma) {
      if (mark === ',' && evidence.hasPoint) return withPoint;
      if (mark === '.' && evidence.hasComma && !evidence.trusted) return withComma;
    }
    const whole = body.replace(mark, '');
    return new Refusal(
      `could be read two ways: as ${whole}, or with three decimals.`,
      advise`Set ${{ thousands: mark }} if it is ${whole}, or ${{ decimal: mark }} if it has three decimals.`,
    );
  }

  /** Tells a number that the options rule out from one that no options would admit. */
  private explainMisfit(numeral: Numeral): Refusal {
    const { mark, thousands } = this;
    const fitting = ([mark ?? '.', other(mark ?? '.')] as const).find((each) => readWithMark(numeral, each));
    if (!fitting) return NOT_A_NUMBER;
    if (mark && fitting !== mark) {
      return new Refusal(
        `is not a number with a decimal ${MARK_NAMES[mark]}.`,
        advise`It would be one with ${{ decimal: fitting }}.`,
      );
    }
    return new Refusal(
      thousands
        ? `separates its thousands with something other than ${show(thousands)}.`
        : 'has a thousands separator.',
      advise`Change ${{ thousands }}, or leave it out.`,
    );
  }
}
