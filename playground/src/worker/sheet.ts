import { pinFeed, sniff } from 'csvmend/web';
import {
  type Calls,
  type Correction,
  type Draft,
  type Entry,
  type Format,
  type GoodRow,
  type Lines,
  type ListedTable,
  lineAt,
  type ReadEntry,
  rowsOf,
  type Settings,
  type Summary,
  type View,
} from '../model.js';
import { writerOf } from './download.js';
import { Drafts } from './drafts.js';
import { readEntries } from './entries.js';
import { formatsOf } from './formats.js';
import { Overlay, type Read } from './overlay.js';
import { Pages } from './pages.js';
import { Tally } from './tally.js';
import { Spelling } from './text.js';

/** Takes the share of the work that is done, from 0 to 1. */
type OnProgress = (share: number) => void;

const MOST_TABLES = 100;

/** `types: 'auto'` looks at no more characters than this. Most tables have them in so many pages. */
const SAMPLE = { size: 1 << 20, pages: 300 };

/** All that a read found. No correction changes it. */
interface Found extends Read {
  content: Blob;
  settings: Settings;
  facts: Omit<Summary, 'header' | 'counts' | 'formats'>;
  tally: Tally;
  headerLine: number | undefined;
}

/** A file that has been read, with all that happened to its lines. */
export class Sheet implements Calls {
  private found!: Found;
  private overlay!: Overlay;
  private tally!: Tally;
  private summary!: Promise<Summary>;

  constructor(private readonly onProgress: OnProgress = () => {}) {}

  async open(content: Blob, settings: Settings): Promise<void> {
    const { header, ...shared } = settings;
    const sniffed = await sniff(content, shared);
    const tables = new Map<number, ListedTable>(
      sniffed.tables.map(({ line, columns }, at) => [
        at + 1,
        { number: at + 1, line, label: columns.join(', ') },
      ]),
    );
    const views = { all: new Pages(), changed: new Pages(), bad: new Pages() };
    const tally = new Tally();
    let firstRow: GoodRow | undefined;
    let firstKept: ReadEntry | undefined;
    let isBlank = true;

    const { encoding, dialect, repairs } = await readEntries(this.counted(content), settings, (entry) => {
      views.all.add(entry);
      if (entry.notes) views.changed.add(entry);
      if (entry.kind === 'bad') views.bad.add(entry);
      tally.add(entry);
      isBlank &&= entry.kind === 'dropped' && entry.raw.trim() === '';
      if (entry.kind !== 'dropped') firstKept ??= entry;
      if (entry.kind === 'row') firstRow ??= entry;
      // `sniff` lists only the tables in the file's start.
      if (entry.kind === 'bad' && entry.table && entry.table <= MOST_TABLES && !tables.has(entry.table))
        tables.set(entry.table, { number: entry.table, line: entry.line, label: entry.raw });
    });
    if (isBlank) throw new Error('The file is empty.');

    const width = firstRow?.fields.length ?? 0;
    const listed = [...tables.values()];
    const start = firstKept?.line ?? 1;
    const facts = {
      encoding,
      isGuessed: repairs.ENCODING_GUESSED !== undefined,
      dialect,
      width,
      tables: listed,
      table: listed.findLast(({ line }) => line <= (firstRow?.line ?? 0))?.number ?? 1,
      pages: { all: views.all.count, changed: views.changed.count, bad: views.bad.count },
      start: { line: start, page: views.all.indexOf(start) },
    };
    // A header that the user has named is one even if its line is bad.
    const headerLine =
      (header ?? sniffed.hasHeader) ? (settings.headerRows ? firstKept : firstRow)?.line : undefined;
    this.found = {
      content,
      settings,
      views,
      width,
      spelling: new Spelling(dialect, width),
      facts,
      tally,
      headerLine,
    };
  }

  correct(corrections: readonly Correction[]): Promise<Summary> {
    const { facts, headerLine } = this.found;
    const overlay = new Overlay(this.found, corrections);
    const tally = this.found.tally.copy();
    for (const entry of overlay.replaced.values()) tally.add(entry, -1);
    for (const entry of overlay.replacements) tally.add(entry);
    const [top] = headerLine ? overlay.within(lineAt(headerLine)) : [];
    const [fields] = top ? rowsOf(top) : [];
    const header: GoodRow | undefined = fields && {
      kind: 'row',
      line: top.line,
      endLine: top.endLine,
      fields,
    };
    if (header) tally.add(header, -1);
    this.overlay = overlay;
    this.tally = tally;
    this.summary = formatsOf(fields, this.rowsUnder(header), facts.dialect.delimiter).then((formats) => ({
      ...facts,
      header,
      formats,
      counts: tally.counts,
    }));
    return this.summary;
  }

  page(view: View, index: number): Entry[] {
    const { drafts } = this;
    return this.overlay
      .page(view, index)
      .map((entry) => (entry.kind === 'bad' ? drafts.offer(entry) : entry));
  }

  draft(lines: Lines): Draft {
    return this.drafts.of(lines);
  }

  widen(draft: Draft, side: 'above' | 'below'): Draft {
    return this.drafts.widen(draft, side);
  }

  parse({ text, ...place }: Draft): Correction {
    const rows = this.found.spelling.parse(text);
    if (rows.length === 0) throw new Error('The line is empty. To go without it, choose “Leave out”.');
    return { ...place, rows };
  }

  bringBack(lines: Lines): Correction {
    const { text, ...place } = this.draft(lines);
    const { spelling, width } = this.found;
    const rows = spelling.parse(text, { shortRows: 'pad' });
    // Even as typed text, a blank line or `sep=;` is no row.
    return { ...place, rows: rows.length > 0 ? rows : [[text, ...Array(Math.max(width - 1, 0)).fill('')]] };
  }

  async download(format: Format): Promise<Blob> {
    if (format === 'options') return this.pinned();
    const view = format === 'bad-lines' ? 'bad' : 'all';
    const { count } = this.found.views[view];
    const parts: Blob[] = [];
    let [text, write] = writerOf(format, await this.summary, this.tally.codeColumns);
    for (let index = 0; index < count; index++) {
      text += write(this.overlay.page(view, index));
      if (text.length < 1 << 20) continue;
      parts.push(new Blob([text]));
      text = '';
      this.onProgress(index / count);
    }
    return new Blob([...parts, text], { type: 'text/csv' });
  }

  /** The options that read this file, and the sender's next one, without a guess. */
  private async pinned(): Promise<Blob> {
    const { content, settings } = this.found;
    const feed = await pinFeed([this.counted(content)], settings);
    return new Blob([`${JSON.stringify(feed, null, 2)}\n`], { type: 'application/json' });
  }

  /** The first rows as they are now, so that a line that was left out has no say in a column's format. */
  private rowsUnder(header: GoodRow | undefined): string[][] {
    const { start, pages, width } = this.found.facts;
    const end = Math.min(pages.all, start.page + SAMPLE.pages);
    const rows: string[][] = [];
    for (let index = start.page, size = 0; index < end && size < SAMPLE.size; index++) {
      const entries = this.overlay
        .page('all', index)
        .filter(({ line }) => line >= (header?.line ?? start.line));
      for (const fields of entries.flatMap(rowsOf)) {
        if (fields.length === width) rows.push(fields);
        for (const { length } of fields) size += length + 1;
      }
    }
    return rows.slice(header ? 1 : 0);
  }

  private get drafts(): Drafts {
    return new Drafts(this.found, this.overlay);
  }

  /** The file's bytes, telling how far they have been read. */
  private counted(content: Blob): ReadableStream<Uint8Array> {
    let size = 0;
    return content.stream().pipeThrough(
      new TransformStream<Uint8Array, Uint8Array>({
        transform: (chunk, controller) => {
          this.onProgress(size / content.size);
          size += chunk.length;
          controller.enqueue(chunk);
        },
      }),
    );
  }
}
