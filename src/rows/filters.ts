import { stopEarly } from '../node/stop-early.js';
import { CsvError } from '../support/errors.js';
import { aFunction, aString, checkOptions, either } from '../support/options.js';
import { escapeControls, show } from '../support/wording.js';
import { holds, type Predicate } from './predicates.js';
import {
  type AnyRow,
  type Column,
  type Columns,
  cell,
  checkArgument,
  columnList,
  perShape,
  refuseSurplus,
  type TextRow,
} from './row.js';
import { type RowStage, rowStage, stageOf } from './row-transform.js';
import { detached, keyOf, packKey } from './values.js';

/** Options of `validate`. */
export interface ValidateOptions<Row = TextRow> {
  /** What is wrong with a row that fails. */
  message?: string | ((row: Row) => string);
  /** The column that the test is about: the error names it and shows its value. */
  field?: Column<Row>;
  /** Takes the rows that fail, which are then skipped. A promise holds the stream back until it settles. */
  onReject?(error: CsvError, row: Row): unknown;
}

/** Passes rows until one fails the test. Then it ends, and stops the streams in front of it where it can. */
export function takeWhile<Row extends object = TextRow>(test: Predicate<Row>): RowStage<Row> {
  checkArgument('takeWhile', 'test', test, aFunction);
  const each = (row: AnyRow): AnyRow | undefined => {
    if (holds('takeWhile', test, row)) return row;
    stopEarly(stage);
  };
  const stage = stageOf('takeWhile', { each }, true);
  return stage;
}

/** Drops rows until one fails the test, and passes that one and all the rest. */
export function dropWhile<Row extends object = TextRow>(test: Predicate<Row>): RowStage<Row> {
  checkArgument('dropWhile', 'test', test, aFunction);
  let dropping = true;
  return rowStage('dropWhile', {
    each(row) {
      dropping &&= holds('dropWhile', test, row);
      return dropping ? undefined : row;
    },
  });
}

/** Fails with `INVALID_VALUE` on the first row that doesn't pass the test, or hands each to `onReject`. */
export function validate<Row extends object = TextRow>(
  test: Predicate<Row>,
  options: ValidateOptions<Row> = {},
): RowStage<Row> {
  checkArgument('validate', 'test', test, aFunction);
  checkOptions('validate', options, {
    message: either(aString, aFunction),
    field: aString,
    onReject: aFunction,
  });
  const { message = 'it fails the test.', field, onReject } = options;

  const errorFor = (row: AnyRow, rowNumber: number) => {
    const value = field === undefined ? '' : `, with ${show(cell(row, field))} in ${show(field)},`;
    const reason = escapeControls(String(typeof message === 'string' ? message : message(row as Row)));
    const text = `validate: row ${rowNumber}${value} is invalid: ${reason}`;
    return new CsvError('INVALID_VALUE', text, { row: rowNumber, field });
  };

  return rowStage('validate', {
    needs: field === undefined ? [] : [field],
    each(row, rowNumber) {
      if (holds('validate', test, row)) return row;
      const error = errorFor(row, rowNumber);
      if (!onReject) throw error;
      return Promise.resolve(onReject(error, row as Row));
    },
  });
}

/** Passes the first row with each key, or each distinct whole row. It holds the keys in memory. */
export function distinct<Row extends object = TextRow>(
  columns?: Columns<Row>,
  ...surplus: never[]
): RowStage<Row> {
  refuseSurplus('distinct', surplus, "['a', 'b']");
  const needs = columns === undefined ? undefined : columnList('distinct', 'columns', columns);
  // Rows can only be equal if they have the same columns, in whatever order.
  const seenByColumns = new Map<string, Set<string>>();
  const planFor = perShape((names) => {
    const keyColumns = needs ?? names.toSorted();
    const id = `${keyColumns.length}:${packKey(keyColumns)}`;
    const seen = seenByColumns.get(id) ?? new Set();
    seenByColumns.set(id, seen);
    return { keyColumns, seen };
  });
  return rowStage('distinct', {
    needs,
    each(row, rowNumber) {
      const { keyColumns, seen } = planFor(row, rowNumber);
      const key = keyOf(row, keyColumns);
      if (seen.has(key)) return;
      seen.add(detached(key));
      return row;
    },
  });
}
