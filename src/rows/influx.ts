import type { Transform } from 'node:stream';
import { CsvError, type Warning } from '../support/errors.js';
import {
  aFunction,
  anObject,
  aString,
  type Checks,
  check,
  checkOptions,
  either,
  listOf,
  oneOf,
  optionError,
} from '../support/options.js';
import { show, showAll } from '../support/wording.js';
import { type CellType, checkTypes, convert, inferType } from './column-types.js';
import {
  type AnyRow,
  badValue,
  type Column,
  type Columns,
  cell,
  checkArgument,
  columnList,
  someColumns,
  type TextRow,
} from './row.js';
import { textStage } from './row-transform.js';
import { type Precision, timestampOf } from './timestamp.js';
import { detached, isMissing, textOf } from './values.js';

/** Options of `toInflux`. */
export interface InfluxOptions<Row = TextRow> {
  /** The name of the measurement. */
  measurement: string;
  /** The columns to write as tags. */
  tags?: Columns<Row>;
  /** The columns to write as fields. */
  values: Columns<Row>;
  /** Types of those. Any other has the type of its first value: number, boolean or string. */
  types?: Readonly<Partial<Record<Column<Row>, CellType>>>;
  /** The column with the time: a Date, ISO 8601 text (UTC unless it says otherwise) or an integer. */
  time?: Column<Row>;
  /** The unit of the timestamps; `'ns'` by default. */
  precision?: Precision;
  /** Told, once, if without `time` a point would overwrite another. By default that is a warning of the process. */
  onWarning?(warning: Warning): void;
}

/** InfluxDB drops a field named `time` without a word, and refuses a point with any of these tags. */
const RESERVED_TAGS = ['time', '_field', '_measurement'];

/** Keeps memory bounded where every row has tags of its own. */
const MOST_SERIES_WATCHED = 100_000;

/** The protocol can't escape a line break, and its readers disagree on a backslash before a separator. */
const UNWRITABLE = /[\r\n]|\\(?:[,= ]|$)/;
const CANNOT = 'line protocol has no way to write';

const aName = check(
  'a name without line breaks, or a backslash at its end or before a comma, space or equals sign',
  (value) => typeof value === 'string' && value !== '' && !UNWRITABLE.test(value),
);

const checks: Checks<InfluxOptions> = {
  measurement: aString,
  tags: either(aString, listOf(aString)),
  values: someColumns,
  types: anObject,
  time: aString,
  precision: oneOf('ns', 'us', 'ms', 's'),
  onWarning: aFunction,
};

/** Writes rows as InfluxDB line protocol, a point to a row. Empty tags and values are left out. */
export function toInflux<Row extends object = TextRow>(options: InfluxOptions<Row>): Transform {
  checkOptions('toInflux', options, checks);
  checkTypes('toInflux', options.types);
  const { measurement, time, precision = 'ns' } = options;
  // InfluxDB takes tags fastest in the order of their keys' bytes.
  const tags = [...new Set<string>([options.tags ?? []].flat())].sort((a, b) =>
    Buffer.from(a).compare(Buffer.from(b)),
  );
  const values = columnList('toInflux', 'values', options.values);
  const types = new Map(Object.entries(options.types ?? {}) as [string, CellType][]);
  checkNames(measurement, tags, values, types);

  const start = measurement.replace(/[, ]/g, '\\$&');
  const tagWriters = tags.map(tagWriter);
  const fieldWriters = values.map((name) => fieldWriter(name, types.get(name)));
  const writeTime = time === undefined ? () => '' : timeWriter(time, precision);
  const watch = time === undefined ? overwriteWatcher(options.onWarning) : undefined;

  return textStage('toInflux', {
    needs: [...tags, ...values, ...(time === undefined ? [] : [time])],
    each(row, rowNumber) {
      const join = (writers: Writer[]) => writers.map((write) => write(row, rowNumber)).join('');
      const fields = join(fieldWriters).slice(1);
      if (fields === '') {
        const message = `toInflux: row ${rowNumber} has no value in ${showAll(values)}, and a point needs one. Filter such rows out first.`;
        throw new CsvError('UNWRITABLE_VALUE', message, { row: rowNumber, field: values[0] });
      }
      const series = start + join(tagWriters);
      const point = `${series} ${fields}${writeTime(row, rowNumber)}`;
      watch?.(series, point, rowNumber);
      return `${point}\n`;
    },
  });
}

function checkNames(
  measurement: string,
  tags: string[],
  values: string[],
  types: Map<string, CellType>,
): void {
  checkArgument('toInflux', 'measurement', measurement, aName);
  if (/^\s*#/.test(measurement))
    throw optionError("toInflux: measurement can't start with '#', as a comment does.");
  for (const name of tags) checkArgument('toInflux', 'each of tags', name, aName);
  for (const name of values) checkArgument('toInflux', 'each of values', name, aName);
  const reserved =
    tags.find((name) => RESERVED_TAGS.includes(name)) ?? values.find((name) => name === 'time');
  if (reserved !== undefined) {
    throw optionError(
      `toInflux: InfluxDB keeps the name ${show(reserved)} for itself. Rename the column first, or give it as time if it is the points' time.`,
    );
  }
  for (const name of types.keys()) {
    if (!values.includes(name))
      throw optionError(`toInflux: types names ${show(name)}, which is not in values.`);
  }
}

/** The server gives all points of a write the same time, and keeps the last of those with the same tags. */
function overwriteWatcher(onWarning: InfluxOptions['onWarning']) {
  let firstRows: Map<string, number> | undefined = new Map();
  return (series: string, raw: string, rowNumber: number): void => {
    if (!firstRows) return;
    const first = firstRows.get(series);
    if (first === undefined) {
      if (firstRows.size < MOST_SERIES_WATCHED) firstRows.set(detached(series), rowNumber);
      return;
    }
    firstRows = undefined;
    const code = 'DUPLICATE_KEY';
    const message = `toInflux: rows ${first} and ${rowNumber} have the same tags and no time, so InfluxDB keeps only one value of each field. Give time, or a tag that tells them apart.`;
    if (onWarning) onWarning({ code, message, line: rowNumber, raw });
    else process.emitWarning(message, { code });
  };
}

/** Writes one part of a line, with the separator in front of it, or nothing. */
type Writer = (row: AnyRow, rowNumber: number) => string;

const escapeName = (text: string) => text.replace(/[,= ]/g, '\\$&');

const unwritable = (field: string, row: number, value: unknown, problem: string) =>
  badValue('UNWRITABLE_VALUE', { call: 'toInflux', row, field }, value, problem);

function tagWriter(name: string): Writer {
  const start = `,${escapeName(name)}=`;
  return (row, rowNumber) => {
    const text = textOf(cell(row, name));
    if (UNWRITABLE.test(text)) {
      throw unwritable(
        name,
        rowNumber,
        text,
        `${CANNOT} as a tag. Replace its line break or backslash first.`,
      );
    }
    return text === '' ? '' : start + escapeName(text);
  };
}

function fieldWriter(name: string, given: CellType | undefined): Writer {
  const start = `,${escapeName(name)}=`;
  // InfluxDB refuses a point in which a field changes its type, so the first value settles it.
  let type = given;
  return (row, rowNumber) => {
    const found = cell(row, name);
    if (isMissing(found) && !(given === 'string' && found === 'NA')) return '';
    type ??= typeof found === 'bigint' ? 'integer' : (inferType([found]) ?? 'string');
    const value = convert(found, type);
    if (typeof value === 'string') {
      if (/[\r\n]/.test(value))
        throw unwritable(name, rowNumber, value, `${CANNOT}. Replace its line break first.`);
      return `${start}"${value.replace(/["\\]/g, '\\$&')}"`;
    }
    if (value === undefined || !fits(value)) {
      throw unwritable(
        name,
        rowNumber,
        found,
        `doesn't fit the field's type, '${type}'. Correct it, or set types.`,
      );
    }
    return `${start}${value}${type === 'integer' ? 'i' : ''}`;
  };
}

function fits(value: number | bigint | boolean): boolean {
  return typeof value === 'bigint' ? BigInt.asIntN(64, value) === value : Number.isFinite(Number(value));
}

function timeWriter(name: string, precision: Precision): Writer {
  return (row, rowNumber) => {
    const timestamp = timestampOf(cell(row, name), precision);
    if (timestamp !== undefined) return ` ${timestamp}`;
    const problem = `is not a time from 1678 to 2261 as a Date, ISO 8601 text or a count of ${precision}.`;
    throw unwritable(name, rowNumber, cell(row, name), problem);
  };
}
