import type { Advice } from './advice.js';
import { isError } from './built-ins.js';
import type { CellReason, ErrorCode, RepairCode } from './codes.js';

/** Where an error is, and what is known about it. */
export type ErrorDetails = Partial<Omit<CsvError, keyof Error | 'code' | 'advice' | 'toJSON'>> & {
  cause?: unknown;
  advice?: string | Advice;
};

const HALVES = Symbol.for('csvmend.halves');

/** The two halves of a message: what was found, and what to do. */
export interface Halves {
  problem: string;
  advice: string | Advice;
}

/** Keeps the halves on an error or a warning, out of sight, so that the command line can word the advice its way. */
export function keepHalves<Told extends object>(
  told: Told,
  problem: string,
  advice: string | Advice = '',
): Told {
  return Object.defineProperty(told, HALVES, { value: { problem, advice }, configurable: true });
}

export const halvesOf = (told: { message: string; [HALVES]?: Halves }): Halves =>
  told[HALVES] ?? { problem: told.message, advice: '' };

const LATER = Symbol('later');

/** What is said of a reject, where that is slow to work out and may never be asked for. */
export interface Explanation extends Pick<ErrorDetails, 'advice' | 'readings' | 'readingEndLines'> {
  message: string;
}

type Explained = Record<PropertyKey, unknown>;

let lateProperties: PropertyDescriptorMap | undefined;

function lateProperty(key: PropertyKey): PropertyDescriptor & ThisType<{ [LATER](): Explained }> {
  return {
    get() {
      return this[LATER]()[key];
    },
    set(value) {
      this[LATER]()[key] = value;
    },
    configurable: true,
    enumerable: key !== 'message' && key !== HALVES,
  };
}

/** Makes `error` ask `explain`, once, for its words and readings when one of them is read. */
export function explainLater(error: CsvError, explain: () => CsvError): void {
  lateProperties ??= Object.fromEntries(
    ['message', 'problem', 'advice', 'readings', 'readingEndLines', HALVES].map((key) => [
      key,
      lateProperty(key),
    ]),
  );
  let explained: CsvError | undefined;
  const value = (): CsvError => {
    explained ??= explain();
    return explained;
  };
  Object.defineProperties(Object.defineProperty(error, LATER, { value }), lateProperties);
}

/** A cell that its column's type or the schema refused. */
export interface BadCell {
  /** The name, or else the index, of its column. */
  field: string | number;
  /** The file's own name for that column, if it has names. */
  header?: string;
  /** Why it is bad; stable across releases. Only a stage of your own may leave it out. */
  reason?: CellReason;
  /** What it holds. */
  text: string;
  /** What is wrong, in words that whoever sent the file can act on. */
  problem: string;
  /** What the programmer can do about it, or `''`. */
  advice: string;
}

/** One way in which a file differs from its feed. */
export interface FeedChange {
  what: 'encoding' | 'dialect' | 'columns' | 'format';
  /** The file's name for the column whose format has changed. */
  column?: string;
  /** What the options say: an encoding's name, a `Dialect`, the columns' names or a `ColumnFormat`. */
  expected: unknown;
  /** What the file has, in the same form. */
  found: unknown;
}

/** Anything wrong with the data. Positions are 0 where there is no file to point into. */
export class CsvError extends Error {
  /** What went wrong; stable across releases. */
  declare readonly code: ErrorCode;
  /** What is wrong, without the place, in words that whoever sent the file can act on. */
  declare readonly problem: string;
  /** What the programmer can do about it, or `''`. `message` is the place, the problem and this. */
  declare readonly advice: string;
  /** The physical line of the fault, from 1. */
  declare readonly line: number;
  /** The place of the fault in its line, in UTF-8 bytes from 1. */
  declare readonly column: number;
  /** The first line of the record. */
  declare readonly startLine: number;
  /** The last line of the record. */
  declare readonly endLine: number;
  /** The record as the file had it: decoded, unrepaired, without its last line end. */
  declare readonly raw: string;
  /** Set when `raw` holds only the start of a record that was too large. */
  declare readonly truncated?: boolean;
  /** Which row, from 1, when the rows came from a program and not from a file. */
  declare readonly row?: number;
  /** The name, or else the index, of the column at fault. */
  declare readonly field?: string | number;
  /** With `INVALID_VALUE`, all the bad cells of the record. */
  declare readonly cells?: BadCell[];
  /** With `FEED_CHANGED`, all that has changed. */
  declare readonly changes?: FeedChange[];
  /** The ways to read the record, likeliest first, if there are any. */
  declare readonly readings?: string[][];
  /** The last line of each of `readings`. All start at `startLine`; one that joins lines ends below `endLine`. */
  declare readonly readingEndLines?: number[];

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(message);
    const line = details.line ?? 0;
    const place = { line, column: 0, startLine: line, endLine: line, raw: '' };
    const { problem = message, advice = '' } = details;
    Object.assign(this, { code }, place, details, { problem, advice: String(advice) });
    keepHalves(this, problem, advice);
  }

  /** Keeps `message`, which `JSON.stringify` leaves out of other errors. */
  toJSON(): object {
    return { ...this, message: this.message, cause: asJson(this.cause) };
  }
}
CsvError.prototype.name = 'CsvError';

/** A cause is the user's: an error, which JSON would leave empty, or a schema's issues, which may hold a bigint. */
function asJson(cause: unknown): unknown {
  const plain = (_: string, value: unknown): unknown => {
    if (isError(value)) return { ...value, name: value.name, message: value.message };
    return typeof value === 'bigint' ? String(value) : value;
  };
  try {
    return cause === undefined ? undefined : JSON.parse(JSON.stringify(cause, plain));
  } catch {
    // It holds itself.
    return isError(cause) ? { name: cause.name, message: cause.message } : undefined;
  }
}

/** A bad record, as `onReject` gets it. It is skipped unless replaced. */
export interface Reject extends CsvError {
  /** Puts a corrected record in the bad one's place. Call it before the handler has finished. */
  replace(fields: readonly string[]): void;
}

/** A change that was made to the input. */
export interface Repair {
  code: RepairCode;
  /** What was found and done, in words. */
  message: string;
  /** The first physical line of what was changed, from 1. */
  line: number;
  /** Its last line. */
  endLine: number;
  /** Where the change starts. Columns count UTF-8 bytes from 1. */
  at: { line: number; column: number };
  /** The record as the file had it: decoded, unrepaired, without its last line end. */
  raw: string;
  /** The text that took its place, or `null` if it was dropped. */
  became: string | null;
}

/** Something odd that was delivered as it is. */
export interface Warning {
  /** The code that the repair would have had. */
  code: RepairCode;
  /** What was found, and what would change it. */
  message: string;
  /** The first physical line of the record, from 1. */
  line: number;
  /** The record as the file had it: decoded, unrepaired, without its last line end. */
  raw: string;
}
