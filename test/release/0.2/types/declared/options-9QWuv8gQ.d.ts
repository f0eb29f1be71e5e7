import { b as Repair, W as Warning, R as RepairCode, A as Advice, c as ErrorDetails, E as ErrorCode, a as Reject } from './errors-CGufGUDY.js';

/** How many fields a record must have: a number, as many as the first, or any number. */
type Width = number | 'first' | 'any';

/** How a file spells its fields. A plain value: edit what `sniff` found and pass it back. */
interface Dialect {
    /** One or more characters between fields. With `trim`, a space stands for a run of spaces. */
    delimiter: string;
    /** The character around fields; `null` if quotes are ordinary text; `'""'` if every quote is doubled; `'“”'` if they are curly. */
    quote: string | null;
    /** How a special character is written inside a field: `""`, or `\"`, `\t` and `\n`. */
    escape: 'double' | 'backslash';
    /** What a comment line starts with, or `null`. */
    comment: string | null;
    /** Whether spaces around fields are padding. */
    trim: boolean;
    /** Whether each line is one quoted cell that holds the real line. */
    wrapped: boolean;
    /** What ends a record, if not any line end. Other line ends are then part of a value. */
    terminator?: string;
    /** The database whose spelling of NULL, and whose escapes, the file has. */
    database?: 'mysql' | 'postgres';
}
/** The dialects that have a name. */
type DialectName = 'rfc4180' | 'excel' | 'excel-semicolon' | 'excel-utf16' | 'tsv' | 'mysql' | 'postgres-text' | 'postgres-csv';
/** A preset's name, or as much of a dialect as is known. */
type DialectOption = DialectName | Partial<Dialect>;

/**
 * What a stage does with its bytes: synchronous, and free of I/O. It never returns bytes, but tells its
 * {@link StageOutput} what to keep and what to replace; the way back to the source follows from that.
 */
interface StageCore {
    /**
     * Decides as much of `chunk` as it can. What it leaves undecided comes back at the start of
     * the next chunk, so a stage needs no buffer of its own. `chunk` must not be changed.
     */
    write(chunk: Buffer): void;
    /** Gets the bytes that were still undecided when the input ended. What it leaves is kept. */
    end?(rest: Buffer): void;
}
/** A change to report. Offsets count from the start of the current chunk. */
interface Change {
    code: RepairCode;
    /** What was found and done, without the place. */
    message: string;
    start: number;
    end: number;
    /** The byte to point at; `start` by default. */
    at?: number;
    /** What the programmer can do if the change is not wanted. */
    advice?: string | Advice;
    /** The text that takes its place, or `null` if it is dropped. By default, the record that comes out. */
    became?: string | null;
    /** Set for a fact about the whole file. If `allow` leaves it out, reading stops. */
    isFileWide?: boolean;
}
/** Something that makes a record bad. Offsets count from the start of the current chunk. */
interface Problem extends Pick<ErrorDetails, 'field' | 'cells' | 'readings' | 'cause'> {
    code: ErrorCode;
    /** What was found, without the place. */
    message: string;
    /** What the programmer can do about it. */
    advice?: string | Advice;
    start: number;
    end: number;
    /** The byte to point at; `start` by default. */
    at?: number;
}
/** What a stage tells its decisions to. Offsets count from the start of the current chunk, and edits go left to right. */
interface StageOutput {
    /** Passes on everything before `end` that isn't decided yet. */
    keep(end: number): void;
    /** Passes on the rest of the chunk and all that follows it. `write` is not called again. */
    keepRest(): void;
    /** Keeps what stands before `start`, and puts `bytes` in the place of `start` to `end`. */
    replace(start: number, end: number, bytes: Uint8Array | string): void;
    /** A copy of the chunk whose undecided bytes you may change in place. It is what `keep` then passes on. */
    draft(): Buffer;
    /** Reports a change. Make it in any case: if `allow` leaves it out, its record is rejected for you. */
    repair(change: Change): void;
    /** Removes whole lines and reports it. */
    drop(change: Pick<Change, 'code' | 'message' | 'start' | 'end'>): void;
    /**
     * Rejects the record that holds these bytes, or these lines if they are removed.
     * The reader's `onReject` gets it, in order; where no reader follows, the stream fails.
     */
    reject(problem: Problem): void;
    /** Says that the record that holds these bytes is delivered, but is probably not what the user wants. */
    warn(problem: Problem): void;
    /** Removes and rejects a record that is too large to hold, piece by piece, until one piece `isLast`. */
    discard(start: number, end: number, message: string | Pick<Problem, 'message' | 'advice'>, isLast: boolean): void;
    /** The line of the original file that the byte at `offset` came from. */
    lineAt(offset: number): number;
    /** The dialect of this stage's input, if `detectDialect()` or `convertDialect()` stands in front of it. */
    readonly dialect: Readonly<Dialect> | undefined;
}
/** The options of every stage that changes data. */
interface StageOptions {
    /** Gets each change that this stage makes. A promise holds the stream back until it settles. */
    onRepair?(repair: Repair): unknown;
    /** Gets each warning of this stage. A promise holds the stream back. */
    onWarning?(warning: Warning): unknown;
    /** Only these repairs; what needs another is rejected under its code. */
    allow?: readonly RepairCode[];
    /** The largest record. Default 16 MiB. A stage may leave four times as much undecided, and 64 MiB in any case. */
    maxRecordBytes?: number;
}

/** How a file spells its dates. */
interface DateFormat {
    /** Whether `01/02/2024` has the day or the month first. */
    dateOrder?: 'dmy' | 'mdy';
    /** The earliest year that two digits can mean: with 1950, `50` is 1950 and `49` is 2049. */
    twoDigitYearsFrom?: number;
}

/** How a file spells its numbers. */
interface NumberFormat {
    /** The decimal mark. It settles what `1,234` and `1.234` mean. */
    decimal?: '.' | ',';
    /** The only thousands separator, or `''` for none. `' '` and `"'"` cover their typographic forms. */
    thousands?: ',' | '.' | ' ' | "'" | '';
}

/** The part of the Standard Schema interface, version 1, that reading needs. */
interface StandardSchema<Output = unknown> {
    readonly '~standard': {
        readonly version: 1;
        readonly validate: (value: unknown) => Verdict<Output> | Promise<Verdict<Output>>;
        readonly types?: {
            readonly output: Output;
        } | undefined;
    };
}
type Verdict<Output> = {
    readonly value: Output;
    readonly issues?: undefined;
} | {
    readonly issues: readonly Issue[];
};
interface Issue {
    readonly message: string;
    readonly path?: readonly (PropertyKey | {
        readonly key: PropertyKey;
    })[] | undefined;
}

declare const TYPE_NAMES: readonly ["string", "integer", "number", "percent", "bigint", "boolean", "date"];
/** What a column's text becomes: a built-in type, or whatever a function returns. It refuses by throwing. */
type ColumnType = (typeof TYPE_NAMES)[number] | ((text: string) => unknown);
/** How records become named, typed and validated rows. */
interface RecordOptions extends NumberFormat, DateFormat {
    /**
     * `true` if the first row names the columns; or the names, for a file that has no such row.
     * With `'auto'`, the first row names them if it looks like a header, and else they are `column_1`, `column_2`, …
     */
    header?: boolean | 'auto' | readonly string[];
    /** Whether a repeated name becomes `name_2`, `name_3`, … (the default) or is an error. */
    duplicateNames?: 'number' | 'reject';
    /** The columns to keep, by name or by index from 0: a list, or `{ newName: column }`. Each must exist. */
    columns?: readonly (string | number)[] | {
        readonly [name: string]: string | number;
    };
    /** The type of each column to convert, under its name in the row, or else its index in the file. */
    types?: {
        readonly [column: string]: ColumnType;
    };
    /** Spellings of "no value", such as `NA`. They become `null`, except where a function does the converting. */
    nulls?: readonly string[];
    /** A Standard Schema (zod, valibot, …) that each row must pass, after `types`. Its output is the row. */
    schema?: StandardSchema;
}

/** What the reader takes for a good record, and what it does with a bad one. */
interface StrictOptions {
    /** How many fields a record must have. Default `'first'`: as many as the first. */
    fieldsPerRecord?: Width;
    /** Default `'skip'`. Kept, a blank line is `['']`. */
    blankLines?: 'skip' | 'keep';
    /** The largest record. Default 16 MiB. */
    maxRecordBytes?: number;
    /** Gets each bad record; without it, the first one throws. A promise holds the stream back. */
    onReject?(reject: Reject): unknown;
}
/** The options of `parse`. */
interface ParseOptions extends StrictOptions, RecordOptions {
    /** Yields `{ record, line, endLine, raw, fieldPos }` in place of each record. */
    positions?: boolean;
    /** Gets the names of the file's columns, before the first row and even if there is none. */
    onHeader?(names: string[]): unknown;
}

/** The options of {@link createRejectFile}. */
interface RejectFileOptions {
    /** Whether it starts with the source's first row. By default it does, unless the read knows that row to be data. */
    header?: boolean;
    /** Starts it with a byte order mark, without which Excel garbles UTF-8. Default `false`. */
    bom?: boolean;
}
/** A file like the source, with only its bad records. Once they are corrected, the same options can read it. */
interface RejectFile {
    /** How many records it has been given. */
    readonly count: number;
    /** The bytes that have gathered since the last call. Call it once at the end, or as you go to bound memory. */
    take(): Uint8Array;
}
/** Makes a file for the `rejectFile` option, which collects a read's bad records as the source had them. */
declare function createRejectFile(options?: RejectFileOptions): RejectFile;

/** What to do with the lines that surround a table. */
interface TableOptions {
    /** Drops this many physical lines first. With it, no title is looked for unless `title` says so. */
    skipLines?: number;
    /** Drops this many records at the end. */
    skipFooter?: number;
    /** Title and metadata lines above the header. Default `'drop'`. */
    title?: 'drop' | 'keep';
    /** How many rows the header takes. Each column's cells are joined into its name. By default it is detected. */
    headerRows?: number;
    /** Which table of several to read: its number from 1, or the name of one of its columns. The others are dropped. */
    table?: number | string;
    /** Notes, sources and row counts under the table. Default `'drop'`, or with `skipFooter` `'keep'`. */
    footer?: 'drop' | 'keep';
    /** A total at the table's foot or right under its header. Default `'drop'`, or with `skipFooter` `'keep'`. */
    totals?: 'drop' | 'keep';
    /** Rows with nothing but delimiters and spaces. Default `'drop'`. */
    emptyRows?: 'drop' | 'keep';
    /** The rows of a second table. Default `'reject'`. `'keep'` also keeps a repeated header. */
    extraTables?: 'reject' | 'drop' | 'keep';
}
/** What to do with rows of the wrong width. */
interface RaggedOptions {
    /** Default `'reject'`. `'mend'` joins a record that a line break split, or puts a missing cell where it belongs. `'pad'` adds empty fields at the end. */
    shortRows?: 'reject' | 'mend' | 'pad';
    /** Default `'reject'`. `'mend'` puts unquoted delimiters back into their values. `'truncate'` drops the surplus fields. */
    longRows?: 'reject' | 'mend' | 'truncate';
}
/** One of the tables that `sniff` sees. Its number for `table` is its place in the list, from 1. */
interface SniffedTable {
    /** The line that its header starts on. */
    line: number;
    /** The last line of it that was read. */
    endLine: number;
    /** The names of its columns; the cells of its first row, if it has no header. */
    columns: string[];
    /** The text of the title lines above it. */
    title: string[];
}

/** Why a rule changes, drops, rejects or warns of a row. */
interface Why {
    code: ErrorCode;
    /** What was found or done, without the place. */
    message: string;
    /** For a reject or a warning: what the programmer can do about it. */
    advice?: string | Advice;
    /** For a reject: the ways to read the row, likeliest first. */
    readings?: string[][];
    /** The column to point at, by its name or its index. */
    column?: string | number;
}
/** One record, as fields. Whatever a rule does to it is reported, with the line and the text that the file had. */
interface Row {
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
/** What a column usually holds, going by the table's first 300 rows. */
interface Column {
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
interface Table {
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
interface RuleOptions {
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
type CreateRule = (table: Table) => ((row: Row) => void) | undefined;
/** What {@link defineRule} gives. It keeps no state, so any number of streams can use it. */
interface Rule extends Readonly<RuleOptions> {
    readonly create: CreateRule;
}
/** Makes a rule: work on one row at a time, as fields, after decoding, dialect and quote repair. */
declare function defineRule(create: CreateRule, options?: RuleOptions): Rule;

/** How to turn a file's bytes into text. */
interface TextOptions {
    /** The input's encoding, such as `'windows-1252'`. Detected by default. A byte-order mark overrules it. */
    encoding?: string;
    /**
     * `'mend'` reads `Ã©` as `é`, and each line of a file that mixes UTF-8 with a code page in its own encoding.
     * `'keep'`, the default, warns of the first and rejects the second.
     */
    garbledText?: 'mend' | 'keep';
}
/** The options of `decode`. */
interface DecodeOptions extends TextOptions, StageOptions {
    /** Passes a leading byte-order mark on, as U+FEFF. By default it is dropped. */
    keepBom?: boolean;
}

/** How to turn any CSV into good records. All but the functions can be kept as JSON. */
interface MendOptions extends TextOptions, StrictOptions, TableOptions, RaggedOptions {
    /** The file's dialect. What isn't given is detected. */
    dialect?: DialectOption;
    /** Only these repairs; what needs another is rejected under its code. */
    allow?: readonly RepairCode[];
    /** Rules of your own. They run after ours, on the rows under the header. */
    rules?: readonly Rule[];
    /** Collects the bad records as a file to correct, and goes on past them. From `createRejectFile()`. */
    rejectFile?: RejectFile;
    /** Gets each change. A promise holds the stream back. */
    onRepair?(repair: Repair): unknown;
    /** Gets each warning: a row that was delivered, but is probably not what you want. */
    onWarning?(warning: Warning): unknown;
    /** Stops the work with an `AbortError`. */
    signal?: AbortSignal;
}
/** The options of a read that need no Node. */
interface CoreOptions extends MendOptions, ParseOptions {
}
/** The options of `sniff`. */
interface SniffOptions extends Omit<MendOptions, 'onReject' | 'onRepair' | 'onWarning' | 'allow'> {
    /** Leaves the source open, and gives it back as `source`, from its first byte. Read that, or close it. */
    keepOpen?: boolean;
}

export { type CoreOptions as C, type Dialect as D, type MendOptions as M, type NumberFormat as N, type ParseOptions as P, type RaggedOptions as R, type StandardSchema as S, type TableOptions as T, type Width as W, type StageOptions as a, type StageOutput as b, type StageCore as c, type SniffedTable as d, type SniffOptions as e, type DialectOption as f, type Rule as g, type DecodeOptions as h, type DateFormat as i, type Change as j, type Column as k, type ColumnType as l, type DialectName as m, type Problem as n, type RejectFile as o, type RejectFileOptions as p, type Row as q, type RuleOptions as r, type Table as s, type Why as t, createRejectFile as u, defineRule as v };
