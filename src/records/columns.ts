import { CsvError } from '../support/errors.js';
import { show } from '../support/wording.js';
import { requireColumn } from './names.js';
import { isList, type RecordOptions } from './options.js';

/** A column of the rows, and where it comes from. */
export interface Column {
  /** Its key in the row; or, where rows are arrays, its index in the file. */
  field: string | number;
  /** Its index in the file's record. */
  index: number;
}

/** The columns that the options ask for, in the rows' order. Without names or a pick, only the typed ones. */
export function chooseColumns(options: RecordOptions, names: readonly string[] | undefined): Column[] {
  const typed = Object.keys(options.types ?? {});
  if (!names && !options.columns) return typed.map((key) => ({ field: Number(key), index: Number(key) }));
  const columns = pick(options, names);
  // An empty file has no cell to convert, so only `columns` has reason to complain of it.
  if (names && names.length > 0) respell(columns, typed);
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
  const message = `The columns option picks ${show(field)} twice, by name and by index. Leave one out.`;
  throw new CsvError('DUPLICATE_COLUMN', message, { field });
}

/** Gives each typed column the name as `types` spells it, which is what the row's type promises. */
function respell(columns: Column[], typed: readonly string[]): void {
  const names = columns.map(({ field }) => String(field));
  const claims = new Map<number, string>();
  for (const field of typed) {
    const at = requireColumn(names, field, 'types');
    if (claims.has(at)) {
      const message = `The types option has ${show(claims.get(at))} and ${show(field)} for the one column ${show(names[at])}. Leave one out.`;
      throw new CsvError('DUPLICATE_COLUMN', message, { field });
    }
    claims.set(at, field);
    columns[at].field = field;
  }
}
