import { isDate } from '../support/built-ins.js';
import { aBoolean, aString, check, checkOptions, isObject } from '../support/options.js';
import {
  type AnyRow,
  badValue,
  type Column,
  cell,
  checkArgument,
  refuseSurplus,
  type TextRow,
} from './row.js';
import { type RowStage, rowStage } from './row-transform.js';
import { compare, isMissing, numberIn, textOf } from './values.js';

/** A column to sort by: its name, or its name and how to compare it. */
export type SortKey<Row = TextRow> =
  | Column<Row>
  | {
      column: Column<Row>;
      /** Compare text as the number that it spells. */
      numeric?: boolean;
      descending?: boolean;
    };

type FullKey = Exclude<SortKey<AnyRow>, string>;

/** What a value is sorted by; `undefined` if it is missing. */
type Rank = string | number | bigint | undefined;

const someKeys = check(
  'one or more keys, each a column name or { column, numeric?, descending? }',
  (value) =>
    [value].flat().length > 0 &&
    [value].flat().every((key) => typeof key === 'string' || (isObject(key) && key.column !== undefined)),
);

/** Sorts by one or more keys, stably. It holds every row in memory, and gives none until the input ends. */
export function sort<Row extends object = TextRow>(
  keys: SortKey<Row> | readonly SortKey<Row>[],
  ...surplus: never[]
): RowStage<Row> {
  refuseSurplus('sort', surplus, "['a', { column: 'b', numeric: true, descending: true }]");
  checkArgument('sort', 'keys', keys, someKeys);
  const fullKeys = ([keys].flat() as SortKey<AnyRow>[]).map(fullKey);
  const rows: AnyRow[] = [];
  const ranks = fullKeys.map((): Rank[] => []);

  function compareRows(a: number, b: number): number {
    for (let i = 0; i < fullKeys.length; i++) {
      const order = compareRanks(ranks[i][a], ranks[i][b], fullKeys[i].descending ? -1 : 1);
      if (order !== 0) return order;
    }
    return 0;
  }

  function* sorted(): Generator<AnyRow> {
    for (const at of [...rows.keys()].sort(compareRows)) yield rows[at];
  }

  return rowStage('sort', {
    needs: fullKeys.map(({ column }) => column),
    each(row, rowNumber): undefined {
      for (let i = 0; i < fullKeys.length; i++) ranks[i].push(rankOf(row, fullKeys[i], rowNumber));
      rows.push(row);
    },
    end: sorted,
  });
}

function fullKey(key: SortKey<AnyRow>): FullKey {
  if (typeof key === 'string') return { column: key };
  checkOptions('sort', key, { column: aString, numeric: aBoolean, descending: aBoolean });
  return { ...key };
}

function rankOf(row: AnyRow, { column, numeric }: FullKey, rowNumber: number): Rank {
  const found = cell(row, column);
  if (typeof found === 'string' && !numeric) return found;
  const value = typeof found === 'string' ? found.trim() : isDate(found) ? found.getTime() : found;
  if (isMissing(value)) return undefined;
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (!numeric) return textOf(value);
  const number = numberIn(textOf(value));
  if (number !== undefined) return number;
  const problem = 'is not a number. Correct it first, or sort without numeric.';
  throw badValue('INVALID_VALUE', { call: 'sort', row: rowNumber, field: column }, found, problem);
}

/** Numbers come before text. Missing values come last in both directions. */
function compareRanks(a: Rank, b: Rank, direction: 1 | -1): number {
  if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
  return direction * (Number(typeof a === 'string') - Number(typeof b === 'string') || compare(a, b));
}
