import { type Cells, countFilled, isFilled, isSameRow, shareOf, spanOf } from '../cells/cells.js';
import { kindOf, shapeOf } from '../cells/kind.js';
import { isBracketed, isCommonName, isUnit, isUnitLabel, TOOL_CELLS } from '../cells/labels.js';
import { Columns } from './columns.js';
import { couldBeNames, headerScore } from './header.js';
import { namesAll } from './header-names.js';
import { type Signs, verdictOf } from './proof.js';
import { HEADER_SCORE, ROWS } from './weights.js';

export interface HeaderRows {
  count: number;
  /** Set if the row under them may be one more. */
  hasDoubt?: boolean;
}

/**
 * How many of `rows`, none of them empty, the header takes if it starts with the first. A further row needs its
 * proof, or must stand between two rows of the header:
 *
 *     Region,Exports,,Imports,
 *     ,2023,2024,2023,2024          it has no label, and names columns that lacked a name
 *     Units,t,t,t,t                 a label, and units
 *     Inland,,,,                    not proved: a heading of the rows
 *     North,41.5,44.0,30.2,28.9     data
 */
export function findHeaderRows(rows: readonly Cells[]): HeaderRows {
  const found: HeaderRows = { count: 1 };
  if (rows.length < 3 || hasNumbers(rows[1])) return found;
  const columns = columnsUnder(rows);
  const isValue = (cell: string, column: number): boolean =>
    kindOf(cell) === 'text' && columns.has(column, cell);
  if (columns.rows.length === 0 || rows[0].some(isValue)) return found;
  if (hasNumbers(rows[0]) || !columns.lacksFigures(rows[0])) {
    const { words } = columns.contrast(rows[1]);
    const areNames = couldBeNames(rows[1]) && outscores(rows[1], rows[0], columns);
    return { count: 1, hasDoubt: words.length > 1 && (areNames || words.every(isUnit)) };
  }
  if (columns.figures.length === 0 && countFilled(rows[0]) === 1) return found;
  if (Math.max(rows[0].length, rows[1].length) <= (columns.used.at(-1) ?? 0)) return found;

  let isBridged = false;
  for (let index = 1; index < Math.min(rows.length - 1, ROWS.header); index++) {
    const cells = rows[index];
    if (spanOf(cells) > columns.width || cells.length === 1 || isSameRow(cells, rows[0])) break;
    const others = columns.rows.includes(cells)
      ? new Columns(columns.rows.filter((row) => row !== cells))
      : columns;
    const isMade = isToolRow(cells, others);
    if (!isMade && !others.lacksFigures(cells)) break;
    const header = rows.slice(0, found.count);
    const signs = isMade ? { tool: true } : signsOf(cells, header, others);
    const isNext = index === found.count;
    const verdict = verdictOf(signs);
    // Under a header that is whole, a row that may be data stays, unless a tool's row stands under it.
    if (verdict === 'proved' && (isNext || isMade || isBridged || lacksNames(header, others)))
      Object.assign(found, { count: index + 1, hasDoubt: false });
    else if (isNext)
      found.hasDoubt =
        (verdict === 'doubtful' && isSuspect(cells, signs, others)) || outscores(cells, rows[0], others);
    isBridged = isNext && verdict === 'doubtful' && Boolean(signs.header) && !signs.alike;
  }
  return found;
}

/** Whether a row's one sign is worth a warning. Empty cells alone are not, nor a label that is like the rows' own. */
function isSuspect(cells: Cells, { header, units, label, blanks, alike }: Signs, columns: Columns): boolean {
  const stub = cells[columns.stub] ?? '';
  return Boolean(
    header ||
      units ||
      (label && !columns.resembles(columns.stub, stub)) ||
      (blanks && !alike && !isFilled(stub)),
  );
}

/** One word over figures is no sign, but its row may read far more like a header than the first does. */
const outscores = (cells: Cells, first: Cells, columns: Columns): boolean =>
  columns.contrast(cells).words.length > 0 &&
  headerScore(cells, columns.rows) >= headerScore(first, columns.rows) + HEADER_SCORE;

/** The rows from the first one on that is plainly data; in a table without figures, that has a label. */
export function columnsUnder(rows: readonly Cells[]): Columns {
  const isData = (cells: Cells): boolean => {
    const kinds = cells.map(kindOf);
    const count = (kind: string): number => kinds.filter((other) => other === kind).length;
    return count('number') > count('period') / 4 && countFilled(cells) > 1;
  };
  const top = rows.slice(1, ROWS.header + 3);
  const start = top.findIndex(isData) + 1 || top.findIndex((cells) => isFilled(cells[0])) + 1 || 1;
  const isRepeat = (cells: Cells): boolean => rows.slice(0, start).some((above) => isSameRow(above, cells));
  const below = rows.slice(start, start + ROWS.body).filter((cells) => !isRepeat(cells));
  // Headings and notes say nothing of the columns, and rows of another width may be another table.
  return new Columns(below.filter((cells) => cells.length === below[0].length && countFilled(cells) > 1));
}

/** The test that spares a row of data all others. */
export const hasNumbers = (cells: Cells): boolean =>
  shareOf(cells.filter(isFilled), (cell) => kindOf(cell) === 'number') > 0.25;

/** Whether a header leaves a column after the first without a name, or two with the same one. */
const lacksNames = (header: readonly Cells[], { used }: Columns): boolean =>
  !header.some((cells) => namesAll(cells, used));

const lettersOf = (cell = ''): string => cell.toLowerCase().replace(/[^\p{L}\d]/gu, '');

function signsOf(cells: Cells, header: readonly Cells[], columns: Columns): Signs {
  const { figures, used, stub } = columns;
  const { words, periods } = columns.contrast(cells);
  const label = cells[stub]?.trim() ?? '';
  const isNamed = (column: number): boolean => header.some((row) => isFilled(row[column]));
  const unnamed = used.slice(1).filter((column) => !isNamed(column));
  const isLone = countFilled(cells) === 1;
  const captions = new Set(isSeries(periods) ? [...words, ...periods] : words);
  const fillsNames =
    shareOf(unnamed, (column) => kindOf(cells[column]) !== 'placeholder' && isFilled(cells[column])) > 0.5;
  // pandas puts the name of the index on a row of its own.
  const isLabel =
    (isUnitLabel(label) && used.length > 2) || (isCommonName(label) && !isNamed(stub) && header.length > 1);
  // One word in brackets, again and again, is a placeholder.
  const isCaption = (text: string): boolean => isUnit(text) || (isBracketed(text) && captions.size > 1);
  const isOwnValue = (cell: string, column: number): boolean =>
    kindOf(cell) === 'text' &&
    columns.kindOf(column) === 'text' &&
    !isCaption(cell.trim()) &&
    (column === stub
      ? isLone || isNamed(column)
      : !isLone && isNamed(column) && !unnamed.includes(column + 1));
  if (
    words.length + periods.length === 0 &&
    !fillsNames &&
    !isLabel &&
    (isFilled(label) || header.length === 1)
  )
    return {};

  const echoes = cells.filter(
    (cell, column) => isFilled(cell) && lettersOf(cell) === lettersOf(header[0][column]),
  );
  const areUnits =
    shareOf(words, isCaption) > 0.6 &&
    (words.length >= figures.length / 2 || words.length === countFilled(cells));
  return {
    tool: echoes.length > 1,
    header: captions.size > 1 && words.length + periods.length >= figures.length / 2,
    units: areUnits,
    label: isLabel,
    prose: cells.filter((cell) => cell.endsWith('?')).length > 1,
    blanks: columns.hasBlanks(cells),
    names: lacksNames(header, columns) && (fillsNames || words.length + periods.length > 0),
    sequel: header.length > 1,
    alike: !isLabel && cells.some(isOwnValue),
  };
}

function isToolRow(cells: Cells, columns: Columns): boolean {
  const filled = cells.filter(isFilled).map((cell) => cell.trim());
  const tool = filled.length > 1 && TOOL_CELLS.find((pattern) => filled.every((cell) => pattern.test(cell)));
  const isLike = (row: Cells): boolean =>
    row.some(
      (cell, column) =>
        isFilled(cell) && shapeOf(cell) === shapeOf(cells[column] ?? '') && !/^\p{L}/u.test(cell),
    );
  return (
    Boolean(tool) && shareOf(columns.rows, isLike) < 0.5 && !columns.rows.some((row) => isSameRow(row, cells))
  );
}

/** Whether periods follow each other closely, as they do over columns. Few must be right after one another. */
export function isSeries(periods: Cells): boolean {
  const years = periods.map((period) => Number(/\d{4}/.exec(period)?.[0] ?? 0));
  const steps = years.slice(1).map((year, index) => Math.abs(year - years[index]));
  return shareOf(steps, (step) => step <= (steps.length > 1 ? 10 : 1)) >= 0.5;
}
