import { R as Reject, a as RepairCode, b as Repair, E as ErrorCode } from './errors-ndOUIUK3.js';
export { C as CsvError } from './errors-ndOUIUK3.js';
import { Transform, Readable } from 'node:stream';
import { F as FileSystem } from './file-system-Bnwz9I_H.js';
import { S as StageOptions, a as StageOutput, b as StageCore } from './contract-BTWhgC8I.js';
export { C as Change, P as Problem } from './contract-BTWhgC8I.js';
import { T as Typed } from './typed-stream-B0iLv7VX.js';

/** How many fields a record must have: a number, as many as the first, or any number. */
type Width = number | 'first' | 'any';

/** How a file spells its fields. A plain value: edit what `sniff` found and pass it back. */
interface Dialect {
    /** One or more characters between fields. With `trim`, a space stands for a run of spaces. */
    delimiter: string;
    /** The character around fields, or `null` if quotes are ordinary text. */
    quote: string | null;
    /** How a special character is written inside a field: `""`, or `\"`, `\t` and `\n`. */
    escape: 'double' | 'backslash';
    /** What a comment line starts with, or `null`. */
    comment: string | null;
    /** Whether spaces around fields are padding. */
    trim: boolean;
    /** Whether each line is one quoted cell that holds the real line. */
    wrapped: boolean;
}
/** The dialects that have a name. */
type DialectName = 'rfc4180' | 'excel' | 'excel-semicolon' | 'excel-utf16' | 'tsv' | 'mysql' | 'postgres-text';
/** A preset's name, or as much of a dialect as is known. */
type DialectOption = DialectName | Partial<Dialect>;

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

declare const TYPE_NAMES: readonly ["string", "integer", "number", "bigint", "boolean", "date"];
/** What a column's text becomes: a built-in type, or whatever a function returns. It refuses by throwing. */
type ColumnType = (typeof TYPE_NAMES)[number] | ((text: string) => unknown);
/** How records become named, typed and validated rows. */
interface RecordOptions {
    /** `true` if the first row names the columns; or the names, for a file that has no such row. */
    header?: boolean | readonly string[];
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
    /** The decimal mark. It settles what `1,234` and `1.234` mean. */
    decimal?: '.' | ',';
    /** The only thousands separator, or `''` for none. `' '` and `"'"` cover their typographic forms. */
    thousands?: ',' | '.' | ' ' | "'" | '';
    /** Whether `01/02/2024` has the day or the month first. */
    dateOrder?: 'dmy' | 'mdy';
    /** The earliest year that two digits can mean: with 1950, `50` is 1950 and `49` is 2049. */
    twoDigitYearsFrom?: number;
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
type RowOf$1<Header, Columns, Types, Text> = Columns extends readonly unknown[] ? Header extends true | readonly string[] ? Named<Columns[number], Types, Text> : {
    -readonly [At in keyof Columns]: Cell<Columns[At], Types, Text>;
} : Columns extends object ? Named<`${keyof Columns & (string | number)}`, Types, Text> : Header extends readonly string[] ? Named<Header[number], Types, Text> : Header extends true ? Open<never, Types, Text> : Indexed<Types, Text>;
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

/** What to do with rows of the wrong width. */
interface RaggedOptions {
    /** Default `'reject'`. `'pad'` adds empty fields. */
    shortRows?: 'reject' | 'pad';
    /** Default `'reject'`. `'truncate'` drops the surplus fields. */
    longRows?: 'reject' | 'truncate';
}
/** The options of {@link alignFields}. */
interface AlignFieldsOptions extends RaggedOptions, StageOptions {
    /** The table's width. By default, that of the first row. */
    fieldsPerRecord?: Width;
}
/** Brings RFC 4180 records to the table's width. Those that it can't, it leaves for the reader to reject. */
declare function alignFields(options?: AlignFieldsOptions): Transform;

/** What to do with the lines that surround a table. */
interface TableOptions {
    /** Drops this many physical lines first. With it, no title is looked for unless `title` says so. */
    skipLines?: number;
    /** Drops this many records at the end. */
    skipFooter?: number;
    /** Title and metadata lines above the header. Default `'drop'`. */
    title?: 'drop' | 'keep';
    /** Rows with nothing but delimiters and spaces. Default `'drop'`. */
    emptyRows?: 'drop' | 'keep';
    /** The rows of a second table. Default `'reject'`. `'keep'` also keeps a repeated header. */
    extraTables?: 'reject' | 'drop' | 'keep';
}
/** The options of {@link findTable}. */
interface FindTableOptions extends TableOptions, StageOptions {
    /** The dialect of the input, which the output keeps. Default RFC 4180. */
    dialect?: DialectOption;
}
/** Drops what surrounds the table: titles, footers, empty rows, a repeated header, a second table. */
declare function findTable(options?: FindTableOptions): Transform;

/** How to turn any CSV into good records. All but the functions can be kept as JSON. */
interface MendOptions extends StrictOptions, TableOptions, RaggedOptions {
    /** The file's encoding. Detected by default. */
    encoding?: string;
    /** The file's dialect. What isn't given is detected. */
    dialect?: DialectOption;
    /** Only these repairs; what needs another is rejected under its code. */
    allow?: readonly RepairCode[];
    /** Stages of your own, run on the decoded text. Each serves one read. */
    stages?: readonly Transform[];
    /** Gets each change. A promise holds the stream back. */
    onRepair?(repair: Repair): unknown;
    /** Stops the work with an `AbortError`. */
    signal?: AbortSignal;
}
/** The options of `read`, `readAll` and `readText`. */
interface ReadOptions extends MendOptions, ParseOptions {
    /** Where paths are opened. Default `node:fs`; memfs works. */
    fs?: FileSystem;
}

/** A place in the original file. */
interface Position {
    /** The physical line, from 1. */
    line: number;
    /** UTF-8 bytes into that line, from 1. */
    column: number;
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

/** What a read detected and did. It fills up as the read goes on. */
interface Report extends Totals {
    /** The file's encoding. It is `'utf-8'` for as long as only ASCII has been seen. */
    encoding: string;
    /** The file's dialect. It is RFC 4180, or what was given, until the sample has been read. */
    dialect: Dialect;
    /** The text of the lines that were dropped above the table: the first 100, each cut at 1,000 characters. */
    title: string[];
    /** The names of the file's columns, with the `header` option. */
    columns?: string[];
}

/** The options of {@link normalize}. */
interface NormalizeOptions extends MendOptions {
    /** The line end of every record. By default, that of the first; CRLF if that is a lone CR. */
    lineEnd?: '\r\n' | '\n';
}
/** A Transform from any CSV to RFC 4180. */
interface Normalizer extends Transform {
    /** What has been detected and done so far. */
    readonly report: Report;
}
/** Turns any CSV into valid, rectangular RFC 4180 in UTF-8, for another parser or a database. */
declare function normalize(options?: NormalizeOptions): Normalizer;

/** What a read with these options yields for each record. */
type RowOf<Options> = Options extends {
    positions: true;
} ? Positioned<RecordOf<Options>> : RecordOf<Options>;
/** The strict reader as a Transform from bytes to records, typed for `for await` and `toArray`. */
type Parser<Row = string[]> = Typed<Transform, Row>;
/** The strict reader: RFC 4180 in UTF-8, with any line ends. Anything else is for the stages in front of it. */
declare function parse<const Options extends ParseOptions = Record<never, never>>(options?: Options & Readonly<ParseOptions>): Parser<RowOf<Options>>;

/** Where CSV comes from: a path, a file URL, bytes, a Node or web stream, or an iterable of chunks. */
type Source = string | URL | Uint8Array | ArrayBuffer | AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string> | {
    getReader(): unknown;
};

/** A `Readable` of records, typed for `for await` and `toArray`. */
type RecordStream<Row = string[]> = Typed<Readable, Row> & {
    /** What has been detected and done so far. */
    readonly report: Report;
};

type NoOptions = Record<never, never>;
/** The options of {@link forEachRecord}. */
interface ForEachOptions extends ReadOptions {
    /** One array or object serves every call, so copy what you keep. */
    reuse?: boolean;
}
/** Reads any CSV as a stream of records, mending what it can. `.report` sums up what was detected and done. */
declare function read<const Options extends ReadOptions = NoOptions>(source: Source, options?: Options & Readonly<ReadOptions>): RecordStream<RowOf<Options>>;
/** Reads any CSV into an array of all its records. */
declare function readAll<const Options extends ReadOptions = NoOptions>(source: Source, options?: Options & Readonly<ReadOptions>): Promise<RowOf<Options>[]>;
/**
 * Calls `use` with each record, and resolves to the report. This is the fastest way to read.
 * If `use` returns a promise, the next record waits for it.
 */
declare function forEachRecord<const Options = NoOptions>(source: Source, use: (record: RowOf<Options>) => unknown, options?: {
    [Name in keyof Options]: Options[Name];
} & Readonly<ForEachOptions>): Promise<Report>;
/** Reads CSV that is already in memory, synchronously. A string is the text itself, not a path. */
declare function readText<const Options extends ReadOptions = NoOptions>(input: string | Uint8Array, options?: Options & Readonly<ReadOptions>): RowOf<Options>[];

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
    /** Whether that row plainly names the columns. */
    hasHeader: boolean;
    /** Up to the first 20 good records, that row included. */
    rows: string[][];
}
/** The options of {@link sniff}. */
interface SniffOptions extends Omit<MendOptions, 'onReject' | 'onRepair' | 'allow'> {
    /** Where paths are opened. Default `node:fs`; memfs works. */
    fs?: FileSystem;
}
/** Detects a file's encoding, dialect, title and header from its start. It closes the source, as `read` does. */
declare function sniff(source: Source, options?: SniffOptions): Promise<Sniffed>;

/** The options of {@link defineStage}. */
interface DefineStageOptions extends StageOptions {
    /** Set if the stage's input is not text yet, so that positions and `raw` refer to its output. */
    decodes?: boolean;
}
/**
 * Makes a stage of your own, on the same contract as ours: positions, `raw` and reports work through it.
 * `create` is called once for each stream, when the first bytes arrive.
 */
declare function defineStage(create: (output: StageOutput) => StageCore, options?: DefineStageOptions): Transform;

/** The options of {@link captureLines}. */
interface CaptureLinesOptions {
    /** How many of the latest bytes to remember, at least. Default 1 MiB. */
    keepBytes?: number;
}
/** A stage that remembers the lines that went through it. */
interface LineCapture extends Transform {
    /** A line, from 1, without its line end; `undefined` if it is no longer kept or has yet to come. */
    line(number: number): string | undefined;
    /** The lines `from` to `to`, both included; of those, the ones that are kept. */
    lines(from: number, to: number): string[];
}
/** Passes bytes on and remembers them, so that another parser's error can be shown with its original line. */
declare function captureLines(options?: CaptureLinesOptions): LineCapture;

/** Rewrites a dialect as RFC 4180. The quoting must be well-formed: put `repairQuotes` in front if in doubt. */
declare function convertDialect(dialect: DialectOption, options?: StageOptions): Transform;

/** The options of {@link decode}. */
interface DecodeOptions extends StageOptions {
    /** The input's encoding, such as `'windows-1252'`. Detected by default. A byte-order mark overrules it. */
    encoding?: string;
    /** Passes a leading byte-order mark on, as U+FEFF. By default it is dropped. */
    keepBom?: boolean;
}
/** Turns any encoding into UTF-8, and detects it when not told. Invalid bytes reject their record. */
declare function decode(options?: DecodeOptions): Transform;

/** Gets a line without its line end, and its number in the original file. Gives its new text, or `null` to drop it. */
type LineMapper = (text: string, lineNumber: number) => string | null;
/** Runs a function of your own on each physical line. Each change is reported as `MAPPED_LINE`. */
declare function mapLines(map: LineMapper, options?: StageOptions): Transform;

/** The options of {@link repairQuotes}. */
interface RepairQuotesOptions extends StageOptions {
    /** The dialect of the input, which the output keeps. Default RFC 4180. */
    dialect?: DialectOption;
    /** The table's width. By default, it is taken from the first rows. */
    fieldsPerRecord?: Width;
}
/** Makes quoting well-formed. A stray quote is data and stays in its value; sound records are left alone. */
declare function repairQuotes(options?: RepairQuotesOptions): Transform;

/** Drops UTF-8 byte-order marks: leading, doubled, and at record starts in concatenated files. */
declare function stripBom(options?: StageOptions): Transform;

/** Drops NUL padding at the edges of lines and fields, and the Ctrl-Z that closes a DOS file. */
declare function stripControls(options?: StageOptions): Transform;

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
    /** CRLF by default; LF for `mysql` and `postgres-text`. */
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
/** The options of `writeFile`. */
interface WriteFileOptions extends WriteOptions {
    /** `node:fs` by default; memfs works. */
    fs?: FileSystem;
    /** Stops the writing and leaves the old file as it was. */
    signal?: AbortSignal;
}

/** A `Transform` from rows, which are arrays or objects, to the bytes of a CSV file. */
declare function stringify(options?: WriteOptions): Transform;
/** The text of a CSV file, any BOM included. It is checked against `encoding`, but not encoded. */
declare function writeText(rows: Iterable<object>, options?: WriteOptions): string;
/** Writes a CSV file beside `path` and renames it into place, so that a failure leaves the old file whole. */
declare function writeFile(path: string | URL, rows: Iterable<object> | AsyncIterable<object>, options?: WriteFileOptions): Promise<void>;

export { type AlignFieldsOptions, type CaptureLinesOptions, type ColumnType, type DecodeOptions, type DefineStageOptions, type Dialect, type DialectName, type DialectOption, ErrorCode, FileSystem, type FindTableOptions, type ForEachOptions, type LineCapture, type NormalizeOptions, type Normalizer, type ParseOptions, type Parser, type Position, type Positioned, type ReadOptions, type RecordStream, Reject, Repair, RepairCode, type RepairQuotesOptions, type Report, type RowOf, type SniffOptions, type Sniffed, type Source, StageCore, StageOptions, StageOutput, type StandardSchema, type Tally, type WriteFileOptions, type WriteOptions, alignFields, captureLines, convertDialect, decode, defineStage, findTable, forEachRecord, mapLines, normalize, parse, read, readAll, readText, repairQuotes, sniff, stringify, stripBom, stripControls, writeFile, writeText };
