import { describeDialect } from '../dialects/describe.js';
import type { Report } from '../mend.js';
import type { ErrorCode } from '../support/codes.js';
import type { CsvError, Repair, Warning } from '../support/errors.js';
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
  TOTAL_ROW: 'The row is a total, and not an entry.',
  HEADER_ROW: 'The header goes on in this row.',
  RULER: 'The line is ruled or framed, as in a printed table.',
  SHORT_HEADER: 'The header has one name fewer than the rows have fields.',
  STRAY_DELIMITER: 'A delimiter inside a value is not quoted.',
  STRAY_LINE_BREAK: 'A line break inside a value is not quoted.',
  GARBLED_TEXT: 'The text is garbled: it was once read in the wrong encoding.',
};

/** With these, `became` is about a few bytes or the whole file, and not about the record. */
const NOT_OF_RECORDS = new Set<ErrorCode>(['BOM', 'ENCODING', 'ENCODING_GUESSED', 'CONTROL_BYTES']);

/** What is known of the file as a whole. */
export type Detected = Pick<Report, 'encoding' | 'dialect'>;

function faultOf(repair: Repair, { encoding, dialect }: Detected): string {
  switch (repair.code) {
    case 'DIALECT':
      return repair.became === null
        ? "The file starts with Excel's sep= line."
        : `The file is ${describeDialect(dialect)}.`;
    case 'ENCODING':
      return `The file is not UTF-8 but ${encoding}.`;
    case 'ENCODING_GUESSED':
      return `The file is not UTF-8 but ${encoding}, which is a guess. If the text looks wrong, set --encoding.`;
    default:
      return Object.hasOwn(FAULTS, repair.code) ? (FAULTS[repair.code] as string) : wordsOf(repair);
  }
}

/** What a repair shows to be wrong. */
export function findingOfRepair(repair: Repair, detected: Detected): Finding {
  const { code, line, endLine, at, raw, became } = repair;
  const fault = faultOf(repair, detected);
  const fix = became === null && !NOT_OF_RECORDS.has(code) ? 'drop' : 'mend';
  const record = NOT_OF_RECORDS.has(code) ? undefined : (became ?? undefined);
  return { ...at, code, message: fault, startLine: line, endLine, raw, fix, became: record };
}

/** What a reject, or an error that ends the read, shows to be wrong. */
export function findingOfError(error: CsvError): Finding {
  const { code, line, column, startLine, endLine, raw, truncated, readings } = error;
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
  };
}

/** Whether an error is about `--columns` or `--types`, and so is wrong usage and not bad data. */
export const isAboutOptions = ({ code }: CsvError): boolean => code === 'UNKNOWN_COLUMN';
