import type { ErrorCode } from '../support/codes.js';
import type { CsvError, Repair, Warning } from '../support/errors.js';
import { wordsOf } from './advice.js';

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
}

/** Something odd that changes no exit status. */
export type Notice = Pick<Warning, 'line' | 'raw' | 'message'> & { code: string };

export const noticeOf = (warning: Warning): Notice => ({ ...warning, message: wordsOf(warning) });

/** A repair's own message says what was done. A finding has to say what is wrong. */
const FAULTS: Partial<Record<ErrorCode, string>> = {
  BOM: 'A byte-order mark stands before the line.',
  CONTROL_BYTES: 'NUL bytes or a Ctrl-Z pad the text.',
  COMMENT: 'The line is a comment.',
  TITLE: 'The line stands above the table.',
  FOOTER: 'The line stands below the table.',
  EMPTY_ROW: "The row is empty, and doesn't have the table's fields.",
  REPEATED_HEADER: 'The header is repeated in another form.',
  EXTRA_TABLE: 'The row belongs to a second table.',
  STRAY_QUOTE: 'A quote inside a field is not escaped.',
  UNCLOSED_QUOTE: 'A quote opens a field and is never closed.',
  SPACED_QUOTE: 'Spaces stand between a quote and a delimiter.',
  EXCEL_TEXT: 'The field is a formula of the form ="…".',
  TRAILING_DELIMITER: 'A delimiter follows the last field.',
  PADDED: 'The record has fewer fields than the table.',
  TRUNCATED: 'The record has more fields than the table.',
};

/** With these, `became` is about a few bytes or the whole file, and not about the record. */
const NOT_OF_RECORDS = new Set<ErrorCode>(['BOM', 'ENCODING', 'ENCODING_GUESSED', 'CONTROL_BYTES']);

/** What a repair shows to be wrong. */
export function findingOfRepair(repair: Repair): Finding {
  const { code, line, endLine, at, raw, became } = repair;
  const fault =
    FAULTS[code] ??
    wordsOf(repair)
      .replace(/^Read the file as (.*)\.$/, 'The file is $1.')
      .replace(/^Decoded from ([^,]*),/, 'The file is not UTF-8 but $1,')
      .replace(/; decoded from /, ' but ')
      .replace(/^Dropped (?=Excel)/, 'The file starts with ');
  const fix = became === null && !NOT_OF_RECORDS.has(code) ? 'drop' : 'mend';
  const record = NOT_OF_RECORDS.has(code) ? undefined : (became ?? undefined);
  return { ...at, code, message: fault, startLine: line, endLine, raw, fix, became: record };
}

/** What a reject, or an error that ends the read, shows to be wrong. */
export function findingOfError(error: CsvError): Finding {
  const { code, line, column, startLine, endLine, raw, truncated } = error;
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
  };
}

/** Whether an error is about `--columns` or `--types`, and so is wrong usage and not bad data. */
export const isAboutOptions = ({ code }: CsvError): boolean => code === 'UNKNOWN_COLUMN';
