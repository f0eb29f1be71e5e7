import type { Transform } from 'node:stream';
import { describeDialect } from '../dialects/describe.js';
import { aDialect, type Dialect, type DialectOption, resolveDialect } from '../dialects/dialect.js';
import { spellsAsRfc, syntaxOf } from '../dialects/syntax-of.js';
import { EMPTY } from '../engine/backlog.js';
import type { StageCore, StageDefinition, StageOptions, StageOutput } from '../engine/contract.js';
import { quoteProblem } from '../engine/faults.js';
import { rejectWithPlaceholder } from '../engine/placeholder.js';
import { passThrough, type RecordHandlers, recordwise } from '../engine/recordwise.js';
import { checkStageOptions, StageStream } from '../node/define-stage.js';
import { fieldValue, rfcField } from '../scan/cells.js';
import { type FaultyFrame, Framer } from '../scan/framer.js';
import { afterLineEnd, beforeLineEnd } from '../scan/lines.js';
import { readRecord, skipPadding } from '../scan/record.js';
import { FIELD_QUOTED, FieldList, IS_COMMENT, type Run } from '../scan/run.js';
import { BOM, COMMA, hasAt, QUOTE, type Syntax } from '../scan/syntax.js';
import { optionError } from '../support/options.js';
import { show } from '../support/wording.js';
import { isRow } from '../table/rows-ahead.js';
import { unwrapLinesCore } from './unwrap-lines.js';

/** Rewrites a dialect as RFC 4180. The quoting must be well-formed: put `repairQuotes` in front if in doubt. */
export function convertDialect(dialect: DialectOption, options: StageOptions = {}): Transform {
  if (!aDialect.test(dialect)) {
    throw optionError(`convertDialect: the dialect must be ${aDialect.expects}, not ${show(dialect)}.`);
  }
  checkStageOptions('convertDialect', options);
  const whole = resolveDialect(dialect);
  const stageOf = (core: typeof convertDialectCore): StageDefinition => ({
    ...options,
    create: (output) => core(output, whole, options),
  });
  return new StageStream([stageOf(unwrapLinesCore), stageOf(convertDialectCore)]);
}

/** All of `convertDialect` but the unwrapping, which has to come before quote repair. */
export function convertDialectCore(output: StageOutput, dialect: Dialect, options: StageOptions): StageCore {
  if (spellsAsRfc(dialect) && dialect.comment === null) return passThrough(output);
  const framer = new Framer(syntaxOf(dialect), options.maxRecordBytes);
  return recordwise(output, framer, new Converter(output, framer, dialect));
}

const COMMA_BYTES = Buffer.from(',');
const QUOTE_BYTES = Buffer.from('"');

class Converter implements RecordHandlers {
  /** Set if only the delimiter differs from RFC 4180, and is one byte. */
  readonly fields: FieldList | undefined;
  private readonly syntax: Syntax;
  private isReported: boolean;

  constructor(
    private readonly output: StageOutput,
    private readonly framer: Framer,
    private readonly dialect: Dialect,
  ) {
    this.syntax = framer.syntax;
    this.isReported = spellsAsRfc(dialect);
    if (this.syntax.isPlain && dialect.quote === '"') this.fields = new FieldList('bytes');
  }

  sound(bytes: Buffer, run: Run): number {
    for (let index = 0; index < run.count && this.framer.width === 0; index++) {
      if (isRow(bytes, run, index))
        this.sawFirstRow(run.startOf(index), run.endOf(index), run.widthOf(index));
    }
    if (this.fields) {
      this.swapDelimiters(bytes, run, this.fields.entries);
      return run.end;
    }
    for (let index = 0; index < run.count; index++) {
      const [start, end] = [run.startOf(index), run.endOf(index)];
      if (run.has(index, IS_COMMENT))
        this.output.drop({ code: 'COMMENT', message: 'Dropped a comment.', start, end });
      // Trimmed, a last line of spaces would leave no line end for a later stage to report.
      else if (this.dialect.trim && skipPadding(bytes, start, this.syntax, true) === end)
        this.output.drop({ code: 'EMPTY_ROW', message: 'Dropped a blank line.', start, end });
      else if (!spellsAsRfc(this.dialect)) this.rewrite(bytes, start, end);
    }
    return run.end;
  }

  faulty(bytes: Buffer, start: number, frame: FaultyFrame): number {
    const spelling = { width: this.framer.width, quote: '"', delimiter: ',' };
    if (spelling.width > 0) rejectWithPlaceholder(this.output, bytes, quoteProblem(start, frame), spelling);
    else {
      // A placeholder of the wrong width would set the table's.
      this.output.reject(quoteProblem(start, frame));
      this.output.replace(start, frame.end, EMPTY);
    }
    return frame.end;
  }

  private sawFirstRow(start: number, end: number, width: number): void {
    this.framer.width = width;
    if (this.isReported) return;
    const message = `Read the file as ${describeDialect({ ...this.dialect, wrapped: false })}.`;
    this.output.repair({ code: 'DIALECT', message, start, end, isFileWide: true });
  }

  /** The fast path: a comma for each delimiter, and quotes round each field that holds a comma. */
  private swapDelimiters(bytes: Buffer, run: Run, entries: Int32Array): void {
    const { output } = this;
    const draft = output.draft();
    const delimiter = this.syntax.delimiter[0];
    const window = bytes.subarray(0, run.end);
    for (let field = 0, from = run.start; field < run.fieldCount; ) {
      const comma = window.indexOf(COMMA, from);
      field = swapBefore(comma < 0 ? run.end : comma, draft, run, entries, field, delimiter);
      if (field === run.fieldCount) break;
      const start =
        field === 0 ? run.start : afterLineEnd(bytes, run.start + (entries[field - 1] >> 2), true);
      from = run.start + (entries[field] >> 2);
      if (entries[field] & FIELD_QUOTED) continue;
      output.replace(start, start, QUOTE_BYTES);
      output.replace(from, from, QUOTE_BYTES);
    }
  }

  /** Any dialect, field by field, so that each field keeps its way back to the source. */
  private rewrite(bytes: Buffer, start: number, end: number): void {
    const { output, syntax } = this;
    const keepsQuotes = this.dialect.quote === '"';
    let reached = start;
    let gap = EMPTY;
    readRecord(bytes, start, syntax, true, (from, to, isQuoted, isEscaped) => {
      if (from === reached + 1 && gap !== EMPTY) output.draft()[reached] = COMMA;
      else if (from > reached) output.replace(reached, from, gap);
      const isFine = isQuoted
        ? keepsQuotes && !(isEscaped && syntax.backslashEscapes)
        : !isEscaped && isBare(bytes, from, to) && (from === start || !hasAt(bytes, from, BOM));
      if (!isFine) {
        const value = fieldValue(bytes, from, to, syntax, 'latin1');
        output.replace(from, to, Buffer.from(rfcField(value) || '""', 'latin1'));
      }
      reached = to;
      gap = COMMA_BYTES;
    });
    const lineEnd = Math.max(reached, beforeLineEnd(bytes, reached, end));
    if (lineEnd > reached) output.replace(reached, lineEnd, EMPTY);
  }
}

/** Puts a comma after each field, from `first` on, that ends by `bound`. Gives the first field that doesn't. */
function swapBefore(
  bound: number,
  draft: Buffer,
  { start, fieldCount }: Run,
  entries: Int32Array,
  first: number,
  delimiter: number,
): number {
  let field = first;
  for (; field < fieldCount; field++) {
    const end = start + (entries[field] >> 2);
    if (end > bound) break;
    if (draft[end] === delimiter) draft[end] = COMMA;
  }
  return field;
}

/** Whether a value can stand without quotes in RFC 4180. */
function isBare(bytes: Buffer, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] === COMMA || bytes[at] === QUOTE) return false;
  return true;
}
