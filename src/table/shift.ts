import { isEmptyCell, type Profile } from './profile.js';

/**
 * Whether a long row that ends in empty fields may have its surplus in the middle, so that dropping
 * the end would leave its values in the wrong columns.
 */
export function looksShifted(profile: Profile, bytes: Buffer, start: number, width: number): boolean {
  const cells = profile.cellsOf(bytes, start);
  if (cells.length <= width) return false;
  const last = cells.findLastIndex((cell) => !isEmptyCell(cell));

  // From the right: what the row gains if all after `column` moves one to the left.
  let gain = 0;
  let oddness = 0;
  for (let column = width - 1; column >= 0; column--) {
    const cell = cells[column];
    if (column > 0 && profile.isForeign(column, cell)) return true;
    const misfit = profile.misfit(column, cell);
    gain += misfit - profile.misfit(column, cells[column + 1]);
    oddness += misfit;
    if (column < last && isEmptyCell(cell) && (gain > 0 || (gain === 0 && oddness > 0))) return true;
  }
  return false;
}
