import { advise, option } from '../support/advice.js';
import { show } from '../support/wording.js';
import { type Column, columnError, requireColumn } from './names.js';
import { isList, type RecordOptions } from './options.js';

/** The columns that the options ask for, in the rows' order. Without names or a pick, only the typed ones. */
export function chooseColumns(options: RecordOptions, names: readonly string[] | undefined): Column[] {
  const typed = Object.keys(options.types ?? {});
  if (!names && !options.columns) return typed.map((key) => ({ field: Number(key), index: Number(key) }));
  const columns = pick(options, names);
  if (names) respell(columns, typed);
  return columns;
}

function pick({ columns }: RecordOptions, names: readonly string[] | undefined): Column[] {
  const locate = (column: string | number): number =>
    names ? requireColumn(names, column, 'columns') : Number(column);
  if (!columns) return (names ?? []).map((field, index) => ({ field, index }));
  if (!isList(columns)) {
    return Object.entries(columns).map(([field, column]) => ({ field, index: locate(column) }));
  }
  const picked = columns.map((column) => {
    const index = locate(column);
    return { field: names && typeof column === 'number' ? names[index] : column, index };
  });
  const repeated = picked.find(({ field }, at) => picked.findIndex((other) => other.field === field) < at);
  if (!repeated) return picked;
  const { field } = repeated;
  const advice = advise`It is in ${option('columns')} by name and by index. Leave one out.`;
  throw columnError('DUPLICATE_COLUMN', field, `The column ${show(field)} is asked for twice.`, advice);
}

/** Gives each typed column the name as `types` spells it, which is what the row's type promises. */
function respell(columns: Column[], typed: readonly string[]): void {
  const names = columns.map(({ field }) => String(field));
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
