import { type Cells, isFilled, shareOf, spanOf } from '../cells/cells.js';
import { isColumnWord } from '../cells/labels.js';
import { Columns } from './columns.js';
import { couldBeNames } from './header.js';
import { NEARLY_ALL } from './weights.js';

/** Names that say what their columns hold. */
const OF_FIGURES =
  /(?:^|[\s_.])(?:age|amount|price|cost|qty|quantity|count|total|score|year|date|time|lat|lon|height|weight|balance)$/i;
const OF_TEXT =
  /(?:^|[\s_.])(?:name|item|product|title|description|city|town|country|category|e-?mail|species)$/i;

/** How many of `names` say text over a column of `figures`, or figures over text. */
export const countClashes = (names: Cells, figures: readonly number[]): number =>
  names.filter((name, column) => (figures.includes(column) ? OF_TEXT : OF_FIGURES).test(name)).length;

/** Which column a header lacks the name of, if all of `rows` have one field more and no stray delimiter. */
export function unnamedColumn(
  header: Cells,
  rows: readonly Cells[],
  isQuoted: boolean,
): 'first' | 'last' | undefined {
  const { length } = header;
  if (length < 2 || rows.length < 2 || spanOf(header) < length || !header.every(isFilled)) return undefined;
  const long = rows.filter((cells) => cells.length === length + 1);
  const filled = shareOf(long, (cells) => isFilled(cells[length]));
  // A few values in an empty last field are those of rows with a stray delimiter.
  if (long.length < NEARLY_ALL * rows.length || rows.some((cells) => cells.length === length) || filled < 0.5)
    return undefined;
  const { figures } = new Columns(long);
  if (!couldBeNames(header) || (!isQuoted && hasTornValues(long))) return undefined;

  const labels = long.map(([label]) => label);
  const areRowNames = labels.every(isFilled) && new Set(labels).size === labels.length;
  const areCounted = labels.every((label, index) => Number(label) === Number(labels[0]) + index);
  const isKey = isColumnWord(header[0]) || OF_TEXT.test(header[0]);
  const [ifLast, ifFirst] = [countClashes(header, figures), countClashes(['', ...header], figures)];
  if (areRowNames && ifFirst === 0) {
    const labelsFigures = figures.length === length && figures[0] === 1;
    if (ifLast > 0 || (isQuoted && (areCounted || !isKey)) || (!isKey && (labelsFigures || areCounted)))
      return 'first';
  }
  const isAligned = ifFirst > 0 || isKey || !areRowNames || filled < 1;
  const isHeader = figures.length > 0 || header.some((name) => isColumnWord(name));
  return ifLast === 0 && isAligned && isHeader && rows.length > 2 ? 'last' : undefined;
}

/** Whether two columns read as one value that its delimiter has cut: `Lee, Ann`, `1,50`, `12,000`. */
function hasTornValues(rows: readonly Cells[]): boolean {
  const isAll = (column: number, pattern: RegExp): boolean =>
    shareOf(rows, (cells) => pattern.test(cells[column])) >= NEARLY_ALL;
  const columns = rows[0].map((_, column) => column).slice(1);
  const isSpaced = (column: number): boolean => rows.some((cells) => /^ \S/.test(cells[column]));
  return columns.some(
    (column) =>
      (isSpaced(column) && !columns.every((other) => isAll(other, /^ /))) ||
      (isAll(column - 1, /^[-$€£]?\d[\d.]*$/) &&
        !rows.some((cells) => /\.\d\d?$/.test(cells[column - 1])) &&
        (isAll(column, /^\d\d ?[€%]?$/) || isAll(column, /^\d{3}(?:\.\d\d)?$/))),
  );
}
