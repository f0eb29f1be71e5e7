import { beforeLineEnd } from '../scan/lines.js';
import { HAS_DIGIT, IS_COMMENT, type Run } from '../scan/run.js';
import { BYTE_ORDER_MARK } from '../scan/signs.js';
import { BOM, hasAt, SPACE, type Syntax } from '../scan/syntax.js';
import type { Outline, QueuedRow } from './row.js';
import { ENOUGH_ROWS } from './table.js';

/** Among this many rows at the top, each is tested for what rules watch for. */
const WATCHED_ROWS = 1000;

/** For our rules it is only this many, unless one of them matches: a report that has subtotals soon shows one. */
const FIRST_ROWS = 100;

/** How many bytes at the start of a row are tested. */
const WATCHED_BYTES = 100;

/** After this many sparse rows, or rows without a digit, that turned out to be data, such rows are usual. */
const ODD_ROWS = 200;

/** What a drawn line may start with. */
const STROKES = Buffer.from('-+=*`');

/** What the scan says of a record, and where it is in the chunk. */
type Sketch = Pick<Outline, 'start' | 'end' | 'hasDigit' | 'empty'> & { width: number };

/** Tells the rows that stand out from a table by their scan alone, so that all others need never be cut into fields. */
export class Misfits {
  /** The first name of the header, without its quotes. */
  private readonly firstName: Buffer;
  private readonly watched: RegExp[];
  /** Whether the first row under the header has a digit, so that one without may be names. */
  private hasDigits: boolean | undefined;
  /** The most empty fields that a usual row has, and the most that one of the first rows had. */
  private mostEmpty = 0;
  private firstEmpty = 0;
  private sparseRows = 0;
  private wordRows = 0;
  private shortest = Infinity;
  private longest = 0;
  private watchedRows: number;

  constructor(
    private readonly table: { readonly count: number; readonly usualWidth: number },
    private readonly syntax: Syntax,
    /** The first row as it was written, without its line end. */
    private readonly header: Buffer,
    private readonly headerHasDigit: boolean,
    watched: readonly RegExp[],
    /** Users' rules are promised the first rows, and each sparse one. Ours watch for what they need. */
    private readonly isForUsers = false,
  ) {
    const { delimiter, quote } = syntax;
    this.watchedRows = isForUsers ? WATCHED_ROWS : FIRST_ROWS;
    const start = quote && hasAt(header, 0, quote) ? quote.length : 0;
    const end = header.indexOf(start > 0 && quote ? quote : delimiter, start);
    this.firstName = header.subarray(start, end < 0 ? undefined : end);
    this.watched = watched.map((one) =>
      /[gy]/.test(one.flags) ? new RegExp(one, one.flags.replace(/[gy]/g, '')) : one,
    );
  }

  /** Whether every row is a misfit for now. */
  get isLearning(): boolean {
    return this.isForUsers && this.table.count < ENOUGH_ROWS;
  }

  /** Whether a row's place no longer matters. */
  get isPastTop(): boolean {
    return this.table.count >= WATCHED_ROWS;
  }

  /** Takes note of a row that the table has just counted. */
  learn({ outline: { empty, hasDigit, start, end } }: QueuedRow): void {
    const { count, usualWidth } = this.table;
    this.hasDigits ??= hasDigit;
    this.measure(end - start);
    if (!hasDigit && count > ENOUGH_ROWS) this.wordRows++;
    if (count <= FIRST_ROWS) this.firstEmpty = Math.max(this.firstEmpty, empty);
    if (empty > this.mostEmpty && (count <= ENOUGH_ROWS || ++this.sparseRows > ODD_ROWS))
      // A row with one value may always be a note.
      this.mostEmpty = Math.min(empty, Math.max(1, usualWidth - 2));
  }

  /** The first record from `from` on that may be a misfit, or else the run's count. Every chunk goes through here. */
  next(bytes: Buffer, run: Run, from: number): number {
    return this.beforeWanted(bytes, run, from, this.nextOdd(bytes, run, from, this.table.count));
  }

  /** The same, but for the row above a misfit. `count` rows stand before `from`. With `isPlain`, all must pass that too. */
  nextOdd(
    bytes: Buffer,
    run: Run,
    from: number,
    count: number,
    isPlain?: (bytes: Buffer, start: number, end: number) => boolean,
  ): number {
    const { every, some, mostEmpty, signs } = run.summary;
    const { usualWidth } = this.table;
    // A record with a digit is neither empty nor names, unless the header has one too.
    const areUsual =
      this.isPastTop &&
      !isPlain &&
      run.width === usualWidth &&
      mostEmpty <= this.usualEmpty(count) &&
      every & HAS_DIGIT &&
      !(some & IS_COMMENT || this.headerHasDigit || signs & BYTE_ORDER_MARK);
    let index = areUsual ? run.count : from;
    for (let start = run.startOf(index); index < run.count; start = run.endOf(index++)) {
      const place = count + index - from;
      const end = run.endOf(index);
      const row = {
        start,
        end,
        width: run.widthOf(index),
        hasDigit: run.has(index, HAS_DIGIT),
        empty: run.emptyOf(index),
      };
      if (run.has(index, IS_COMMENT) || this.isOdd(bytes, row, place)) break;
      if (place < this.watchedRows && this.isWatched(bytes, start, end)) return index;
      if (isPlain?.(bytes, start, end) === false) break;
      this.hasDigits ??= row.hasDigit;
      this.measure(end - start);
      if (place < FIRST_ROWS) this.firstEmpty = Math.max(this.firstEmpty, row.empty);
    }
    return index;
  }

  /** Where the rows that fit from `from` to `index` stop being of no interest: the last of them may be a total. */
  beforeWanted(bytes: Buffer, run: Run, from: number, index: number): number {
    const { count } = this.table;
    if (index === from) return index;
    const [start, end] = [run.startOf(index - 1), run.startOf(index)];
    const isWanted =
      (count + index - from > this.watchedRows && this.isWatched(bytes, start, end)) ||
      this.isLongest({ start, end });
    return isWanted ? index - 1 : index;
  }

  /** The same test for a row that has been cut. `following` gives the record after it, if there is one. */
  has(
    row: QueuedRow,
    isSetOff: boolean,
    bytes: Buffer,
    offset: number,
    following: () => QueuedRow | null | undefined,
  ): boolean {
    const { count } = this.table;
    const isOdd = ({ outline }: QueuedRow, place: number): boolean =>
      outline.kind !== 'filled' ||
      this.isOdd(
        bytes,
        {
          start: outline.start - offset,
          end: outline.end - offset,
          width: outline.values.length,
          hasDigit: outline.hasDigit,
          empty: outline.empty,
        },
        place,
      );
    const isWatched = this.isWatched(bytes, row.outline.start - offset, row.outline.end - offset);
    if (isWatched && count < this.watchedRows) {
      this.watchedRows = WATCHED_ROWS;
      return true;
    }
    if (this.isLearning || isSetOff || isOdd(row, count)) return true;
    if (!isWatched) return false;
    const next = following();
    return !next || isOdd(next, count + 1);
  }

  /** Whether no row of a short table is longer and some are shorter, as with the row of their sums. */
  isLongest({ start, end }: Pick<Outline, 'start' | 'end'>): boolean {
    const length = end - start;
    // The last row may lack its line end.
    return (
      this.table.count < WATCHED_ROWS &&
      length + 2 >= this.longest &&
      length > this.shortest &&
      !this.isForUsers
    );
  }

  private measure(length: number): void {
    this.shortest = Math.min(this.shortest, length);
    this.longest = Math.max(this.longest, length);
  }

  /** How many empty fields the row after `count` others may have. Among the first, ours let less than half pass. */
  private usualEmpty(count: number): number {
    const { usualWidth } = this.table;
    const half = this.isForUsers ? 0 : Math.min(Math.ceil(usualWidth / 2), usualWidth - 2) - 1;
    return Math.max(this.mostEmpty, count < FIRST_ROWS ? half : Math.min(half, this.firstEmpty));
  }

  private isOdd(bytes: Buffer, { start, end, width, hasDigit, empty }: Sketch, count: number): boolean {
    const { delimiter, quote } = this.syntax;
    if (width !== this.table.usualWidth || empty > this.usualEmpty(count) || hasAt(bytes, start, BOM))
      return true;
    const inside = quote && hasAt(bytes, start, quote) ? start + quote.length : start;
    const first = bytes[inside];
    const startsEmpty = first === (inside > start ? quote?.[0] : delimiter[0]);
    if (startsEmpty && empty > this.mostEmpty) return true;
    const surplus = end - start - this.header.length;
    if (surplus >= 0 && surplus <= 2 && hasAt(bytes, start, this.header)) return true;
    if (hasDigit) return false;
    const mayBeDrawn = startsEmpty || first <= SPACE || STROKES.includes(first);
    const mayBeNames = this.hasDigits ? this.wordRows <= ODD_ROWS : hasAt(bytes, inside, this.firstName);
    return mayBeDrawn || mayBeNames;
  }

  private isWatched(bytes: Buffer, start: number, end: number): boolean {
    if (this.watched.length === 0) return false;
    const text = bytes.toString(
      'utf8',
      start,
      Math.min(start + WATCHED_BYTES, beforeLineEnd(bytes, start, end)),
    );
    return this.watched.some((pattern) => pattern.test(text));
  }
}
