import { ColumnTable } from 'arquero';
import { b as CellType, A as AnyRow, d as RowStream, c as RowSource } from './row-transform-BfdxlF3_.js';
import 'node:stream';
import './typed-stream-B0iLv7VX.js';

/** Options of `toTable`. */
interface TableOptions {
    /** Types by column name. The other columns' types are inferred. */
    types?: Readonly<Record<string, CellType>>;
}
/** Reads all rows into an Arquero table, with a type for each column. Empty cells and `NA` become `null`. */
declare function toTable(rows: RowSource<object>, options?: TableOptions): Promise<ColumnTable>;
/** Streams a table's rows as objects, filtered and ordered as the table is. */
declare function fromTable<Row extends object = AnyRow>(table: ColumnTable): RowStream<Row>;

export { CellType, RowStream, type TableOptions, fromTable, toTable };
