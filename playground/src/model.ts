// What the page and its worker say to each other.
import type { Dialect, ReadOptions } from 'csvmend/web';

/** The read options that the page offers. */
export type Settings = Pick<
  ReadOptions,
  'encoding' | 'dialect' | 'table' | 'title' | 'footer' | 'totals' | 'longRows' | 'shortRows' | 'garbledText'
>;

/** What was done to a line, or is wrong with it. */
export interface Note {
  code: string;
  message: string;
  isWarning?: boolean;
}

export interface GoodRow {
  kind: 'row';
  line: number;
  fields: string[];
  /** The rest is there only if the row was mended or warned of. */
  notes?: Note[];
  raw?: string;
  /** The columns of the mended cells. */
  mended?: number[];
}

export interface DroppedLine {
  kind: 'dropped';
  line: number;
  raw: string;
  notes: Note[];
}

export interface BadLine {
  kind: 'bad';
  line: number;
  raw: string;
  notes: Note[];
  readings: string[][];
  /** Set if `raw` is only the start of a huge record. */
  isCut: boolean;
}

export type Entry = GoodRow | DroppedLine | BadLine;

/** Which entries to show. */
export type View = 'all' | 'changed' | 'bad';

/** The rows that take the place of a bad line or of a row with a warning; none if it is to be left out. */
export interface Correction {
  kind: Entry['kind'];
  raw: string;
  rows: string[][];
}

/** By line. */
export type Corrections = Map<number, Correction>;

export const isWarned = ({ notes }: Entry): boolean => notes?.some(({ isWarning }) => isWarning) ?? false;

/** What a read found. */
export interface Summary {
  encoding: string;
  isGuessed: boolean;
  dialect: Dialect;
  /** The first row, if it names the columns. */
  header?: GoodRow;
  width: number;
  /** The column names of each table in the file's start. */
  tables: string[][];
  counts: Record<'rows' | 'mended' | 'warned' | 'dropped' | 'bad', number>;
  pages: Record<View, number>;
  /** The corrections from an earlier read that fit this one too. */
  corrections: Corrections;
}

export type Format = 'csv' | 'excel' | 'excel-semicolon' | 'bad-lines';

/** The worker's functions. */
export interface Calls {
  open(file: File, settings: Settings, corrections: Corrections): Promise<Summary>;
  page(view: View, index: number): Entry[];
  /** The rows of a corrected line. Throws if it is still bad. */
  parse(text: string): string[][];
  download(format: Format, corrections: Corrections): Blob;
}

export interface Request {
  id: number;
  name: keyof Calls;
  values: unknown[];
}

export type Reply = { id: number; result: unknown } | { id: number; error: string } | { progress: number };
