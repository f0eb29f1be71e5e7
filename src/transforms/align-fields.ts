import type { Transform } from 'node:stream';
import { EMPTY } from '../engine/backlog.js';
import type { StageCore, StageOptions, StageOutput } from '../engine/contract.js';
import { passThrough, type RecordHandlers, recordwise, WAIT } from '../engine/recordwise.js';
import { checkStageOptions, StageStream } from '../node/define-stage.js';
import { cellsOf } from '../scan/cells.js';
import { type FaultyFrame, Framer } from '../scan/framer.js';
import { beforeLineEnd } from '../scan/lines.js';
import { readRecord } from '../scan/record.js';
import type { Run } from '../scan/run.js';
import { COMMA, RFC_SYNTAX, SPACE } from '../scan/syntax.js';
import { aWidth, type Checks, oneOf, type Width } from '../support/options.js';
import { counted } from '../support/wording.js';
import { countFilled, isPlainlyHeader } from '../table/header.js';
import { commonestWidth, isRow, type Row, rowsAhead } from '../table/rows-ahead.js';
import { Sample } from '../table/sample.js';
import { looksShifted } from '../table/shift.js';

/** What to do with rows of the wrong width. */
export interface RaggedOptions {
  /** Default `'reject'`. `'pad'` adds empty fields. */
  shortRows?: 'reject' | 'pad';
  /** Default `'reject'`. `'truncate'` drops the surplus fields. */
  longRows?: 'reject' | 'truncate';
}

/** The options of {@link alignFields}. */
export interface AlignFieldsOptions extends RaggedOptions, StageOptions {
  /** The table's width. By default, that of the first row. */
  fieldsPerRecord?: Width;
}

export const RAGGED_CHECKS: Checks<RaggedOptions> = {
  shortRows: oneOf('reject', 'pad'),
  longRows: oneOf('reject', 'truncate'),
};

const ONE_COLUMN_ADVICE = ' If the file has one column, set dialect to one with another delimiter.';

/** Brings RFC 4180 records to the table's width. Those that it can't, it leaves for the reader to reject. */
export function alignFields(options: AlignFieldsOptions = {}): Transform {
  checkStageOptions('alignFields', options, { ...RAGGED_CHECKS, fieldsPerRecord: aWidth });
  return new StageStream([{ ...options, create: (output) => alignFieldsCore(output, options) }]);
}

export function alignFieldsCore(output: StageOutput, options: AlignFieldsOptions): StageCore {
  if (options.fieldsPerRecord === 'any') return passThrough(output);
  const framer = new Framer(RFC_SYNTAX, options.maxRecordBytes);
  if (typeof options.fieldsPerRecord === 'number') framer.width = options.fieldsPerRecord;
  return recordwise(output, framer, new Aligner(output, framer, options));
}

/** How many rows are looked at when the first ones disagree. */
const SURVEY_ROWS = 1000;

class Aligner implements RecordHandlers {
  private readonly sample = new Sample(RFC_SYNTAX, 100);
  /** The width of rows that end in delimiters by the file's habit, and so need no check. */
  private habit = 0;
  private hasSurveyed: boolean;

  constructor(
    private readonly output: StageOutput,
    private readonly framer: Framer,
    private readonly options: AlignFieldsOptions,
  ) {
    this.hasSurveyed = framer.width > 0;
  }

  sound(bytes: Buffer, run: Run, isLast: boolean): number {
    const { framer, sample } = this;
    for (let index = 0; index < run.count; index++) {
      if (sample.isFull) index = run.nextOfOtherWidth(index, framer.width);
      if (index === run.count || !isRow(bytes, run, index)) continue;
      const row = {
        start: run.startOf(index),
        end: run.endOf(index),
        width: run.widthOf(index),
        isSound: true,
      };
      if (
        row.width !== framer.width &&
        !(framer.width === 0 ? this.first(bytes, row, isLast) : this.align(bytes, row, isLast))
      ) {
        this.output.keep(row.start);
        return WAIT;
      }
      if (row.width === framer.width) sample.add(bytes, row.start, row.end, row.width);
    }
    return run.end;
  }

  faulty(_bytes: Buffer, _start: number, { end }: FaultyFrame): number {
    return end;
  }

  /** Settles the table's width at its first row. Gives false if more input must decide. */
  private first(bytes: Buffer, header: Row, isLast: boolean): boolean {
    const { framer, options } = this;
    const next = rowsAhead(bytes, header.end, framer, isLast, 1);
    if (!next) return false;
    const names = filledWidth(bytes, header);
    const agrees = names === header.width && next[0]?.width === header.width;
    const rows = agrees
      ? []
      : rowsAhead(bytes, header.end, framer, isLast, SURVEY_ROWS)?.filter((row) => row.isSound);
    if (!rows) return false;
    framer.width = header.width;
    const { width, count } = commonestWidth(rows);
    if (count === 0) return true;
    const widest = Math.max(...rows.map((row) => (row.width === width ? filledWidth(bytes, row) : 0)));

    if (names < header.width && names > 0 && width < header.width && width >= names) {
      if (rows.some((row) => filledWidth(bytes, row) > width && row.width === header.width)) return true;
      framer.width = width;
    } else if (names > 0 && names === header.width - 1 && width === header.width && widest <= names) {
      // A delimiter closes every line. Under anything but a plain header, that may be an empty column.
      const values = rows.slice(0, 30).map((row) => cellsOf(bytes, row.start, RFC_SYNTAX).values);
      const cells = cellsOf(bytes, header.start, RFC_SYNTAX).values;
      const isClosed = bytes[beforeLineEnd(bytes, header.start, header.end) - 1] === COMMA;
      if (isClosed && countFilled(cells) === names && isPlainlyHeader(cells, values)) framer.width = names;
    }
    if (width > framer.width && widest <= framer.width) this.habit = width;
    if (framer.width < header.width) this.dropTrailing(bytes, header);

    const isMendable =
      width === this.habit ||
      (width < framer.width ? options.shortRows === 'pad' : options.longRows === 'truncate');
    if (width !== framer.width && count === rows.length && count >= 3 && !isMendable)
      this.rejectHeader(bytes, header, width);
    return true;
  }

  /** Brings a row to the table's width if it can. Gives false if more input must decide. */
  private align(bytes: Buffer, row: Row, isLast: boolean): boolean {
    const { output, options } = this;
    const { width } = this.framer;
    const { start, end } = row;
    if (row.width < width) {
      if (options.shortRows !== 'pad') return true;
      const message = `Added ${counted(width - row.width, 'empty field')}.`;
      output.repair({ code: 'PADDED', message, start, end, at: beforeLineEnd(bytes, start, end) });
      this.resize(bytes, row, width);
      return true;
    }
    if (filledWidth(bytes, row) <= width) {
      if (row.width !== this.habit && !this.survey(bytes, end, isLast)) return false;
      if (row.width === this.habit || !looksShifted(this.sample.profile(width), bytes, start, width)) {
        this.dropTrailing(bytes, row);
        return true;
      }
    }
    if (options.longRows !== 'truncate') return true;
    const message = `Dropped ${counted(row.width - width, 'surplus field')}.`;
    output.repair({ code: 'TRUNCATED', message, start, end, at: endOfFields(bytes, start, width) + 1 });
    this.resize(bytes, row, width);
    return true;
  }

  /** Learns what the columns hold from the rows ahead, if too few have passed. */
  private survey(bytes: Buffer, from: number, isLast: boolean): boolean {
    if (this.hasSurveyed || this.sample.rows.length >= 30) return true;
    const { width } = this.framer;
    const rows = rowsAhead(bytes, from, this.framer, isLast, 50);
    if (!rows) return false;
    const profile = this.sample.profile(width);
    for (const row of rows) if (row.isSound && row.width === width) profile.learnRecord(bytes, row.start);
    this.hasSurveyed = true;
    return true;
  }

  private dropTrailing(bytes: Buffer, row: Row): void {
    const { start, end } = row;
    const at = endOfFields(bytes, start, this.framer.width);
    this.output.repair({
      code: 'TRAILING_DELIMITER',
      message: 'Dropped a trailing delimiter.',
      start,
      end,
      at,
    });
    this.resize(bytes, row, this.framer.width, at);
  }

  private rejectHeader(bytes: Buffer, header: Row, width: number): void {
    const advice = width > header.width ? "longRows: 'truncate'" : "shortRows: 'pad'";
    const message = `The first row has ${counted(header.width, 'field')}, but the rows after it have ${width}. If it is a title, set skipLines; if it is the header, correct it with onReject or set ${advice}.${header.width === 1 ? ONE_COLUMN_ADVICE : ''}`;
    this.output.reject({ code: 'FIELD_COUNT', message, start: header.start, end: header.end });
    // It goes on at the rows' width, so that the reader takes that for the table's.
    if (this.framer.width === header.width) this.resize(bytes, header, width);
    this.framer.width = width;
  }

  private resize(bytes: Buffer, row: Row, width: number, cut?: number): void {
    const lineEnd = beforeLineEnd(bytes, row.start, row.end);
    if (width > row.width) {
      this.output.replace(lineEnd, lineEnd, Buffer.alloc(width - row.width, COMMA));
      return;
    }
    const at = cut ?? endOfFields(bytes, row.start, width);
    // One empty field would otherwise become a blank line.
    this.output.replace(at, lineEnd, at === row.start ? '""' : EMPTY);
  }
}

/** Where the first `count` fields of the record at `start` end. */
function endOfFields(bytes: Buffer, start: number, count: number): number {
  let [seen, at] = [0, start];
  readRecord(bytes, start, RFC_SYNTAX, true, (_from, to) => {
    if (++seen === count) at = to;
  });
  return at;
}

/** How many fields a row has without the empty ones at its end. */
function filledWidth(bytes: Buffer, { start }: Row): number {
  let [seen, filled] = [0, 0];
  readRecord(bytes, start, RFC_SYNTAX, true, (from, to, isQuoted) => {
    seen++;
    let at = from;
    while (at < to && bytes[at] === SPACE) at++;
    if (to - at > (isQuoted ? 2 : 0)) filled = seen;
  });
  return filled;
}
