import { EMPTY } from '../engine/backlog.js';
import type { StageCore, StageOutput } from '../engine/contract.js';
import { type RecordHandlers, recordwise, WAIT } from '../engine/recordwise.js';
import { cellsOf } from '../scan/cells.js';
import { type FaultyFrame, Framer } from '../scan/framer.js';
import { beforeLineEnd, isBlankAt } from '../scan/lines.js';
import { HAS_DIGIT, IS_COMMENT, type Run } from '../scan/run.js';
import { BOM, CR, hasAt, LF, SPACE, type Syntax } from '../scan/syntax.js';
import { isEmptyRow } from '../table/empty-row.js';
import { FirstTable, isSameRow, MOST_TITLE_ROWS } from '../table/first-table.js';
import { couldBeNames, isPlainlyHeader } from '../table/header.js';
import { rowsAhead, valuesOf } from '../table/rows-ahead.js';
import { Sample } from '../table/sample.js';

export interface TidyOptions {
  emptyRows?: 'drop' | 'keep';
  extraTables?: 'reject' | 'drop' | 'keep';
  blankLines?: 'skip' | 'keep';
  /** Set if the user says that the first row is a header, or that there is none. */
  hasHeader?: boolean;
  maxRecordBytes?: number;
}

/** Drops what stands between the rows of a table: empty rows, the header again, and a second table. */
export function tidyRowsCore(output: StageOutput, syntax: Syntax, options: TidyOptions): StageCore {
  const framer = new Framer(syntax, options.maxRecordBytes);
  return recordwise(output, framer, new Tidier(output, framer, options));
}

/** How many rows show what the first table's columns hold. */
const SAMPLE_ROWS = 30;

/** Whether a line is what closes a table that was copied out of Markdown. */
const isCodeFence = (bytes: Buffer, start: number, end: number): boolean =>
  end - start <= 5 && bytes.toString('latin1', start, end).trimEnd() === '```';

class Tidier implements RecordHandlers {
  private readonly syntax: Syntax;
  private readonly sample: Sample;
  private header: string[] | undefined;
  /** The first row as it was written, without its line end. */
  private headerBytes = EMPTY;
  private headerHasDigit = false;
  /** Whether the current run of records has a byte-order mark in it. */
  private hasBoms = false;
  private known: FirstTable | undefined;
  private followsGap = false;
  private isInSecondTable = false;
  /** The width of the second table's latest row with more than one field. */
  private secondWidth = 0;
  /** The last byte of the latest record. */
  private lastByte = LF;
  private hasDoubledCr = false;

  constructor(
    private readonly output: StageOutput,
    private readonly framer: Framer,
    private readonly options: TidyOptions,
  ) {
    this.syntax = framer.syntax;
    this.sample = new Sample(framer.syntax, SAMPLE_ROWS);
  }

  sound(bytes: Buffer, run: Run, isLast: boolean): number {
    this.hasBoms = bytes.subarray(run.start, run.end).includes(BOM);
    for (let index = this.nextToExamine(bytes, run, 0); index < run.count; ) {
      const start = run.startOf(index);
      if (index > 0) this.lastByte = bytes[start - 1];
      if (!run.has(index, IS_COMMENT) && !this.examine(bytes, run, index, isLast)) {
        this.output.keep(start);
        return WAIT;
      }
      index = this.nextToExamine(bytes, run, index + 1);
    }
    this.lastByte = bytes[run.end - 1];
    return run.end;
  }

  faulty(bytes: Buffer, start: number, { end }: FaultyFrame): number {
    this.header ??= [];
    this.followsGap = false;
    this.lastByte = bytes[end - 1];
    if (this.isInSecondTable) this.setAside(start, end);
    return end;
  }

  /** Skips the records that are surely rows of the table. This is the loop that every record goes through. */
  private nextToExamine(bytes: Buffer, run: Run, from: number): number {
    if (!this.sample.isFull || this.followsGap || this.isInSecondTable) return from;
    const { width } = this.framer;
    const headerLength = this.headerBytes.length;
    // A record with a digit is neither empty nor names, unless the header has one too.
    if (run.width === width && run.everyFlags & HAS_DIGIT && !this.headerHasDigit && !this.hasBoms)
      return run.count;
    let start = run.startOf(from);
    for (let index = from; index < run.count; index++) {
      const end = run.endOf(index);
      const surplus = end - start - headerLength;
      if (run.widthOf(index) !== width || (this.hasBoms && bytes[start] === BOM[0])) return index;
      if (surplus >= 0 && surplus <= 2 && this.startsAsHeader(bytes, start)) return index;
      if (
        !run.has(index, HAS_DIGIT) &&
        (this.mayBeEmpty(bytes, start) || this.firstTable().figures.length > 0)
      )
        return index;
      start = end;
    }
    return run.count;
  }

  private mayBeEmpty(bytes: Buffer, start: number): boolean {
    const { delimiter, quote } = this.syntax;
    const first = bytes[start];
    return (
      first === delimiter[0] ||
      first <= SPACE ||
      (quote !== null && first === quote[0] && bytes[start + quote.length] === first)
    );
  }

  /** Deals with one record. Gives false if more input must decide. */
  private examine(bytes: Buffer, run: Run, index: number, isLast: boolean): boolean {
    const { syntax, options } = this;
    const [start, end, width] = [run.startOf(index), run.endOf(index), run.widthOf(index)];
    if (isEmptyRow(bytes, start, end, syntax) && this.dropEmpty(bytes, start, end, width)) return true;
    if (!this.header) {
      this.header = cellsOf(bytes, start, syntax).values;
      this.headerHasDigit = run.has(index, HAS_DIGIT);
      this.headerBytes = Buffer.from(bytes.subarray(start, beforeLineEnd(bytes, start, end)));
    } else if (this.header.length > 1 && isCodeFence(bytes, start, end)) {
      this.output.drop({ code: 'FOOTER', message: 'Dropped a Markdown code fence.', start, end });
    } else if (options.extraTables !== 'keep') {
      const kind = this.classify(bytes, run, index, isLast);
      if (kind === undefined) return false;
      // Rows of the first table's width after rows of another are the first table's again.
      const isBack = width === this.framer.width && this.secondWidth !== 0 && this.secondWidth !== width;
      if (kind !== 'row' || (isBack && !this.followsGap)) this.isInSecondTable = kind === 'second table';
      if (!this.isInSecondTable) this.secondWidth = 0;
      else if (width > 1 && (kind === 'row' || width !== this.framer.width)) this.secondWidth = width;
      if (kind === 'header')
        this.output.drop({ code: 'REPEATED_HEADER', message: 'Dropped a repeat of the header.', start, end });
      else if (this.isInSecondTable) this.setAside(start, end);
      else this.keepRow(bytes, start, end, width);
    } else {
      this.keepRow(bytes, start, end, width);
    }
    this.followsGap = false;
    return true;
  }

  /** Tells whether the row was empty enough to be done with. */
  private dropEmpty(bytes: Buffer, start: number, end: number, width: number): boolean {
    const { output, options } = this;
    const isBlank = isBlankAt(bytes, start);
    if (isBlank && this.lastByte === CR && end - start === 2) {
      const message = 'Read CR CR LF as one line end.';
      if (!this.hasDoubledCr)
        output.repair({ code: 'CONTROL_BYTES', message, start, end, became: null, isFileWide: true });
      this.hasDoubledCr = true;
      output.replace(start, end, EMPTY);
      return true;
    }
    // In a table of one column, `""` is the only way to write an empty value.
    const isValue =
      width === 1 && bytes[start] === this.syntax.quote?.[0] && (this.header?.length ?? 1) === 1;
    const isKept = isBlank ? options.blankLines === 'keep' : options.emptyRows === 'keep' || isValue;
    if (isKept && !isBlank) return false;
    if (!isKept)
      output.drop({
        code: 'EMPTY_ROW',
        message: isBlank ? 'Dropped a blank line.' : 'Dropped an empty row.',
        start,
        end,
      });
    this.followsGap = this.header !== undefined;
    return true;
  }

  private classify(
    bytes: Buffer,
    run: Run,
    index: number,
    isLast: boolean,
  ): 'row' | 'header' | 'second table' | undefined {
    const { syntax, followsGap, header = [] } = this;
    const start = run.startOf(index);
    const isOdd = followsGap || !run.has(index, HAS_DIGIT) || run.widthOf(index) !== this.framer.width;
    if (!isOdd && !this.startsAsHeader(bytes, start)) return 'row';
    const cells = cellsOf(bytes, start, syntax).values;
    const isRepeat = isSameRow(cells, header);
    if (isRepeat && this.firstTable().isHeaded) return 'header';
    if (
      isRepeat &&
      this.sample.rows.length === 0 &&
      couldBeNames(header) &&
      this.options.hasHeader !== false
    ) {
      // An empty export came first, so only the rows ahead can tell.
      const ahead = this.valuesAhead(bytes, run.endOf(index), isLast);
      return ahead && (isPlainlyHeader(header, ahead) ? 'header' : 'row');
    }
    if (isRepeat || this.isInSecondTable || !this.firstTable().mayEndAt(cells, followsGap)) return 'row';
    const ahead = this.valuesAhead(bytes, start, isLast);
    return ahead && (this.firstTable().endsAt(ahead, followsGap) ? 'second table' : 'row');
  }

  private valuesAhead(bytes: Buffer, start: number, isLast: boolean): string[][] | undefined {
    const rows = rowsAhead(bytes, start, this.framer, isLast, MOST_TITLE_ROWS + 4);
    const filled = rows?.filter((row) => !row.isSound || !isEmptyRow(bytes, row.start, row.end, this.syntax));
    return filled?.map((row) => valuesOf(bytes, row, this.syntax));
  }

  private startsAsHeader(bytes: Buffer, start: number): boolean {
    const { headerBytes } = this;
    for (let at = 0; at < headerBytes.length; at++) if (bytes[start + at] !== headerBytes[at]) return false;
    return true;
  }

  private keepRow(bytes: Buffer, start: number, end: number, width: number): void {
    if (hasAt(bytes, start, BOM) && width > 1) {
      // A stray quote can make stripBom take a mark for data. Now it is plain that a record starts here.
      this.output.drop({
        code: 'BOM',
        message: 'Dropped a byte-order mark.',
        start,
        end: start + BOM.length,
      });
    }
    if (this.sample.isFull) return;
    this.framer.width = width;
    this.sample.add(bytes, start, end, width);
    this.known = undefined;
  }

  private firstTable(): FirstTable {
    this.known ??= new FirstTable(this.header ?? [], this.sample.values(), this.options.hasHeader);
    return this.known;
  }

  private setAside(start: number, end: number): void {
    const { output } = this;
    if (this.options.extraTables === 'drop') {
      output.drop({ code: 'EXTRA_TABLE', message: 'Dropped a row of a second table.', start, end });
      return;
    }
    const message =
      "The row belongs to a second table, with another header. Set extraTables to 'drop' or 'keep', or read it with skipLines.";
    output.reject({ code: 'EXTRA_TABLE', message, start, end });
    output.replace(start, end, EMPTY);
  }
}
