import { couldBeNames, isColumnWord, isFilled, spanOf } from './header.js';
import { Body, type Cells, isNumeric, shareOf } from './kinds.js';

/** Names that say what their columns hold. */
const OF_FIGURES =
  /(?:^|[\s_.])(?:age|amount|price|cost|qty|quantity|count|total|score|year|date|time|lat|lon|height|weight|balance)$/i;
const OF_TEXT =
  /(?:^|[\s_.])(?:name|item|product|title|description|city|town|country|category|e-?mail|species)$/i;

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
  if (long.length < 0.9 * rows.length || rows.some((cells) => cells.length === length) || filled < 0.5)
    return undefined;
  const { kinds } = new Body(long);
  if (!couldBeNames(header) || (!isQuoted && hasTornValues(long))) return undefined;

  const clashes = (shift: number): number =>
    header.filter((name, column) => (isNumeric(kinds[column + shift]) ? OF_TEXT : OF_FIGURES).test(name))
      .length;
  const labels = long.map(([label]) => label);
  const areRowNames = labels.every(isFilled) && new Set(labels).size === labels.length;
  const areCounted = labels.every((label, index) => Number(label) === Number(labels[0]) + index);
  const isKey = isColumnWord(header[0]) || OF_TEXT.test(header[0]);
  const [ifLast, ifFirst] = [clashes(0), clashes(1)];
  if (areRowNames && ifFirst === 0) {
    const labelsFigures = kinds[0] === 'word' && kinds.slice(1).every(isNumeric);
    if (ifLast > 0 || (isQuoted && (areCounted || !isKey)) || (!isKey && (labelsFigures || areCounted)))
      return 'first';
  }
  const isAligned = ifFirst > 0 || isKey || !areRowNames || filled < 1;
  const isHeader = kinds.some(isNumeric) || header.some((name) => isColumnWord(name));
  return ifLast === 0 && isAligned && isHeader && rows.length > 2 ? 'last' : undefined;
}

/** Whether two columns read as one value that its delimiter has cut: `Lee, Ann`, `1,50`, `12,000`. */
function hasTornValues(rows: readonly Cells[]): boolean {
  const isAll = (column: number, pattern: RegExp): boolean =>
    shareOf(rows, (cells) => pattern.test(cells[column])) >= 0.9;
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
