import { commonCurrency } from './currencies.js';
import { ColumnMark, type MarkEvidence, otherMark } from './decimal-mark.js';
import type { ColumnFacts } from './doubt.js';
import * as refusals from './number-refusals.js';
import {
  type DecimalMark,
  isCode,
  type Numeral,
  parseNumeral,
  readWithMark,
  toDouble,
  type WrittenDecimal,
  writeOut,
} from './numerals.js';
import { Refusal, WAIT } from './refusal.js';

export type { MarkEvidence };

/** How a file spells its numbers. */
export interface NumberFormat {
  /** The decimal mark. It settles what `1,234` and `1.234` mean. */
  decimal?: '.' | ',';
  /** The only thousands separator, or `''` for none. `' '` and `"'"` cover their typographic forms. */
  thousands?: ',' | '.' | ' ' | "'" | '';
}

/** What a reader of numbers is told about its column. */
export interface NumberColumn extends ColumnFacts {
  /** Takes no dash for zero, no `inf`, no code such as `007`, and no currency but `currency`. */
  isStrict?: boolean;
  currency?: string;
}

const PLAIN_INTEGER = /^-?(?:0|[1-9]\d*)$/;
const INFINITY = /^([+-]?)inf(inity)?$/i;
/** How a spreadsheet shows, and then saves, a whole number of 12 digits or more. */
const SPREADSHEET_ROUNDING = /^E\+(1[1-9]|[2-9]\d)$/;
/** Keeps a short cell such as `1e999999999` from taking all memory. */
const MOST_ZEROS = 1000;
/** A double holds so many digits, and their powers of ten, exactly. */
const EXACT_DIGITS = 15;
const POWERS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];
const [COMMA, MINUS, POINT, ZERO] = [44, 45, 46, 48];

/** A `whole` number or a `double` would lose the zeros of a code, which an `exact` one is not taken for. */
type Precision = 'whole' | 'double' | 'exact';

/** Reads the numbers of one column. Unless the decimal mark is given, `doubt` finds it. */
export class NumberReader {
  readonly doubt: ColumnMark;
  /** Whether a cell has had decimals or an exponent. */
  hasFractions = false;
  /** Whether a cell was read, or refused, in a way that no format describes. */
  private isIrregular = false;
  private readonly mark: DecimalMark | undefined;
  private readonly thousands: string | undefined;
  private currency: string;
  /** The thousands separators that the cells have had. */
  private separators = '';

  constructor(
    { decimal, thousands }: NumberFormat,
    evidence: MarkEvidence = { hasComma: false, hasPoint: false, hasSemicolons: () => false },
    private readonly column: NumberColumn = {},
  ) {
    this.mark = decimal ?? (thousands === '.' || thousands === ',' ? otherMark(thousands) : undefined);
    this.thousands = thousands;
    this.currency = column.currency ?? '';
    this.doubt = new ColumnMark(evidence, column.name);
    if (this.mark) evidence[this.mark === '.' ? 'hasPoint' : 'hasComma'] = true;
  }

  /** The format under which a strict reader gives the same for the cells so far, if there is one. */
  get format(): (NumberFormat & { currency?: string }) | undefined {
    const { separators, currency } = this;
    const decimal = this.mark ?? this.doubt.found;
    if (decimal === 'both' || (this.isIrregular && !this.column.isStrict)) return undefined;
    const thousands = this.thousands ?? (separators.length === 1 ? separators : undefined);
    return {
      ...(decimal && { decimal }),
      ...(thousands !== undefined && { thousands: thousands as NumberFormat['thousands'] }),
      ...(currency && { currency }),
    };
  }

  /** Notes what a cell shows of the decimal mark, ahead of reading it. */
  see(text: string): void {
    this.doubt.hasLookedAhead = true;
    if (this.mark || this.routine(text, true) !== undefined) return;
    const numeral = parseNumeral(text);
    if (!numeral) return;
    const marks = this.marksOf(numeral);
    if (marks === 'both') this.doubt.noteDoubt(numeral);
    else if (marks === '.' || marks === ',') this.doubt.learn(marks);
  }

  number(text: string): number | Refusal {
    const routine = this.routine(text, true) ?? this.printed(text);
    if (routine !== undefined) return routine;
    const numeral = parseNumeral(text);
    if (numeral) return numeral.isPercentage ? refusals.PERCENTAGE : this.double(numeral, text, 0);
    if (!INFINITY.test(text) || !this.allowsIrregular()) return refusals.NOT_A_NUMBER;
    return text[0] === '-' ? -Infinity : Infinity;
  }

  percent(text: string): number | Refusal {
    const numeral = parseNumeral(text);
    if (!numeral || numeral.currency || numeral.side) return refusals.NOT_A_PERCENTAGE;
    return numeral.isPercentage || !/[1-9]/.test(numeral.body)
      ? this.double(numeral, text, -2)
      : refusals.NO_PERCENT_SIGN;
  }

  integer(text: string): number | Refusal {
    const routine = this.routine(text, false);
    // Adding 0 turns -0 into 0.
    if (routine !== undefined) return routine + 0;
    const value = this.bigint(text);
    if (value instanceof Refusal) return value;
    return Number.isSafeInteger(Number(value)) ? Number(value) : refusals.UNSAFE;
  }

  bigint(text: string): bigint | Refusal {
    if (PLAIN_INTEGER.test(text)) return BigInt(text);
    const numeral = parseNumeral(text);
    if (!numeral) return refusals.NOT_A_NUMBER;
    if (numeral.isPercentage) return refusals.PERCENTAGE;
    const value = this.read(numeral, text, 'whole');
    if (value instanceof Refusal) return value;
    if (value.scale < 0) return refusals.NOT_WHOLE;
    if (value.scale > MOST_ZEROS) return refusals.TOO_LONG;
    if (value.scale > 0 && SPREADSHEET_ROUNDING.test(numeral.exponent)) return refusals.ROUNDED;
    const size = BigInt(value.digits + '0'.repeat(value.scale));
    return numeral.isNegative ? -size : size;
  }

  /** The exact value, with a point and no grouping, and as many decimals as were written. */
  decimal(text: string): string | Refusal {
    if (this.routine(text, true)) return text.replace(',', '.').replace(/\.$/, '');
    const numeral = parseNumeral(text);
    if (!numeral) return refusals.NOT_A_NUMBER;
    if (numeral.isPercentage) return refusals.PERCENTAGE;
    const value = this.read(numeral, text, 'exact');
    if (value instanceof Refusal) return value;
    if (Math.abs(Number(numeral.exponent.slice(1))) > MOST_ZEROS) return refusals.TOO_LONG;
    if (value.scale > 0 && SPREADSHEET_ROUNDING.test(numeral.exponent)) return refusals.ROUNDED;
    return (numeral.isNegative && value.digits ? '-' : '') + writeOut(value);
  }

  /** The value of a short number with at most a minus and a decimal mark that needs no thought. Most cells are such. */
  private routine(text: string, mayHaveMark: boolean): number | undefined {
    const { length } = text;
    const start = text.charCodeAt(0) === MINUS ? 1 : 0;
    if (length - start > EXACT_DIGITS) return undefined;
    let size = 0;
    let markAt = length;
    for (let at = start; at < length; at++) {
      const code = text.charCodeAt(at);
      if (code >= ZERO && code <= ZERO + 9) size = size * 10 + (code - ZERO);
      else if (mayHaveMark && markAt === length && (code === POINT || code === COMMA)) markAt = at;
      else return undefined;
    }
    const wholeDigits = markAt - start;
    const startsWithZero = text.charCodeAt(start) === ZERO;
    if (wholeDigits === 0 || (startsWithZero && wholeDigits > 1)) return undefined;
    if (markAt === length) {
      this.doubt.noteWhole(size);
    } else {
      const decimals = length - markAt - 1;
      const hasTwoReadings = decimals === 3 && wholeDigits <= 3 && !startsWithZero;
      const mark = text[markAt];
      if (mark !== this.mark && !this.doubt.isRoutine(mark, hasTwoReadings)) return undefined;
      this.hasFractions ||= decimals > 0;
      size /= POWERS[decimals];
    }
    return start === 0 ? size : -size;
  }

  /** The value of a long number that is just as JavaScript prints it, so that no digit is lost. */
  private printed(text: string): number | undefined {
    if (text.length <= EXACT_DIGITS || !this.hasFractions) return undefined;
    if (this.mark !== '.' && !this.doubt.isRoutine('.', false)) return undefined;
    const value = Number(text);
    return String(value) === text ? value : undefined;
  }

  /** The value times 10 ^ `shift`. Moving the digits is exact, where `1.1 / 100` is not. */
  private double(numeral: Numeral, text: string, shift: number): number | Refusal {
    const value = this.read(numeral, text, 'double');
    if (value instanceof Refusal) return value;
    const double = toDouble({ digits: value.digits, scale: value.scale + shift });
    if (double === undefined) return refusals.INEXACT;
    return numeral.isNegative ? -double : double;
  }

  private read(numeral: Numeral, text: string, precision: Precision): WrittenDecimal | Refusal {
    if (numeral.isDash && !this.allowsIrregular()) return refusals.NOT_A_NUMBER;
    if (precision !== 'exact' && isCode(text) && !this.allowsIrregular()) return refusals.CODE;
    const refusal = numeral.currency && this.admitCurrency(numeral.currency);
    if (refusal) return refusal;
    const mark = this.mark ?? this.findMark(numeral, text, precision);
    if (mark instanceof Refusal) return mark;
    const value = readWithMark(numeral, mark, this.thousands);
    if (!value) return refusals.misfit(numeral, this.mark, this.thousands, this.column.isStrict === true);
    this.hasFractions ||= value.places > 0 || numeral.exponent !== '';
    if (!this.separators.includes(value.separator)) this.separators += value.separator;
    return value;
  }

  private findMark(numeral: Numeral, text: string, precision: Precision): DecimalMark | Refusal {
    const { doubt } = this;
    // A mark with two decimals is the one that the column has shown, or the cell is no number.
    const beforeCents = numeral.body[numeral.body.length - 3];
    if (beforeCents && doubt.isRoutine(beforeCents, false)) return beforeCents as DecimalMark;
    const marks = this.marksOf(numeral);
    if (marks === undefined) return '.';
    if (marks !== 'both') return doubt.learn(marks) ?? marks;
    doubt.noteDoubt(numeral);
    if (this.column.mayWait?.()) {
      doubt.hasLookedAhead = true;
      return WAIT;
    }
    const own = numeral.body.includes('.') ? '.' : ',';
    const mark = doubt.choose(numeral, text, own, precision === 'whole');
    this.isIrregular ||= !mark;
    return mark ?? refusals.twoReadings(numeral, own);
  }

  /** The decimal marks that make sense of a number, unless it reads the same with each, or with none. */
  private marksOf(numeral: Numeral): DecimalMark | 'both' | undefined {
    const withPoint = readWithMark(numeral, '.', this.thousands);
    const withComma = readWithMark(numeral, ',', this.thousands);
    if (withPoint && withComma) return withPoint.scale === withComma.scale ? undefined : 'both';
    return withPoint ? '.' : withComma && ',';
  }

  private admitCurrency(found: string): Refusal | undefined {
    const { isStrict, currency: named } = this.column;
    const common = isStrict && !named ? undefined : commonCurrency(this.currency, found);
    if (common === undefined)
      return isStrict
        ? refusals.unnamedCurrency(found, this.currency)
        : refusals.otherCurrency(this.currency);
    this.currency = common;
    return undefined;
  }

  /** Notes a cell that only a reader without a format takes. */
  private allowsIrregular(): boolean {
    this.isIrregular = true;
    return !this.column.isStrict;
  }
}
