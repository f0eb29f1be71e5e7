import { describeDialect } from '../dialects/describe.js';
import type { Dialect } from '../dialects/dialect.js';
import type { RepairCode } from '../support/codes.js';

/** What is known of the file as a whole. */
export interface Detected {
  encoding?: string;
  dialect?: Dialect;
}

const FAULTS = new Map<RepairCode, string>([
  ['BOM', 'A byte-order mark stands before the line.'],
  ['CONTROL_BYTES', 'NUL bytes, a Ctrl-Z or a second CR pad the text.'],
  ['LINE_END', 'The lines end in different ways.'],
  ['MAPPED_LINE', 'The line is not as mapLines wants it.'],
  ['COMMENT', 'The line is a comment.'],
  ['TITLE', 'The line stands above the table.'],
  ['FOOTER', 'The line stands below the table.'],
  ['EMPTY_ROW', 'The row is empty.'],
  ['REPEATED_HEADER', 'The header is repeated.'],
  ['EXTRA_TABLE', 'The row belongs to a second table.'],
  ['STRAY_QUOTE', 'A quote inside a field is not escaped.'],
  ['UNCLOSED_QUOTE', 'A quote opens a field and is never closed.'],
  ['SPACED_QUOTE', 'Spaces stand between a quote and a delimiter.'],
  ['EXCEL_TEXT', 'The field is a formula of the form ="…".'],
  ['TRAILING_DELIMITER', 'A delimiter follows the last field.'],
  ['PADDED', 'The record has fewer fields than the table.'],
  ['TRUNCATED', 'The record has more fields than the table.'],
  ['TOTAL_ROW', 'The row is a total, and not an entry.'],
  ['HEADER_ROW', 'The header goes on in this row.'],
  ['RULER', 'The line is ruled or framed, as in a printed table.'],
  ['SHORT_HEADER', 'The header has one name fewer than the rows have fields.'],
  ['STRAY_DELIMITER', 'A delimiter inside a value is not quoted.'],
  ['STRAY_LINE_BREAK', 'A line break inside a value is not quoted.'],
  ['GARBLED_TEXT', 'The text is garbled: it was once read in the wrong encoding.'],
]);

/**
 * What a repair shows to be wrong, where its own message says what was done. Nothing for a code that a user made up.
 */
export function faultOf(
  { code, became }: { code: RepairCode; became?: string | null },
  { encoding, dialect }: Detected = {},
): string | undefined {
  const notUtf8 = encoding ? `The file is not UTF-8 but ${encoding}` : 'The file is not UTF-8';
  if (code === 'ENCODING') return `${notUtf8}.`;
  if (code === 'ENCODING_GUESSED') return encoding ? `${notUtf8}, which is a guess.` : `${notUtf8}.`;
  if (code !== 'DIALECT') return FAULTS.get(code);
  if (became === null) return "The line is Excel's sep= or a dump's end mark, and no row.";
  return dialect ? `The file is ${describeDialect(dialect)}.` : 'The file is not spelled as RFC 4180 has it.';
}
