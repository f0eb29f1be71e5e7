import { createObjectMaker } from '../records/objects.js';
import { check, checkOptions, oneOf, optionError } from '../support/options.js';
import { counted, showAll } from '../support/wording.js';
import { NONE } from './lookup.js';
import {
  type AnyRow,
  type Columns,
  cell,
  checkArgument,
  duplicateColumn,
  perShape,
  someColumns,
  type TextRow,
} from './row.js';
import { type RowIndex, SortedIndex } from './row-index.js';
import { type RowStage, rowStage, type Several } from './row-transform.js';

/** Which rows without a partner are kept: none, the streamed ones, the index's, or both. */
export type JoinKind = 'inner' | 'left' | 'right' | 'full';

/** Options of `join`. */
export interface JoinOptions<Row = TextRow, Kind extends JoinKind = JoinKind> {
  /** The streamed columns that match the index's leading columns, in order. By default, those of the same names. */
  on?: Columns<Row>;
  /** `'inner'` by default. */
  kind?: Kind;
  /** Added to the name of an index column that the streamed rows have too. Without it, that is an error. */
  suffix?: string;
}

type OrNull<Row, IsOptional> = true extends IsOptional ? { [Name in keyof Row]: Row[Name] | null } : Row;
type Both<Left, Right> = string extends keyof Left & keyof Right
  ? Record<string, Left[keyof Left] | Right[keyof Right]>
  : Left & (string extends keyof Left ? Right : Omit<Right, keyof Left>);
type Joined<Row, Indexed, Kind> = Both<
  OrNull<Row, Kind extends 'right' | 'full' ? true : false>,
  OrNull<Indexed, Kind extends 'left' | 'full' ? true : false>
>;

const anIndex = check('an index, as `await indexOn(…)` gives', (value) => value instanceof SortedIndex);
const aSuffix = check('a string that is not empty', (value) => typeof value === 'string' && value !== '');

/**
 * Gives a row for each match of a streamed row in the index: the streamed columns, then the index's other than
 * those joined on. Where one side has no row, its columns are `null`. Streamed rows are never held.
 */
export function join<Row extends object = TextRow, Indexed = TextRow, Kind extends JoinKind = 'inner'>(
  index: RowIndex<Indexed>,
  options: JoinOptions<Row, Kind> = {},
): RowStage<Joined<Row, Indexed, Kind>> {
  checkOptions('join', options, {
    on: someColumns,
    kind: oneOf('inner', 'left', 'right', 'full'),
    suffix: aSuffix,
  });
  const { on, lookup } = prepare('join', index, options.on);
  const { kind, suffix } = options;
  const keepsStreamed = kind === 'left' || kind === 'full';
  const matched = kind === 'right' || kind === 'full' ? new Uint8Array(index.size) : undefined;

  let firstLayout: Layout | undefined;
  const layoutFor = perShape((names, rowNumber) => layOut(names, lookup.carried, suffix, rowNumber));

  function joined({ streamed, makeRow }: Layout, row: AnyRow, position: number): AnyRow {
    const values: unknown[] = [];
    for (const name of streamed) values.push(row[name]);
    lookup.addCarried(position, values);
    return makeRow(values);
  }

  function each(row: AnyRow, rowNumber: number): AnyRow | Several<AnyRow> | undefined {
    const layout = layoutFor(row, rowNumber);
    firstLayout ??= layout;
    const first = lookup.first(row, on);
    if (first === NONE) return keepsStreamed ? joined(layout, row, NONE) : undefined;
    if (matched) matched[first] = 1;
    if (lookup.next(first) === NONE) return joined(layout, row, first);
    return function* () {
      for (let at = first; at !== NONE; at = lookup.next(at)) yield joined(layout, row, at);
    };
  }

  function* unmatched(): Generator<AnyRow> {
    if (!matched) return;
    const layout = firstLayout ?? layOut(on, lookup.carried, suffix, 1);
    const sources = [...layout.streamed.map((name) => lookup.columns[on.indexOf(name)]), ...lookup.carried];
    for (const row of index as RowIndex<AnyRow>) {
      if (matched[lookup.first(row, lookup.columns)]) continue;
      yield layout.makeRow(sources.map((name) => (name === undefined ? null : (cell(row, name) ?? null))));
    }
  }

  return rowStage('join', { needs: on, each, end: unmatched });
}

/** Passes the rows that have no match in the index. */
export function except<Row extends object = TextRow>(
  index: RowIndex<unknown>,
  options: Pick<JoinOptions<Row>, 'on'> = {},
): RowStage<Row> {
  checkOptions('except', options, { on: someColumns });
  const { on, lookup } = prepare('except', index, options.on);
  return rowStage('except', { needs: on, each: (row) => (lookup.first(row, on) === NONE ? row : undefined) });
}

function prepare(call: string, index: unknown, columns: Columns<AnyRow> | undefined) {
  checkArgument(call, 'index', index, anIndex);
  const sorted = index as SortedIndex<AnyRow>;
  const on = [columns ?? sorted.columns].flat();
  if (on.length > sorted.columns.length) {
    const keyColumns = showAll(sorted.columns);
    throw optionError(
      `${call}: on has ${counted(on.length, 'column')}, but the index is on ${keyColumns} alone.`,
    );
  }
  return { on, lookup: sorted.lookup(on.length) };
}

/** The columns of the joined rows, for streamed rows of one shape. */
interface Layout {
  streamed: readonly string[];
  makeRow(values: readonly unknown[]): AnyRow;
}

function layOut(
  streamed: readonly string[],
  carried: readonly string[],
  suffix: string | undefined,
  rowNumber: number,
): Layout {
  const taken = new Set(streamed);
  const added = carried.map((name) => {
    if (!taken.has(name)) return name;
    if (suffix === undefined) {
      throw duplicateColumn(
        'join',
        name,
        rowNumber,
        'Give join a suffix, or rename or omit one of them first.',
      );
    }
    if (taken.has(name + suffix) || carried.includes(name + suffix)) {
      throw duplicateColumn('join', name + suffix, rowNumber, 'Choose another suffix.');
    }
    return name + suffix;
  });
  return { streamed, makeRow: createObjectMaker([...streamed, ...added], false) };
}
