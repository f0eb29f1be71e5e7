import { forEachRecord, type ReadOptions, type Reject, type Warning } from '../../src/index.js';
import {
  BadValue,
  type ColumnType,
  createLayout,
  type Layout,
  type LayoutOptions,
} from '../../src/records/index.js';
import { chunked } from '../support/reading.js';

/** The layout for options that must give one. */
export function layoutOf(options: LayoutOptions, header?: string[]): Layout {
  const layout = createLayout(options, header);
  if (!layout) throw new Error('The options leave records as they are.');
  return layout;
}

/** Reads `texts` as one column. A refused cell comes back as `{ refused: message }`. */
export function readColumn(type: ColumnType, texts: string[], options: LayoutOptions = {}): unknown[] {
  const { shape } = layoutOf({ ...options, types: { x: type } }, ['x']);
  return texts.map((text) => {
    const row = shape([text]);
    return row instanceof BadValue ? { refused: row.message } : (row as { x: unknown }).x;
  });
}

/** Reads `text` as the only cell of a column. */
export function readCell(type: ColumnType, text: string, options?: LayoutOptions): unknown {
  return readColumn(type, [text], options)[0];
}

/** A file with a header, and quotes round every cell. */
export const csv = (rows: readonly (readonly string[])[], delimiter = ','): string =>
  rows.map((row) => `${row.map((cell) => `"${cell}"`).join(delimiter)}\n`).join('');

/** Reads a whole file with a header, in chunks of `size`, and gives all that came of it. */
export async function outcomeOf(text: string, options: ReadOptions, size = Infinity) {
  const [rows, rejects, warnings] = [[] as Record<string, unknown>[], [] as Reject[], [] as Warning[]];
  const bytes = Buffer.from(text);
  const { types } = await forEachRecord(
    size < bytes.length ? chunked(bytes, size) : bytes,
    (row) => rows.push(row as Record<string, unknown>),
    {
      header: true,
      onReject: (reject) => rejects.push(reject),
      onWarning: (warning) => warnings.push(warning),
      ...options,
    } as ReadOptions,
  );
  return { rows, rejects, warnings, types: types ?? {} };
}

/** Reads `cells` as a column of a file. A bad cell comes back as its reason, in angle brackets. */
export async function columnOf(
  type: ColumnType | 'auto',
  cells: readonly string[],
  { name = 'x', delimiter = ',', ...options }: ReadOptions & { name?: string; delimiter?: string } = {},
) {
  const text = csv([['n', name], ...cells.map((cell, at) => [`${at}`, cell])], delimiter);
  const outcome = await outcomeOf(text, { types: type === 'auto' ? type : { [name]: type }, ...options });
  const values: unknown[] = [];
  for (const row of outcome.rows) values[Number(row.n)] = row[name];
  for (const { line, cells } of outcome.rejects) values[line - 2] = `<${cells?.[0].reason}>`;
  return { ...outcome, values, format: outcome.types[name], codes: outcome.warnings.map(({ code }) => code) };
}
