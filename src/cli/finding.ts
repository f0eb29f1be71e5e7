import { type Detected, faultOf } from '../engine/repair-faults.js';
import type { ErrorCode } from '../support/codes.js';
import type { CsvError, FeedChange, Repair, Warning } from '../support/errors.js';
import { remediesOf, wordsOf } from './advice.js';

/** A place where a file is not as it should be. `check --json` writes these. */
export interface Finding {
  line: number;
  /** UTF-8 bytes into the line, from 1. */
  column: number;
  code: ErrorCode;
  message: string;
  /** The first and the last line of `raw`. */
  startLine: number;
  endLine: number;
  raw: string;
  truncated?: boolean;
  /** What `fix` does about it. */
  fix: 'mend' | 'drop' | 'reject';
  /** The record that `fix` writes, where that is known. */
  became?: string;
  /** For a reject: the flags that would mend it, each with the row that it gives. */
  remedies?: ReturnType<typeof remediesOf>;
  /** For a reject: the ways to read it, likeliest first. */
  readings?: string[][];
  /** With `FEED_CHANGED`: what has. */
  changes?: FeedChange[];
}

/** Something odd that changes no exit status. */
export type Notice = Pick<Warning, 'line' | 'raw' | 'message'> & { code: string };

export const noticeOf = (warning: Warning): Notice => ({ ...warning, message: wordsOf(warning) });

/** `check` passes such rows where they are valid CSV, so it has to say why these are not. */
const INVALID_ROWS = new Map<ErrorCode, string>([
  ['EMPTY_ROW', "The row is empty, and doesn't have the table's fields."],
  ['REPEATED_HEADER', 'The header is repeated in another form.'],
]);

/** With these, `became` is about a few bytes or the whole file, and not about the record. */
const NOT_OF_RECORDS = new Set<ErrorCode>(['BOM', 'ENCODING', 'ENCODING_GUESSED', 'CONTROL_BYTES']);

/** What a repair shows to be wrong. */
export function findingOfRepair(repair: Repair, detected: Detected): Finding {
  const { code, line, endLine, at, raw, became } = repair;
  const advice = code === 'ENCODING_GUESSED' ? ' If the text looks wrong, set --encoding.' : '';
  const fault = (INVALID_ROWS.get(code) ?? faultOf(repair, detected) ?? wordsOf(repair)) + advice;
  const fix = became === null && !NOT_OF_RECORDS.has(code) ? 'drop' : 'mend';
  const record = NOT_OF_RECORDS.has(code) ? undefined : (became ?? undefined);
  return { ...at, code, message: fault, startLine: line, endLine, raw, fix, became: record };
}

/** What a reject, or an error that ends the read, shows to be wrong. */
export function findingOfError(error: CsvError): Finding {
  const { code, line, column, startLine, endLine, raw, truncated, readings, changes } = error;
  const remedies = remediesOf(error);
  return {
    line,
    column,
    code,
    message: wordsOf(error),
    startLine,
    endLine,
    raw,
    truncated,
    fix: 'reject',
    remedies: remedies.length > 0 ? remedies : undefined,
    readings,
    changes,
  };
}

/** Whether an error is about `--columns` or `--types`, and so is wrong usage and not bad data. */
export const isAboutOptions = ({ code }: CsvError): boolean => code === 'UNKNOWN_COLUMN';
