import { describeDialect } from '../dialects/describe.js';
import { type Dialect, innerDialect, RFC4180 } from '../dialects/dialect.js';
import { spellsAsRfc, syntaxOf } from '../dialects/syntax-of.js';
import { EMPTY } from '../engine/backlog.js';
import type { StageCore, StageOptions } from '../engine/contract.js';
import { quoteProblem } from '../engine/faults.js';
import { rejectWithPlaceholder } from '../engine/placeholder.js';
import { passThrough, type RecordHandlers, recordwise, WAIT } from '../engine/recordwise.js';
import { type StageContext, type StageDefinition, stageOf } from '../engine/stage.js';
import { fieldValue, rfcField } from '../scan/cells.js';
import { convertInKernel } from '../scan/convert.js';
import { type FaultyFrame, Framer } from '../scan/framer.js';
import { beforeLineEnd } from '../scan/lines.js';
import { readRecord, skipPadding } from '../scan/record.js';
import { IS_COMMENT, isRow, type Run } from '../scan/run.js';
import {
  BACKSLASH,
  BOM,
  COMMA,
  END_OF_COPY,
  hasAt,
  isLineEnd,
  NULL_ESCAPE,
  QUOTE,
  type Syntax,
} from '../scan/syntax.js';
import { BLANK_LINE } from '../support/changes.js';

/** All of `convertDialect` but the unwrapping. Without `given`, the dialect is the one that came down the pipe. */
export function convertDialectStage(options: StageOptions, given?: Dialect): StageDefinition {
  return stageOf(options, 'convert', (output) =>
    convertDialectCore(output, given ?? output.dialect ?? RFC4180, options),
  );
}

function convertDialectCore(output: StageContext, fileDialect: Dialect, options: StageOptions): StageCore {
  const { format, downstream } = output;
  const dialect = innerDialect(fileDialect);
  const syntax = syntaxOf(fileDialect);
  format.fileDialect = fileDialect;
  if (dialect.escape === 'backslash') format.nullField = NULL_ESCAPE;
  else if (dialect.database === 'postgres') format.nullField = '';
  format.dialect = RFC4180;
  if (spellsAsRfc(dialect) && dialect.comment === null) return passThrough(output);
  const isOursAlone =
    downstream.reader?.isFused && downstream.roles.every((role) => role === 'align' || role === 'rules');
  if (isOursAlone && syntax.isPlain && dialect.quote === '"') format.cut = syntax;
  const framer = new Framer(syntax, options.maxRecordBytes, format.cut && downstream.reader?.listsFields);
  return recordwise(output, framer, new Converter(output, framer, fileDialect));
}

const COMMA_BYTES = Buffer.from(',');
const EMPTY_TEXT = Buffer.from('""');

/** After so many blank lines, a dump is taken to have one column. */
const MOST_BLANK_BYTES = 64 * 1024;

/**
 * Rewrites records as RFC 4180. Where backslashes escape, quotes keep NULL apart from the text that resembles it:
 *
 *   \N     \N      NULL, which `Format.nullField` tells the reader
 *   \\N    "\N"    text
 *          ""      empty text, in a dump without quotes
 */
class Converter implements RecordHandlers {
  private readonly syntax: Syntax;
  private readonly dialect: Dialect;
  /** Whether the reader takes the fields as they are cut. */
  private readonly isCut: boolean;
  private isReported: boolean;
  /** Whether it is a dump without quotes, in which an empty field is empty text. */
  private readonly isDump: boolean;
  private isPastEnd = false;

  constructor(
    private readonly output: StageContext,
    private readonly framer: Framer,
    private readonly fileDialect: Dialect,
  ) {
    const dialect = innerDialect(fileDialect);
    this.dialect = dialect;
    this.isCut = output.format.cut !== undefined;
    this.syntax = framer.syntax;
    this.isReported = spellsAsRfc(dialect);
    this.isDump = dialect.quote === null && dialect.escape === 'backslash';
  }

  sound(bytes: Buffer, run: Run, isLast: boolean): number {
    if (this.isDump && this.dialect.database && this.framer.width === 0 && isLineEnd(bytes[run.start])) {
      const width = this.widthBelowBlankLines(bytes, run.start, isLast);
      if (width === undefined) return WAIT;
      if (width === 1) this.sawFirstRow(run.start, run.endOf(0), 1);
    }
    for (let index = 0; index < run.count && this.framer.width === 0; index++) {
      if (isRow(bytes, run, index))
        this.sawFirstRow(run.startOf(index), run.endOf(index), run.widthOf(index));
    }
    const keepsFields = this.isCut || spellsAsRfc(this.dialect);
    if (keepsFields && this.framer.width > 0 && this.dialect.comment === null) {
      this.output.keepRest();
      return WAIT;
    }
    if (!(run.summary.some & IS_COMMENT) && (keepsFields || this.convertWhole(bytes, run))) return run.end;
    for (let index = 0; index < run.count; index++) {
      const [start, end] = [run.startOf(index), run.endOf(index)];
      if (this.isDump && this.takesLineOfDump(bytes, start, end)) continue;
      if (run.has(index, IS_COMMENT))
        this.output.drop({ code: 'COMMENT', message: 'Dropped a comment.', start, end });
      // Trimmed, a last line of spaces would leave no line end for a later stage to report.
      else if (this.dialect.trim && skipPadding(bytes, start, this.syntax, true) === end)
        this.output.drop({ ...BLANK_LINE, start, end });
      else if (!keepsFields) this.rewrite(bytes, start, end);
    }
    return run.end;
  }

  faulty(bytes: Buffer, start: number, frame: FaultyFrame): number {
    const spelling = {
      width: this.framer.width,
      quote: '"',
      delimiter: this.isCut ? this.dialect.delimiter : ',',
    };
    if (spelling.width > 0) rejectWithPlaceholder(this.output, bytes, quoteProblem(start, frame), spelling);
    else {
      // A placeholder of the wrong width would set the table's.
      this.output.reject(quoteProblem(start, frame));
      this.output.replace(start, frame.end, EMPTY);
    }
    return frame.end;
  }

  /** Deals with a blank line, PostgreSQL's end mark and the lines after it. Tells whether this was one of them. */
  private takesLineOfDump(bytes: Buffer, start: number, end: number): boolean {
    const { output, dialect } = this;
    if (this.isPastEnd) {
      output.drop({ code: 'FOOTER', message: 'Dropped a line after the end of the data.', start, end });
    } else if (isLineEnd(bytes[start])) {
      if (dialect.database && this.framer.width === 1) output.replace(start, start, EMPTY_TEXT);
    } else if (this.isEndOfCopy(bytes, start, end)) {
      output.drop({ code: 'DIALECT', message: "Dropped PostgreSQL's end mark.", start, end });
      // Unless the file is known to be PostgreSQL's, what follows may be rows.
      this.isPastEnd = dialect.database === 'postgres';
    } else return false;
    return true;
  }

  /** In a dump of one column, a blank line is a row. Gives `undefined` if more input must decide. */
  private widthBelowBlankLines(bytes: Buffer, start: number, isLast: boolean): number | undefined {
    let at = start;
    while (at < bytes.length && isLineEnd(bytes[at])) at++;
    if (at - start > MOST_BLANK_BYTES) return 1;
    const { limit } = this.framer;
    const isCut = bytes.length > at + limit;
    const record = readRecord(bytes.subarray(0, at + limit), at, this.syntax, isLast || isCut);
    return record?.kind === 'sound' ? record.width : undefined;
  }

  private isEndOfCopy(bytes: Buffer, start: number, end: number): boolean {
    if (bytes[start] !== BACKSLASH || end - start > 4) return false;
    const { database, delimiter, comment } = this.dialect;
    const escapesDot = database === 'mysql' || delimiter.startsWith('.') || comment?.startsWith('.');
    return !escapesDot && bytes.toString('latin1', start, beforeLineEnd(bytes, start, end)) === END_OF_COPY;
  }

  private sawFirstRow(start: number, end: number, width: number): void {
    this.framer.width = width;
    if (this.isReported) return;
    const message = `Read the file as ${describeDialect({ ...this.fileDialect, wrapped: false })}.`;
    this.output.repair({ code: 'DIALECT', message, start, end, isFileWide: true });
  }

  /** Lets the kernel convert a run, and tells whether it could. The file's last line is left to a closer look. */
  private convertWhole(bytes: Buffer, { start, end }: Run): boolean {
    const conversion = isLineEnd(bytes[end - 1]) && convertInKernel(bytes, start, end, this.syntax);
    if (conversion) this.output.convert(start, end, conversion);
    return Boolean(conversion);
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
        : !isEscaped &&
          isBare(bytes, from, to) &&
          !(from > reached + gap.length * syntax.delimiter.length && hasAt(bytes, from, BOM));
      if (from === to && this.isDump) output.replace(from, to, EMPTY_TEXT);
      else if (!isFine) {
        const value = fieldValue(bytes, from, to, syntax, 'latin1');
        const looksNull = value === NULL_ESCAPE && bytes.subarray(from, to).includes('\\\\');
        // Without quotes, the next reader would take a NUL at the edge of a field for padding.
        const field =
          looksNull || value === '' || value.includes('\0')
            ? `"${value.replaceAll('"', '""')}"`
            : rfcField(value);
        output.replace(from, to, Buffer.from(field, 'latin1'));
      }
      reached = to;
      gap = COMMA_BYTES;
    });
    const lineEnd = Math.max(reached, beforeLineEnd(bytes, reached, end));
    if (lineEnd > reached) output.replace(reached, lineEnd, EMPTY);
  }
}

/** Whether a value can stand without quotes in RFC 4180. */
function isBare(bytes: Buffer, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] === COMMA || bytes[at] === QUOTE) return false;
  return true;
}
