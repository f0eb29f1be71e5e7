import { b as CellType, A as AnyRow, d as RowStream, c as RowSource } from './row-transform-BfdxlF3_.js';
import 'node:stream';
import './typed-stream-B0iLv7VX.js';

type Value = any;
type Cells = Record<string, Value>;
/** A function of a row and the parameters, or of two rows and the parameters. */
type Expression = (row: Cells, second: Cells, third: Cells) => unknown;
type Argument = Expression | {
    readonly [name: string]: Argument;
} | readonly Argument[] | object | string | number | boolean | null | undefined;
type Verb = 'join' | 'join_full' | 'join_left' | 'join_right' | 'antijoin' | 'assign' | 'concat' | 'count' | 'create' | 'cross' | 'dedupe' | 'derive' | 'except' | 'filter' | 'fold' | 'groupby' | 'impute' | 'intersect' | 'lookup' | 'orderby' | 'params' | 'pivot' | 'print' | 'reduce' | 'reify' | 'relocate' | 'rename' | 'rollup' | 'sample' | 'select' | 'semijoin' | 'slice' | 'spread' | 'ungroup' | 'union' | 'unorder' | 'unroll';
/** What `fromTable` needs of a table. */
interface ReadableTable {
    columnNames(): string[];
    column(name: string): {
        at(row: number): unknown;
    } | undefined;
    indices(): Iterable<number>;
}
type Methods<Name extends string, Result> = Record<Name, (...args: Argument[]) => Result>;
/** An Arquero table, loosely typed. For Arquero's own type, write `toTable<ColumnTable>(rows)`. */
interface Table extends Record<Verb, (...args: Argument[]) => Table>, Methods<'isFiltered' | 'isGrouped' | 'isOrdered', boolean>, Methods<'numRows' | 'numCols' | 'totalRows' | 'columnIndex', number>, Methods<'toCSV' | 'toHTML' | 'toJSON' | 'toMarkdown' | 'columnName', string>, Methods<'array' | 'column' | 'columnAt' | 'comparator' | 'data' | 'get' | 'getter' | 'groups', Value>, Methods<'mask' | 'partitions' | 'toArrow' | 'toArrowIPC' | 'values', Value>, Iterable<Cells> {
    readonly size: number;
    columnNames(filter?: (name: string, index: number, names: string[]) => boolean): string[];
    indices(inOrder?: boolean): Uint32Array;
    object(row?: number): Cells;
    objects(options?: object): Cells[];
    scan(visit: (row: number, data: Cells, stop: () => void) => void, ...range: (boolean | number)[]): void;
}

/** Options of `toTable`. */
interface TableOptions {
    /** Types by column name. The other columns' types are inferred. */
    types?: Readonly<Record<string, CellType>>;
}
/** Reads all rows into an Arquero table, with a type for each column. Empty cells and `NA` become `null`. */
declare function toTable<Result = Table>(rows: RowSource<object>, options?: TableOptions): Promise<Result>;
/** Streams a table's rows as objects, filtered and ordered as the table is. */
declare function fromTable<Row extends object = AnyRow>(table: ReadableTable): RowStream<Row>;

export { CellType, RowStream, type Table, type TableOptions, fromTable, toTable };
