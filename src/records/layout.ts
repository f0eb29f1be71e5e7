import { Refusal, WAIT } from '../cells/refusal.js';
import { advise, option } from '../support/advice.js';
import { counted } from '../support/wording.js';
import { BadValue, cellFault, type Fault } from './bad-value.js';
import { chooseColumns } from './columns.js';
import { type Converter, Converters, type ConvertOptions, KEEPS_NULLS } from './convert.js';
import type { ColumnType } from './formats.js';
import { type Column, columnsOf, findColumn, Namer, nameColumns } from './names.js';
import { createObjectMaker, type Row } from './objects.js';
import { isList } from './options.js';
import { createValidator } from './schema.js';
import type { Survey } from './survey.js';

/** The record options, and what else of the reader's matters to rows. */
export interface LayoutOptions extends ConvertOptions {
  /** One object or array serves every call. */
  reuse?: boolean;
  /** Without a header, a record must reach each index in `columns` and `types`, unless this is `'any'`. */
  fieldsPerRecord?: number | 'first' | 'any';
}

/** How the records of one file become rows. */
export interface Layout {
  /** The file's columns, made unique. */
  names: string[] | undefined;
  /** The keys of a row, if it is an object that no schema has had a say in. */
  keys: string[] | undefined;
  /** The index in the file's record of a name in the row or in the file, or -1. A number is such an index. */
  indexOf(column: string | number): number;
  /**
   * The row, a BadValue, or with an async schema a Promise of either. `fields` is neither kept nor changed.
   * If `mayWait` allows it, it gives `WAIT` for a record that needs a `survey` first.
   */
  shape(fields: string[]): unknown;
  survey(): Survey;
  /** What, given as `types`, reads the records so far in the same way. */
  types(): Record<string, ColumnType>;
}

type Shaper = (fields: readonly string[]) => object;

/** A row with `null` for its bad cells, which a schema may yet have things to say about. */
class Flawed {
  constructor(
    readonly row: object,
    readonly bad: BadValue,
  ) {}
}

/** The header for a file that has none, `width` fields wide. Its columns become `column_1`, `column_2`, … */
export const blankHeader = (width: number): string[] => new Array(width).fill('');

/** The layout for a file with these header cells, or nothing if its records are to stay as they are. */
export function createLayout(
  options: LayoutOptions,
  header: readonly string[] | undefined,
): Layout | undefined {
  const { schema } = options;
  if (!header && !options.columns && !options.types && !options.nulls && !options[KEEPS_NULLS] && !schema)
    return undefined;
  const names = header && nameColumns(header, options.duplicateNames);
  const isUnnamed = options.types === 'auto' && !names && !options.columns;
  const columns = isUnnamed ? columnsOf(options.sample ?? []) : chooseColumns(options, names);
  const converters = new Converters(options, columns);
  const isKeyed = names !== undefined || (options.columns !== undefined && !isList(options.columns));
  const keys = isKeyed ? columns.map(({ field }) => String(field)) : undefined;
  const build = keys
    ? shapeObjects(options, columns, converters, keys)
    : shapeArrays(options, columns, converters);
  const shape = names || options.fieldsPerRecord === 'any' ? build : requireWidth(build, columns);
  const byField = new Map(columns.map((column) => [column.field, column]));

  function columnAt(key: string): Column | undefined {
    if (isKeyed) return byField.get(key);
    const index = Number(key);
    if (options.columns) return columns[index];
    return Number.isInteger(index) ? { field: index, index } : undefined;
  }

  function indexOf(column: string | number): number {
    if (typeof column === 'number') return Number.isInteger(column) && column >= 0 ? column : -1;
    const inRow = byField.get(column);
    if (inRow) return inRow.index;
    const found = findColumn(names ?? [], column);
    return found.length === 1 ? found[0] : -1;
  }

  return {
    names,
    keys: schema ? undefined : keys,
    indexOf,
    shape: schema ? validated(shape, createValidator(schema, columnAt)) : shape,
    survey: () => converters.survey(),
    types: () => converters.types(),
  };
}

function validated(shape: Shaper, validate: ReturnType<typeof createValidator>): Layout['shape'] {
  return (fields) => {
    const row = shape(fields);
    if (row instanceof Flawed) return validate(row.row, fields, row.bad);
    return row === WAIT || row instanceof BadValue ? row : validate(row, fields);
  };
}

function shapeObjects(
  options: LayoutOptions,
  columns: readonly Column[],
  converters: Converters,
  keys: readonly string[],
): Shaper {
  const makeObject = createObjectMaker(keys, options.reuse ?? false);
  const createShaper = (): Shaper => {
    const addSurplus = createSurplusAdder(keys, converters.other);
    return shaperOf(options, columns, converters, (values, fields) => {
      const row = makeObject(values);
      return options.columns || fields.length <= keys.length ? row : addSurplus(row, fields);
    });
  };
  if (options.columns || converters.list.some(Boolean)) return createShaper();
  let shapeRagged: Shaper | undefined;
  return (fields) => {
    if (fields.length === keys.length) return makeObject(fields);
    shapeRagged ??= createShaper();
    return shapeRagged(fields);
  };
}

/** Fields beyond the header go into a copy of the row, so that a reused one doesn't carry them on. */
function createSurplusAdder(keys: readonly string[], convert: Converter | undefined) {
  const namer = new Namer(keys);
  const surplusKeys: string[] = [];
  return (row: Row, fields: readonly string[]): Row => {
    const wider = { ...row };
    for (let index = keys.length; index < fields.length; index++) {
      surplusKeys[index - keys.length] ??= namer.invent(index);
      wider[surplusKeys[index - keys.length]] = convert ? convert(fields[index], index) : fields[index];
    }
    return wider;
  };
}

function shapeArrays(options: LayoutOptions, columns: readonly Column[], converters: Converters): Shaper {
  const shared: unknown[] | undefined = options.reuse ? [] : undefined;
  if (options.columns)
    return shaperOf(options, columns, converters, (values) =>
      shared ? Object.assign(shared, values) : values.slice(),
    );
  const { other } = converters;
  const leastWidth = widthOf(columns);
  return shaperOf(options, columns, converters, (values, fields) => {
    const row = shared ?? [];
    const width = Math.max(fields.length, leastWidth);
    if (row.length > width) row.length = width;
    for (let index = 0; index < width; index++) {
      const text = fields[index] ?? '';
      row[index] = other ? other(text, index) : text;
    }
    for (let at = 0; at < columns.length; at++) row[columns[at].index] = values[at];
    return row;
  });
}

/** Reads the value of each column, and has `make` put them into a row; or tells of all cells that have none. */
function shaperOf(
  { schema }: LayoutOptions,
  columns: readonly Column[],
  converters: Converters,
  make: (values: readonly unknown[], fields: readonly string[]) => object,
): Shaper {
  const { list } = converters;
  const values: unknown[] = columns.map(() => null);
  // A record that has waited is shaped again, so the user's functions come last, and see each cell once.
  const isOwn = columns.map((column) => Number(converters.isOwn(column)));
  const order = [...columns.keys()].sort((a, b) => isOwn[a] - isOwn[b]);
  return (fields) => {
    let faults: Fault[] | undefined;
    for (let step = 0; step < order.length; step++) {
      const at = order[step];
      const { index, isOptional } = columns[at];
      const text = fields[index] ?? '';
      const convert = list[at];
      const isAbsent = isOptional === true && index >= fields.length;
      const value = isAbsent ? null : convert === undefined ? text : convert(text, index);
      values[at] = value;
      if (typeof value !== 'object' || !(value instanceof Refusal)) continue;
      if (value === WAIT) return WAIT;
      faults ??= [];
      faults[at] = cellFault(columns[at], text, value);
      values[at] = null;
    }
    if (!faults) return make(values, fields);
    const bad = new BadValue(faults.filter(Boolean));
    return schema ? new Flawed(make(values, fields), bad) : bad;
  };
}

/** With no header to check an index against, a wrong one would give a column of empty cells. */
function requireWidth(shape: Shaper, columns: readonly Column[]): Shaper {
  const width = widthOf(columns);
  return (fields) => {
    const isBlankLine = fields.length === 1 && fields[0] === '';
    if (fields.length >= width || isBlankLine) return shape(fields);
    const problem = `The record has ${counted(fields.length, 'field')}, and needs ${width}.`;
    const advice = advise`It has none at index ${width - 1}. Indexes in ${option('columns')} and ${option('types')} count from 0.`;
    return new BadValue([{ index: -1, field: width - 1, problem, advice }]);
  };
}

const widthOf = (columns: readonly Column[]): number =>
  columns.reduce((width, { index, isOptional }) => Math.max(width, isOptional ? 0 : index + 1), 0);
