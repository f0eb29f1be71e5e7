import { sepHint } from '../dialects/sep-hint.js';
import { CR, END_OF_COPY, LF } from '../scan/syntax.js';
import { CsvError } from '../support/errors.js';
import { show } from '../support/wording.js';
import type { Batch } from './batch.js';
import type { Settings } from './options.js';
import { Shortcut } from './shortcut.js';
import { type Spelling, spellingOf } from './spelling.js';
import { fitsTextFormula, guarded } from './spreadsheet.js';
import { textOf, Unwritable } from './values.js';

/** Turns a list of values into a line of the file. */
export class LineWriter {
  /** The columns' names, for errors. */
  names: readonly string[] = [];
  /** The indexes of `textColumns`. */
  textIndexes: ReadonlySet<number> | undefined;

  private readonly settings: Settings;
  private readonly batch: Batch;
  private readonly spelling: Spelling;
  private readonly shortcut: Shortcut | undefined;
  private readonly delimiterBytes: number;
  private readonly nullText: string | undefined;
  private isFirstLine = true;

  constructor(settings: Settings, batch: Batch) {
    const { dialect } = settings;
    this.settings = settings;
    this.batch = batch;
    this.spelling = spellingOf(settings);
    this.shortcut = Shortcut.suits(settings) ? new Shortcut(settings, batch) : undefined;
    this.delimiterBytes = Buffer.byteLength(dialect.delimiter);
    this.nullText = dialect.quote === null && dialect.escape === 'backslash' ? '\\N' : undefined;
  }

  /** Adds the line for `values` to the batch, or throws and adds none of it. `row` is 0 for the header. */
  add(values: readonly unknown[], row: number): void {
    const { batch } = this;
    const { dialect, lineEnd } = this.settings;
    const start = batch.length;
    let index = 0;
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
          batch.length === start ||
          values[0] === END_OF_COPY ||
          dialect.comment !== null ||
          dialect.wrapped
        )
          batch.add(this.finish(values[0], batch.takeText(start)));
      }
      if (lineEnd === '\r\n') batch.addByte(CR);
      batch.addByte(LF);
      this.isFirstLine = false;
    } catch (error) {
      batch.length = start;
      throw error instanceof Unwritable ? this.place(error, row, index) : error;
    }
  }

  /** Adds the fields from `from` on that need no closer look, and gives the index of the next. */
  private addRun(values: readonly unknown[], from: number): number {
    const { shortcut, textIndexes } = this;
    if (!shortcut) return from;
    let to = textIndexes ? from : values.length;
    while (to < values.length && !textIndexes?.has(to)) to++;
    return shortcut.add(values, from, to);
  }

  /** The field for a value. */
  private spell(value: unknown, index: number): string {
    if (value === null && this.nullText !== undefined) return this.nullText;
    const { charset, decimal } = this.settings;
    const field = this.punctuate(textOf(value, decimal), this.textIndexes?.has(index));
    const stranger = charset.findStranger(field);
    if (stranger !== undefined) throw unencodable(stranger, charset.name);
    return field;
  }

  private punctuate(text: string, isTextColumn = false): string {
    const { spelling, settings } = this;
    if (isTextColumn && fitsTextFormula(text) && !spelling.special.test(text)) return `="${text}"`;
    const safe = settings.guardFormulas || isTextColumn ? guarded(text) : text;
    return settings.quoting === 'needed' && !spelling.special.test(safe) ? safe : spelling.protect(safe);
  }

  /** What depends on the whole line: it must not pass for a blank, a comment, Excel's `sep=;` or the end of the data. */
  private finish(first: unknown, draft: string): string {
    const { dialect, decimal, guardFormulas } = this.settings;
    const isComment = (line: string): boolean => dialect.comment !== null && line.startsWith(dialect.comment);
    let line = draft;
    const endsCopy = line === END_OF_COPY && dialect.quote !== null;
    if (line === '' || endsCopy || isComment(line) || (this.isFirstLine && sepHint(Buffer.from(line)))) {
      const text = textOf(first, decimal);
      const rest = draft.slice(this.spell(first, 0).length);
      line =
        this.spelling.protectStart(guardFormulas || this.textIndexes?.has(0) ? guarded(text) : text) + rest;
      if (isComment(line))
        throw new Unwritable(`${show(text)} would start a comment. Use another comment mark.`);
    }
    return dialect.wrapped ? `"${line.replaceAll('"', '""')}"` : line;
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

function unencodable(character: string, encoding: string): Unwritable {
  const point = `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
  return new Unwritable(
    character.isWellFormed()
      ? `encoding ${show(encoding)} can't hold ${show(character)} (${point}). Use 'utf-8', or replace it.`
      : `${point} is half of a surrogate pair, which no encoding can hold. toWellFormed() replaces it.`,
  );
}
