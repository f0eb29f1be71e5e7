import { fieldValue } from '../scan/cells.js';
import { beforeLineEnd } from '../scan/lines.js';
import { type Punctuation, Syntax } from '../scan/syntax.js';
import { cutOf, isTyped } from './cut.js';
import {
  columnsOf,
  isMostly,
  isSpaced,
  type SampleCell,
  type SampleRow,
  sampleOf,
  type TextSample,
  usualWidth,
} from './sample.js';
import { SHARES } from './weights.js';

/** Whether the whole of `row` is one quoted cell. */
export const isOneQuotedCell = (row: SampleRow): boolean => row.width === 1 && row.cells[0].isQuoted;

/** The lines that `rows` hold inside their quotes. Other rows stay as they are. */
export function unwrap(
  { bytes, isWhole }: TextSample,
  rows: SampleRow[],
  punctuation: Punctuation,
): TextSample {
  const syntax = new Syntax(punctuation);
  const lines = rows.map((row) => {
    const end = beforeLineEnd(bytes, row.start, row.end);
    return isOneQuotedCell(row)
      ? fieldValue(bytes, row.start, end, syntax, 'latin1')
      : bytes.toString('latin1', row.start, end);
  });
  return sampleOf(Buffer.from(lines.join('\n'), 'latin1'), isWhole);
}

/** Whether `rows`, cut from the unwrapped `lines`, are a table and can't be a column of values. */
export function isWrappedTable(rows: SampleRow[], lines: SampleRow[]): boolean {
  const width = usualWidth(rows);
  const table = rows.filter((row) => row.width === width);
  const [header] = rows;
  if (width === 1 || header !== table[0] || table.length < rows.length * SHARES.regularWrapped) return false;
  // "Leith, Scotland" and "1,250,000" are values.
  if (header.cells.some(isSpaced)) return false;
  if (lines.every((line) => !line.cells[0].isQuoted && isTyped(cutOf(line.cells[0])))) return false;

  const isValue = (cell: SampleCell): boolean => isTyped(cutOf(cell));
  const isNameOverValues = columnsOf(table).some(
    ([name, ...cells]) => !isValue(name) && isMostly(cells, isValue),
  );
  return isNameOverValues || rows.some((row) => row.cells.some((cell) => cell.isQuoted));
}
