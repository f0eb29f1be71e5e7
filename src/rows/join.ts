import { checkOptions, oneOf, optionError, rule } from '../stage/options.js';
import { counted, showAll } from '../stage/wording.js';
import {
  type AnyRow,
  blankRow,
  type Columns,
  cell,
  checkArgument,
  duplicateColumn,
  perShape,
  someColumns,
  type TextRow,
} from './row.js';
import { type RowIndex, SortedIndex } from './row-index.js';
import { Many, type RowStage, rowStage } from './row-transform.js';
import { keyOf } from './values.js';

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

const anIndex = rule('an index, as `await indexOn(…)` gives', (value) => value instanceof SortedIndex);
const aSuffix = rule('a string that is not empty', (value) => typeof value === 'string' && value !== '');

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
  const { starts, ends, cells, carried } = lookup;
  const { kind, suffix } = options;
  const keepsStreamed = kind === 'left' || kind === 'full';
  const matched = kind === 'right' || kind === 'full' ? new Uint8Array(index.size) : undefined;

  let firstLayout: Layout | undefined;
  const layoutFor = perShape((names, rowNumber) => {
    const layout = layOut(names, carried, suffix, rowNumber);
    firstLayout ??= layout;
    return layout;
  });

  function addIndexed(joined: AnyRow, { added }: Layout, position: number): AnyRow {
    const first = position * added.length;
    for (let i = 0; i < added.length; i++) joined[added[i]] = cells[first + i];
    return joined;
  }

  function* allMatches(streamed: AnyRow, layout: Layout, start: number): Generator<AnyRow> {
    for (let at = start; at < ends[start]; at++) yield addIndexed({ ...streamed }, layout, at);
  }

  function* unmatched(flags: Uint8Array): Generator<AnyRow> {
    const layout = firstLayout ?? layOut(on, carried, suffix, 1);
    let position = 0;
    for (const row of index) {
      if (!flags[position]) {
        const joined = { ...layout.blank };
        for (let i = 0; i < on.length; i++) joined[on[i]] = cell(row as AnyRow, index.columns[i]);
        yield addIndexed(joined, layout, position);
      }
      position++;
    }
  }

  return rowStage('join', {
    needs: on,
    each(row, rowNumber) {
      const layout = layoutFor(row, rowNumber);
      const start = starts.get(keyOf(row, on));
      if (start === undefined && !keepsStreamed) return;
      const joined = { ...layout.blank };
      for (const name of layout.streamed) joined[name] = row[name];
      if (start === undefined) return joined;
      matched?.fill(1, start, ends[start]);
      if (ends[start] === start + 1) return addIndexed(joined, layout, start);
      return new Many(allMatches(joined, layout, start));
    },
    end: () => matched && new Many(unmatched(matched)),
  });
}

/** Passes the rows that have no match in the index. */
export function except<Row extends object = TextRow>(
  index: RowIndex<unknown>,
  options: Pick<JoinOptions<Row>, 'on'> = {},
): RowStage<Row> {
  checkOptions('except', options, { on: someColumns });
  const { on, lookup } = prepare('except', index, options.on);
  return rowStage('except', {
    needs: on,
    each: (row) => (lookup.starts.has(keyOf(row, on)) ? undefined : row),
  });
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
  /** The names under which the index's columns are added. */
  added: readonly string[];
  blank: AnyRow;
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
  return { streamed, added, blank: blankRow([...streamed, ...added]) };
}
