import { type Cells, countFilled, isFilled, shareOf, spanOf } from '../cells/cells.js';
import { isFigure } from '../cells/kind.js';
import { countWords, hasNoteLabel, isCommonName, isUnit } from '../cells/labels.js';
import { couldBeNames } from './header.js';
import { isPair, isRemark, isSetting, textOf } from './line.js';
import type { Signs } from './proof.js';
import type { Top } from './top.js';
import { ROWS } from './weights.js';

/**
 * What shows that the line at `index` is no row of the table that begins at `start`: at its header if `isHeaded`, and
 * else at its first full row. With `isShort`, only a line that is slighter than the table or set off from it shows any.
 */
export function signsOfTitle(
  top: Top,
  index: number,
  start: number,
  isHeaded: boolean,
  isShort = false,
): Signs {
  const { lines, columns, width, margin, span } = top;
  const cells = lines[index];
  const text = textOf(cells);
  const label = isLabelled(cells, span);
  const isFull = top.isFull(cells) && text === undefined && !label;
  if (index === start - 1 && isOwnHeader(top, index, isFull)) return {};

  const hasKey = top.isKeyed && isFigure(cells[margin]);
  // A line that others of another width part from the header is outside the table's run too.
  const isOutside = lines
    .slice(index, isHeaded ? Math.max(start, index + 1) : index + 1)
    .some(({ length }) => length !== width);
  const isSlight = text !== undefined || spanOf(cells) <= Math.max(2, span / 2);
  const isSpacedOut = top.hasGap(start + 1) && top.hasGap(start + 2);
  // One line of words over figures is the header, and two may be a header and a row.
  const isList = start > 2 || (start === 2 && top.isBetterHeader(start, 0));
  return {
    header: isHeaded,
    width: isOutside && !(isFull && hasKey) && (isSlight || !isShort),
    blanks: cells.length === width && !top.isFull(cells),
    gap: top.hasGap(index + 1, start) && (isHeaded || !isSpacedOut),
    label,
    names:
      isHeaded && isFull && !couldBeNames(cells) && !cells.some(isCommonName) && hasKnownNames(lines[start]),
    prose: text !== undefined && countWords(text) > 1,
    misplaced:
      top.isKeyed && !hasKey && columns.figures.length > 1 && !isShort && (isHeaded ? isList : label),
    alike: cells.length === width && isLikeRows(top, cells, start, isHeaded),
  };
}

const hasKnownNames = (cells: Cells): boolean =>
  cells.filter(isCommonName).length >= Math.max(2, cells.length / 3);

/** `# …`, `Account:,123`, `Slit,width=4`, `Log,Printed on,2024-03-01`. */
function isLabelled(cells: Cells, span: number): boolean {
  if (isSetting(cells.find(isFilled) ?? '')) return true;
  if (span === 2) return isRemark(cells) || (isPair(cells) && /^[^=]+=/.test(cells[1]));
  return cells.some((cell, column) => isFigure(cells[column + 1]) && hasNoteLabel(cell, 'stamp'));
}

/** A header is never dropped for the row under it, be it a full one or a few well-known names. */
function isOwnHeader(top: Top, index: number, isFull: boolean): boolean {
  const [cells, next] = top.lines.slice(index, index + 2);
  if (!couldBeNames(cells)) return false;
  // At the end of a list of settings, a tie goes to the line that stands right over the figures.
  const endsList = index > 1 && top.span === 2 && !next.every(isUnit);
  if (isFull) return endsList ? top.isBetterHeader(index, index + 1) : !top.isBetterHeader(index + 1, index);
  const names = cells.filter(isFilled);
  const areKnown =
    names.length > 1 && shareOf(names, (name) => countWords(name) < 3 && isCommonName(name)) === 1;
  return areKnown && cells.length === top.width && !next.some(isCommonName) && !top.hasGap(index + 1);
}

/** Whether a line's first value comes again in its column. With no header between, it is enough that it could. */
function isLikeRows({ lines, columns, span }: Top, cells: Cells, start: number, isHeaded: boolean): boolean {
  const column = cells.findIndex(isFilled);
  const hasFigures = columns.figures.length > 0;
  // Among figures, a lone value that comes again is the title of the next section.
  const isRow = (row: Cells): boolean => row !== cells && (!hasFigures || countFilled(row) > 1);
  if (lines.slice(start, start + ROWS.body).some((row) => isRow(row) && row[column] === cells[column]))
    return true;
  const hasValues = span > 2 && columns.contrast(cells).values > 0;
  return !isHeaded && (hasValues || !columns.figures.includes(column) || isFigure(cells[column]));
}
