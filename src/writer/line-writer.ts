import { sepHint } from '../dialects/sep-hint.js';
import { END_OF_COPY, NULL_ESCAPE } from '../scan/syntax.js';
import { advise, inCode, withAdvice } from '../support/advice.js';
import { CsvError } from '../support/errors.js';
import { show } from '../support/wording.js';
import type { Batch } from './batch.js';
import { FastPath } from './fast-path.js';
import type { Settings } from './options.js';
import { type Spelling, spellingOf } from './spelling.js';
import { fitsTextFormula, guarded, InnerFormulas, opensFormula, opensSylk } from './spreadsheet.js';
import { mysqlText, spreadsheetText, textOf, Unwritable } from './values.js';

/**
 * Turns a list of values into a line of the file.
 *
 * Each field is spelled by itself, by the fast path where that can. A few lines then need a second look as a
 * whole, and are taken back from the batch for `finish`:
 *
 *   ['']              ""               a blank line would be skipped
 *   ['#a', 'b']       "#a",b           a comment, if the dialect has them
 *   ['ID', 'b']       "ID",b           SYLK, as the first line of a file for a spreadsheet
 *   [1, 'x;=1+1;']    "1","x;=1+1;"    see `InnerFormulas`
 */
export class LineWriter {
  /** The columns' names, for errors. */
  names: readonly string[] = [];
  /** The indexes of `textColumns`. */
  textIndexes: ReadonlySet<number> | undefined;

  private readonly settings: Settings;
  private readonly batch: Batch;
  private readonly spelling: Spelling;
  private readonly fastPath: FastPath | undefined;
  private readonly delimiterBytes: number;
  /** The field for `null`, where it differs from that for `''`. */
  private readonly nullField: string | undefined;
  private readonly innerFormulas: InnerFormulas | undefined;
  private isFirstLine = true;
  /** Set when a field of the current line has an inner formula. */
  private hasInnerFormula = false;

  constructor(settings: Settings, batch: Batch) {
    const { dialect } = settings;
    this.settings = settings;
    this.batch = batch;
    this.spelling = spellingOf(settings);
    this.fastPath = FastPath.suits(settings) ? new FastPath(settings, batch) : undefined;
    this.delimiterBytes = Buffer.byteLength(dialect.delimiter);
    const escapesNull = dialect.escape === 'backslash' && (dialect.quote === null || dialect.database);
    this.nullField = escapesNull ? NULL_ESCAPE : settings.quotesEmpty ? '' : undefined;
    this.innerFormulas = settings.guardFormulas ? new InnerFormulas(dialect.delimiter) : undefined;
  }

  /** Adds the line for `values` to the batch, or throws and adds none of it. `row` is 0 for the header. */
  add(values: readonly unknown[], row: number): void {
    const { batch } = this;
    const { dialect, terminator } = this.settings;
    const start = batch.length;
    let index = 0;
    this.hasInnerFormula = false;
    try {
      if (values.length > 0) {
        for (index = this.addRun(values, 0); index < values.length; index = this.addRun(values, index + 1)) {
          batch.add(this.spell(values[index], index));
          batch.add(dialect.delimiter);
        }
        batch.length -= this.delimiterBytes;
        index = 0;
        if (
          this.isFirstLine ||
          this.hasInnerFormula ||
          batch.length === start ||
          values[0] === END_OF_COPY ||
          dialect.comment !== null ||
          dialect.wrapped ||
          this.settings.doublesQuotes
        )
          batch.add(this.finish(values, batch.takeText(start)));
      }
      batch.add(terminator);
      this.isFirstLine = false;
    } catch (error) {
      batch.length = start;
      throw error instanceof Unwritable ? this.place(error, row, index) : error;
    }
  }

  /** Adds the fields from `from` on that need no closer look, and gives the index of the next. */
  private addRun(values: readonly unknown[], from: number): number {
    const { fastPath, textIndexes } = this;
    if (!fastPath) return from;
    let to = textIndexes ? from : values.length;
    while (to < values.length && !textIndexes?.has(to)) to++;
    return fastPath.add(values, from, to);
  }

  /** The field for a value. */
  private spell(value: unknown, index: number): string {
    if (this.isNull(value)) return this.nullField as string;
    const { charset, dialect } = this.settings;
    const text = this.textOf(value);
    if (dialect.database === 'postgres' && text.includes('\0'))
      throw new Unwritable("PostgreSQL text can't hold a NUL character.", 'Remove it.');
    if (this.innerFormulas?.areIn(text)) this.hasInnerFormula = true;
    const field = this.punctuate(text, typeof value === 'number', this.textIndexes?.has(index));
    const character = charset.findUnencodable(field);
    if (character !== undefined) throw unencodable(character, charset.name);
    return field;
  }

  private isNull(value: unknown): boolean {
    if (value === null) return this.nullField !== undefined;
    if (value !== undefined) return false;
    return (
      this.nullField === '' || (this.nullField !== undefined && this.settings.dialect.database === 'mysql')
    );
  }

  private textOf(value: unknown): string {
    const { dialect, decimal, isExcel } = this.settings;
    if (isExcel) return spreadsheetText(value, decimal) ?? textOf(value, decimal);
    return (dialect.database === 'mysql' && mysqlText(value)) || textOf(value, decimal);
  }

  private punctuate(text: string, isNumber = false, isTextColumn = false): string {
    const { spelling, settings } = this;
    const hasSeparator =
      !isNumber && settings.dialect.quote !== null && this.innerFormulas?.separator.test(text);
    if (isTextColumn && fitsTextFormula(text) && !hasSeparator && !spelling.special.test(text))
      return `="${text}"`;
    const safe = this.guard(text, isTextColumn);
    const isPlain = settings.quoting === 'needed' && !hasSeparator && !spelling.special.test(safe);
    return isPlain ? safe : spelling.protect(safe);
  }

  private guard(text: string, isTextColumn = false): string {
    if (this.settings.guardFormulas) return guarded(text);
    // A text column promises text and no more, so a leading line break alone is no reason to change a value.
    return isTextColumn && opensFormula(text.replace(/^\n+/, '')) ? guarded(text) : text;
  }

  /** What depends on the whole line, of which `draft` has the fields. */
  private finish(values: readonly unknown[], draft: string): string {
    const { dialect } = this.settings;
    let [first] = values;
    let line = draft;
    if (this.hasInnerFormula && this.innerFormulas) {
      const formulas = this.innerFormulas;
      const texts = values.map((value) => this.textOf(value));
      const hasOnlyQuotedFields =
        dialect.quote === '"' && !this.textIndexes && !values.some(this.isNull, this);
      if (hasOnlyQuotedFields && texts.every(formulas.canEnclose, formulas)) {
        line = texts.map((text) => this.spelling.protect(guarded(text))).join(dialect.delimiter);
      } else {
        const safe = texts.map((text, index) =>
          formulas.areIn(text) ? formulas.guard(text) : values[index],
        );
        line = safe.map(this.spell, this).join(dialect.delimiter);
        [first] = safe;
      }
    }
    if (!this.isNull(first) && this.isMisleading(line)) {
      const text = this.textOf(first);
      const rest = line.slice(this.spell(first, 0).length);
      line = this.spelling.protectStart(this.guard(text, this.textIndexes?.has(0))) + rest;
    }
    if (this.isComment(line))
      throw new Unwritable(`${show(this.textOf(first))} would start a comment.`, 'Use another comment mark.');
    if (this.settings.doublesQuotes) return line.replaceAll('"', '""');
    return dialect.wrapped ? `"${line.replaceAll('"', '""')}"` : line;
  }

  /** Whether a reader would take `line` for a blank, a comment, Excel's `sep=;`, SYLK or the end of the data. */
  private isMisleading(line: string): boolean {
    const { dialect, isForSpreadsheet } = this.settings;
    if (line === '' || this.isComment(line)) return true;
    if (this.isFirstLine && sepHint(Buffer.from(line))) return true;
    if (dialect.quote === null) return false;
    return line === END_OF_COPY || (this.isFirstLine && isForSpreadsheet && opensSylk(line));
  }

  private isComment(line: string): boolean {
    const { comment } = this.settings.dialect;
    return comment !== null && line.startsWith(comment);
  }

  private place({ message: problem, advice, cause }: Unwritable, row: number, index: number): CsvError {
    const field = this.names[index] ?? index;
    const column = typeof field === 'string' ? `column ${show(field)}` : `column index ${field}`;
    const message = withAdvice(`${row === 0 ? 'Header' : `Row ${row}`}, ${column}: ${problem}`, advice);
    return new CsvError('UNWRITABLE_VALUE', message, {
      problem,
      advice,
      field,
      ...(row > 0 && { row }),
      ...(cause !== undefined && { cause }),
    });
  }
}

function unencodable(character: string, encoding: string): Unwritable {
  const point = `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
  if (!character.isWellFormed()) {
    const problem = `${point} is half of a surrogate pair, which no encoding can hold.`;
    return new Unwritable(problem, advise`${inCode('toWellFormed() replaces it.')}`);
  }
  const problem = `encoding ${show(encoding)} can't hold ${show(character)} (${point}).`;
  return new Unwritable(problem, "Use 'utf-8', or replace it.");
}
