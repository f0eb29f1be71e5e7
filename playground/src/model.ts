// What the page and its worker say to each other.
import type { ColumnFormat, Dialect, ReadOptions } from 'csvmend/web';

/** The read options that the page offers. */
export interface Settings
  extends Pick<
    ReadOptions,
    | 'encoding'
    | 'dialect'
    | 'table'
    | 'skipLines'
    | 'headerRows'
    | 'title'
    | 'footer'
    | 'totals'
    | 'longRows'
    | 'shortRows'
    | 'garbledText'
  > {
  header?: false;
}

/** Lines of the file, from 1. Where a terminator ends the records, each record counts as a line. */
export interface Lines {
  line: number;
  endLine: number;
}

export const overlap = (a: Lines, b: Lines): boolean => a.line <= b.endLine && b.line <= a.endLine;

export const holds = (outer: Lines, inner: Lines): boolean =>
  outer.line <= inner.line && inner.endLine <= outer.endLine;

export const lineAt = (line: number): Lines => ({ line, endLine: line });

export const byLine = (a: Lines, b: Lines): number => a.line - b.line;

export const nameOf = ({ line, endLine }: Lines): string =>
  line === endLine ? `line ${line}` : `lines ${line}–${endLine}`;

/** Lines, and where the read saw them. */
export interface Place extends Lines {
  /** Set for lines above the table, or in another one. */
  isOutside?: boolean;
}

/** The rows that take the place of all that any read makes of some lines; none if those are to be left out. */
export interface Correction extends Place {
  rows: string[][];
}

/** Text that is to become a correction. */
export interface Draft extends Place {
  text: string;
}

/** What was done to a line, or is wrong with it. */
export interface Note {
  code: string;
  message: string;
  isWarning?: boolean;
}

export interface GoodRow extends Place {
  kind: 'row';
  fields: string[];
  /** There only if the row has notes, or several lines. */
  raw?: string;
  notes?: Note[];
  /** The columns of the mended cells. */
  mended?: number[];
}

export interface DroppedLine extends Place {
  kind: 'dropped';
  raw: string;
  notes: Note[];
}

export interface BadLine extends Place {
  kind: 'bad';
  raw: string;
  notes: Note[];
  /** What it may mean. A reading can take in lines above or below. */
  readings: Correction[];
  /** Set if mending would join it to the line above. */
  isRest?: boolean;
  /** Set if `raw` is only the start of a huge record. */
  isCut?: boolean;
  /** The number of the other table that it belongs to. */
  table?: number;
  /** What its editor starts with. */
  draft?: Draft;
}

export interface CorrectedLines extends Correction {
  kind: 'corrected';
  /** A `misfit` hasn't the table's width, and counts as bad. One that is `aside` is for a table that isn't being read. */
  state: 'applied' | 'misfit' | 'aside';
  /** The lines as they were. */
  raw: string;
  isCut?: boolean;
  wasBad: boolean;
}

/** What a read makes of lines. */
export type ReadEntry = GoodRow | DroppedLine | BadLine;

export type Entry = ReadEntry | CorrectedLines;

export const isWarned = ({ notes }: GoodRow): boolean => notes?.some(({ isWarning }) => isWarning) ?? false;

export const isBad = (entry: Entry): boolean =>
  entry.kind === 'bad' || (entry.kind === 'corrected' && entry.state === 'misfit');

/** What the download has for an entry. */
export function rowsOf(entry: Entry): string[][] {
  if (entry.kind === 'row') return [entry.fields];
  return entry.kind === 'corrected' && entry.state === 'applied' ? entry.rows : [];
}

/** Which entries to show. */
export type View = 'all' | 'changed' | 'bad';

export interface ListedTable {
  /** As the `table` option takes it. */
  number: number;
  line: number;
  /** Its columns' names, or its first line. */
  label: string;
}

/** `foreign` are those of the bad lines that belong to another table. */
export type Counts = Record<
  'rows' | 'mended' | 'warned' | 'corrected' | 'dropped' | 'bad' | 'foreign',
  number
>;

/** What a read found, with the corrections taken into account. */
export interface Summary {
  encoding: string;
  isGuessed: boolean;
  dialect: Dialect;
  /** The row that names the columns. */
  header?: GoodRow;
  width: number;
  /** Of each column; none if there are no rows. */
  formats: ColumnFormat[];
  tables: ListedTable[];
  /** The number of the table that was read. */
  table: number;
  counts: Counts;
  pages: Record<View, number>;
  /** The table's first line, and the index of its page among all lines. */
  start: { line: number; page: number };
}

export type Flavour = 'excel' | 'excel-semicolon';

export type Format = 'csv' | Flavour | 'bad-lines' | 'options';

/** The worker's functions. */
export interface Calls {
  open(content: Blob, settings: Settings): Promise<void>;
  /** Lays these corrections over the read, in the place of those before. */
  correct(corrections: readonly Correction[]): Promise<Summary>;
  page(view: View, index: number): Entry[];
  /** A draft of the entries that have these lines. */
  draft(lines: Lines): Draft;
  /** A draft with the entry next to it. Throws if there is none. */
  widen(draft: Draft, side: 'above' | 'below'): Draft;
  /** The correction that a draft stands for. Throws if it is still bad. */
  parse(draft: Draft): Correction;
  /** The correction that makes a row of a dropped line. Throws if it can be none. */
  bringBack(lines: Lines): Correction;
  download(format: Format): Promise<Blob>;
}

export interface Request {
  id: number;
  name: keyof Calls;
  values: unknown[];
}

export type Reply = { id: number; result: unknown } | { id: number; error: string } | { progress: number };
