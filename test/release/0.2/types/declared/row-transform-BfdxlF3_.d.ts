import { Transform, Readable } from 'node:stream';
import { T as Typed } from './typed-stream-B0iLv7VX.js';

/** What a column holds. */
type CellType = 'integer' | 'number' | 'boolean' | 'string';

/** A row as `read` gives it with `header: true`. */
type TextRow = Record<string, string>;
/** A row that may hold anything. */
type AnyRow = Record<string, unknown>;
/** The name of one of a row's columns. */
type Column<Row> = NoInfer<keyof Row & string>;
/** One column's name, or several. */
type Columns<Row> = Column<Row> | readonly Column<Row>[];
/** Rows from an array, a generator or a stream. */
type RowSource<Row> = Iterable<Row> | AsyncIterable<Row>;

/** A `Transform` whose output is typed for `for await` and `toArray`. */
type RowStage<Row> = Typed<Transform, Row>;
/** A `Readable` whose output is typed for `for await` and `toArray`. */
type RowStream<Row> = Typed<Readable, Row>;

export type { AnyRow as A, Column as C, RowStage as R, TextRow as T, Columns as a, CellType as b, RowSource as c, RowStream as d };
