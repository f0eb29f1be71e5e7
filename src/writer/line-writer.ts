import { CsvError } from '../stage/errors.js';
import { show } from '../stage/wording.js';
import type { Settings } from './options.js';
import { type Spelling, spellingOf } from './spelling.js';
import { fitsTextFormula, guarded } from './spreadsheet.js';
import { textOf, Unwritable } from './values.js';

/** Excel, and readers that follow it, take this first line for a note on the delimiter. */
const SEPARATOR_NOTE = /^sep=.$/i;

/** Turns a list of values into a line of the file. */
export class LineWriter {
  /** The columns' names, for errors. */
  names: readonly string[] = [];
  /** The indexes of `textColumns`. */
  textIndexes: ReadonlySet<number> | undefined;

  private readonly settings: Settings;
  private readonly spelling: Spelling;
  private readonly quotesAll: boolean;
  private readonly isDump: boolean;
  private isFirstLine = true;

  constructor(settings: Settings) {
    this.settings = settings;
    this.spelling = spellingOf(settings);
    this.quotesAll = settings.quoting === 'always';
    this.isDump = settings.dialect.quote === null && settings.dialect.escape === 'backslash';
  }

  /** The line for `values`, with its line end. `row` is 0 for the header. */
  line(values: readonly unknown[], row: number): string {
    const { dialect, charset, lineEnd } = this.settings;
    const { delimiter } = dialect;
    if (values.length === 0) return lineEnd;
    let index = 0;
    try {
      const first = this.field(values[0], 0);
      let rest = '';
      for (index = 1; index < values.length; index++) rest += delimiter + this.field(values[index], index);
      index = 0;
      let line = first + rest;
      if (this.misleads(line)) line = this.restart(values[0], rest);
      if (charset.findStranger(line) !== undefined) {
        for (; index < values.length; index++) this.checkCharacters(this.field(values[index], index));
      }
      this.isFirstLine = false;
      return (dialect.wrapped ? `"${line.replaceAll('"', '""')}"` : line) + lineEnd;
    } catch (error) {
      throw error instanceof Unwritable ? this.place(error, row, index) : error;
    }
  }

  private field(value: unknown, index: number): string {
    if (value === null && this.isDump) return '\\N';
    const { spelling } = this;
    let text = typeof value === 'string' ? value : this.textOf(value);
    if (this.textIndexes?.has(index)) {
      if (fitsTextFormula(text) && !spelling.special.test(text)) return `="${text}"`;
      text = guarded(text);
    } else if (this.settings.guardFormulas) {
      text = guarded(text);
    }
    return this.quotesAll || spelling.special.test(text) ? spelling.protect(text) : text;
  }

  private textOf(value: unknown): string {
    return value === null || value === undefined ? '' : textOf(value, this.settings.decimal);
  }

  /** Whether a reader would take `line` for something other than a record. */
  private misleads(line: string): boolean {
    return line === '' || this.isComment(line) || (this.isFirstLine && SEPARATOR_NOTE.test(line));
  }

  private isComment(line: string): boolean {
    const { comment } = this.settings.dialect;
    return comment !== null && line.startsWith(comment);
  }

  /** The line again, with its first field protected. */
  private restart(value: unknown, rest: string): string {
    const text = this.textOf(value);
    const isGuarded = this.settings.guardFormulas || this.textIndexes?.has(0);
    const line = this.spelling.protectStart(isGuarded ? guarded(text) : text) + rest;
    if (!this.isComment(line)) return line;
    throw new Unwritable(
      `${show(text)} would be read as a comment. Use a dialect with another comment mark.`,
    );
  }

  private checkCharacters(field: string): void {
    const { charset } = this.settings;
    const stranger = charset.findStranger(field);
    if (stranger === undefined) return;
    const point = `U+${stranger.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
    throw new Unwritable(
      stranger.isWellFormed()
        ? `encoding ${show(charset.name)} can't hold ${show(stranger)} (${point}). Use 'utf-8', or replace it.`
        : `${point} is half of a surrogate pair, which no encoding can hold. toWellFormed() replaces it.`,
    );
  }

  private place({ message, cause }: Unwritable, row: number, index: number): CsvError {
    const field = this.names[index] ?? index;
    const column = typeof field === 'string' ? `column ${show(field)}` : `column index ${field}`;
    return new CsvError('UNWRITABLE_VALUE', `${row === 0 ? 'Header' : `Row ${row}`}, ${column}: ${message}`, {
      field,
      ...(row > 0 && { row }),
      ...(cause !== undefined && { cause }),
    });
  }
}
