import { type Cells, countFilled, isFilled, shareOf, spanOf } from '../cells/cells.js';
import { isFigure } from '../cells/kind.js';
import { couldBeNames, isHeader } from './header.js';
import { areSettings, isSection, isSetting, textOf } from './line.js';
import { DWARFING } from './weights.js';

/** How many rows of two columns make a table, if no header shows it. */
const LONG_LIST = 8;

/** How many rows the longest table has among the lines `above` a header, or 0 if they are titles and settings. */
export function tableRowsIn(above: readonly Cells[], width: number): number {
  const blocks: Cells[][] = [];
  for (const [index, cells] of above.entries()) {
    if (textOf(cells) !== undefined) continue;
    const block = blocks.at(-1);
    // Settings come in groups under headings.
    const startsGroup = spanOf(cells) === 2 && above[index - 1]?.length === 1;
    const goesOn = block && cells.length === block[0].length && spanOf(cells) <= spanOf(block[0]);
    if (goesOn && !startsGroup) block.push(cells);
    else blocks.push([cells]);
  }
  const isSectioned = ([first]: Cells[]): boolean =>
    spanOf(first) === 2 && !isFigure(first[0]) && above.some(isSection);
  // Among lines of many widths, a run of one is no table unless it has a header.
  const isMixed = new Set(blocks.map(([{ length }]) => length)).size > 2;
  const tables = blocks.filter((block) => isTable(block, isMixed) && !isSectioned(block));
  // A bad line doesn't end a table.
  const rowsOf = ([first]: Cells[]): number =>
    above.filter((cells) => cells.length === first.length && textOf(cells) === undefined).length - 1;
  const most = Math.max(
    0,
    ...tables.map((block) =>
      block[0].length > 2 && spanOf(block[0]) === block[0].length ? rowsOf(block) : block.length - 1,
    ),
  );
  // A damaged table has many widths, and the same names over most of them.
  const [first] = above;
  const isRagged = blocks.length > 1 && first.length === width && spanOf(first) > 2 && couldBeNames(first);
  return most === 0 && isRagged && !isSetting(first[0]) ? above.length - 1 : most;
}

function isTable(block: readonly Cells[], needsHeader: boolean): boolean {
  const [first, ...rest] = block;
  if (rest.length === 0 || areSettings(block) || shareOf(block, (cells) => isSetting(cells[0])) >= 0.5)
    return false;
  if (rest.every((cells) => isFigure(cells[0]))) return true;
  const isHeaded = couldBeNames(first) && isHeader(first, rest);
  const comesAgain = first.some((cell, column) => isFilled(cell) && rest[0][column] === cell);
  if (needsHeader && (!isHeaded || comesAgain)) return false;
  if (spanOf(first) > 2) return isHeaded || rest.length > (couldBeNames(first) ? 1 : 2);
  return isHeaded ? rest.length > 1 : rest.length >= LONG_LIST && (!comesAgain || isFigure(first[1]));
}

/** Whether `table` is so much longer than a small one of `rows` in the lines `above` it that it must be the one. */
export function isDwarfed(
  above: readonly Cells[],
  rows: number,
  table: readonly Cells[],
  width: number,
): boolean {
  const [header, ...below] = table;
  const lines = above.filter((cells) => countFilled(cells) > 1);
  const count = below.filter((cells) => cells.length === width).length;
  const isSmall = rows <= 2 || shareOf(lines, (cells) => countFilled(cells) === 2) > 0.8;
  // Exports that were joined after their columns changed are no metadata for each other.
  const sharesNames = shareOf(lines[0].filter(isFilled), (name) => header.includes(name)) > 0.5;
  return isSmall && !sharesNames && count >= (rows === 1 ? 3 : DWARFING * rows);
}
