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

/** A place in the original file. */
interface Position {
    /** The physical line, from 1. */
    line: number;
    /** UTF-8 bytes into that line, from 1. */
    column: number;
}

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

/** The type of a row, given the options that it is read with. */
type RecordOf<Options> = Options extends {
    schema: StandardSchema<infer Output>;
} ? Output : 'schema' extends keyof Options ? [Option<Options, 'schema'>] extends [undefined] ? Unvalidated<Options> : unknown : Unvalidated<Options>;
type Unvalidated<Options> = RowOf$1<Option<Options, 'header'>, Option<Options, 'columns'>, TypesOf<Option<Options, 'types'>>, [
    Option<Options, 'nulls'>
] extends [undefined] ? string : string | null>;
type Option<Options, Name> = Name extends keyof Options ? Options[Name] : undefined;
/** `types` is `unknown` where the compiler had to type the row before it had seen a function in there. */
type TypesOf<Types> = unknown extends Types ? Record<string, () => unknown> : [Types] extends [undefined] ? Record<never, never> : NonNullable<Types>;
/** `Text` is the type of a cell that isn't converted. Options that could be either way give a union. */
type RowOf$1<Header, Columns, Types, Text> = Columns extends readonly unknown[] ? Header extends true | 'auto' | readonly string[] ? Named<Columns[number], Types, Text> : {
    -readonly [At in keyof Columns]: Cell<Columns[At], Types, Text>;
} : Columns extends object ? Named<`${keyof Columns & (string | number)}`, Types, Text> : Header extends readonly string[] ? Named<Header[number], Types, Text> : Header extends true | 'auto' ? Open<never, Types, Text> : Indexed<Types, Text>;
/** The keys are all known if each column is given by a literal name. */
type Named<Column, Types, Text> = string extends Column ? Open<never, Types, Text> : [Column] extends [string] ? Cells<Column, Types, Text> : Open<Extract<Column, string>, Types, Text>;
type Open<Known extends string, Types, Text> = string extends keyof Types ? Record<string, Text | Value<Types[keyof Types], Text>> : [Known | keyof Types] extends [never] ? Record<string, Text> : Cells<Known | (keyof Types & (string | number)), Types, Text> & Record<string, Text>;
type Indexed<Types, Text> = [keyof Types] extends [never] ? Text[] : string extends keyof Types ? (Text | Value<Types[keyof Types], Text>)[] : Cells<keyof Types & (string | number), Types, Text> & (Text | Value<Types[keyof Types], Text>)[];
type Cells<Key extends string | number, Types, Text> = {
    [Each in Key]: Cell<Each, Types, Text>;
} & unknown;
type Cell<Key, Types, Text> = string extends keyof Types ? Text | Value<Types[keyof Types], Text> : number extends Key ? Text | Value<Types[keyof Types], Text> : [TypeAt<Key, Types>] extends [never] ? Text : Value<TypeAt<Key, Types>, Text>;
/** The keys `0` and `'0'` are the same one. */
type TypeAt<Key, Types> = {
    [Each in keyof Types]: `${Each & (string | number)}` extends `${Key & (string | number)}` ? Types[Each] : never;
}[keyof Types];
type Value<Type, Text> = Type extends (text: string) => infer Result ? Result : Type extends keyof BuiltIn ? BuiltIn[Type] | null : Text;
interface BuiltIn {
    integer: number;
    number: number;
    percent: number;
    bigint: bigint;
    boolean: boolean;
    date: Date;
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

/** How often something happened, and where first. */
interface Tally {
    count: number;
    /** The first ten lines. */
    lines: number[];
    /** What was said about the first. */
    message: string;
}
/** The running totals of a read. */
interface Totals {
    /** Records delivered; a header is not one. */
    records: number;
    rejects: Partial<Record<ErrorCode, Tally>>;
    repairs: Partial<Record<RepairCode, Tally>>;
    warnings: Partial<Record<RepairCode, Tally>>;
}
/** The text of what was dropped round the table. Each list has the first 100 rows, cut at 1,000 characters. */
interface Surroundings {
    /** The lines above the table. */
    title: string[];
    /** The header's further rows. */
    headerRows: string[];
    /** The totals at the table's foot, or right under its header. */
    totals: string[];
    /** The notes under the table. */
    footer: string[];
}

/** What a read detected and did. It fills up as the read goes on. */
interface Report extends Totals, Surroundings {
    /** The file's encoding. It is `'utf-8'` for as long as only ASCII has been seen. */
    encoding: string;
    /** The file's dialect. It is RFC 4180, or what was given, until the sample has been read. */
    dialect: Dialect;
    /** The names of the file's columns, with the `header` option. */
    columns?: string[];
}

/** The options of `normalize`. */
interface NormalizeOptions extends MendOptions {
    /** The line end of every record. By default, that of the first; CRLF if that is a lone CR. */
    lineEnd?: '\r\n' | '\n';
}

/** A record with its place in the original file, as `positions: true` yields it. */
interface Positioned<Row> {
    record: Row;
    /** The record's first physical line, from 1. */
    line: number;
    /** Its last line. */
    endLine: number;
    /** The record as the file had it: decoded, unrepaired, without its last line end. */
    raw: string;
    /** Where a field starts in the original file. Throws a `RangeError` if there is no such field. */
    fieldPos(column: number | string): Position;
}

/** What a read with these options yields for each record. */
type RowOf<Options> = Options extends {
    positions: true;
} ? Positioned<RecordOf<Options>> : RecordOf<Options>;
type NoOptions = Record<never, never>;

interface Fallback<Value> {
    /** What to give, in place of throwing, for text that can't be read. Anything but `undefined`. */
    orElse?: Value;
}
/** The options of {@link parseNumber}. */
interface ParseNumberOptions<OrElse = never> extends NumberFormat, Fallback<OrElse> {
    /** As in `types`. Default `'number'`. */
    type?: 'number' | 'integer' | 'percent';
}
/** The options of {@link parseDate}. */
interface ParseDateOptions<OrElse = never> extends DateFormat, Fallback<OrElse> {
}
/** Reads a number as `types` does: `1.234,50 €`, `(5)`, `5.00 DR`. Blank text is `null`, and other text throws. */
declare function parseNumber<OrElse = never>(text: string, options?: ParseNumberOptions<OrElse>): number | null | OrElse;
/** Reads a date as `types` does: `31.12.2025`, `Dec 31, 2025 11:59 PM`. Blank text is `null`, and other text throws. */
declare function parseDate<OrElse = never>(text: string, options?: ParseDateOptions<OrElse>): Date | null | OrElse;

/** What a file's start shows. `encoding`, `dialect` and `skipLines` can be passed back to `read`. */
interface Sniffed {
    /** `'utf-8'` also if the start is all ASCII. */
    encoding: string;
    /** How sure that is: marked or valid, a guess, or open because only ASCII was seen. */
    encodingIs: 'known' | 'guessed' | 'open';
    dialect: Dialect;
    /** How many physical lines stand above the table. */
    skipLines: number;
    /** The text of the title lines among them. */
    title: string[];
    /** The cells of the table's first row. */
    columns: string[];
    /** Whether that row looks like a header. */
    hasHeader: boolean;
    /** Up to the first 20 good records, that row included. */
    rows: string[][];
    /** The tables in the part that was read, which is 64 KiB or more. */
    tables: SniffedTable[];
}

/** How `stringify` and `writeText` spell rows. */
interface WriteOptions {
    /** A preset, or what differs from RFC 4180. The Excel presets change other defaults too. */
    dialect?: DialectOption;
    /** UTF-8 by default. A character that it can't hold is an error. */
    encoding?: string;
    /** Whether to write the columns' names, or the names to write. By default they are written if known. */
    header?: boolean | readonly string[];
    /** The keys to write, in order: missing ones are empty, others ignored. For arrays, the fields' names. */
    columns?: readonly string[];
    /** CRLF by default; LF for the database presets. Any other `terminator` of the dialect takes its place. */
    lineEnd?: '\r\n' | '\n';
    /** Whether to start with a byte order mark. On for the Excel presets. */
    bom?: boolean;
    /** Which fields get quotes; by default those that need them. */
    quoting?: 'needed' | 'always';
    /** The decimal mark of numbers; strings are left alone. A comma for `excel-semicolon`. */
    decimal?: '.' | ',';
    /** Whether text that a spreadsheet would run as a formula gets a leading `'`. On for the Excel presets. */
    guardFormulas?: boolean;
    /** Columns, by name or index from 0, to write as `="00123"`, which a spreadsheet keeps as text. */
    textColumns?: readonly (string | number)[];
}

/** The text of a CSV file, any BOM included. It is checked against `encoding`, but not encoded. */
declare function writeText(rows: Iterable<object>, options?: WriteOptions): string;

/** A web `TransformStream` from any CSV, as bytes or text, to RFC 4180. */
interface Normalizer extends TransformStream<Uint8Array | string, Uint8Array> {
    /** What has been detected and done so far. */
    readonly report: Report;
}
/** Turns any CSV into valid, rectangular RFC 4180 in UTF-8, for another parser or an upload. */
declare function normalize(options?: NormalizeOptions): Normalizer;

/** The sources that every runtime has: bytes, a `Blob` or `File`, a `Response`, a web stream, an iterable of chunks. */
type PortableSource = Uint8Array | ArrayBuffer | AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string> | {
    getReader(): unknown;
} | {
    readonly size: number;
    stream(): unknown;
} | {
    readonly bodyUsed: boolean;
    readonly body: unknown;
};

/** Where CSV comes from: a `File` or `Blob`, a `Response`, a stream, bytes, or an iterable of chunks. */
type Source = PortableSource;

/** The options of `read`, `readAll` and `readText`. */
interface ReadOptions extends CoreOptions {
}
/** A web stream of records, which `for await` can read in any browser. */
type RecordStream<Row = string[]> = ReadableStream<Row> & AsyncIterable<Row> & {
    /** What has been detected and done so far. */
    readonly report: Report;
};
/** Reads any CSV as a stream of records, mending what it can. `.report` sums up what was detected and done. */
declare function read<const Options extends ReadOptions = NoOptions>(source: Source, options?: Options & Readonly<ReadOptions>): RecordStream<RowOf<Options>>;
/** Reads any CSV into an array of all its records. */
declare function readAll<const Options extends ReadOptions = NoOptions>(source: Source, options?: Options & Readonly<ReadOptions>): Promise<RowOf<Options>[]>;
/** Reads CSV that is already in memory, as text or as bytes, synchronously. */
declare function readText<const Options extends ReadOptions = NoOptions>(input: string | Uint8Array, options?: Options & Readonly<ReadOptions>): RowOf<Options>[];

/** Detects a file's encoding, dialect, title and header from its start. Without `keepOpen`, it cancels a stream. */
declare function sniff(source: Source, options: SniffOptions & {
    keepOpen: true;
}): Promise<Sniffed & {
    source: ReadableStream<Uint8Array | string>;
}>;
declare function sniff(source: Source, options?: SniffOptions): Promise<Sniffed>;

export { type BadCell, type Column, type ColumnType, CsvError, type Dialect, type DialectName, type DialectOption, type ErrorCode, type NormalizeOptions, type Normalizer, type ParseDateOptions, type ParseNumberOptions, type Position, type Positioned, type ReadOptions, type RecordStream, type Reject, type RejectFile, type RejectFileOptions, type Repair, type RepairCode, type Report, type Row, type RowOf, type Rule, type RuleOptions, type SniffOptions, type Sniffed, type SniffedTable, type Source, type StandardSchema, type Table, type Tally, type Warning, type Why, type WriteOptions, createRejectFile, defineRule, normalize, parseDate, parseNumber, read, readAll, readText, sniff, writeText };
