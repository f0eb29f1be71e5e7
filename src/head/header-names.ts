import { type Cells, countFilled, isFilled } from '../cells/cells.js';
import { Columns } from './columns.js';
import { ROWS } from './weights.js';

/** Whether a row has a different name for each of the `used` columns. The first may be blank. */
export function namesAll(cells: Cells, used: readonly number[]): boolean {
  const names = used.map((column) => cells[column]?.trim() ?? '');
  return names.slice(1).every(isFilled) && new Set(names).size === names.length;
}

/** The row of a header that names all columns of `rows`, each differently; the first may be blank. Else -1. */
export function namingRow(header: readonly Cells[], rows: readonly Cells[]): number {
  const { used } = new Columns(
    [...header, ...rows.slice(0, ROWS.body).filter((cells) => cells.length === rows[0].length)].filter(
      (cells) => countFilled(cells) > 1,
    ),
  );
  return header.findIndex((cells) => namesAll(cells, used));
}

/** The names that a detected header gives. */
export const namesOf = (header: readonly Cells[], rows: readonly Cells[]): Cells =>
  header.length === 1 ? header[0] : (header[namingRow(header, rows)] ?? joinNames(header));

/**
 * Each column's cells, joined from the top. A cell with another under it is taken for merged, and counts for the
 * blanks to its right, as far as they have cells under them and no row above starts a new group.
 */
export function joinNames(header: readonly Cells[]): string[] {
  const width = Math.max(...header.map((cells) => cells.length));
  const parts = Array.from({ length: width }, (): string[] => []);
  const depths = parts.map((_, column) => header.findLastIndex((cells) => isFilled(cells[column] ?? '')));
  const startsGroup = parts.map(() => false);
  for (const [depth, cells] of header.entries()) {
    let merged = '';
    for (const [column, part] of parts.entries()) {
      const own = (cells[column] ?? '').replace(/\s+/g, ' ').trim();
      const hasMore = depths[column] > depth;
      if (own !== '') merged = hasMore ? own : '';
      else if (startsGroup[column] || !hasMore) merged = '';
      if (own || merged) part.push(own || merged);
      startsGroup[column] ||= own !== '';
    }
  }
  return parts.map((part) => part.join(' '));
}
