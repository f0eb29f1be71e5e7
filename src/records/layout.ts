import { Refusal } from '../cells/refusal.js';
import { advise, option } from '../support/advice.js';
import { counted, show } from '../support/wording.js';
import { BadValue, type Fault } from './bad-value.js';
import { chooseColumns } from './columns.js';
import { type Converter, type ConvertOptions, createConverters, KEEPS_NULLS } from './convert.js';
import { type Column, findColumn, Namer, nameColumns } from './names.js';
import { createObjectMaker, type Row } from './objects.js';
import { isList } from './options.js';
import { createValidator } from './schema.js';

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
  /** The row, a BadValue, or with an async schema a Promise of either. `fields` is neither kept nor changed. */
  shape(fields: string[]): unknown;
}

type Shaper = (fields: readonly string[]) => object;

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
  const columns = chooseColumns(options, names);
  const isKeyed = names !== undefined || (options.columns !== undefined && !isList(options.columns));
  const keys = isKeyed ? columns.map(({ field }) => String(field)) : undefined;
  const build = keys ? shapeObjects(options, columns, keys) : shapeArrays(options, columns);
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
  };
}

function validated(shape: Shaper, validate: ReturnType<typeof createValidator>): Layout['shape'] {
  return (fields) => {
    const row = shape(fields);
    return row instanceof BadValue ? row : validate(row, fields);
  };
}

function shapeObjects(options: LayoutOptions, columns: readonly Column[], keys: readonly string[]): Shaper {
  const makeObject = createObjectMaker(keys, options.reuse ?? false);
  const converterOf = createConverters(options);
  const converters = keys.map(converterOf);
  const values: unknown[] = [];
  const addSurplus = createSurplusAdder(keys, converterOf());

  const shape: Shaper = (fields) => {
    const bad = readCells(fields, columns, converters, values);
    if (bad) return bad;
    const row = makeObject(values);
    return options.columns || fields.length <= keys.length ? row : addSurplus(row, fields);
  };
  if (options.columns || converters.some(Boolean)) return shape;
  return (fields) => (fields.length === keys.length ? makeObject(fields) : shape(fields));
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

function shapeArrays(options: LayoutOptions, columns: readonly Column[]): Shaper {
  const converterOf = createConverters(options);
  const converters = columns.map(({ field }) => converterOf(String(field)));
  const shared: unknown[] | undefined = options.reuse ? [] : undefined;
  if (options.columns) {
    return (fields) => {
      const row = shared ?? [];
      return readCells(fields, columns, converters, row) ?? row;
    };
  }
  const convertOther = converterOf();
  const typedValues: unknown[] = [];
  const leastWidth = widthOf(columns);
  return (fields) => {
    const bad = readCells(fields, columns, converters, typedValues);
    if (bad) return bad;
    const row = shared ?? [];
    const width = Math.max(fields.length, leastWidth);
    if (row.length > width) row.length = width;
    for (let index = 0; index < width; index++) {
      const text = fields[index] ?? '';
      row[index] = convertOther ? convertOther(text, index) : text;
    }
    for (let at = 0; at < columns.length; at++) row[columns[at].index] = typedValues[at];
    return row;
  };
}

/** Fills `values` with the value of each column, or tells of all that have none. */
function readCells(
  fields: readonly string[],
  columns: readonly Column[],
  converters: readonly (Converter | undefined)[],
  values: unknown[],
): BadValue | undefined {
  let faults: Fault[] | undefined;
  for (let at = 0; at < columns.length; at++) {
    const { field, index } = columns[at];
    const text = fields[index] ?? '';
    const convert = converters[at];
    const value = convert ? convert(text, index) : text;
    if (value instanceof Refusal) {
      const problem = `${show(text)} in column ${show(field)} ${value.problem}`;
      faults ??= [];
      faults.push({ index, field, text, problem, advice: value.advice, cause: value.cause });
    }
    values[at] = value;
  }
  return faults && new BadValue(faults);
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
  columns.reduce((width, { index }) => Math.max(width, index + 1), 0);
