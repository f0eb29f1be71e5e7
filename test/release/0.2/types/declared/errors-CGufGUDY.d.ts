/** An option that would help: `{ skipFooter: 2 }`, or `{ encoding: undefined }` for its name alone. */
type Setting = Readonly<Record<string, unknown>>;
/** Words that differ between a program and the command line, where there may be none. */
declare class Alternative {
    readonly inCode: string | Advice;
    readonly inTerminal: string | Advice;
    constructor(inCode: string | Advice, inTerminal?: string | Advice);
}
/** Options that have been tried on the record in hand, and the row that they give. It reads as its options do. */
declare class Remedy {
    readonly setting: Setting;
    readonly fields: readonly string[];
    constructor(setting: Setting, fields: readonly string[]);
}
type Part = string | number | Setting | Remedy | Alternative | Advice;
/** What to do about a problem. Options stay data in it, so that the command line can name its flags for them. */
// A class with private members, which matches no copy of itself. No program could make one.
type Advice = never;

declare const REPAIR_CODES: readonly ["BOM", "ENCODING", "ENCODING_GUESSED", "CONTROL_BYTES", "LINE_END", "MAPPED_LINE", "DIALECT", "COMMENT", "TITLE", "FOOTER", "EMPTY_ROW", "REPEATED_HEADER", "EXTRA_TABLE", "STRAY_QUOTE", "UNCLOSED_QUOTE", "SPACED_QUOTE", "EXCEL_TEXT", "TRAILING_DELIMITER", "PADDED", "TRUNCATED", "TOTAL_ROW", "HEADER_ROW", "RULER", "SHORT_HEADER", "NO_HEADER", "STRAY_DELIMITER", "STRAY_LINE_BREAK", "GARBLED_TEXT", "CREDIT_SIGN"];
/** A code that a user's own stage made up. */
type OwnCode = string & Record<never, never>;
/** What kind of change was made. */
type RepairCode = (typeof REPAIR_CODES)[number] | OwnCode;
/** What went wrong. A repair that `allow` leaves out is rejected under its repair code. */
type ErrorCode = 'BARE_QUOTE' | 'INVALID_CLOSING_QUOTE' | 'UNCLOSED_QUOTE' | 'AMBIGUOUS_QUOTES' | 'FIELD_COUNT' | 'INVALID_ENCODING' | 'RECORD_TOO_LARGE' | 'INVALID_VALUE' | 'NOT_CSV' | 'UNKNOWN_COLUMN' | 'DUPLICATE_COLUMN' | 'DUPLICATE_KEY' | 'UNWRITABLE_VALUE' | RepairCode;

/** Where an error is, and what is known about it. */
type ErrorDetails = Partial<Omit<CsvError, keyof Error | 'code' | 'advice' | 'toJSON'>> & {
    cause?: unknown;
    advice?: string | Advice;
};
/** A cell that its column's type or the schema refused. */
interface BadCell {
    /** The name, or else the index, of its column. */
    field: string | number;
    /** What it holds. */
    text: string;
    /** What is wrong, in words that whoever sent the file can act on. */
    problem: string;
    /** What the programmer can do about it, or `''`. */
    advice: string;
}
/** Anything wrong with the data. Positions are 0 where there is no file to point into. */
declare class CsvError extends Error {
    /** What went wrong; stable across releases. */
    readonly code: ErrorCode;
    /** What is wrong, without the place, in words that whoever sent the file can act on. */
    readonly problem: string;
    /** What the programmer can do about it, or `''`. `message` is the place, the problem and this. */
    readonly advice: string;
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
    /** With `INVALID_VALUE`, all the bad cells of the record. */
    readonly cells?: BadCell[];
    /** The ways to read the record, likeliest first, if there are any. */
    readonly readings?: string[][];
    constructor(code: ErrorCode, message: string, details?: ErrorDetails);
    /** Keeps `message`, which `JSON.stringify` leaves out of other errors. */
    toJSON(): object;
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
/** Something odd that was delivered as it is. */
interface Warning {
    /** The code that the repair would have had. */
    code: RepairCode;
    /** What was found, and what would change it. */
    message: string;
    /** The first physical line of the record, from 1. */
    line: number;
    /** The record as the file had it: decoded, unrepaired, without its last line end. */
    raw: string;
}

export { type Advice as A, type BadCell as B, CsvError as C, type ErrorCode as E, type RepairCode as R, type Warning as W, type Reject as a, type Repair as b, type ErrorDetails as c };
