import { advise, option } from '../support/advice.js';
import { show } from '../support/wording.js';
import { type Column, columnError, findColumn, MISSING, missingError, requireColumn } from './names.js';
import { type ColumnSource, isList, isOptional, type RecordOptions, sourcesOf } from './options.js';

/** The columns that the options ask for, in the rows' order. Without names or a pick, only the typed ones. */
export function chooseColumns(options: RecordOptions, names: readonly string[] | undefined): Column[] {
  const { types = {} } = options;
  const typed = types === 'auto' ? [] : Object.keys(types);
  if (!names && !options.columns) return typed.map((key) => ({ field: Number(key), index: Number(key) }));
  const columns = pick(options, names);
  if (names && typed.length > 0) respell(columns, typed);
  return columns;
}

function pick({ columns }: RecordOptions, names: readonly string[] | undefined): Column[] {
  if (!columns) return (names ?? []).map((field, index) => ({ field, index, header: field }));
  const missing: (string | number)[][] = [];
  const locate = (source: ColumnSource): number => {
    const sources = sourcesOf(source);
    if (!names) return Number(sources[0]);
    const found = sources.find((each) => findColumn(names, each).length > 0);
    if (found !== undefined) return requireColumn(names, found, 'columns');
    if (!isOptional(source)) missing.push(sources);
    return MISSING;
  };
  const wanted: [string | number, ColumnSource][] = isList(columns)
    ? columns.map((column) => [typeof column === 'number' ? (names?.[column] ?? column) : column, column])
    : Object.entries(columns);
  const picked = wanted.map(([field, source]) => {
    const index = locate(source);
    return { field, index, header: names?.[index], isOptional: !names && isOptional(source) };
  });
  if (missing.length > 0) throw missingError(names ?? [], missing, 'columns');
  const repeated = picked.find(({ field }, at) => picked.findIndex((other) => other.field === field) < at);
  if (!repeated) return picked;
  const { field } = repeated;
  const advice = advise`It is in ${option('columns')} by name and by index. Leave one out.`;
  throw columnError('DUPLICATE_COLUMN', field, `The column ${show(field)} is asked for twice.`, advice);
}

/** Gives each typed column the name as `types` spells it, which is what the row's type promises. */
function respell(columns: Column[], typed: readonly string[]): void {
  const names = columns.map(({ field }) => String(field));
  const missing = typed.filter((field) => findColumn(names, field).length === 0).map((field) => [field]);
  if (missing.length > 0) throw missingError(names, missing, 'types');
  const claims = new Map<number, string>();
  for (const field of typed) {
    const at = requireColumn(names, field, 'types');
    if (claims.has(at)) {
      const advice = advise`It is in ${option('types')} as ${show(claims.get(at))} and ${show(field)}. Leave one out.`;
      throw columnError(
        'DUPLICATE_COLUMN',
        field,
        `The column ${show(names[at])} is asked for twice.`,
        advice,
      );
    }
    claims.set(at, field);
    columns[at].field = field;
  }
}
