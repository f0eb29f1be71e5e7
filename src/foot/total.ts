import { figureColumns, isFigure } from '../head/header.js';
import type { Row, Table } from '../table/rule.js';
import { footAfter } from './foot.js';
import { perTable, SAMPLE_ROWS } from './remember.js';
import { ColumnSums, isNumber, type Sums } from './sums.js';
import { isVoid, type Label, labelOf } from './total-label.js';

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
  const signs = signsOf(row.fields, label, bodyOf(rows.slice(0, SAMPLE_ROWS)), table.usualWidth);
  const isWhole = ahead[ahead.length - 1].isLast;
  return judge(
    row.fields,
    label,
    signs,
    isWhole ? new ColumnSums().compare(row.fields, rows, table.usualWidth) : undefined,
  );
}

/** For any later row. Only one at the foot can be a total, and only there are the sums worked out. */
export function judgeBelow(row: Row, label: Label | undefined, table: Table, sums: ColumnSums): Verdict {
  const width = row.fields.length === table.usualWidth ? table.usualWidth : table.width;
  const signs = signsOf(row.fields, label, bodyAbove(table), width);
  if (!label && !signs.lacksAllNames) return 'data';
  const end = footAfter(row, table, true)?.end;
  if (end === 'file' || end === 'next table') {
    const rows = table.rows();
    return judge(
      row.fields,
      label,
      signs,
      rows.length === table.count ? sums.compare(row.fields, rows, width) : undefined,
    );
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

/** What a table's own rows are like. */
interface Body {
  rows: readonly Cells[];
  figures: number[];
  /** The columns that tell rows apart, and that all rows fill. */
  names: number[];
}

function bodyOf(sample: readonly Cells[]): Body {
  // Notes and other totals don't show what a row is like.
  const rows = sample
    .map((row) => row.slice(0, 64))
    .filter((row) => row.some(isFigure) && !(row.some(isVoid) && labelOf(row)));
  const first = rows.slice(0, 30);
  const columns = [...(rows[0] ?? []).keys()];
  const isName = (column: number): boolean =>
    column === 0 || !first.some((row) => isNumber(row[column] ?? ''));
  const names = columns.filter((column) => isName(column) && rows.every((row) => !isVoid(row[column])));
  return { rows, figures: figureColumns(first, columns.length), names };
}

const bodyAbove = perTable((table) => bodyOf(table.rows(SAMPLE_ROWS)));

function signsOf(cells: Cells, label: Label | undefined, body: Body, width: number): Signs {
  const { rows, figures } = body;
  const names = body.names.filter((column) => column !== label?.column);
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

/** For a row at either end of the table. It has no `sums` if there are too many rows to add up. */
function judge(cells: Cells, label: Label | undefined, signs: Signs, sums: Sums | undefined): Verdict {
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
