import { couldBeNames, countFilled, figureColumns, isFilled, isPlainlyHeader } from './header.js';

/** A row near the top of a file. */
export interface TopRow {
  cells: string[];
  /** Whether a blank line or an empty row stands right before it. */
  followsGap: boolean;
}

/** How many of `rows`, none of them empty, are title and metadata lines above the table. */
export function countTitleRows(rows: readonly TopRow[], givenWidth?: number): number {
  const width = givenWidth ?? tableWidth(rows);
  if (width < 2) return 0;
  const span = Math.max(
    ...rows.filter(({ cells }) => cells.length === width).map(({ cells }) => spanOf(cells)),
    0,
  );
  const isNarrow = (cells: string[]): boolean => cells.length < span;
  /** Too empty, or too narrow, to head a table this wide. */
  const isSlight = ({ cells }: TopRow): boolean => {
    const filled = countFilled(cells);
    return (
      filled === 1 ||
      (isNarrow(cells) ? filled <= Math.max(2, span / 2) : filled === 2 && span >= 4 && spanOf(cells) <= 3)
    );
  };

  let count = rows.findIndex((row) => !isSlight(row));
  if (count === 0) count = blockAboveGap(rows, width);
  if (count <= 0 || span < 2) return 0;
  const above = rows.slice(0, count);
  const [first, ...rest] = rows.slice(count);
  const below = rest.map(({ cells }) => cells);
  if (Math.abs(first.cells.length - width) > 1 && spanOf(first.cells) !== span) return 0;
  if (isTable(above)) return 0;

  const isProse = (cells: string[]): boolean => /\S[\s:]|:$/.test(cells.find(isFilled)?.trim() ?? '');
  const isSetOff =
    rows.slice(1, count + 1).some((row) => row.followsGap) && !rest.slice(0, 2).some((row) => row.followsGap);
  const startsAtLeft = above.every(({ cells }) => isFilled(cells[0]) || isProse(cells));
  if (!startsAtLeft) return 0;
  if (isPlainlyHeader(first.cells, below) && (below.length > 0 || isSetOff || isNarrow(above[0].cells)))
    return count;

  // With no plain header to go by, the lines must show for themselves that they are no rows.
  const areNarrow = above.every(({ cells }) => isNarrow(cells));
  const areLone = above.every(({ cells }) => countFilled(cells) === 1);
  const hasProse = above.some(({ cells }) => isProse(cells));
  const areRowsFull = below.length > 0 && below.every((cells) => countFilled(cells) > 1);
  if (isSetOff)
    return areNarrow || couldBeNames(first.cells) || (areLone && hasProse && areRowsFull) ? count : 0;
  if (!areLone || !hasProse || !areRowsFull) return 0;
  return areNarrow || (couldBeNames(first.cells) && span > 2) ? count : 0;
}

/** The width that holds most of the cells, so that many short metadata lines don't outvote the table. */
function tableWidth(rows: readonly TopRow[]): number {
  const weights = new Map<number, number>();
  for (const { cells } of rows)
    weights.set(cells.length, (weights.get(cells.length) ?? -1) + cells.length ** 2);
  return [...weights].reduce((best, next) => (next[1] > best[1] ? next : best), [0, -1])[0];
}

/** A line or two of another width, set off by a gap: a title that happens to hold delimiters. */
function blockAboveGap(rows: readonly TopRow[], width: number): number {
  const count = rows.findIndex((row, index) => index > 0 && row.followsGap);
  if (count < 1 || count > 5 || rows[count + 1]?.followsGap !== false) return 0;
  const above = rows.slice(0, count).map(({ cells }) => cells);
  const below = rows.slice(count + 1).map(({ cells }) => cells);
  const isOneSentence = count === 1 && above[0].slice(1).every((cell) => cell.startsWith(' ') || cell === '');
  const isApart = isOneSentence || above.every((cells) => cells.length !== width);
  return isApart &&
    !(count > 1 && couldBeNames(above[0]) && above[0].length === above[1].length && above[0].length > 2) &&
    isPlainlyHeader(rows[count].cells, below)
    ? count
    : 0;
}

/** Whether some lines are a small table of their own, which must not be dropped as metadata. */
function isTable([first, ...rest]: readonly TopRow[]): boolean {
  const rows = rest.map(({ cells }) => cells);
  if (rows.length < 3 || countFilled(first.cells) < 2 || !couldBeNames(first.cells)) return false;
  return (
    rows.every((cells) => cells.length === first.cells.length) &&
    figureColumns(rows, first.cells.length).length > 0
  );
}

/** How many cells there are up to the last that is filled. */
const spanOf = (cells: readonly string[]): number => cells.findLastIndex(isFilled) + 1;
