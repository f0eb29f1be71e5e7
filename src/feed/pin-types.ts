import { chooseColumns } from '../records/columns.js';
import { findFormats } from '../records/find-formats.js';
import type { ColumnFormat, TypeName } from '../records/formats.js';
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
  const formats = formatsOf({ ...specimens[0], rows }, options);
  const marks = new Set(formats.flatMap(({ decimal }) => decimal ?? []));
  const columns =
    options.header || options.columns
      ? chooseColumns({ ...options, types: given }, options.header ? names : undefined)
      : names.map((_, index) => ({ field: index, index }));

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

/** The columns that each of two files types on its own, and that no one format fits. */
export function typeConflicts(earlier: Specimen, later: Specimen, options: RecordOptions): Difference[] {
  const [expected, found] = [earlier, later].map((specimen) => formatsOf(specimen, options));
  const joint = formatsOf({ ...earlier, rows: [...earlier.rows, ...later.rows] }, options);
  return earlier.names.flatMap((column, at): Difference[] =>
    joint[at].type === 'string' && expected[at].type !== 'string' && found[at].type !== 'string'
      ? [{ what: 'format', column, expected: expected[at], found: found[at] }]
      : [],
  );
}

function formatsOf({ names, rows, report }: Specimen, options: RecordOptions): ColumnFormat[] {
  const columns = names.map((header, index) => ({ index, header }));
  return findFormats(columns, rows, options, report.dialect.delimiter === ';').map(({ format }) => format);
}
