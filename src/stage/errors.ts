import type { ErrorCode, RepairCode } from './codes.js';

/** Where an error is, and what is known about it. */
export type ErrorDetails = Partial<
  Pick<
    CsvError,
    'line' | 'column' | 'startLine' | 'endLine' | 'raw' | 'truncated' | 'row' | 'field' | 'readings' | 'cause'
  >
>;

/** Anything wrong with the data. Positions are 0 where there is no file to point into. */
export class CsvError extends Error {
  /** What went wrong; stable across releases. */
  declare readonly code: ErrorCode;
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
  /** With `AMBIGUOUS_QUOTES`, the ways to read the record; with `UNCLOSED_QUOTE`, the likeliest, if any. */
  declare readonly readings?: string[][];

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(message);
    const line = details.line ?? 0;
    Object.assign(this, { code, line, column: 0, startLine: line, endLine: line, raw: '' }, details);
  }
}
CsvError.prototype.name = 'CsvError';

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
