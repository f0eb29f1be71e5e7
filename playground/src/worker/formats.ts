// The formats of the columns, and numbers as a spreadsheet takes them.
import { type ColumnFormat, read, readText, writeText } from 'csvmend/web';

/** In quotes, no first cell passes for the start of a document. */
const quoting = 'always';

/** What `types: 'auto'` finds for each column of these rows. */
export async function formatsOf(
  header: string[] | undefined,
  rows: string[][],
  fileDelimiter: string,
): Promise<ColumnFormat[]> {
  if (rows.length === 0) return [];
  // Semicolons speak for a decimal comma.
  const dialect = { delimiter: fileDelimiter === ';' ? ';' : ',' };
  const text = writeText(rows, { dialect, header, quoting });
  const records = read([text], { detect: false, dialect, header: !!header, types: 'auto', onReject() {} });
  for await (const _ of records);
  const { columns, types } = records.report;
  return rows[0].map(
    (_, index) => (types?.[columns?.[index] ?? index] ?? { type: 'string' }) as ColumnFormat,
  );
}

const NUMBERS = new Set(['integer', 'number', 'percent']);
const PERCENT = /[%％\u066a]/;

/** The cells of a column, each number with nothing but its sign, its digits and `mark`. Other cells stay. */
export function withDecimalMark(cells: string[], format: ColumnFormat, mark: '.' | ','): string[] {
  if (!NUMBERS.has(format.type) || cells.every((cell) => /^-?\d*$/.test(cell))) return cells;
  const column = cells.map((cell) => [cell.replace(PERCENT, '')]);
  const exact = readText(writeText(column, { quoting }), {
    detect: false,
    types: { 0: { ...format, type: 'decimal' } },
    onReject: (bad) => bad.replace(['']),
  });
  return cells.map((cell, index) => {
    const [value] = exact[index] as unknown as [string | null];
    // Among whole numbers, 1.234 may be one too.
    if (value === null || (!format.decimal && /\.\d{3}$/.test(value))) return cell;
    return value.replace('.', mark) + (PERCENT.test(cell) ? '%' : '');
  });
}
