import { couldBeNames, countFilled, isFigure, isPlainlyHeader } from '../head/header.js';
import type { Row, Table } from '../table/rule.js';
import { FirstTable, isSameRow, MOST_TITLE_ROWS } from './first-table.js';
import { asLine, countWords, hasMark, isFootnoteSign, isPair, isWeak, type Line, markOf } from './note.js';
import { perRow, perTable, SAMPLE_ROWS } from './remember.js';
import { startAt } from './tables.js';
import { labelOf } from './total-label.js';

/** How many rows may be held back because they could be the foot. */
export const MOST_FOOT_ROWS = 200;

/** A row that has the shape of a note. */
export interface Note extends Line {
  row: Row;
  /** Whether it says so itself, as `Source: …` does, in a way that the table's values don't. */
  isMarked: boolean;
}

/** The row as a note, unless it has values in several columns as the table's rows do. */
export const asNote = perRow((row, table): Note | undefined => {
  const cells = row.isBad ? row.raw.split(table.dialect.delimiter) : row.fields;
  if (row.isBad && (/[\r\n]/.test(row.raw) || cells.length >= table.width)) return undefined;
  const line = asLine(cells);
  if (line && (countFilled(cells) === 1 || !hasSpacedValues(table)))
    return { ...line, row, isMarked: isMarked(line, table) };

  const pair = { text: `${cells[0]} ${cells[1]}`, column: 0, row };
  const isNarrow = cells.length < table.width;
  if (isNarrow || (isPair(cells) && table.width > 2) || 2 * countFilled(cells) < table.width) {
    const mark = markOf(cells[0]);
    if (mark && !isWeak(mark) && isMarked({ text: cells[0], column: 0 }, table))
      return { ...pair, isMarked: true };
  }
  if (!isPair(cells) || table.width <= 2 || table.count === 0) return undefined;
  if (
    isFootnoteSign(cells[0]) &&
    countWords(cells[1]) > 1 &&
    !isFigure(cells[1]) &&
    figuresOf(table).includes(1)
  )
    return { ...pair, isMarked: isNarrow || /[a-z]{3}\.$/.test(cells[1].trim()) };
  return isNarrow && !isFigure(cells[0]) && table.columns[0].isForeign(cells[0])
    ? { ...pair, isMarked: false }
    : undefined;
});

/** The columns in which most of the first rows' values are figures. */
export const figuresOf = perTable((table) => {
  const rows = table.rows(30);
  const share = (column: number): number => {
    const cells = rows.map((cells) => cells[column] ?? '').filter((cell) => /[\p{L}\d]{2}|\d/u.test(cell));
    return cells.filter(isFigure).length / cells.length;
  };
  return table.header.slice(0, 64).flatMap((_, column) => (share(column) > 0.5 ? [column] : []));
});

/** Under a note that says what it is, a sparse row with a sentence where the table has figures is more of that note. */
function asSequel(row: Row, table: Table): Note | undefined {
  const { fields } = row;
  if (row.isBad || 2 * countFilled(fields) > table.width) return undefined;
  const column = figuresOf(table).find((at) => countWords(fields[at] ?? '') > 4);
  return column === undefined ? undefined : { text: fields[column], column, row, isMarked: false };
}

function isMarked({ text, column }: Line, table: Table): boolean {
  const mark = markOf(text);
  if (mark === undefined) return false;
  const { rows, usual } = marksOf(table);
  if (!usual.has(mark + column))
    usual.set(
      mark + column,
      rows.some((cells) => hasMark(cells[column] ?? '', mark)),
    );
  return !usual.get(mark + column);
}

/** The rows that are no lone lines, and for each mark and column that was asked about, whether one of them has it. */
const marksOf = perTable((table) => ({
  rows: table.rows(SAMPLE_ROWS).filter((cells) => cells.length === 1 || !asLine(cells)),
  usual: new Map<string, boolean>(),
}));

/** Where values have a space in front, it is no sign of a sentence. */
const hasSpacedValues = perTable((table) =>
  table
    .rows(SAMPLE_ROWS)
    .some((cells) => countFilled(cells) > 1 && cells.slice(1).every((cell) => !cell || cell[0] === ' ')),
);

const isLabelled = perRow(({ fields }) => labelOf(fields) !== undefined);

/** What stands between a row and the end of its table. */
export interface Foot {
  notes: Note[];
  end: 'file' | 'next table' | 'header';
}

/** What follows `row`, if that is nothing but notes, and with `takesTotals` rows that call themselves totals. */
export function footAfter(row: Row, table: Table, takesTotals = false): Foot | undefined {
  const notes: Note[] = [];
  let hasMarked = false;
  for (let last = row, count = 0; count < MOST_FOOT_ROWS; count++) {
    const { next } = last;
    if (!next) return last.isLast ? { notes, end: 'file' } : undefined;
    const note: Note | undefined = asNote(next, table) ?? (hasMarked ? asSequel(next, table) : undefined);
    hasMarked ||= note?.isMarked === true;
    if (note) notes.push(note);
    else if (!takesTotals || !isLabelled(next, table)) {
      // The lines between the last gap and a header are its title.
      const title = next.gap ? notes.length : notes.findLastIndex((one) => one.row.gap !== '');
      if (isSameRow(next.fields, table.header))
        return { notes: notes.slice(0, Math.max(0, title)), end: 'header' };
      return title >= 0 &&
        (isHeader(next) ||
          [...notes.slice(-MOST_TITLE_ROWS).map((one) => one.row), next].some((one) =>
            startsTable(one, table),
          ))
        ? { notes: notes.slice(0, title), end: 'next table' }
        : undefined;
    }
    last = next;
  }
  return undefined;
}

const startsTable = (row: Row, table: Table): boolean =>
  startAt(row, table.header, () => new FirstTable(table, table.rows(30))) !== undefined;

const isHeader = (row: Row): boolean =>
  couldBeNames(row.fields) &&
  isPlainlyHeader(
    row.fields,
    row.ahead(5).map(({ fields }) => fields),
  );
