import { fieldValue } from '../scan/cells.js';
import { beforeLineEnd } from '../scan/lines.js';
import { type Punctuation, Syntax } from '../scan/syntax.js';
import { isTyped, kindOf } from './cell-kind.js';
import { type Row, type Sample, sampleOf, share, usualWidth } from './rows.js';
import { SHARES } from './weights.js';

/** Whether the whole of `row` is one quoted cell. */
export const isOneQuotedCell = (row: Row): boolean => row.width === 1 && row.cells[0].isQuoted;

/** The lines that `rows` hold inside their quotes. Other rows stay as they are. */
export function unwrap({ bytes, isWhole }: Sample, rows: Row[], punctuation: Punctuation): Sample {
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
export function isWrappedTable(rows: Row[], lines: Row[]): boolean {
  const width = usualWidth(rows);
  const [header, ...body] = rows;
  if (width === 1 || body.length === 0 || header.width !== width) return false;
  if (share(rows, (row) => row.width === width) < SHARES.regularWrapped) return false;
  // "Leith, Scotland" and "1,250,000" are values.
  if (header.cells.some((cell) => cell.isSpaced)) return false;
  if (lines.every((line) => !line.cells[0].isQuoted && isTyped(kindOf(line.cells[0])))) return false;

  const isNameOverValues = header.cells.some(
    (cell, column) =>
      !isTyped(kindOf(cell)) &&
      share(body, ({ cells }) => column < cells.length && isTyped(kindOf(cells[column]))) >=
        SHARES.typedColumn,
  );
  return isNameOverValues || rows.some((row) => row.cells.some((cell) => cell.isQuoted));
}
