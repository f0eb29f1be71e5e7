import { type Cells, countFilled, isFilled, isSameRow } from '../cells/cells.js';
import { isFigure, kindOf } from '../cells/kind.js';
import { isCommonName, isProse } from '../cells/labels.js';
import type { Columns } from '../head/columns.js';
import { couldBeNames, isHeader } from '../head/header.js';
import { namesOf } from '../head/header-names.js';
import { findHeaderRows, isSeries } from '../head/header-rows.js';
import { areSettings, fieldsOf, isContent } from '../head/line.js';
import { type Verdict, verdictOf } from '../head/proof.js';
import { ROWS } from '../head/weights.js';
import type { Row, Table } from '../table/rule.js';

/** How another table starts. */
export interface Start {
  verdict: Verdict;
  /** How many title lines it has. */
  titles: number;
  /** Set if its first row is no plain row of names, so that only the rows round it show it. */
  isSubtle: boolean;
}

/** `first` and the next `count` rows, less those that are empty or drawn lines. */
export const contentFrom = (first: Row, count: number): Row[] => [
  first,
  ...first.ahead(count).filter(isContent),
];

const folded = (name: string): string => name.trim().toLowerCase();

/** Whether another table may start at `row` than the current one, whose rows `columnsOf` describes. */
export function startAt(
  row: Row,
  { header, usualWidth }: Pick<Table, 'header' | 'usualWidth'>,
  columnsOf: () => Columns,
): Start | undefined {
  const { fields } = row;
  const gap = row.gap !== '';
  // A broker's statement names the section and the kind of row in each: `Trades,Header,…`, `Trades,Data,…`.
  if (header[1] === 'Header' && fields[1] === 'Header' && !isSameRow(fields, header))
    return { verdict: verdictOf({ tool: true }), titles: 0, isSubtle: true };
  const isTitled = countFilled(fields) === 1;
  if (row.isBad || (!gap && (isTitled || isFigure(fields[0]) || !couldBeNames(fields)))) return undefined;

  const columns = columnsOf();
  const lines = isTitled ? contentFrom(row, ROWS.laterTitle) : [row];
  const titles = lines.findIndex((line) => countFilled(line.fields) > 1);
  if (titles < 0 || columns.rows.length === 0) return undefined;
  const first = lines[titles].fields;
  const width = first.length !== header.length && first.length !== usualWidth;
  const ownNames = header.filter((name, column) => isFilled(name) && !columns.has(column, name)).map(folded);
  const shared = first.filter((cell) => ownNames.includes(folded(cell))).length;
  const { words, periods } = columns.contrast(first);
  const hasNames =
    words.length > 0 || (periods.length > 1 && isSeries(periods)) || (isTitled && periods.length > 0);
  const label =
    shared >= Math.max(gap ? 1 : 2, hasNames ? 0 : ownNames.length / 2) && isHeader(header, columns.rows);
  if (!width && !(columns.lacksFigures(first) && (hasNames || label))) return undefined;

  const rows = fieldsOf(contentFrom(lines[titles], gap ? ROWS.header + ROWS.glance : ROWS.glance));
  const count = gap && (isTitled || isFilled(first[0])) ? findHeaderRows(rows).count : 1;
  const names = namesOf(rows.slice(0, count), rows.slice(count));
  const next = rows.slice(count, count + ROWS.glance);
  const below = next.filter((cells) => cells.length === first.length);
  if (below.length === 0 || (2 * below.length < next.length && below.length < 2) || isSameRow(names, header))
    return undefined;
  if (count === 1 && (!couldBeNames(names) || names.some((name) => isProse(name) || name[0] === ' ')))
    return undefined;
  if (width && areSettings([names, ...below])) return undefined;

  const isHeaded = count > 1 || isHeader(names, below);
  if (!isHeaded && below.length < 2) return undefined;
  const isWord = (cells: Cells, column: number): boolean => kindOf(cells[column]) === 'text';
  const verdict = verdictOf({
    header: isHeaded,
    gap,
    width: width && (gap || below.length > 1),
    label,
    misplaced:
      !width &&
      below.length > 1 &&
      columns.figures.some((column) => below.every((cells) => isWord(cells, column))),
    prose: titles > 0,
    alike: width
      ? !gap && columns.resembles(0, first[0]) && !below[0].some(isFigure)
      : isLikeRows(first, below[0], columns),
  });
  const isSubtle = count > 1 || periods.length > 0;
  return verdict === 'proved' || (isHeaded && new Set(words).size > 1)
    ? { verdict, titles, isSubtle }
    : undefined;
}

/** Whether a row of words has a value of the table's, or a label like theirs and more of its rows under it. */
function isLikeRows(cells: Cells, next: Cells, columns: Columns): boolean {
  if (cells.some((cell, column) => isFilled(cell) && columns.has(column, cell))) return true;
  const goesOn = columns.used.every((column) => isFigure(next[column]) === columns.figures.includes(column));
  return goesOn && !isFigure(next[0]) && columns.resembles(0, cells[0]) && !cells.some(isCommonName);
}
