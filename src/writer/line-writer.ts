import { sepHint } from '../dialects/sep-hint.js';
import { CR, END_OF_COPY, LF } from '../scan/syntax.js';
import { CsvError } from '../stage/errors.js';
import { show } from '../stage/wording.js';
import type { Batch, Stops } from './batch.js';
import type { Settings } from './options.js';
import { type Spelling, spellingOf, stopsOf } from './spelling.js';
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
  /** Text without these goes straight into the batch. Unset if every field needs a closer look. */
  private readonly stops: Stops | undefined;
  /** The delimiter, if it is one byte. */
  private readonly delimiterByte: number | undefined;
  /** The quote, if quoted text can go straight into the batch. */
  private readonly quoteByte: number | undefined;
  /** The decimal mark, if numbers can go straight into the batch. */
  private readonly decimalByte: number | undefined;
  private readonly nullText: string | undefined;
  private isFirstLine = true;

  constructor(settings: Settings, batch: Batch) {
    const { delimiter, quote, escape: escaping } = settings.dialect;
    this.settings = settings;
    this.batch = batch;
    this.spelling = spellingOf(settings);
    this.stops = stopsOf(settings);
    this.delimiterByte = onlyByte(delimiter);
    this.quoteByte = escaping === 'double' && settings.charset.isUnicode ? onlyByte(quote ?? '') : undefined;
    const arePlain = [...`0123456789-${settings.decimal}`].every(
      (sign) => this.stops?.[sign.charCodeAt(0)] === 0,
    );
    this.decimalByte =
      arePlain && settings.textColumns.length === 0 ? settings.decimal.charCodeAt(0) : undefined;
    this.nullText = quote === null && escaping === 'backslash' ? '\\N' : undefined;
  }

  /** Adds the line for `values` to the batch, or throws and adds none of it. `row` is 0 for the header. */
  add(values: readonly unknown[], row: number): void {
    const { batch, delimiterByte } = this;
    const { dialect, lineEnd } = this.settings;
    const start = batch.length;
    let index = 0;
    try {
      if (values.length > 0) {
        this.addField(values[0], 0);
        const restStart = batch.length;
        for (index = this.addRun(values, 1); index < values.length; index = this.addRun(values, index + 1)) {
          if (delimiterByte === undefined) batch.add(dialect.delimiter);
          else batch.addByte(delimiterByte);
          this.addField(values[index], index);
        }
        index = 0;
        if (
          this.isFirstLine ||
          batch.length === start ||
          values[0] === END_OF_COPY ||
          dialect.comment !== null ||
          dialect.wrapped
        ) {
          const rest = batch.takeText(restStart);
          batch.add(this.finish(values[0], batch.takeText(start) + rest, rest));
        }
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
    const { stops, delimiterByte, settings } = this;
    if (stops === undefined || delimiterByte === undefined || settings.guardFormulas || this.textIndexes)
      return from;
    return this.batch.addPlainRun(values, from, delimiterByte, stops, settings.charset.isUnicode);
  }

  private addField(value: unknown, index: number): void {
    const { batch, stops, spelling, settings, decimalByte, quoteByte } = this;
    if (typeof value === 'number' && decimalByte !== undefined && batch.addShortNumber(value, decimalByte))
      return;
    if (value === null && this.nullText !== undefined) {
      batch.add(this.nullText);
      return;
    }
    let text = typeof value === 'string' ? value : textOf(value, settings.decimal);
    const isTextColumn = this.textIndexes?.has(index);
    if (isTextColumn && fitsTextFormula(text) && !spelling.special.test(text)) {
      this.addChecked(`="${text}"`);
      return;
    }
    if (settings.guardFormulas || isTextColumn) text = guarded(text);
    if (stops !== undefined && batch.addPlain(text, stops, settings.charset.isUnicode)) return;
    if (settings.quoting === 'needed' && !spelling.special.test(text)) this.addChecked(text);
    else if (quoteByte === undefined || !batch.addQuoted(text, quoteByte))
      this.addChecked(spelling.protect(text));
  }

  private addChecked(field: string): void {
    const { charset } = this.settings;
    const stranger = charset.findStranger(field);
    if (stranger !== undefined) throw unencodable(stranger, charset.name);
    this.batch.add(field);
  }

  /** What depends on the whole line: it must not pass for a blank, a comment, Excel's `sep=;` or the end of the data. */
  private finish(first: unknown, draft: string, rest: string): string {
    const { dialect, decimal, guardFormulas } = this.settings;
    const isComment = (line: string): boolean => dialect.comment !== null && line.startsWith(dialect.comment);
    let line = draft;
    const endsCopy = line === END_OF_COPY && dialect.quote !== null;
    if (line === '' || endsCopy || isComment(line) || (this.isFirstLine && sepHint(Buffer.from(line)))) {
      const text = textOf(first, decimal);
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

function onlyByte(text: string): number | undefined {
  return Buffer.byteLength(text) === 1 ? text.charCodeAt(0) : undefined;
}

function unencodable(character: string, encoding: string): Unwritable {
  const point = `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
  return new Unwritable(
    character.isWellFormed()
      ? `encoding ${show(encoding)} can't hold ${show(character)} (${point}). Use 'utf-8', or replace it.`
      : `${point} is half of a surrogate pair, which no encoding can hold. toWellFormed() replaces it.`,
  );
}
