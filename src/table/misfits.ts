import { figureColumns } from '../head/header.js';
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

/** After this many sparse rows that turned out to be data, such rows are usual. */
const SPARSE_ROWS = 200;

/** Tells the rows that stand out from a table by their scan alone, so that all others need never be cut into fields. */
export class Misfits {
  /** The first row as it was written, without its line end. */
  private readonly header: Buffer;
  private readonly headerHasDigit: boolean;
  private readonly watched: RegExp[];
  private figures: number[] | undefined;
  /** The most empty fields that a usual row has. */
  private mostEmpty = 0;
  private sparseRows = 0;

  constructor(
    private readonly table: TableState,
    private readonly syntax: Syntax,
    first: QueuedRow,
    text: Buffer,
    watched: readonly RegExp[],
  ) {
    this.header = Buffer.from(text.subarray(0, text.length - first.lineEnd.length));
    this.headerHasDigit = first.outline.hasDigit;
    this.watched = watched.map(({ source, flags }) => new RegExp(source, flags.replace(/[gy]/g, '')));
  }

  /** Whether too few rows have passed to say what is usual. */
  get isLearning(): boolean {
    return this.table.count < ENOUGH_ROWS;
  }

  private get hasFigures(): boolean {
    this.figures ??= figureColumns(this.table.rows(ENOUGH_ROWS), this.table.width);
    return this.figures.length > 0;
  }

  /** Takes note of a row that the table has just counted. */
  learn({ outline: { empty } }: QueuedRow): void {
    const { count } = this.table;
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
      if (this.isOdd(bytes, start, end, run.widthOf(index), run.has(index, HAS_DIGIT), run.emptyOf(index)))
        break;
      start = end;
    }
    return index > from && this.isWatched(bytes, run.startOf(index - 1), run.startOf(index))
      ? index - 1
      : index;
  }

  /** The same test for a row that has been cut. `following` gives the record after it, if there is one. */
  has(row: QueuedRow, bytes: Buffer, offset: number, following: () => QueuedRow | null | undefined): boolean {
    const isOdd = ({ outline: { kind, start, end, values, hasDigit, empty } }: QueuedRow): boolean =>
      kind !== 'filled' || this.isOdd(bytes, start - offset, end - offset, values.length, hasDigit, empty);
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
    hasDigit: boolean,
    empty: number,
  ): boolean {
    if (width !== this.table.usualWidth || empty > this.mostEmpty) return true;
    if (!hasDigit && (this.hasFigures || this.mayBeEmpty(bytes, start))) return true;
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
