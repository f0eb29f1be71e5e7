import { type Cell, isEmptyCell, type Profile } from './profile.js';

/** A row that misfits its columns by this much is not trusted with a shortened end. */
const TOO_ODD = 3;

/**
 * Whether a long row that ends in empty fields has its surplus in the middle, so that dropping
 * the end would leave its values in the wrong columns.
 */
export function looksShifted(profile: Profile, bytes: Buffer, start: number, width: number): boolean {
  const cells = profile.cellsOf(bytes, start);
  if (cells.length <= width) return false;
  const misfit = (column: number, cell: Cell): number => profile.misfit(column, cell);
  const asItStands = cells.slice(0, width).map((cell, column) => misfit(column, cell));
  const last = cells.findLastIndex((cell) => !isEmptyCell(cell));

  // From the right: what the row gains if all from `column` on moves one to the left.
  let gain = 0;
  let oddness = 0;
  for (let column = width - 1; column >= 0; column--) {
    gain += asItStands[column] - misfit(column, cells[column + 1]);
    oddness += asItStands[column];
    if (column >= last) continue;
    // An empty field may be the surplus; so may one that an unquoted comma split off.
    if (isEmptyCell(cells[column]) ? gain > 0 || (gain === 0 && oddness > 0) : gain > 0 && oddness >= TOO_ODD)
      return true;
    if (column > 0 && cells[column].startsWithSpace && gain > 0) return true;
  }
  return false;
}
