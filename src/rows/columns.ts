import { aBoolean, check, checkOptions, isObject, optionError } from '../support/options.js';
import { show } from '../support/wording.js';
import {
  type AnyRow,
  blankRow,
  type Column,
  type Columns,
  cell,
  checkArgument,
  columnList,
  duplicateColumn,
  firstRepeat,
  perShape,
  refuseSurplus,
  type TextRow,
} from './row.js';
import { type RowStage, rowStage } from './row-transform.js';

/** `Row`, with the columns that `Names` lists under their new names. */
type Renamed<Row, Names> = Omit<Row, keyof Names> & {
  [Old in keyof Names as Names[Old] & string]: Row[Old & keyof Row];
};

const newNames = check(
  'an object such as { old: "new" }',
  (value) => isObject(value) && Object.values(value).every((name) => typeof name === 'string'),
);

/** Keeps only these columns, in this order. With `rest: true` the others stay too, behind them. */
export function select<Row extends object = TextRow>(
  columns: Columns<Row>,
  options: { rest: true },
): RowStage<Row>;
export function select<Row extends object = TextRow, Name extends keyof Row & string = keyof Row & string>(
  columns: Name | readonly Name[],
  options?: { rest?: boolean },
): RowStage<Pick<Row, Name>>;
export function select(columns: Columns<AnyRow>, options: { rest?: boolean } = {}): RowStage<AnyRow> {
  const first = columnList('select', 'columns', columns);
  checkOptions('select', options, { rest: aBoolean });
  return reshape('select', first, (names) =>
    copier(options.rest ? [...new Set([...first, ...names])] : first),
  );
}

/** Drops these columns. */
export function omit<Row extends object = TextRow, Name extends keyof Row & string = keyof Row & string>(
  columns: Name | readonly Name[],
  ...surplus: never[]
): RowStage<string extends keyof Row ? Row : Omit<Row, Name>> {
  refuseSurplus('omit', surplus, "['a', 'b']");
  const dropped = columnList('omit', 'columns', columns);
  return reshape('omit', dropped, (names) => copier(names.filter((name) => !dropped.includes(name))));
}

/** Renames columns in place, from `{ old: 'new' }`. Two columns can swap names, but not share one. */
export function rename<
  Row extends object = TextRow,
  const Names extends Partial<Record<Column<Row>, string>> = Partial<Record<Column<Row>, string>>,
>(names: Names): RowStage<string extends keyof Row ? Row : Renamed<Row, Names>> {
  checkArgument('rename', 'names', names, newNames);
  const renamed = new Map(Object.entries(names as TextRow));
  const twice = firstRepeat([...renamed.values()]);
  if (twice !== undefined) throw optionError(`rename: two columns can't both be named ${show(twice)}.`);

  return reshape('rename', [...renamed.keys()], (from, rowNumber) => {
    const to = from.map((name) => renamed.get(name) ?? name);
    const clash = firstRepeat(to);
    if (clash !== undefined)
      throw duplicateColumn('rename', clash, rowNumber, 'Rename or omit the other too.');
    return copier(from, to);
  });
}

type Copy = (row: AnyRow) => AnyRow;

function reshape<Row>(
  call: string,
  needs: string[],
  makeCopy: (names: string[], rowNumber: number) => Copy,
): RowStage<Row> {
  const copyFor = perShape(makeCopy);
  return rowStage(call, { needs, each: (row, rowNumber) => copyFor(row, rowNumber)(row) });
}

/** Copies the columns `from` into a new row that has the columns `to`. Any left over in `to` are null. */
export function copier(from: readonly string[], to = from): Copy {
  const blank = blankRow(to);
  return (row) => {
    const copy = { ...blank };
    for (let i = 0; i < from.length; i++) copy[to[i]] = cell(row, from[i]);
    return copy;
  };
}
