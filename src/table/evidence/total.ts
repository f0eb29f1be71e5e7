import type { Row, Table } from '../rule.js';
import { footAfter } from './foot.js';
import { figureColumns, isFigure } from './header.js';
import { compareSums, isNumber } from './sums.js';
import { isVoid, type Label, labelOf } from './total-label.js';

/** How many rows show which columns are always filled. */
const SAMPLE_ROWS = 300;
/** How many rows are looked at for a total that stands above them. */
const ROWS_BELOW = 4000;

type Cells = readonly string[];

type Verdict = 'total' | 'suspect' | 'data';

/** For the first row under the header. */
export function judgeAtTop(row: Row, label: Label | undefined, table: Table): Verdict {
  if (!label && isVoid(row.next?.fields[0])) return 'data';
  const ahead = row.ahead(ROWS_BELOW);
  const rows = ahead
    .filter((next) => !next.isBad && next.fields.length === table.usualWidth)
    .map((next) => next.fields);
  if (rows.length < 2) return 'data';
  const signs = signsOf(row.fields, label, rows.slice(0, SAMPLE_ROWS), table.usualWidth);
  return judge(row.fields, label, signs, ahead[ahead.length - 1].isLast ? rows : undefined, table.usualWidth);
}

/** For any later row. Only one at the foot can be a total, and only there are the sums worked out. */
export function judgeBelow(row: Row, label: Label | undefined, table: Table): Verdict {
  const width = row.fields.length === table.usualWidth ? table.usualWidth : table.width;
  const signs = signsOf(row.fields, label, table.rows(SAMPLE_ROWS), width);
  if (!label && !signs.lacksAllNames) return 'data';
  const end = footAfter(row, table, true)?.end;
  if (end === 'file' || end === 'next table') {
    const rows = table.rows();
    return judge(row.fields, label, signs, rows.length === table.count ? rows : undefined, width);
  }
  const isNamed =
    label?.kind === 'subtotal' || (label?.kind === 'total' && !signs.hasOwnValues && !signs.isCategory);
  return label && (isNamed || signs.isOutOfPlace || signs.lacksName) ? 'suspect' : 'data';
}

/** What sets a row apart from the others, apart from its numbers. */
interface Signs {
  /** It leaves empty a column that tells rows apart, and that all others fill. */
  lacksName: boolean;
  /** It leaves all such columns empty, and has nothing but numbers. */
  lacksAllNames: boolean;
  /** It has text or a date of its own beside the label, as a firm named Total has its country. */
  hasOwnValues: boolean;
  /** Its label stands where the others have dates or numbers. */
  isOutOfPlace: boolean;
  /** Its label is one of the column's values, as in `Men`, `Women`, `Total` for each year. */
  isCategory: boolean;
}

function signsOf(cells: Cells, label: Label | undefined, sample: readonly Cells[], width: number): Signs {
  // Notes and other totals don't show what a row is like.
  const rows = sample.filter((row) => row.some(isFigure) && !(row.some(isVoid) && labelOf(row)));
  const figures = figureColumns(rows.slice(0, 30), width);
  const isName = (column: number): boolean =>
    rows.length > 0 && (column === 0 || !rows.slice(0, 30).some((row) => isNumber(row[column] ?? '')));
  const names = Array.from({ length: Math.min(width, 64) }, (_, column) => column).filter(
    (column) => column !== label?.column && isName(column) && rows.every((row) => !isVoid(row[column])),
  );
  const lacking = names.filter(
    (column) => isVoid(cells[column]) || (cells.length < width && isNumber(cells[column])),
  );
  return {
    lacksName: lacking.length > 0,
    lacksAllNames: lacking.length > 0 && cells.every((cell) => isVoid(cell) || isNumber(cell)),
    hasOwnValues: lacking.length < names.length,
    isOutOfPlace: label !== undefined && (figures.includes(label.column) || label.column >= width),
    isCategory: label !== undefined && rows.some((row) => row[label.column] === cells[label.column]),
  };
}

/** For a row at either end of the table. `rows` are all the others, unless there are too many to add up. */
function judge(
  cells: Cells,
  label: Label | undefined,
  signs: Signs,
  rows: readonly Cells[] | undefined,
  width: number,
): Verdict {
  const terms = rows?.filter((row) => !isSubtotal(row, label));
  const sums = terms && compareSums(cells, terms, width);
  const addsUp = sums !== undefined && sums.right > 0 && 2 * sums.right >= sums.wrong;
  if (!label) {
    if (!signs.lacksAllNames) return 'data';
    if (addsUp) return sums.isTelling && sums.right >= sums.wrong ? 'total' : 'suspect';
    return sums ? 'data' : 'suspect';
  }
  const standsOut = signs.isOutOfPlace || (signs.lacksName && !signs.hasOwnValues);
  const isExact = addsUp && sums.isTelling && sums.wrong === 0 && !signs.hasOwnValues;
  if (label.kind === 'summary') return standsOut || isExact ? 'suspect' : 'data';
  if (label.kind === 'phrase' && !standsOut) {
    if (isExact && sums.right > 1 && !signs.isCategory) return 'total';
    return addsUp && sums.isTelling && !signs.hasOwnValues ? 'suspect' : 'data';
  }
  if (addsUp && (sums.isTelling || !signs.hasOwnValues))
    return signs.isCategory && !signs.lacksName ? 'suspect' : 'total';
  // Sums that are all wrong speak against a label, unless it has a colon, or no row could have it in that column.
  const isPlausible =
    !sums ||
    sums.right > 0 ||
    cells[label.column].includes(':') ||
    (signs.isOutOfPlace && (label.kind === 'total' || signs.lacksName));
  if (standsOut && isPlausible && label.kind !== 'subtotal') return 'total';
  return (signs.hasOwnValues && !signs.lacksName) || signs.isCategory ? 'data' : 'suspect';
}

function isSubtotal(cells: Cells, label: Label | undefined): boolean {
  const own = labelOf(cells);
  return own !== undefined && (own.kind !== 'phrase' || cells.some(isVoid) || own.column === label?.column);
}
