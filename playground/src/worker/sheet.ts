import { CsvError, readText, sniff, writeText } from 'csvmend/web';
import {
  type Corrections,
  type Entry,
  type Format,
  isWarned,
  type Settings,
  type Summary,
  type View,
} from '../model.js';
import { readEntries } from './entries.js';
import { Pages } from './pages.js';

/** Digits that a spreadsheet would spoil as a number: those with a leading zero, or too many. */
const CODE = /^(?:0\d+|\d{16,})$/;

/** Takes the share of the work that is done, from 0 to 1. */
type OnProgress = (share: number) => void;

/** A file that has been read, with all that happened to its lines. */
export class Sheet {
  private constructor(
    readonly summary: Summary,
    readonly views: Record<View, Pages>,
    private readonly codeColumns: number[],
  ) {}

  static async open(
    file: File,
    settings: Settings,
    earlier: Corrections,
    onProgress: OnProgress,
  ): Promise<Sheet> {
    const { hasHeader, tables } = await sniff(file, settings);
    const views = { all: new Pages(), changed: new Pages(), bad: new Pages() };
    const counts = { rows: 0, mended: 0, warned: 0, dropped: 0, bad: 0 };
    const codeColumns = new Set<number>();
    const corrections: Corrections = new Map();
    let header: Summary['header'];
    let width = 0;

    function add(entry: Entry): void {
      views.all.add(entry);
      if (entry.notes) views.changed.add(entry);
      const correction = earlier.get(entry.line);
      if (correction?.kind === entry.kind && correction.raw === entry.raw)
        corrections.set(entry.line, correction);
      if (entry.kind === 'dropped') counts.dropped++;
      else if (entry.kind === 'bad') {
        counts.bad++;
        views.bad.add(entry);
      } else {
        if (width === 0 && hasHeader) header = entry;
        else counts.rows++;
        width ||= entry.fields.length;
        if (entry.mended) counts.mended++;
        if (isWarned(entry)) counts.warned++;
        for (let column = 0; column < width; column++)
          if (CODE.test(entry.fields[column])) codeColumns.add(column);
      }
    }

    const { encoding, dialect, repairs } = await readEntries(counted(file, onProgress), settings, add);
    for (const [line, { rows }] of corrections)
      if (rows.some(({ length }) => length !== width)) corrections.delete(line);
    const summary: Summary = {
      encoding,
      isGuessed: repairs.ENCODING_GUESSED !== undefined,
      dialect,
      header,
      width,
      tables: tables.map(({ columns }) => columns),
      counts,
      pages: { all: views.all.count, changed: views.changed.count, bad: views.bad.count },
      corrections,
    };
    return new Sheet(summary, views, [...codeColumns]);
  }

  /** The rows of a corrected line. It is read as the file is, but nothing in it is taken for a title or a total. */
  parse(text: string): string[][] {
    const { dialect, width } = this.summary;
    const keep = {
      emptyRows: 'keep',
      extraTables: 'keep',
      footer: 'keep',
      title: 'keep',
      totals: 'keep',
    } as const;
    try {
      const rows = readText(text, { ...keep, dialect, fieldsPerRecord: width || 'first' });
      if (rows.length === 0) throw new Error('The line is empty. To go without it, choose “Leave out”.');
      return rows;
    } catch (error) {
      throw error instanceof CsvError ? new Error(error.problem) : error;
    }
  }

  download(format: Format, corrections: Corrections, onProgress: OnProgress): Blob {
    const pages = format === 'bad-lines' ? this.views.bad : this.views.all;
    const parts: Blob[] = [];
    let text = format === 'bad-lines' ? this.headerLine() : '';
    let isFirst = true;
    for (let index = 0; index < pages.count; index++) {
      const entries = pages.at(index);
      if (format === 'bad-lines') {
        for (const entry of entries) if (!corrections.has(entry.line)) text += entry.raw + this.lineEnd();
      } else {
        const rows = entries.flatMap((entry) => rowsOf(entry, corrections));
        if (rows.length > 0) text += this.write(rows, format, isFirst);
        isFirst &&= rows.length === 0;
      }
      if (text.length < 1 << 20) continue;
      parts.push(new Blob([text]));
      text = '';
      onProgress(index / pages.count);
    }
    return new Blob([...parts, text], { type: 'text/csv' });
  }

  private write(rows: string[][], format: Exclude<Format, 'bad-lines'>, isFirst: boolean): string {
    if (format === 'csv') return writeText(rows);
    const header = isFirst && this.summary.header ? rows[0] : undefined;
    const options = { dialect: format, bom: isFirst, header, textColumns: this.codeColumns };
    return writeText(header ? rows.slice(1) : rows, options);
  }

  private lineEnd(): string {
    return this.summary.dialect.terminator ?? '\r\n';
  }

  private headerLine(): string {
    const { header, dialect } = this.summary;
    return header ? writeText([header.fields], { dialect }) : '';
  }
}

function rowsOf(entry: Entry, corrections: Corrections): string[][] {
  const correction = corrections.get(entry.line);
  if (correction?.kind === entry.kind) return correction.rows;
  return entry.kind === 'row' ? [entry.fields] : [];
}

/** The file's bytes, telling how far they have been read. */
function counted(file: File, onProgress: OnProgress): ReadableStream<Uint8Array> {
  let size = 0;
  return file.stream().pipeThrough(
    new TransformStream<Uint8Array, Uint8Array>({
      transform(chunk, controller) {
        onProgress(size / file.size);
        size += chunk.length;
        controller.enqueue(chunk);
      },
    }),
  );
}
