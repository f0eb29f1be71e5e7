import { type Cells, isFilled } from '../cells/cells.js';
import { isFigure, kindOf } from '../cells/kind.js';
import type { Head } from '../support/head.js';
import type { Searches } from '../table/searches.js';
import { couldBeNames, isHeader, isPlainlyData } from './header.js';
import { joinNames, namingRow } from './header-names.js';
import { columnsUnder, findHeaderRows } from './header-rows.js';
import { fieldsOf, holdsText, isContent, isRemark, isSetting, type TopRow, textOf } from './line.js';
import { isProved } from './proof.js';
import { hasCorners, isRuler, isValueIn } from './ruler.js';
import { findTitle, type Known, type Title } from './title.js';
import { ROWS } from './weights.js';

/** What the caller has said, and what is left to look for. */
export interface Given extends Known {
  searches: Partial<Searches>;
  /** How many rows the header takes. */
  headerRows?: number;
}

/** A head, and the rows that make it up. */
export interface Plan<Row> {
  head: Head;
  title: Row[];
  /** How many rows a small table in the title has. */
  tableRows?: number;
  rulers: Row[];
  header: Row[];
  /** The row of the header that has the names, or -1 if they are joined. */
  naming: number;
  /** Rows that stay for lack of proof: one that may be a title, or more of the header; a header that may be data. */
  doubts: { title?: Row; headerRow?: Row; header?: Row };
}

/** Works out what the first rows of a file are. `top` has at least one. */
export function planHead<Row extends TopRow>(top: readonly Row[], given: Given): Plan<Row> {
  const { searches } = given;
  const isPlain = isOrdinary(top);
  const found = searches.title && !isPlain ? titleOf(top, given) : { count: 0 };
  const title = top.slice(0, found.count).filter(holdsText);
  const rest = top.slice(found.count);
  const rulers = searches.rulers && !isPlain ? rulersOf(rest) : [];
  const rows = rest.filter((row, index) => !rulers.includes(row) && (index === 0 || isContent(row)));
  if (rows.length === 0) rows.push(...rulers.splice(0, 1));

  const sound = rows.filter((row) => !row.isBad);
  const counted = searches.headerRows && !isPlain ? findHeaderRows(fieldsOf(sound)) : { count: 1 };
  const isSound = rows[counted.count] === sound[counted.count];
  const count = given.headerRows ? countGiven(rest, rows, given.headerRows) : isSound ? counted.count : 1;
  const headerRows = fieldsOf(rows.slice(0, count));
  const below = fieldsOf(
    rows.slice(count).filter((row) => !row.isBad || row.fields.length === headerRows[0].length),
  );
  const naming = count === 1 ? 0 : given.headerRows ? -1 : namingRow(headerRows, below);
  const names = withoutHash(headerRows[naming] ?? joinNames(headerRows), title);
  const hasHeader =
    count > 1 || given.headerRows !== undefined || rulers.length > 0 || isHeader(names, below);
  return {
    head: {
      titleRows: title.length,
      tablesAbove: 0,
      headerRows,
      names,
      hasHeader,
      isRuled: rulers.length > 0,
    },
    title,
    tableRows: found.tableRows,
    rulers,
    header: rows.slice(0, count),
    naming,
    doubts: {
      title: found.hasDoubt ? rows[0] : undefined,
      headerRow: counted.hasDoubt && isSound ? rows[count] : undefined,
      header:
        searches.noHeader && !hasHeader && !rows[0].isBad && isPlainlyData(names, below)
          ? rows[0]
          : undefined,
    },
  };
}

/** The cheap question: whether a file starts as most do, with a full row over rows that are plainly data. */
export function isOrdinary(top: readonly TopRow[]): boolean {
  const [first, ...rows] = fieldsOf(top.slice(0, ROWS.glance));
  const isRow = ({ fields, gap }: TopRow, index: number): boolean =>
    index === 0 ||
    (fields.length === first.length && gap === '' && (index >= ROWS.glance || isFilled(fields[0])));
  const isFull = first.every((cell, column) => column === 0 || isFilled(cell));
  if (
    !isFull ||
    !top.every(isRow) ||
    isSetting(first[0]) ||
    isRemark(first) ||
    [first, ...rows].some(isRuler)
  )
    return false;
  // Settings have two columns too, but don't start with figures.
  const columns = first.length > 2 ? first : first.slice(0, 1);
  const holdsFigures = (_: string, column: number): boolean =>
    rows.some((cells) => isFigure(cells[column])) &&
    rows.every((cells) => kindOf(cells[column]) !== 'text' && isFilled(cells[column]));
  if (columns.some(holdsFigures)) return true;
  const isText = (cells: Cells): boolean => /^\p{L}/u.test(cells[0]) && !cells.some(isFigure);
  return rows.length === 0 || (first.length > 2 && rows.every(isText) && isHeader(first, rows));
}

/** The head that is planned for such a top. Few reads ask whether it has a header, which is all that takes work. */
export function ordinaryHead(top: readonly TopRow[]): Head {
  const [names, ...below] = fieldsOf(top);
  let hasHeader: boolean | undefined;
  return {
    titleRows: 0,
    tablesAbove: 0,
    headerRows: [names],
    names,
    isRuled: false,
    get hasHeader() {
      hasHeader ??= isHeader(names, below);
      return hasHeader;
    },
  };
}

/** The names in the last line of a block of comments. */
function withoutHash(names: Cells, title: readonly TopRow[]): Cells {
  const isComment = title.at(-1)?.fields[0][0] === '#' && /^# +(?!of )\S/i.test(names[0]);
  return isComment ? [names[0].slice(1).trim(), ...names.slice(1)] : names;
}

/** The title, counted in rows of `top`, which has empty rows and rulers too. */
function titleOf(top: readonly TopRow[], given: Given): Title {
  const content = top.filter(isContent);
  const found =
    content.length > 1 ? findTitle(content, { ...given, isShort: !given.searches.preamble }) : { count: 0 };
  const [first, second] = fieldsOf(content);
  const header = content[found.count]?.fields ?? [];
  // Under two rows of one greater width, a sentence that its commas have cut is a part of a value, and no header.
  const isCutValue =
    header.length > 1 &&
    header.length < first.length &&
    second.length === first.length &&
    couldBeNames(first) &&
    textOf(header) !== undefined;
  const count = isCutValue ? 0 : found.count - borrowed(content, found.count, given.headerRows);
  return { ...found, count: count === 0 ? 0 : top.indexOf(content[count]) };
}

/** How many of a title's last lines the header needs, to come to the `headerRows` that the caller has counted. */
function borrowed(content: readonly TopRow[], titleRows: number, headerRows = 1): number {
  if (titleRows === 0 || headerRows === 1) return 0;
  const rows = fieldsOf(content.slice(titleRows));
  const columns = columnsUnder(rows);
  const own =
    columns.figures.length > 0
      ? rows.findIndex((cells) => !columns.lacksFigures(cells))
      : findHeaderRows(rows).count;
  const most = Math.min(titleRows, headerRows - Math.max(1, own));
  let count = 0;
  while (
    count < most &&
    content[titleRows - count].gap === '' &&
    content[titleRows - count - 1].fields.length > 1
  )
    count++;
  return count;
}

/** The caller may have counted an empty row or a ruler, and that must not cost a row of data. */
function countGiven(all: readonly TopRow[], rows: readonly TopRow[], count: number): number {
  const start = all.indexOf(rows[0]);
  const counted = rows.filter((row) => all.slice(start, start + count).includes(row));
  if (counted.every((row, index) => index === 0 || row.gap === '')) return counted.length;
  const columns = columnsUnder(fieldsOf(rows));
  const end = counted.findIndex((row, index) => index > 0 && !columns.lacksFigures(row.fields));
  return end < 0 ? counted.length : end;
}

/** The lines that are drawn above and under the header, which `rows` start with. */
function rulersOf<Row extends TopRow>(rows: readonly Row[]): Row[] {
  const lines = fieldsOf(rows.slice(1, ROWS.body));
  const isOneColumn = lines.every((cells) => cells.length === 1);
  const header = isRuler(rows[0].fields) ? (rows[1] ?? rows[0]) : rows[0];
  const rulers: Row[] = [];
  for (const row of rows.slice(0, ROWS.glance)) {
    const { fields } = row;
    if (!isRuler(fields)) {
      if (row !== header && (isOneColumn || fields.some(isFigure))) break;
      continue;
    }
    // Under a figure, or as all that a file holds, dashes are a value.
    const isValue = isOneColumn && !hasCorners(fields) && (header === row || isFigure(header.fields[0]));
    const others = lines.filter((cells) => cells !== fields && (isOneColumn || cells.length > 1));
    if (!isProved({ tool: true, alike: isValue || isValueIn(fields, others) })) break;
    rulers.push(row);
  }
  return rulers;
}
