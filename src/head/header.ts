import { type Cells, countFilled, isFilled, isSameRow, spanOf } from '../cells/cells.js';
import { isFigure, isFigureKind, type Kind, kindOf, shapeOf } from '../cells/kind.js';
import { isColumnWord, isCommonName } from '../cells/labels.js';
import { Columns } from './columns.js';
import { HEADER_SCORE, ROWS, VOTES } from './weights.js';

/** A lone sign, such as `#`, may be a name. */
const kindAsName = (cell: string): Kind => (/^[#%]$/.test(cell.trim()) ? 'text' : kindOf(cell));

/** Whether a row could name columns: nearly all filled, with different words. Several periods count as words. */
export function couldBeNames(cells: Cells): boolean {
  const names = cells.filter(isFilled).map((cell) => cell.trim());
  const span = spanOf(cells);
  if (names.length < Math.min(2, span || 1) || span - names.length > Math.max(1, span / 4)) return false;
  const others = names.map(kindAsName).filter((kind) => kind !== 'text');
  const areWords = others.length === 0 || (others.length > 1 && others.every((kind) => kind === 'period'));
  return areWords && new Set(names).size >= 0.8 * names.length;
}

/** The one header score: the votes of a row's cells for its being the header of the rows `below` it. */
export function headerScore(cells: Cells, below: readonly Cells[]): number {
  const rows = below
    .slice(0, ROWS.body)
    .filter((row) => !isSameRow(row, cells) && (cells.length === 1 || countFilled(row) > 1));
  const columns = new Columns(rows);
  const isNumbered = countsOff(cells) && !rows.some(countsOff);
  const hasNumbers = !isNumbered && cells.some((cell) => kindOf(cell) === 'number');
  let score = 0;
  for (const [column, cell] of cells.entries()) {
    const kind = kindAsName(cell);
    if (kind === 'text') score += voteOfText(cell, column, columns);
    else if (kind === 'placeholder') score += VOTES.placeholder;
    else if (kind === 'empty' || !isFigureKind(columns.kindOf(column))) continue;
    else if (isNumbered) score += VOTES.period;
    else if (kind === 'number' || columns.kindOf(column) === 'period') score += VOTES.figure;
    else if (!hasNumbers) score += VOTES.period;
  }
  return score;
}

/** In doubt a row is data, so that none is lost. */
export const isHeader = (cells: Cells, below: readonly Cells[]): boolean =>
  hasWordsOverFigures(cells, below) || headerScore(cells, below) >= Math.min(HEADER_SCORE, cells.length);

export const isPlainlyData = (cells: Cells, below: readonly Cells[]): boolean =>
  !isHeader(cells, below) && headerScore(cells, below) <= -HEADER_SCORE && !cells.some(isColumnWord);

/** The cheap question, which spares most headers the count: nothing but words, and one of them over figures alone. */
function hasWordsOverFigures(cells: Cells, below: readonly Cells[]): boolean {
  const rows = below.slice(0, ROWS.body);
  return (
    rows.length > 0 &&
    cells.some((cell, column) => isFilled(cell) && rows.every((row) => isFigure(row[column]))) &&
    cells.every((cell) => cell === '' || (!/\d/.test(cell) && kindOf(cell) === 'text'))
  );
}

function voteOfText(cell: string, column: number, columns: Columns): number {
  if (columns.has(column, cell)) return VOTES.value;
  const values = columns.valuesOf(column);
  const isOwn = (test: (text: string) => boolean): boolean => test(cell) && !values.some(test);
  const asName = isOwn(isColumnWord) ? VOTES.columnWord : isOwn(isCommonName) ? VOTES.commonName : 0;
  if (isFigureKind(columns.kindOf(column))) return VOTES.overFigures + asName;
  if (values.length < 2) return asName;

  const shapes = columns.shapesOf(column);
  const isCode = (shape: string): boolean => /[9@/]/.test(shape);
  const areFew = (count: number): boolean => count <= Math.max(1, values.length / 4);
  const shape = shapeOf(cell);
  const asValue = values.length >= 8 && areFew(new Set(values).size) ? VOTES.otherValue : 0;
  if (isCode(shape)) return asName + (shapes.has(shape) ? VOTES.value : asValue);
  if ([...shapes].every(isCode)) return asName + VOTES.overCodes;
  return asName + asValue + (!shapes.has(shape) && areFew(shapes.size) ? VOTES.otherShape : 0);
}

/** Whether a row's numbers count its columns off in even steps, as `,0,1,2` and `id,400,410,420` do. */
function countsOff(cells: Cells): boolean {
  const numbers = cells.filter(isFigure).map(Number);
  const step = numbers[1] - numbers[0];
  const areEven =
    numbers.length > 2 && step > 0 && numbers.every((one, at) => one === numbers[0] + at * step);
  return areEven && (cells[0] === '' || cells.some(isCommonName));
}
