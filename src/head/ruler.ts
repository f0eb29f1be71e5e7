import { type Cells, isFilled } from '../cells/cells.js';

const STROKES = /^[-=_*+:|\s\u2500-\u257f]+$/;
const LONG_STROKE = /[-=_]{3}|\*{5}|[\u2500-\u257f]{3}|^ *:-+:? *$|-: *$|-\+-/;

/** Whether a row is a drawn line: `-----,---`, `+----+----+`, `|:--|--:|`. Lone dashes stand for missing values. */
export function isRuler(cells: Cells): boolean {
  return (
    cells.every((cell) => !isFilled(cell) || STROKES.test(cell)) &&
    cells.some((cell) => LONG_STROKE.test(cell))
  );
}

/** Whether a ruler is part of a frame, and so can be nothing else. */
export const hasCorners = (ruler: Cells): boolean =>
  ruler.some((cell) => /[-=]\+|[\u2500-\u257f]/.test(cell));

/** Whether a ruler's dashes are a value in rows of data too, as `---` is for a missing one. */
export const isValueIn = (ruler: Cells, rows: readonly Cells[]): boolean =>
  !hasCorners(ruler) &&
  rows.some(
    (cells) =>
      cells.length === ruler.length &&
      (cells.length === 1 || !isRuler(cells)) &&
      ruler.some((cell, column) => LONG_STROKE.test(cell) && cells[column] === cell),
  );
