import { advise, option } from '../support/advice.js';
import { show } from '../support/wording.js';
import type { Doubt } from './doubt.js';
import type { DecimalMark, Numeral } from './numerals.js';
import { Refusal } from './refusal.js';

/** What a file has said about its decimal mark so far, in any column. */
export interface MarkEvidence {
  /** The first value whose point was taken on trust. */
  trusted?: string;
  hasComma: boolean;
  hasPoint: boolean;
  /** Spreadsheets put semicolons between fields where the comma is the decimal mark. */
  hasSemicolons(): boolean;
}

export const MARK_NAMES = { '.': 'point', ',': 'comma' };

export const otherMark = (mark: DecimalMark): DecimalMark => (mark === '.' ? ',' : '.');

/** Beside any other currency, as in `1.234 €`, a point may well separate thousands. */
const WRITTEN_WITH_POINT = new Set(['', '$', '£', 'USD', 'GBP']);
/** Those who write `$1,234` or `1,234円` have no decimal comma. Brazil has one, and fuel there costs `R$ 5,899`. */
const GROUPED_WITH_COMMA = /^[^\d€]*(?:(?<!R)[$£¥￥₹₩]|Rs)|[円元원]/;
/** Nor have those who name a column in Chinese, Japanese or Korean. */
const EAST_ASIAN = /[\u3040-\u9fff\uac00-\ud7a3]/;
/** The units of these currencies are too small to have three decimals. */
const SMALL_UNIT = /Rp|IDR|[đ₫]|VN[DĐ]/;
/** Coordinates keep their point in files whose amounts have a comma, and never reach a thousand. */
const COORDINATE =
  /(?<![a-z])(?:lat|lon|lng|latitude?|longitude?|latitudine|longitudine|(?:breiten|längen)grad)(?![a-z])/iu;
/** So many different values show how a column is printed. */
const ENOUGH_VALUES = 5;

/** Finds the decimal mark of one column, for `1.234` and `1,234`, which don't show it themselves. */
export class ColumnMark implements Doubt {
  /** Set once the rows below have had their say. Until then, the column's next cell may belie any hint. */
  hasLookedAhead = false;
  /** The mark that the column's own cells have shown. */
  private shown: DecimalMark | 'both' | undefined;
  /** The same, once a cell that shows it has been accepted. */
  private accepted: DecimalMark | undefined;
  /** The mark that cells with two readings have been read with, and the first of them. */
  private taken: { mark: DecimalMark; text: string; isTrusted: boolean } | undefined;
  private readonly doubtful = new Set<string>();
  private hasDoubtfulComma = false;
  private hasLastZero = false;
  private hasSmallWhole = false;
  private hasLargeWhole = false;

  constructor(
    private readonly file: MarkEvidence,
    private readonly name = '',
  ) {}

  get isRaised(): boolean {
    return this.doubtful.size > 0;
  }

  get isSettled(): boolean {
    return this.shown !== undefined;
  }

  /** The mark of the cells that were read, if they had any. */
  get found(): DecimalMark | 'both' | undefined {
    return this.isContradicted ? 'both' : (this.shown ?? this.taken?.mark);
  }

  /**
   * `1.200` beside `950`, and never `1500`. A program that prints three decimals does so in every cell,
   * and one that trims zeros trims them all, so this looks like grouping.
   */
  get looksGrouped(): boolean {
    return (
      this.doubtful.size >= ENOUGH_VALUES && this.hasLastZero && this.hasSmallWhole && !this.hasLargeWhole
    );
  }

  /** Whether digits round one `mark` are a decimal number, with nothing to note or weigh. */
  isRoutine(mark: string, hasTwoReadings: boolean): boolean {
    return hasTwoReadings ? this.taken?.mark === mark && !this.isContradicted : this.accepted === mark;
  }

  /** Notes a whole number that has no separators. */
  noteWhole(size: number): void {
    if (size >= 1000) this.hasLargeWhole = true;
    else if (size > 0) this.hasSmallWhole = true;
  }

  /** Notes a value with two readings. */
  noteDoubt({ body }: Numeral): void {
    if (this.doubtful.size < ENOUGH_VALUES) this.doubtful.add(body);
    this.hasDoubtfulComma ||= body.includes(',');
    this.hasLastZero ||= body.endsWith('0');
  }

  /** Notes a value that can only have `mark`. It is refused if it shows that one before it was misread. */
  learn(mark: DecimalMark): Refusal | undefined {
    const { file, taken } = this;
    this.shown = this.shown === undefined || this.shown === mark ? mark : 'both';
    file[mark === '.' ? 'hasPoint' : 'hasComma'] = true;
    const misread = taken && taken.mark !== mark ? taken.text : mark === ',' ? file.trusted : undefined;
    this.accepted = misread === undefined ? mark : undefined;
    if (misread === undefined) return undefined;
    return new Refusal(
      'AMBIGUOUS',
      `suggests a decimal ${MARK_NAMES[mark]}, but ${show(misread)} before it was read with a decimal ${MARK_NAMES[otherMark(mark)]}.`,
      advise`Set ${option('decimal')} to ',' or '.'.`,
    );
  }

  /** The decimal mark for a value with two readings, whose one separator is `own`, if anything tells. */
  choose(numeral: Numeral, text: string, own: DecimalMark, isWhole: boolean): DecimalMark | undefined {
    const { file, shown } = this;
    if (shown === 'both' || this.isContradicted) return undefined;
    const shownOrHinted = this.taken?.mark ?? shown ?? this.hint(text, own, isWhole);
    // Programs write `1.234`, so that stands while nothing speaks against it.
    const isTrusted = !shownOrHinted && own === '.' && this.mayTrust(numeral);
    const mark = isTrusted ? own : shownOrHinted;
    // Only the column itself can make a whole number of `1.000` by dropping its zeros.
    if (!mark || (isWhole && mark === own && !shown)) return undefined;
    if (isTrusted) file.trusted ??= text;
    this.taken ??= { mark, text, isTrusted };
    return mark;
  }

  private get isContradicted(): boolean {
    const { taken, shown } = this;
    if (!taken) return false;
    return shown ? shown !== taken.mark : taken.isTrusted && this.hasComma;
  }

  /** Whether anything speaks against a point that is taken on trust. */
  private get hasComma(): boolean {
    return this.file.hasComma || this.hasDoubtfulComma;
  }

  private hint(text: string, own: DecimalMark, isWhole: boolean): DecimalMark | undefined {
    const { file, hasLookedAhead } = this;
    if (COORDINATE.test(this.name)) return own;
    if (SMALL_UNIT.test(text)) return otherMark(own);
    if (file.hasPoint && file.hasComma) return undefined;
    const mayFollow = hasLookedAhead || isWhole;
    if (file.hasComma) return mayFollow && !file.trusted ? ',' : undefined;
    if (file.hasPoint && (mayFollow || own === '.')) return '.';
    const looksGrouped = hasLookedAhead && this.looksGrouped;
    if (file.hasSemicolons()) return own === '.' && looksGrouped ? ',' : undefined;
    const isGrouped =
      looksGrouped || GROUPED_WITH_COMMA.test(text) || (hasLookedAhead && EAST_ASIAN.test(this.name));
    return own === ',' && isGrouped ? '.' : undefined;
  }

  private mayTrust({ currency }: Numeral): boolean {
    return !this.hasComma && WRITTEN_WITH_POINT.has(currency) && !this.file.hasSemicolons();
  }
}
