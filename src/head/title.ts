import { shareOf } from '../cells/cells.js';
import { isFigure, kindOf } from '../cells/kind.js';
import { fieldsOf, isFence, type TopRow } from './line.js';
import { isDwarfed, tableRowsIn } from './metadata.js';
import { isProved, type Signs } from './proof.js';
import { signsOfTitle } from './title-signs.js';
import { Top } from './top.js';
import { NEARLY_ALL } from './weights.js';
import { likelyWidths } from './width.js';

/** What stands above a table. */
export interface Title {
  count: number;
  /** Set if those rows hold a small table of their own: how many rows that has under its header. */
  tableRows?: number;
  /** Set if the first row may be a title, and lacks the proof. */
  hasDoubt?: boolean;
}

/** What the caller has said. */
export interface Known {
  width?: number;
  /** `false` if the table has no header, so that a row of words proves nothing. */
  hasHeader?: boolean;
  /** Set if a small table above a long one is the table. */
  keepsTables?: boolean;
  /** Set if only lines that are slighter than the table, or set off from it, can be a title. */
  isShort?: boolean;
}

/**
 * The one title finder. It looks for the table's header, and takes the lines above it for the title if each has its
 * proof. With no header to go by, the lines must show by themselves that they are no rows.
 *
 *     [Scan settings]      another width, and a label
 *     Slit,Fixed,0.38mm    another width, above a header
 *     Anode,Cu             words where the rows have figures, above a header
 *     Angle,Intensity      the header
 *     15.005,75.0
 */
export function findTitle(rows: readonly TopRow[], known: Known): Title {
  const widths = known.width ? [known.width] : likelyWidths(fieldsOf(rows));
  const tops = widths.map((width) => new Top(rows, width));
  for (const top of known.hasHeader === false ? [] : tops) {
    const found = aboveHeader(top, known);
    if (!found) continue;
    if (!found.isFirstTable) return found;
    // That table stands, and may have a title of its own.
    const first = rows.slice(0, found.count);
    return known.width ? { count: 0 } : findTitle(first, { ...known, keepsTables: true });
  }
  return aboveRows(tops[0], known);
}

/** The lines above the first header that has the table's rows under it, or else above the first header. */
function aboveHeader(
  top: Top,
  { keepsTables, isShort }: Known,
): (Title & { isFirstTable?: boolean }) | undefined {
  const { lines, width } = top;
  const isTitle = (index: number, start: number): boolean =>
    isProved(signsOfTitle(top, index, start, true, isShort));
  let found: Title | undefined;
  for (let index = 0; index < lines.length && top.span > 1; index++) {
    const count = top.headerRowsAt(index);
    const above = count > 0 ? lines.slice(0, index) : [];
    const hasRows = count > 0 && startsRows(top, top.nextFull(index + count - 1));
    if (count > 0 && (hasRows || !found) && above.every((_, at) => isTitle(at, index))) {
      const tableRows = tableRowsIn(above, width);
      const mustStay =
        tableRows > 0 && (keepsTables || isShort || !isDwarfed(above, tableRows, lines.slice(index), width));
      if (mustStay && (hasRows || !top.isKeyed)) return found ?? { count: index, isFirstTable: true };
      if (mustStay) continue;
      found = { count: index, tableRows: tableRows || undefined };
      if (hasRows) break;
      index += count - 1;
    } else if (!isTitle(index, lines.length - 1)) break;
  }
  return found;
}

/** Whether the line at `index` is like the table's rows. One that a gap follows must be so in every column. */
function startsRows(top: Top, index: number): boolean {
  const { columns, margin } = top;
  const cells = top.lines[index];
  if (top.isKeyed && top.span === 2) return isFigure(cells[margin]);
  const isOdd = (column: number): boolean =>
    isFigure(cells[column]) && kindOf(cells[column]) !== columns.kindOf(column);
  if (top.hasGap(index + 1) && columns.used.some(isOdd)) return false;
  return shareOf(columns.figures, (column) => kindOf(cells[column]) === 'text') <= 0.5;
}

/** Whether a lone column of figures has its name behind a gap. That is no proof: it may be an empty value and a word. */
function hasLateName(top: Top): boolean {
  const [first, name, ...values] = top.lines.map(([cell]) => cell);
  return (
    top.hasGap(1) &&
    [first, name].every((cell) => kindOf(cell) === 'text') &&
    shareOf(values, isFigure) >= NEARLY_ALL
  );
}

/** The first lines that have their proof without a header. */
function aboveRows(top: Top, { isShort }: Known): Title {
  const { lines, width } = top;
  const signsAt = (index: number): Signs => signsOfTitle(top, index, top.nextFull(index), false, isShort);
  const count = lines.findIndex((_, index) => !isProved(signsAt(index)));
  if (top.span < 2 || count < 0) {
    const isFenced = isProved({ tool: isFence(lines[0]) });
    return { count: Number(isFenced), hasDoubt: !isFenced && width === 1 && hasLateName(top) };
  }
  if (count > 0)
    return { count: top.isWide(lines[count]) && tableRowsIn(lines.slice(0, count), width) === 0 ? count : 0 };
  const { blanks, prose } = signsAt(0);
  return {
    count,
    hasDoubt:
      blanks &&
      prose &&
      lines.every((cells, index) => index === 0 || cells[0] !== lines[0][0]) &&
      lines[0][0] !== '',
  };
}
