declare const REPAIR_CODES: readonly ["BOM", "ENCODING", "ENCODING_GUESSED", "CONTROL_BYTES", "LINE_END", "MAPPED_LINE", "DIALECT", "COMMENT", "TITLE", "FOOTER", "EMPTY_ROW", "REPEATED_HEADER", "EXTRA_TABLE", "STRAY_QUOTE", "UNCLOSED_QUOTE", "SPACED_QUOTE", "EXCEL_TEXT", "TRAILING_DELIMITER", "PADDED", "TRUNCATED"];
/** A code that a user's own stage made up. */
type OwnCode = string & Record<never, never>;
/** What kind of change was made. */
type RepairCode = (typeof REPAIR_CODES)[number] | OwnCode;
/** What went wrong. A repair that `allow` leaves out is rejected under its repair code. */
type ErrorCode = 'BARE_QUOTE' | 'INVALID_CLOSING_QUOTE' | 'UNCLOSED_QUOTE' | 'AMBIGUOUS_QUOTES' | 'FIELD_COUNT' | 'INVALID_ENCODING' | 'RECORD_TOO_LARGE' | 'INVALID_VALUE' | 'NOT_CSV' | 'UNKNOWN_COLUMN' | 'DUPLICATE_COLUMN' | 'DUPLICATE_KEY' | 'UNWRITABLE_VALUE' | RepairCode;

/** Where an error is, and what is known about it. */
type ErrorDetails = Partial<Pick<CsvError, 'line' | 'column' | 'startLine' | 'endLine' | 'raw' | 'truncated' | 'row' | 'field' | 'readings' | 'cause'>>;
/** Anything wrong with the data. Positions are 0 where there is no file to point into. */
declare class CsvError extends Error {
    /** What went wrong; stable across releases. */
    readonly code: ErrorCode;
    /** The physical line of the fault, from 1. */
    readonly line: number;
    /** The place of the fault in its line, in UTF-8 bytes from 1. */
    readonly column: number;
    /** The first line of the record. */
    readonly startLine: number;
    /** The last line of the record. */
    readonly endLine: number;
    /** The record as the file had it: decoded, unrepaired, without its last line end. */
    readonly raw: string;
    /** Set when `raw` holds only the start of a record that was too large. */
    readonly truncated?: boolean;
    /** Which row, from 1, when the rows came from a program and not from a file. */
    readonly row?: number;
    /** The name, or else the index, of the column at fault. */
    readonly field?: string | number;
    /** With `AMBIGUOUS_QUOTES`, the ways to read the record; with `UNCLOSED_QUOTE`, the likeliest, if any. */
    readonly readings?: string[][];
    constructor(code: ErrorCode, message: string, details?: ErrorDetails);
}
/** A bad record, as `onReject` gets it. It is skipped unless replaced. */
interface Reject extends CsvError {
    /** Puts a corrected record in the bad one's place. Call it before the handler has finished. */
    replace(fields: readonly string[]): void;
}
/** A change that was made to the input. */
interface Repair {
    code: RepairCode;
    /** What was found and done, in words. */
    message: string;
    /** The first physical line of what was changed, from 1. */
    line: number;
    /** Its last line. */
    endLine: number;
    /** Where the change starts. Columns count UTF-8 bytes from 1. */
    at: {
        line: number;
        column: number;
    };
    /** The record as the file had it: decoded, unrepaired, without its last line end. */
    raw: string;
    /** The text that took its place, or `null` if it was dropped. */
    became: string | null;
}

export { CsvError as C, type ErrorCode as E, type Reject as R, type RepairCode as a, type Repair as b, type ErrorDetails as c };
