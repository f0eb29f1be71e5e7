import { T as TextRow, R as RowStage, C as Column, a as Columns, b as CellType, c as RowSource, A as AnyRow } from './row-transform-BfdxlF3_.js';
import { C as CsvError, W as Warning } from './errors-CGufGUDY.js';
import { F as FileSystem } from './file-system-Bnwz9I_H.js';
import { Transform } from 'node:stream';
import './typed-stream-B0iLv7VX.js';

/** `Row`, with the columns that `Names` lists under their new names. */
type Renamed<Row, Names> = Omit<Row, keyof Names> & {
    [Old in keyof Names as Names[Old] & string]: Row[Old & keyof Row];
};
/** Keeps only these columns, in this order. With `rest: true` the others stay too, behind them. */
declare function select<Row extends object = TextRow>(columns: Columns<Row>, options: {
    rest: true;
}): RowStage<Row>;
declare function select<Row extends object = TextRow, Name extends keyof Row & string = keyof Row & string>(columns: Name | readonly Name[], options?: {
    rest?: boolean;
}): RowStage<Pick<Row, Name>>;
/** Drops these columns. */
declare function omit<Row extends object = TextRow, Name extends keyof Row & string = keyof Row & string>(columns: Name | readonly Name[], ...surplus: never[]): RowStage<string extends keyof Row ? Row : Omit<Row, Name>>;
/** Renames columns in place, from `{ old: 'new' }`. Two columns can swap names, but not share one. */
declare function rename<Row extends object = TextRow, const Names extends Partial<Record<Column<Row>, string>> = Partial<Record<Column<Row>, string>>>(names: Names): RowStage<string extends keyof Row ? Row : Renamed<Row, Names>>;

/** A synchronous test of a row, for `filter`, `takeWhile`, `dropWhile` and `validate`. */
type Predicate<Row = TextRow> = (row: Row) => unknown;
/** What `like` asks of each column: a value, a regular expression or a test. */
type Pattern<Row = TextRow> = {
    readonly [Name in keyof Row]?: string | number | bigint | boolean | Date | null | RegExp | Predicate<Row[Name]>;
};
/** Matches the rows in which every named column has the value, matches the RegExp or passes the test. */
declare function like<Row extends object = TextRow>(pattern: NoInfer<Pattern<Row>>): (row: Row) => boolean;
/** Matches the rows that `test` doesn't. */
declare function not<Row = TextRow>(test: Predicate<Row>): (row: Row) => boolean;
/** Matches the rows that pass every test. */
declare function all<Row = TextRow>(...tests: Predicate<Row>[]): (row: Row) => boolean;
/** Matches the rows that pass at least one test. */
declare function any<Row = TextRow>(...tests: Predicate<Row>[]): (row: Row) => boolean;

/** Options of `validate`. */
interface ValidateOptions<Row = TextRow> {
    /** What is wrong with a row that fails. */
    message?: string | ((row: Row) => string);
    /** The column that the test is about: the error names it and shows its value. */
    field?: Column<Row>;
    /** Takes the rows that fail, which are then skipped. A promise holds the stream back until it settles. */
    onReject?(error: CsvError, row: Row): unknown;
}
/** Passes rows until one fails the test. Then it ends, and stops the streams in front of it where it can. */
declare function takeWhile<Row extends object = TextRow>(test: Predicate<Row>): RowStage<Row>;
/** Drops rows until one fails the test, and passes that one and all the rest. */
declare function dropWhile<Row extends object = TextRow>(test: Predicate<Row>): RowStage<Row>;
/** Fails with `INVALID_VALUE` on the first row that doesn't pass the test, or hands each to `onReject`. */
declare function validate<Row extends object = TextRow>(test: Predicate<Row>, options?: ValidateOptions<Row>): RowStage<Row>;
/** Passes the first row with each key, or each distinct whole row. It holds the keys in memory. */
declare function distinct<Row extends object = TextRow>(columns?: Columns<Row>, ...surplus: never[]): RowStage<Row>;

/** Options of `index.save` and `loadIndex`. */
interface IndexFileOptions {
    /** `node:fs` by default; memfs works. */
    fs?: FileSystem;
    /** Stops the work. A file that was being replaced stays as it was. */
    signal?: AbortSignal;
}

/** The unit of a timestamp. */
type Precision = 'ns' | 'us' | 'ms' | 's';

/** Options of `toInflux`. */
interface InfluxOptions<Row = TextRow> {
    /** The name of the measurement. */
    measurement: string;
    /** The columns to write as tags. */
    tags?: Columns<Row>;
    /** The columns to write as fields. */
    values: Columns<Row>;
    /** Types of those. Any other has the type of its first value: number, boolean or string. */
    types?: Readonly<Partial<Record<Column<Row>, CellType>>>;
    /** The column with the time: a Date, ISO 8601 text (UTC unless it says otherwise) or an integer. */
    time?: Column<Row>;
    /** The unit of the timestamps; `'ns'` by default. */
    precision?: Precision;
    /** Told, once, if without `time` a point would overwrite another. By default that is a warning of the process. */
    onWarning?(warning: Warning): void;
}
/** Writes rows as InfluxDB line protocol, a point to a row. Empty tags and values are left out. */
declare function toInflux<Row extends object = TextRow>(options: InfluxOptions<Row>): Transform;

/** One column's part of a key. It is compared as text. */
type KeyValue = string | number | bigint | boolean | Date | null;
/** Rows in memory, in the order of their key: numbers by value, then text. Equal keys keep their order. */
interface RowIndex<Row = TextRow> extends Iterable<Row> {
    /** The columns of the key. */
    readonly columns: readonly string[];
    /** The number of rows. */
    readonly size: number;
    /** The rows whose leading key columns have these values, found in O(log n). */
    find(...values: KeyValue[]): Row[];
    /** Those rows as an index on the remaining key columns. */
    subIndex(...values: KeyValue[]): RowIndex<Row>;
    /** A new index in which rows that share a key give way to the one that `resolve` returns, or to none. */
    resolveDuplicates(resolve: (rows: Row[]) => Row | null | undefined): RowIndex<Row>;
    /** Writes the rows as CSV with a header, for `loadIndex`. Every value must be a string. */
    save(path: string | URL, options?: IndexFileOptions): Promise<void>;
}
/** Options of `indexOn`. */
interface IndexOptions {
    /** Fail with `DUPLICATE_KEY` if two rows share a key. */
    unique?: boolean;
}
/** Reads all rows into an index on these columns. */
declare function indexOn<Row extends object = TextRow>(rows: RowSource<Row>, columns: Columns<Row>, options?: IndexOptions): Promise<RowIndex<Row>>;
/** Opens a file that `index.save` wrote, as an index on these columns. Nothing is guessed or mended. */
declare function loadIndex<Row extends object = TextRow>(path: string | URL, columns: Columns<Row>, options?: IndexOptions & IndexFileOptions): Promise<RowIndex<Row>>;

/** Which rows without a partner are kept: none, the streamed ones, the index's, or both. */
type JoinKind = 'inner' | 'left' | 'right' | 'full';
/** Options of `join`. */
interface JoinOptions<Row = TextRow, Kind extends JoinKind = JoinKind> {
    /** The streamed columns that match the index's leading columns, in order. By default, those of the same names. */
    on?: Columns<Row>;
    /** `'inner'` by default. */
    kind?: Kind;
    /** Added to the name of an index column that the streamed rows have too. Without it, that is an error. */
    suffix?: string;
}
type OrNull<Row, IsOptional> = true extends IsOptional ? {
    [Name in keyof Row]: Row[Name] | null;
} : Row;
type Both<Left, Right> = string extends keyof Left & keyof Right ? Record<string, Left[keyof Left] | Right[keyof Right]> : Left & (string extends keyof Left ? Right : Omit<Right, keyof Left>);
type Joined<Row, Indexed, Kind> = Both<OrNull<Row, Kind extends 'right' | 'full' ? true : false>, OrNull<Indexed, Kind extends 'left' | 'full' ? true : false>>;
/**
 * Gives a row for each match of a streamed row in the index: the streamed columns, then the index's other than
 * those joined on. Where one side has no row, its columns are `null`. Streamed rows are never held.
 */
declare function join<Row extends object = TextRow, Indexed = TextRow, Kind extends JoinKind = 'inner'>(index: RowIndex<Indexed>, options?: JoinOptions<Row, Kind>): RowStage<Joined<Row, Indexed, Kind>>;
/** Passes the rows that have no match in the index. */
declare function except<Row extends object = TextRow>(index: RowIndex<unknown>, options?: Pick<JoinOptions<Row>, 'on'>): RowStage<Row>;

/** Options of `fromJsonLines`. */
interface JsonLinesOptions {
    /** The longest line to accept; 16 MiB by default. */
    maxRecordBytes?: number;
}
/** Writes rows as one JSON array, a row to a line. */
declare function toJsonArray(): Transform;
/** Writes rows as JSON lines. */
declare function toJsonLines(): Transform;
/** Reads UTF-8 JSON lines, an object on each, as rows. Blank lines are skipped. */
declare function fromJsonLines<Row extends object = AnyRow>(options?: JsonLinesOptions): RowStage<Row>;

/**
 * Adds a column that tells rows with the same key apart: `''` for the first, then `'1'`, `'2'` and so on.
 * It holds the keys in memory.
 */
declare function uniquify<Row extends object = TextRow, Name extends string = string>(keys: Columns<Row>, column: Name, ...surplus: never[]): RowStage<Row & Record<Name, string>>;
/** Adds a column with the MD5, in hex, of the key's fields as one CSV line. */
declare function surrogateKey<Row extends object = TextRow, Name extends string = string>(keys: Columns<Row>, column: Name, ...surplus: never[]): RowStage<Row & Record<Name, string>>;

/** Options of `nest`. */
interface NestOptions {
    /** Parse each value that is valid JSON; the others stay text. */
    parseJson?: boolean;
}
/** Turns dotted column names into nested objects: `{ 'size.cm': '4' }` into `{ size: { cm: '4' } }`. */
declare function nest<Row extends object = AnyRow>(options?: NestOptions): RowStage<Row>;
/** Turns nested objects into dotted column names. Arrays and empty objects become JSON text. */
declare function flatten<Row extends object = AnyRow>(): RowStage<Row>;

/** A column to sort by: its name, or its name and how to compare it. */
type SortKey<Row = TextRow> = Column<Row> | {
    column: Column<Row>;
    /** Compare text as the number that it spells. */
    numeric?: boolean;
    descending?: boolean;
};
/** Sorts by one or more keys, stably. It holds every row in memory, and gives none until the input ends. */
declare function sort<Row extends object = TextRow>(keys: SortKey<Row> | readonly SortKey<Row>[], ...surplus: never[]): RowStage<Row>;

export { CellType, type IndexFileOptions, type IndexOptions, type InfluxOptions, type JoinKind, type JoinOptions, type JsonLinesOptions, type KeyValue, type NestOptions, type Pattern, type Predicate, type RowIndex, RowStage, type SortKey, type ValidateOptions, all, any, distinct, dropWhile, except, flatten, fromJsonLines, indexOn, join, like, loadIndex, nest, not, omit, rename, select, sort, surrogateKey, takeWhile, toInflux, toJsonArray, toJsonLines, uniquify, validate };
