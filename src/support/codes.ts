export const REPAIR_CODES = [
  'BOM',
  'ENCODING',
  'ENCODING_GUESSED',
  'CONTROL_BYTES',
  'LINE_END',
  'MAPPED_LINE',
  'DIALECT',
  'COMMENT',
  'TITLE',
  'FOOTER',
  'EMPTY_ROW',
  'REPEATED_HEADER',
  'EXTRA_TABLE',
  'STRAY_QUOTE',
  'UNCLOSED_QUOTE',
  'SPACED_QUOTE',
  'EXCEL_TEXT',
  'TRAILING_DELIMITER',
  'PADDED',
  'TRUNCATED',
  'TOTAL_ROW',
  'HEADER_ROW',
  'RULER',
  'SHORT_HEADER',
  'NO_HEADER',
  'STRAY_DELIMITER',
  'STRAY_LINE_BREAK',
  'GARBLED_TEXT',
  'CREDIT_SIGN',
  'DASH_AS_ZERO',
  'AMBIGUOUS_COLUMN',
] as const;

/** A code that a user's own stage made up. */
type OwnCode = string & Record<never, never>;

/** What kind of change was made. */
export type RepairCode = (typeof REPAIR_CODES)[number] | OwnCode;

/** Why a cell is bad. */
export type CellReason =
  | 'NOT_A_NUMBER'
  | 'NOT_WHOLE'
  | 'NOT_A_DATE'
  | 'NOT_A_BOOLEAN'
  | 'AMBIGUOUS'
  | 'INEXACT'
  | 'CURRENCY'
  | 'FUNCTION'
  | 'SCHEMA';

/** What went wrong. A repair that `allow` leaves out is rejected under its repair code. */
export type ErrorCode =
  | 'BARE_QUOTE'
  | 'INVALID_CLOSING_QUOTE'
  | 'UNCLOSED_QUOTE'
  | 'AMBIGUOUS_QUOTES'
  | 'FIELD_COUNT'
  | 'INVALID_ENCODING'
  | 'RECORD_TOO_LARGE'
  | 'INVALID_VALUE'
  | 'NOT_CSV'
  | 'FEED_CHANGED'
  | 'UNKNOWN_COLUMN'
  | 'DUPLICATE_COLUMN'
  | 'DUPLICATE_KEY'
  | 'UNWRITABLE_VALUE'
  | RepairCode;
