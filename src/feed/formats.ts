import { DayOrder } from '../cells/day-order.js';
import { Refusal } from '../cells/refusal.js';
import { findFormats } from '../records/find-formats.js';
import type { ColumnFormat, TypeName } from '../records/formats.js';
import { findColumn } from '../records/names.js';
import { isList, type RecordOptions, sourcesOf } from '../records/options.js';
import { typedColumn } from '../records/typed-column.js';
import type { Difference } from './alarm.js';

/** How many different bad cells are asked for their format. */
const MOST_ASKED = 200;

/** The share of bad cells from which a column holds something else, whatever that is. */
const NEARLY_ALL = 0.9;

const isDated = (type: TypeName): boolean => type === 'date' || type === 'day';

/** Types of one kind read the same spellings. */
export const kindOf = (type: TypeName): string =>
  isDated(type) ? 'date' : type === 'string' || type === 'boolean' || type === 'percent' ? type : 'number';

/** The typed columns whose cells are spelled in another way than their types say. */
export function formatChanges(
  options: RecordOptions,
  names: readonly string[],
  rows: string[][],
): Difference[] {
  const { types, columns, nulls = [] } = options;
  return Object.entries(typeof types === 'object' ? types : {}).flatMap(([key, type]): Difference[] => {
    if (typeof type === 'function') return [];
    const expected = typeof type === 'string' ? { type } : type;
    const sources =
      columns && !isList(columns) ? sourcesOf(columns[key]) : [options.header ? key : Number(key)];
    const [index] = sources.flatMap((source) => findColumn(names, source));
    if (index === undefined || expected.type === 'string') return [];
    const absent = new Set(['', ...nulls, ...(expected.nulls ?? [])]);
    const cells = rows.map((row) => row[index]?.trim() ?? '').filter((cell) => !absent.has(cell));
    const column = names[index];
    const values = readCells(cells, type, options, column);
    const found = otherFormat(cells, values, expected, column);
    return found ? [{ what: 'format', column, expected, found }] : [];
  });
}

/** The format that the cells have in place of `expected`, which has read them as `values`. */
function otherFormat(
  cells: string[],
  values: unknown[],
  expected: ColumnFormat,
  name: string,
): ColumnFormat | undefined {
  const isBad = (_: unknown, at: number): boolean => values[at] instanceof Refusal;
  const bad = cells.filter(isBad);
  // One bad cell shows nothing. But day and month can change places without any.
  if (bad.length < 2 && !isDated(expected.type)) return undefined;

  // A cell that is no value at all would make text of the column, and hide its format.
  const asked = bad.length < 2 ? [] : [...new Set(bad)].slice(0, MOST_ASKED);
  const telling = new Set(asked.filter((cell) => isValue(cell, name)));
  const { format: found } = formatOf(
    cells.filter((cell, at) => !isBad(cell, at) || telling.has(cell)),
    name,
  );
  const isNearlyAllBad = bad.length > 1 && bad.length >= NEARLY_ALL * cells.length;
  if (isNearlyAllBad) return telling.size > 0 ? found : { type: 'string' };
  if (kindOf(found.type) !== kindOf(expected.type)) return undefined;

  const others = readCells(
    cells,
    { ...found, type: isDated(found.type) ? expected.type : found.type },
    {},
    name,
  );
  const isRead = (value: unknown): boolean => !(value instanceof Refusal);
  const explained = others.filter((other, at) => isRead(other) && !isRead(values[at])).length;
  if (isDated(found.type) && orderOf(found) && orderOf(expected) && orderOf(found) !== orderOf(expected))
    return found;
  const hasOtherMark = Boolean(found.decimal && expected.decimal && found.decimal !== expected.decimal);
  return explained > 1 && (hasOtherMark || 2 * explained > cells.length) ? found : undefined;
}

const formatOf = (cells: string[], header: string) =>
  findFormats(
    [{ index: 0, header }],
    cells.map((cell) => [cell]),
    { mayBeSwapped: true },
  )[0];

function isValue(cell: string, name: string): boolean {
  const { format, doubt } = formatOf([cell], name);
  return format.type !== 'string' || doubt !== undefined;
}

/** Which of day and month comes first, where the year doesn't. */
function orderOf({ format = '', dateOrder }: ColumnFormat): string | undefined {
  const [first] = /(?<![M'])(?:dd?|MM?|y+)(?![M'])/.exec(format) ?? [];
  return dateOrder ?? { d: 'dmy', M: 'mdy' }[first?.[0] as 'd'];
}

/** The value of each cell, or its Refusal, once all of them have been seen. */
function readCells(
  cells: string[],
  type: ColumnFormat | TypeName,
  options: RecordOptions,
  name: string,
): unknown[] {
  const evidence = { hasComma: false, hasPoint: false, hasSemicolons: () => false };
  const column = typedColumn(type, options, evidence, { name, mayWait: () => false });
  if (column.see) for (const cell of cells) column.see(cell);
  if (column.order) DayOrder.settle([column.order], [column.order]);
  return cells.map((cell) => column.read(cell));
}
