import { isSameRow } from '../foot/first-table.js';
import { isCommonName } from './first-row.js';
import { countFilled, isExcuse, isFigure, isFilled, spanOf } from './header.js';
import { namesAll } from './header-names.js';
import { BODY_ROWS, Body, type Cells, kindOf, shareOf } from './kinds.js';

/** The most rows that a detected header takes. */
export const MOST_HEADER_ROWS = 10;

/** How many rows are looked at to tell where a header ends. */
export const HEADER_SIGHT = MOST_HEADER_ROWS + BODY_ROWS;

/** The label of a row that describes the columns. */
const ROW_LABEL =
  /^[#([]?(?:units?|unit (?:of \w+|indicator)|einheit(?:en)?|unités?|unidad(?:es)?|data ?types?|geography|id|ticker)[\])]?:?$/i;

const SYMBOL =
  /^(?:[kMGmµμunchd]?(?:m|g|s|l|L|V|A|W|Wh|Ah|J|N|Pa|Hz|B|bar|mol|Ohm|Ω)|[%‰°$€£¥KCFht]|°[CF]|dBm?)[23²³]?$/;
const UNIT_WORD =
  /^(?:deg(?:rees?)?[ _]?\w*|sec(?:ond)?s?|min(?:ute)?s?|hours?|hrs?|days?|years?|rpm|pp[mbt]|psi|mph|ft|lbs?|pcs|usd|eur|gbp|utc|volts?|count|number|per ?cent|(?:thousand|million|billion)s?|(?:yy|mm|dd|hh)[ymdhs/:. -]+|u?int(?:eger)?\d*|float\d*|double|decimal|numeric|string|date(?:time)?|timestamp)$/i;

/** `kg`, `m/s`, `(million dollars)`, `[°C]`, or the name of a type. */
function isUnit(text: string): boolean {
  if (/^(?:\(.+\)|\[.+\])$/.test(text)) return true;
  return text.split(/[/·*]/).every((part) => SYMBOL.test(part) || UNIT_WORD.test(part));
}

/** What tools put under each name: a survey's import keys and kinds of answer, HXL tags, the widths of RDB files. */
const TOOL_CELLS = [
  /^\{["']ImportId["']:/,
  /^(?:Open-Ended )?Response$/,
  /^#(?![\da-f]{6}$)[a-z]\w+(?: ?\+\w+)*$/,
  /^\d+[sdn]$/,
];

const lettersOf = (cell = ''): string => cell.toLowerCase().replace(/[^\p{L}\d]/gu, '');

/**
 * How many of `rows`, none of them empty, the header takes if it starts with the first. It is 1 unless a further row
 * shows that it is no data, and every row between has no figure of the table:
 *
 *     Region,Exports,,Imports,      names are lacking, so little more is needed
 *     ,2023,2024,2023,2024          no label, and periods over other figures
 *     Units,t,t,t,t                 units over figures
 *     Inland,,,,                    says nothing: a heading of the rows, unless a header row follows
 *     North,41.5,44.0,30.2,28.9     data
 */
export function countHeaderRows(rows: readonly Cells[]): number {
  if (rows.length < 3 || hasFigures(rows[0]) || hasFigures(rows[1])) return 1;
  const body = bodyUnder(rows);
  if (body.rows.length === 0 || !couldHead(rows[0], body) || hasValueOf(rows[0], body)) return 1;
  if (body.figures.length === 0 && spanOf(rows[0]) === 1) return 1;
  let count = 1;
  for (let index = 1; index < Math.min(rows.length - 1, MOST_HEADER_ROWS); index++) {
    const cells = rows[index];
    if (!hasShapeOf(cells, body) || isSameRow(cells, rows[0])) break;
    const others = body.rows.includes(cells) ? new Body(body.rows.filter((row) => row !== cells)) : body;
    const header = rows.slice(0, count);
    if (isHeaderRow(cells, header, others)) count = index + 1;
    else if (!couldHead(cells, others) || !lacksNames(header, others) || cells.length === 1) break;
  }
  return count;
}

/** Whether the row under a header of one row has new words in all columns of figures, of which there are several. */
export function mayBeHeaderRow([first, second, ...rest]: readonly Cells[]): boolean {
  if (rest.length < 3 || second.length !== first.length || hasFigures(second) || second.some(isExcuse))
    return false;
  const body = new Body(rest.slice(0, BODY_ROWS));
  const { words } = body.contrast(second);
  const isRepeat = isSameRow(first, second);
  return words.length > 1 && words.length === body.figures.length && !isRepeat && couldHead(first, body);
}

/** The rows from the first one on that is plainly data; in a table without figures, that has a label. */
export function bodyUnder(rows: readonly Cells[]): Body {
  const isData = (cells: Cells): boolean => {
    const kinds = cells.map(kindOf);
    const count = (kind: string): number => kinds.filter((other) => other === kind).length;
    return count('figure') > count('period') / 4 && countFilled(cells) > 1;
  };
  const top = rows.slice(1, MOST_HEADER_ROWS + 3);
  const start = top.findIndex(isData) + 1 || top.findIndex((cells) => isFilled(cells[0])) + 1 || 1;
  const isRepeat = (cells: Cells): boolean => rows.slice(0, start).some((above) => isSameRow(above, cells));
  const below = rows.slice(start, start + BODY_ROWS).filter((cells) => !isRepeat(cells));
  // Headings and notes say nothing of the columns, and rows of another width may be another table.
  return new Body(below.filter((cells) => cells.length === below[0].length && countFilled(cells) > 1));
}

/** Whether a row has next to none of the table's figures. A footnote's number can make one of a name: `20071`. */
export function couldHead(cells: Cells, body: Body): boolean {
  const { words, periods, values } = body.contrast(cells);
  return values <= (words.length + periods.length) / 4;
}

/** The test that spares an ordinary table all others. */
const hasFigures = (cells: Cells): boolean =>
  shareOf(cells.filter(isFilled), (cell) => isFigure(cell) && kindOf(cell) === 'figure') > 0.25;

const hasValueOf = (cells: Cells, body: Body): boolean =>
  cells.some((cell, column) => kindOf(cell) === 'word' && body.has(column, cell));

const hasShapeOf = (cells: Cells, { kinds }: Body): boolean => spanOf(cells) <= kinds.length;

/** Whether a header leaves a column after the first without a name, or two with the same one. */
function lacksNames(header: readonly Cells[], { used }: Body): boolean {
  return !header.some((cells) => namesAll(cells, used));
}

function isHeaderRow(cells: Cells, header: readonly Cells[], body: Body): boolean {
  const filled = cells.filter(isFilled).map((cell) => cell.trim());
  if (isToolRow(filled, body)) return true;
  if (!couldHead(cells, body)) return false;
  const { words, periods, values } = body.contrast(cells);
  if (words.length > 0 && words.every(isExcuse)) return false;
  const isOpen = lacksNames(header, body);
  const isUnnamed = (column: number): boolean => header.every((row) => !isFilled(row[column] ?? ''));
  const unnamed = body.used.slice(1).filter(isUnnamed);
  const fillsNames = unnamed.length > 0 && shareOf(unnamed, (column) => isFilled(cells[column] ?? '')) > 0.5;

  if (body.lacksStub(cells)) {
    const hasPeriods = header.some((row) => body.contrast(row).periods.length > 1);
    const isRun = periods.length > 2 ? isSeries(periods, 10) : periods.length > 1 && isSeries(periods, 1);
    if (periods.length > 0 && (isOpen || hasPeriods || isRun)) return true;
    const figures = body.figures.filter((column) => column !== body.stub);
    if (words.length > 0 && (isOpen || header.length > 1 || words.length > figures.length / 2)) return true;
    const isNew = cells.every((cell, column) => !isFilled(cell) || !body.has(column, cell));
    const namesColumns = fillsNames && (body.figures.length > 0 || filled.length > 1);
    if (words.length > 0 ? words.every(isUnit) : namesColumns || (header.length > 1 && isNew)) return true;
  }
  if (hasValueOf(cells, body)) return false;
  // pandas puts the name of the index on a row of its own.
  if (countFilled(cells) === 1 && header.length > 1 && isCommonName(cells[0]))
    return body.figures.includes(0) || header.every(([label]) => !isFilled(label));
  const headings = words.length + (new Set(periods).size > 1 && isSeries(periods, 10) ? periods.length : 0);
  // Under a group's name, or beside the stub's: `Country,Year,,` over `Name,2004,2005`.
  if (isOpen && headings > 0 && (header.length > 1 || headings > body.figures.length / 2))
    return headings > 1 || header.length > 1;
  return values === 0 && words.length > 0 && describesColumns(cells, words, header[0], body);
}

function isToolRow(filled: Cells, body: Body): boolean {
  const isMade = (cells: Cells, pattern: RegExp): boolean => cells.every((cell) => pattern.test(cell));
  return TOOL_CELLS.some(
    (pattern) =>
      filled.length > 1 &&
      isMade(filled, pattern) &&
      shareOf(body.rows, (cells) => cells.some((cell) => pattern.test(cell))) <
        1 / Math.max(2, body.rows.length / 2),
  );
}

/** Under a header that is whole, a row with a label may be data with words for figures: `Bob,ill,away`. */
function describesColumns(cells: Cells, words: Cells, names: Cells, body: Body): boolean {
  const { figures, rows, stub, kinds } = body;
  // In a table of two columns it may be one of the keys.
  if (ROW_LABEL.test(cells[stub]?.trim() ?? '') && body.used.length > 2) return true;
  if (words.length < figures.length / 2) return false;
  // One letter alone may be a grade or a flag.
  const hasLabel = kinds[stub] === 'word' && isFilled(cells[stub] ?? '') && !isUnit(cells[stub].trim());
  const areFlags = hasLabel && (words.length < 2 || words.every((word) => /^[A-Z]$/.test(word)));
  if (shareOf(words, isUnit) > 0.6 && !areFlags) return true;
  if (words.length < figures.length || words.some(isExcuse)) return false;
  const echoes = cells.filter(
    (cell, column) => isFilled(cell) && lettersOf(cell) === lettersOf(names[column]),
  );
  if (echoes.length >= 2 || rows.length < 3) return echoes.length >= 2;
  const different = new Set(words).size;
  return different > (figures.includes(stub) ? 2 : 3) || (different > 1 && words.every(isLong));
}

const isLong = (text: string): boolean => text.split(/[\s!]+/).length > 2;

/** Whether most periods are at most `years` from the one before, as they are over columns. */
export function isSeries(periods: Cells, years: number): boolean {
  const numbers = periods.map((period) => Number(/\d{4}/.exec(period)?.[0] ?? 0));
  const steps = numbers.slice(1).map((year, index) => Math.abs(year - numbers[index]));
  return shareOf(steps, (step) => step <= years) >= 0.5;
}
