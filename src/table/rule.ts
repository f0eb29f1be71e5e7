import type { Dialect } from '../dialects/dialect.js';
import type { Advice } from '../support/advice.js';
import { isRegExp } from '../support/built-ins.js';
import type { ErrorCode } from '../support/codes.js';
import {
  type Checks,
  check,
  checkOptions,
  either,
  isObject,
  listOf,
  oneOf,
  optionError,
  wholeNumber,
} from '../support/options.js';

/** Why a rule changes, drops, rejects or warns of a row. */
export interface Why {
  code: ErrorCode;
  /** What was found or done, without the place. */
  message: string;
  /** For a reject or a warning: what the programmer can do about it. */
  advice?: string | Advice;
  /** For a reject: the ways to read the row, likeliest first. */
  readings?: string[][];
  /** The last line of each of `readings`, if any takes in rows ahead. */
  readingEndLines?: number[];
  /** For a reject: gives the message, advice and readings in full, once one of them is read. The row is gone by then. */
  explain?(): Pick<Why, 'message' | 'advice' | 'readings' | 'readingEndLines'>;
  /** The column to point at, by its name or its index. */
  column?: string | number;
}

/** One record, as fields. Whatever a rule does to it is reported, with the line and the text that the file had. */
export interface Row {
  /** The values, with the changes of earlier rules. */
  readonly fields: readonly string[];
  /** The row's first physical line, from 1. */
  readonly line: number;
  /** The row as the file had it: decoded, unrepaired, without its last line end. */
  readonly raw: string;
  /** What ends it: LF, CRLF, CR, or nothing at the end of the file. */
  readonly lineEnd: string;
  /** The text of the blank lines and empty rows right above it, or `''`. */
  readonly gap: string;
  /** Whether it is the table's first row. */
  readonly isFirst: boolean;
  /** Whether its quoting is broken, or a stage has rejected it. Its fields are then not to be trusted. */
  readonly isBad: boolean;
  /** A value by its column's name or index; `undefined` if the row has none there. */
  get(column: string | number): string | undefined;
  /** Whether the file had quotes round a field, counted as the row came. */
  isQuoted(index: number): boolean;

  /**
   * The next row that holds anything. Sight ends 4,096 records or 256 KiB past the row that the rule was called with.
   * If the row has yet to arrive, the rule is stopped, what it did to rows is undone, and it is called again
   * later. So look ahead before you change state of your own.
   */
  readonly next: Row | undefined;
  /** The next `count` rows, or as many as are in sight. */
  ahead(count: number): Row[];
  /** Whether the file ends here, but for blank lines and empty rows. */
  readonly isLast: boolean;

  /** Changes one value. A row too short to have the column stays as it is. */
  set(column: string | number, value: string, why: Why): void;
  replace(fields: readonly string[], why: Why): void;
  /** Makes one row of this one and all lines up to `last`, which is a row ahead. */
  take(last: Row, fields: readonly string[], why: Why): void;
  drop(why: Why): void;
  reject(why: Why): void;
  /** Delivers the row, and says that it is probably not what the user wants. */
  warn(why: Why): void;
}

/** How many rows the columns learn from. */
export const PROFILE_ROWS = 300;

/** What a column usually holds, going by the table's first 300 rows. */
export interface Column {
  /** Figures are numbers, dates, times and amounts. */
  readonly holds: 'figures' | 'text' | 'nothing';
  /** How surprising a value would be here: 0 if it is usual, and about 1 more each time it is three times rarer. */
  misfit(value: string): number;
  /** A finer and slower `misfit`, which also goes by the value's shape, length, ends, delimiters and line breaks. */
  rarity(value: string): number;
  /** Whether the column has held values, and none like this one. */
  isForeign(value: string): boolean;
}

/** What all rules of a stream know about its table. */
export interface Table {
  /** The file's dialect. */
  readonly dialect: Readonly<Dialect>;
  /** The first row's fields. */
  readonly header: readonly string[];
  /** Whether the first row is a header, if the options say so. */
  readonly hasHeader: boolean | undefined;
  /** How many fields a row must have. */
  readonly width: number;
  /** How many fields most rows have as they come. It is more than `width` if they end in a delimiter. */
  readonly usualWidth: number;
  readonly columns: readonly Column[];
  /** How many good rows have passed, without the header. */
  readonly count: number;
  /** The first `most` of them, as far as they lie in the table's first MiB. */
  rows(most?: number): readonly (readonly string[])[];
}

/** Which rows a rule gets. */
export interface RuleOptions {
  /**
   * - `'all'`, the default: every row under the header.
   * - `'misfits'`: the first 30, and then those that stand out: by their width, their empty fields, words in the place
   *   of figures, the header's text, or a gap or a removed row above them. Such a rule costs nothing on other rows.
   * - `'top'`: the first row, before it counts as the header, and the next one for as long as each is dropped.
   * - `'empty'`: blank lines, and rows of nothing but delimiters and spaces.
   * - A number: that many rows at the end of the file.
   */
  rows?: 'all' | 'misfits' | 'top' | 'empty' | number;
  /** Rows that `'all'` and `'misfits'` otherwise leave out: the header, and bad rows. */
  also?: readonly ('header' | 'bad')[];
  /** Rows whose first 100 bytes match are misfits too, if they are among the first 1,000, or right above a misfit or the end. */
  watch?: RegExp;
}

/** Runs once a stream, and gives the function for each row, or nothing if this table needs none. */
export type CreateRule = (table: Table) => ((row: Row) => void) | undefined;

/** What {@link defineRule} gives. It keeps no state, so any number of streams can use it. */
export interface Rule extends Readonly<RuleOptions> {
  readonly create: CreateRule;
}

const RULE_CHECKS: Checks<RuleOptions> = {
  rows: either(oneOf('all', 'misfits', 'top', 'empty'), wholeNumber(1)),
  also: listOf(oneOf('header', 'bad')),
  watch: check('a RegExp', (value) => isRegExp(value)),
};

/** Makes a rule: work on one row at a time, as fields, after decoding, dialect and quote repair. */
export function defineRule(create: CreateRule, options: RuleOptions = {}): Rule {
  if (typeof create !== 'function')
    throw optionError('defineRule needs a function that gives the function for each row.');
  checkOptions('defineRule', options, RULE_CHECKS);
  return Object.freeze({ create, ...options });
}

export const someRules = listOf(
  check('a rule from defineRule()', (value) => isObject(value) && typeof value.create === 'function'),
);
