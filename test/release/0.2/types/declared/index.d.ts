import { S as StandardSchema, D as Dialect, a as StageOptions, b as StageOutput, c as StageCore, M as MendOptions, C as CoreOptions, P as ParseOptions, d as SniffedTable, e as SniffOptions$1, R as RaggedOptions, W as Width, f as DialectOption, T as TableOptions, g as Rule, h as DecodeOptions, i as DateFormat, N as NumberFormat } from './options-9QWuv8gQ.js';
export { j as Change, k as Column, l as ColumnType, m as DialectName, n as Problem, o as RejectFile, p as RejectFileOptions, q as Row, r as RuleOptions, s as Table, t as Why, u as createRejectFile, v as defineRule } from './options-9QWuv8gQ.js';
import { E as ErrorCode, R as RepairCode } from './errors-CGufGUDY.js';
export { B as BadCell, C as CsvError, a as Reject, b as Repair, W as Warning } from './errors-CGufGUDY.js';
import { Transform, Readable } from 'node:stream';
import { F as FileSystem } from './file-system-Bnwz9I_H.js';
import { T as Typed } from './typed-stream-B0iLv7VX.js';

/** A place in the original file. */
interface Position {
    /** The physical line, from 1. */
    line: number;
    /** UTF-8 bytes into that line, from 1. */
    column: number;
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

/** The options of `normalize`. */
interface NormalizeOptions$1 extends MendOptions {
    /** The line end of every record. By default, that of the first; CRLF if that is a lone CR. */
    lineEnd?: '\r\n' | '\n';
}

/** How to turn any CSV into good records, with Node's streams at hand. */
interface StreamOptions extends MendOptions {
    /** Stages of your own, run on the decoded text. Each serves one read. */
    stages?: readonly Transform[];
}
/** The options of `read`, `readAll` and `readText`. */
interface ReadOptions extends StreamOptions, CoreOptions {
    /** Where paths are opened. Default `node:fs`; memfs works. */
    fs?: FileSystem;
}

/** The options of {@link normalize}. */
interface NormalizeOptions extends StreamOptions, NormalizeOptions$1 {
}
/** A Transform from any CSV to RFC 4180. */
interface Normalizer extends Transform {
    /** What has been detected and done so far. */
    readonly report: Report;
}
/** Turns any CSV into valid, rectangular RFC 4180 in UTF-8, for another parser or a database. */
declare function normalize(options?: NormalizeOptions): Normalizer;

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

/** The strict reader as a Transform from bytes to records, typed for `for await` and `toArray`. */
type Parser<Row = string[]> = Typed<Transform, Row>;
/** The strict reader: RFC 4180 in UTF-8, with any line ends. Anything else is for the stages in front of it. */
declare function parse<const Options extends ParseOptions = Record<never, never>>(options?: Options & Readonly<ParseOptions>): Parser<RowOf<Options>>;

/** A `Readable` of records, typed for `for await` and `toArray`. */
type RecordStream<Row = string[]> = Typed<Readable, Row> & {
    /** What has been detected and done so far. */
    readonly report: Report;
};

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

/** Where CSV comes from: a path, a file URL, bytes, a `Blob` or `File`, a `Response`, a stream, or an iterable of chunks. */
type Source = string | URL | PortableSource;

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
declare function forEachRecord<const Options = NoOptions>(source: Source, use: (record: RowOf<Options>) => unknown, options?: Options & {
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
    /** Whether that row looks like a header. */
    hasHeader: boolean;
    /** Up to the first 20 good records, that row included. */
    rows: string[][];
    /** The tables in the part that was read, which is 64 KiB or more. */
    tables: SniffedTable[];
}

/** The options of {@link sniff}. */
interface SniffOptions extends SniffOptions$1, Pick<ReadOptions, 'stages' | 'fs'> {
}
/** Detects a file's encoding, dialect, title and header from its start. Without `keepOpen`, it closes the source. */
declare function sniff(source: Source, options: SniffOptions & {
    keepOpen: true;
}): Promise<Sniffed & {
    source: Readable;
}>;
declare function sniff(source: Source, options?: SniffOptions): Promise<Sniffed>;

/** The options of `alignFields`. */
interface AlignFieldsOptions extends RaggedOptions, StageOptions {
    /** The table's width. By default, that of the first row. */
    fieldsPerRecord?: Width;
}

/** The options of `detectDialect`. */
interface DetectDialectOptions extends StageOptions {
    /** As much of the dialect as is known. The rest is detected. */
    dialect?: DialectOption;
    /** Gets the dialect, before any bytes are passed on. */
    onDialect?(dialect: Dialect): unknown;
}

/** The options of `findTable`. */
interface FindTableOptions extends TableOptions, StageOptions {
    /** The dialect of the input, which the output keeps. By default, the detected one, or else RFC 4180. */
    dialect?: DialectOption;
}

/** Gets a line without its line end, and its number in the original file. Gives its new text, or `null` to drop it. */
type LineMapper = (text: string, lineNumber: number) => string | null;

/** The options of `repairQuotes`. */
interface RepairQuotesOptions extends StageOptions {
    /** The dialect of the input, which the output keeps. By default, the detected one, or else RFC 4180. */
    dialect?: DialectOption;
    /** The table's width. By default, it is taken from the first rows. */
    fieldsPerRecord?: Width;
}

/** Turns any encoding into UTF-8, and detects it when not told. Invalid bytes reject their record. */
declare function decode(options?: DecodeOptions): Transform;
/** Drops UTF-8 byte-order marks: leading, doubled, and at record starts in concatenated files. */
declare function stripBom(options?: StageOptions): Transform;
/** Drops NUL padding at the edges of lines and fields, and the Ctrl-Z that closes a DOS file. */
declare function stripControls(options?: StageOptions): Transform;
/** Runs a function of your own on each physical line. Each change is reported as `MAPPED_LINE`. */
declare function mapLines(map: LineMapper, options?: StageOptions): Transform;
/** Detects the dialect from the first lines. The stages behind it that are given no dialect take this one. */
declare function detectDialect(options?: DetectDialectOptions): Transform;
/** Drops what surrounds the table: titles, notes, totals, empty rows, a repeated header, a second table. */
declare function findTable(options?: FindTableOptions): Transform;
/** Makes quoting well-formed. A stray quote is data and stays in its value; sound records are left alone. */
declare function repairQuotes(options?: RepairQuotesOptions): Transform;
/**
 * Rewrites a dialect as RFC 4180: the given one, or else the one that `detectDialect()` has found.
 * The quoting must be well-formed, so put `repairQuotes` in front if in doubt.
 */
declare function convertDialect(dialect?: DialectOption, options?: StageOptions): Transform;
/** Brings records to the table's width. Those that it can't, it leaves for the reader to reject. */
declare function alignFields(options?: AlignFieldsOptions): Transform;
/** Runs rules of your own on the rows under the header. A row with broken quotes is rejected, since no rule can see it. */
declare function applyRules(rules: readonly Rule[], options?: StageOptions): Transform;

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

/** The options of `writeFile`. */
interface WriteFileOptions extends WriteOptions {
    /** `node:fs` by default; memfs works. */
    fs?: FileSystem;
    /** Stops the writing and leaves the old file as it was. */
    signal?: AbortSignal;
}
/** A `Transform` from rows, which are arrays or objects, to the bytes of a CSV file. */
declare function stringify(options?: WriteOptions): Transform;
/** Writes a CSV file beside `path` and renames it into place, so that a failure leaves the old file whole. */
declare function writeFile(path: string | URL, rows: Iterable<object> | AsyncIterable<object>, options?: WriteFileOptions): Promise<void>;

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

export { type AlignFieldsOptions, type CaptureLinesOptions, DecodeOptions, type DefineStageOptions, type DetectDialectOptions, Dialect, DialectOption, ErrorCode, FileSystem, type FindTableOptions, type ForEachOptions, type LineCapture, type NormalizeOptions, type Normalizer, type ParseDateOptions, type ParseNumberOptions, ParseOptions, type Parser, type Position, type Positioned, type ReadOptions, type RecordStream, RepairCode, type RepairQuotesOptions, type Report, type RowOf, Rule, type SniffOptions, type Sniffed, SniffedTable, type Source, StageCore, StageOptions, StageOutput, StandardSchema, type Tally, type WriteFileOptions, type WriteOptions, alignFields, applyRules, captureLines, convertDialect, decode, defineStage, detectDialect, findTable, forEachRecord, mapLines, normalize, parse, parseDate, parseNumber, read, readAll, readText, repairQuotes, sniff, stringify, stripBom, stripControls, writeFile, writeText };
