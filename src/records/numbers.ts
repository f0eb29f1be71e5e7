import { show } from '../support/wording.js';
import { notA, Refusal } from './bad-value.js';
import { type Decimal, type Mark, type Numeral, parseNumeral, readWithMark, toDouble } from './numerals.js';
import type { RecordOptions } from './options.js';

const SHORT_INTEGER = /^-?\d{1,15}$/;
const PLAIN_INTEGER = /^-?\d+$/;
const SHORT_DECIMAL = /^-?\d{1,9}\.\d{1,6}$/;
const INFINITY = /^([+-]?)inf(inity)?$/i;
/** How a spreadsheet shows, and then saves, a whole number of 12 digits or more. */
const SPREADSHEET_ROUNDING = /^E\+(1[1-9]|[2-9]\d)$/;
/** Keeps a short cell such as `1e999999999` from taking all memory. */
const MOST_ZEROS = 1000;

const NOT_A_NUMBER = notA('a number');
const PERCENTAGE = new Refusal('is a percentage, so 50% could mean 50 or 0.5. Give types a function for it.');
const NOT_WHOLE = new Refusal("is not a whole number. Set its type to 'number'.");
const UNSAFE = new Refusal(
  "is too large for 'integer' to hold exactly. Set its type to 'bigint' or 'string'.",
);
const TOO_LONG = new Refusal("has too many digits to write out. Set its type to 'string'.");
const INEXACT = new Refusal(
  "would lose digits as a 'number'. Set its type to 'string' or 'bigint', or to a function such as Number to round it.",
);
const ROUNDED = new Refusal(
  "looks like a long number that a spreadsheet has rounded. Export the column as text, or set its type to 'number' to accept it.",
);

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
 * Reads the numbers of one column. Unless the options give the decimal mark, a value must show it itself.
 * The exception is a 'number' like `1.234`, which is read as programs write it while nothing speaks against that.
 */
export class NumberReader {
  private readonly mark: Mark | undefined;
  private readonly thousands: string | undefined;
  private currency = '';

  constructor(
    { decimal, thousands }: RecordOptions,
    private readonly evidence: MarkEvidence,
  ) {
    this.mark = decimal ?? (thousands === '.' || thousands === ',' ? other(thousands) : undefined);
    this.thousands = thousands;
  }

  number(text: string): number | Refusal {
    if (SHORT_INTEGER.test(text)) return Number(text);
    if (SHORT_DECIMAL.test(text) && this.acceptsPoint(text)) return Number(text);
    const numeral = parseNumeral(text);
    if (!numeral) return INFINITY.test(text) ? (text[0] === '-' ? -Infinity : Infinity) : refuse(text);
    const value = this.read(numeral, text, this.trustsPoint());
    if (value instanceof Refusal) return value;
    const double = toDouble(value);
    if (double === undefined) return INEXACT;
    return numeral.isNegative ? -double : double;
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
    if (!numeral) return refuse(text);
    const value = this.read(numeral, text, false);
    if (value instanceof Refusal) return value;
    if (value.scale < 0) return NOT_WHOLE;
    if (value.scale > MOST_ZEROS) return TOO_LONG;
    if (value.scale > 0 && SPREADSHEET_ROUNDING.test(numeral.exponent)) return ROUNDED;
    const size = BigInt(value.digits + '0'.repeat(value.scale));
    return numeral.isNegative ? -size : size;
  }

  /** The quick way to tell that the one point in `text` is a decimal point. `read` decides the rest. */
  private acceptsPoint(text: string): boolean {
    const { mark, evidence } = this;
    if (mark) return mark === '.';
    if (text[text.length - 4] === '.') return evidence.trusted !== undefined && !evidence.hasComma;
    evidence.hasPoint = true;
    return true;
  }

  private trustsPoint(): boolean {
    const { evidence } = this;
    return !evidence.hasComma && (evidence.hasPoint || !evidence.hasSemicolons());
  }

  private read(numeral: Numeral, text: string, trustsPoint: boolean): Decimal | Refusal {
    this.currency ||= numeral.currency;
    if (numeral.currency && numeral.currency !== this.currency) {
      return new Refusal(
        `is not in ${this.currency} like the values before it. Give types a function for it.`,
      );
    }
    if (this.mark) return readWithMark(numeral, this.mark, this.thousands) ?? this.explainMisfit(numeral);
    const withPoint = readWithMark(numeral, '.', this.thousands);
    const withComma = readWithMark(numeral, ',', this.thousands);
    if (!withComma) {
      this.evidence.hasPoint ||= withPoint !== undefined;
      return withPoint ?? this.explainMisfit(numeral);
    }
    if (!withPoint) {
      this.evidence.hasComma = true;
      if (this.evidence.trusted) {
        return new Refusal(
          `suggests a decimal comma, but ${show(this.evidence.trusted)} before it was read with a decimal point. Set decimal to ',' or '.'.`,
        );
      }
      return withComma;
    }
    if (withPoint.scale === withComma.scale) return withPoint;
    const mark = numeral.body.includes('.') ? '.' : ',';
    if (mark === '.' && trustsPoint) {
      this.evidence.trusted ??= text;
      return withPoint;
    }
    return new Refusal(
      `could be read two ways. Set thousands: '${mark}' if it is ${numeral.body.replace(mark, '')}, or decimal: '${mark}' if it has three decimals.`,
    );
  }

  /** Tells a number that the options rule out from one that no options would admit. */
  private explainMisfit(numeral: Numeral): Refusal {
    const { mark, thousands } = this;
    const fitting = ([mark ?? '.', other(mark ?? '.')] as const).find((each) => readWithMark(numeral, each));
    if (!fitting) return NOT_A_NUMBER;
    return new Refusal(
      mark && fitting !== mark
        ? `is not a number with ${show(mark)} as its decimal mark. It would be one with decimal: ${show(fitting)}.`
        : `has a separator other than thousands: ${show(thousands)}. Change that option, or leave it out.`,
    );
  }
}

const refuse = (text: string): Refusal => (/\d\s?%$/.test(text) ? PERCENTAGE : NOT_A_NUMBER);
