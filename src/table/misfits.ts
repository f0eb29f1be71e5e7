import { isFigure } from '../cells/kind.js';
import type { Chunk } from '../scan/chunk.js';
import { beforeLineEnd } from '../scan/lines.js';
import { HAS_DIGIT, IS_COMMENT, type Run } from '../scan/run.js';
import { BYTE_ORDER_MARK } from '../scan/signs.js';
import { BOM, hasAt, SPACE, type Syntax } from '../scan/syntax.js';
import type { QueuedRow } from './row.js';
import { ENOUGH_ROWS, type TableState } from './table.js';

/** Among this many rows at the top, each is tested for what rules watch for. */
const WATCHED_ROWS = 1000;

/** How many bytes at the start of a row are tested. */
const WATCHED_BYTES = 100;

/** After this many sparse rows, or rows without a digit, that turned out to be data, such rows are usual. */
const SPARSE_ROWS = 200;

/** What the rules want to see besides. */
export interface Wishes {
  watched: readonly RegExp[];
  /** How many of the first rows. */
  learnsFrom: number;
  /** The row that may be the last, in a table of fewer than `WATCHED_ROWS`. */
  mindsEnd: boolean;
}

/** Tells the rows that stand out from a table by their scan alone, so that all others need never be cut into fields. */
export class Misfits {
  /** The first row as it was written, without its line end. */
  private readonly header: Buffer;
  private readonly headerHasDigit: boolean;
  private readonly watched: RegExp[];
  private hasFigures: boolean | undefined;
  /** The most empty fields that a usual row has. */
  private mostEmpty = 0;
  private sparseRows = 0;
  private wordRows = 0;

  constructor(
    private readonly table: TableState,
    private readonly syntax: Syntax,
    first: QueuedRow,
    text: Buffer,
    private readonly wishes: Wishes,
  ) {
    this.header = Buffer.from(text.subarray(0, text.length - first.lineEnd.length));
    this.headerHasDigit = first.outline.hasDigit;
    this.watched = wishes.watched.map((one) =>
      one.global || one.sticky ? new RegExp(one, one.flags.replace(/[gy]/g, '')) : one,
    );
  }

  /** Whether too few rows have passed to say what is usual. */
  get isLearning(): boolean {
    return this.table.count < this.wishes.learnsFrom;
  }

  /** Whether the row after `count` others stands out by having no digit. Among the first, any such row may be names. */
  private wantsDigit(count: number): boolean {
    if (count < ENOUGH_ROWS) return true;
    const rows = this.hasFigures === undefined ? this.table.rows(this.wishes.learnsFrom) : [];
    this.hasFigures ??= rows[0]?.some((_, column) => rows.every((cells) => isFigure(cells[column]))) ?? false;
    return this.hasFigures && this.wordRows <= SPARSE_ROWS;
  }

  /** Takes note of a row that the table has just counted. */
  learn({ outline: { empty, hasDigit } }: QueuedRow): void {
    const { count } = this.table;
    if (!hasDigit && count > ENOUGH_ROWS) this.wordRows++;
    if (empty > this.mostEmpty && (count <= ENOUGH_ROWS || ++this.sparseRows > SPARSE_ROWS))
      // A row with one value may always be a note.
      this.mostEmpty = Math.min(empty, Math.max(1, this.table.usualWidth - 2));
  }

  /** The first record from `from` on that may be a misfit, or else the run's count. Every chunk goes through here. */
  next(chunk: Chunk, run: Run, from: number): number {
    const { bytes } = chunk;
    const { every, some, mostEmpty, signs } = run.summary;
    const watchedUpTo = this.watched.length > 0 ? from + WATCHED_ROWS - this.table.count : from;
    // A record with a digit is neither empty nor names, unless the header has one too.
    const areUsual =
      run.width === this.table.usualWidth &&
      mostEmpty <= this.mostEmpty &&
      every & HAS_DIGIT &&
      !(some & IS_COMMENT || this.headerHasDigit || signs & BYTE_ORDER_MARK);
    let index = areUsual && watchedUpTo <= from ? run.count : from;
    for (let start = run.startOf(index); index < run.count; index++) {
      const end = run.endOf(index);
      if (index < watchedUpTo && this.isWatched(bytes, start, end)) return index;
      if (run.has(index, IS_COMMENT)) break;
      const lacksDigit =
        !run.has(index, HAS_DIGIT) &&
        (this.wantsDigit(this.table.count + index - from) || this.mayBeEmpty(bytes, start));
      if (this.isOdd(bytes, start, end, run.widthOf(index), lacksDigit, run.emptyOf(index))) break;
      start = end;
    }
    if (index === from) return index;
    const mayBeLast = this.wishes.mindsEnd && this.table.count < WATCHED_ROWS;
    return mayBeLast || this.isWatched(bytes, run.startOf(index - 1), run.startOf(index)) ? index - 1 : index;
  }

  /** The same test for a row that has been cut. `following` gives the record after it, if there is one. */
  has(row: QueuedRow, bytes: Buffer, offset: number, following: () => QueuedRow | null | undefined): boolean {
    const isOdd = ({ outline: { kind, start, end, values, hasDigit, empty } }: QueuedRow): boolean =>
      kind !== 'filled' ||
      this.isOdd(
        bytes,
        start - offset,
        end - offset,
        values.length,
        !hasDigit && (this.wantsDigit(this.table.count) || this.mayBeEmpty(bytes, start - offset)),
        empty,
      );
    if (this.isLearning || row.gap !== '' || isOdd(row)) return true;
    if (!this.isWatched(bytes, row.outline.start - offset, row.outline.end - offset)) return false;
    if (this.table.count < WATCHED_ROWS) return true;
    const next = following();
    return !next || isOdd(next);
  }

  private isOdd(
    bytes: Buffer,
    start: number,
    end: number,
    width: number,
    lacksDigit: boolean,
    empty: number,
  ): boolean {
    if (width !== this.table.usualWidth || empty > this.mostEmpty || lacksDigit) return true;
    const surplus = end - start - this.header.length;
    return (surplus >= 0 && surplus <= 2 && hasAt(bytes, start, this.header)) || hasAt(bytes, start, BOM);
  }

  private mayBeEmpty(bytes: Buffer, start: number): boolean {
    const { delimiter, quote } = this.syntax;
    const first = bytes[start];
    return (
      first === delimiter[0] ||
      first <= SPACE ||
      (first === quote?.[0] && bytes[start + quote.length] === first)
    );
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
