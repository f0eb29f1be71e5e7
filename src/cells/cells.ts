/** A row's fields. */
export type Cells = readonly string[];

export const isFilled = (cell = ''): boolean => cell.trim() !== '';

export function countFilled(cells: Cells): number {
  let count = 0;
  for (const cell of cells) if (isFilled(cell)) count++;
  return count;
}

/** How many cells there are up to the last that is filled. */
export const spanOf = (cells: Cells): number => cells.findLastIndex(isFilled) + 1;

/** Whether two rows are the same, but for empty cells at their ends. */
export const isSameRow = (a: Cells, b: Cells): boolean =>
  a.every((cell, column) => cell === (b[column] ?? '')) && spanOf(a) === spanOf(b);

/** The share of `items` that pass `test`, from 0 to 1. */
export const shareOf = <Item>(items: readonly Item[], test: (item: Item) => boolean): number =>
  items.length === 0 ? 0 : items.filter(test).length / items.length;
