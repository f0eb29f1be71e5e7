import type { StageOptions } from '../engine/contract.js';
import type { ReaderFacts } from '../engine/stage.js';
import type { RepairCode } from '../support/codes.js';
import type { Head } from '../support/head.js';
import { type Checks, check, either, oneOf, type Width, wholeNumber } from '../support/options.js';

/** What to do with the lines that surround a table. */
export interface TableOptions {
  /** Drops this many physical lines first. With it, no title is looked for unless `title` says so. */
  skipLines?: number;
  /** Drops this many records at the end. */
  skipFooter?: number;
  /** Title and metadata lines above the header. Default `'drop'`. */
  title?: 'drop' | 'keep';
  /** How many rows the header takes. Each column's cells are joined into its name. By default it is detected. */
  headerRows?: number;
  /** Which table of several to read: its number from 1, or the name of one of its columns. The others are dropped. */
  table?: number | string;
  /** Notes, sources and row counts under the table. Default `'drop'`, or with `skipFooter` `'keep'`. */
  footer?: 'drop' | 'keep';
  /** A total at the table's foot or right under its header. Default `'drop'`, or with `skipFooter` `'keep'`. */
  totals?: 'drop' | 'keep';
  /** Rows with nothing but delimiters and spaces. Default `'drop'`. */
  emptyRows?: 'drop' | 'keep';
  /** The rows of a second table. Default `'reject'`. `'keep'` also keeps a repeated header. */
  extraTables?: 'reject' | 'drop' | 'keep';
}

export const TABLE_CHECKS: Checks<TableOptions> = {
  skipLines: wholeNumber(0),
  skipFooter: wholeNumber(0),
  title: oneOf('drop', 'keep'),
  headerRows: wholeNumber(1),
  table: either(
    wholeNumber(1),
    check("a column's name", (value) => typeof value === 'string' && value.trim() !== ''),
  ),
  footer: oneOf('drop', 'keep'),
  totals: oneOf('drop', 'keep'),
  emptyRows: oneOf('drop', 'keep'),
  extraTables: oneOf('reject', 'drop', 'keep'),
};

/** What to do with rows of the wrong width. */
export interface RaggedOptions {
  /** Default `'reject'`. `'mend'` joins a record that a line break split, or puts a missing cell where it belongs. `'pad'` adds empty fields at the end. */
  shortRows?: 'reject' | 'mend' | 'pad';
  /** Default `'reject'`. `'mend'` puts unquoted delimiters back into their values. `'truncate'` drops the surplus fields. */
  longRows?: 'reject' | 'mend' | 'truncate';
}

export const RAGGED_CHECKS: Checks<RaggedOptions> = {
  shortRows: oneOf('reject', 'mend', 'pad'),
  longRows: oneOf('reject', 'mend', 'truncate'),
};

/** Set by `csvmend check`, whose exit status must not depend on the repairs that `mayMake` guards. */
export const ONLY_WARNS = Symbol('only warns');

/** One of the tables that `sniff` sees. Its number for `table` is its place in the list, from 1. */
export interface SniffedTable {
  /** The line that its header starts on. */
  line: number;
  /** The last line of it that was read. */
  endLine: number;
  /** The names of its columns; the cells of its first row, if it has no header. */
  columns: string[];
  /** The text of the title lines above it. */
  title: string[];
}

/** Set by `sniff`, to be filled with what is seen. */
export const SIGHTINGS = Symbol('sightings');

/** All that our rules go by: the options of their stage, and what the reader was told. */
export interface RuleSettings extends TableOptions, RaggedOptions, StageOptions {
  detect?: boolean;
  /** Set for a feed. Its start is held back anyway, so its rows may wait for a sample. */
  expectColumns?: readonly string[];
  header?: ReaderFacts['header'];
  fieldsPerRecord?: Width;
  blankLines?: 'skip' | 'keep';
  /** Set if the caller has said so much about the file that its first row must flow on without a wait. */
  isEager?: boolean;
  /** The head that has come down the pipe, once the header has. */
  head?: () => Head | undefined;
  [ONLY_WARNS]?: boolean;
  [SIGHTINGS]?: { tables: SniffedTable[]; head?: () => Head | undefined };
}

/**
 * Whether a rule may make a repair that an `allow` list can be older than. Where it may not, it leaves the row
 * alone and warns, since a reject would break a program that has always been given that row.
 */
export const mayMake = (settings: RuleSettings, code: RepairCode): boolean =>
  !settings[ONLY_WARNS] && settings.allow?.includes(code) !== false;
