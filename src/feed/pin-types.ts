import { chooseColumns } from '../records/columns.js';
import { findFormats } from '../records/find-formats.js';
import type { ColumnFormat, TypeName } from '../records/formats.js';
import type { Column } from '../records/names.js';
import type { RecordOptions } from '../records/options.js';
import type { Difference } from './alarm.js';
import { kindOf } from './formats.js';
import type { Specimen } from './specimen.js';

/** Fewer whole numbers than this may be prices that happened to be round. */
const ENOUGH_INTEGERS = 100;

export type PinnedTypes = Record<string, ColumnFormat | TypeName>;

/** The formats that fit all the files. The caller's own `types` stand, and gain the spellings that were found. */
export function pinTypes(specimens: Specimen[], options: RecordOptions): PinnedTypes {
  const [{ names }] = specimens;
  const given = (typeof options.types === 'object' ? options.types : {}) as PinnedTypes;
  const rows = specimens.flatMap((specimen) => specimen.rows);
  const all = names.map((header, index) => ({ index, header }));
  const formats = findFormats(all, rows, options, hasSemicolons(specimens[0])).map(({ format }) => format);
  const marks = new Set(formats.flatMap(({ decimal }) => decimal ?? []));
  const columns = columnsOf(names, { ...options, types: given });

  const entries = columns.flatMap(({ field, index }): [string, ColumnFormat | TypeName][] => {
    const [key, found = { type: 'string' }] = [String(field), formats[index] as ColumnFormat | undefined];
    const own = Object.hasOwn(given, key) ? given[key] : undefined;
    if (typeof own === 'object' || (own && kindOf(own) !== kindOf(found.type))) return [[key, own]];
    if (found.type === 'string') return own ? [[key, own]] : [];
    const count = rows.filter((row) => row[index]?.trim()).length;
    const format = {
      ...found,
      type: own ?? (found.type === 'integer' && count < ENOUGH_INTEGERS ? 'number' : found.type),
    };
    // Small amounts show no thousands separator, and round ones no decimal mark.
    if (format.thousands === '' && options.thousands !== '') delete format.thousands;
    if (kindOf(format.type) === 'number' && marks.size === 1 && !format.thousands) [format.decimal] = marks;
    return [[key, format]];
  });
  return Object.fromEntries(entries);
}

/**
 * For each file, the columns that it types on its own, and in no format that also fits the first file to type them.
 * Where a file has text in a column, the column is just text.
 */
export function typeConflicts(specimens: Specimen[], feed: RecordOptions): Difference[][] {
  const isTyped = ({ field }: Column): boolean => Object.hasOwn(feed.types as PinnedTypes, field);
  const untyped = new Set(
    columnsOf(specimens[0].names, feed)
      .filter((column) => !isTyped(column))
      .map(({ index }) => index),
  );
  const firsts = new Map<string, { specimen: Specimen; expected: ColumnFormat }>();
  return specimens.map((specimen) =>
    specimen.names.flatMap((column, index): Difference[] => {
      if (!untyped.has(index)) return [];
      const formatIn = (rows: string[][]): ColumnFormat =>
        findFormats([{ index, header: column }], rows, feed, hasSemicolons(specimen))[0].format;
      const found = formatIn(specimen.rows);
      if (found.type === 'string') return [];
      const first = firsts.get(column);
      if (!first) firsts.set(column, { specimen, expected: found });
      if (!first || formatIn([...first.specimen.rows, ...specimen.rows]).type !== 'string') return [];
      return [{ what: 'format', column, expected: first.expected, found }];
    }),
  );
}

const hasSemicolons = ({ report }: Specimen): boolean => report.dialect.delimiter === ';';

/** The columns of the rows, under their keys in `types`. */
function columnsOf(names: string[], options: RecordOptions): Column[] {
  if (!options.header && !options.columns) return names.map((_, index) => ({ field: index, index }));
  return chooseColumns(options, options.header ? names : undefined);
}
