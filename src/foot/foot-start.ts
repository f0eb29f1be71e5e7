import { countFilled, isFigure } from '../head/header.js';
import type { Row, Table } from '../table/rule.js';
import { figuresOf, type Note } from './foot.js';
import { countWords, isEveryday, isWeak, markOf } from './note.js';

/** What the table's own rows have been like. What is usual among them is no sign of a note. */
export interface Seen {
  /** Rows with one value, in all their width. */
  sparse: number;
  short: number;
  gaps: number;
}

export function learn({ fields, gap, isBad }: Row, { width, count }: Table, seen: Seen): void {
  if (gap && count > 0) seen.gaps++;
  if (isBad) return;
  if (fields.length < width) seen.short++;
  else if (countFilled(fields) === 1) seen.sparse++;
}

/** The test that comes before any row is held back. */
export function couldStartFoot({ text, row, isMarked }: Note, table: Table, seen: Seen): boolean {
  if (isMarked) return true;
  if (isFigure(text) || table.width === 1) return false;
  return row.gap !== '' || (row.fields.length < table.width ? seen.short : seen.sparse) === 0;
}

/** Whether the first of some rows that have the shape of notes, and end the table, is one. */
export function startsFoot(all: Note[], table: Table, seen: Seen): boolean {
  const [{ text, column, row, isMarked }] = all;
  const { width, count } = table;
  const isNarrow = row.fields.length < width || row.isBad;
  const isUnusual = (isNarrow ? seen.short : seen.sparse) === 0;
  const isSetOff = row.gap !== '' && seen.gaps <= count / 10;
  const figures = figuresOf(table);
  // Rows that are no more than an id or a date are data, whatever stands above them.
  if (!isUnusual && all.some((note) => isFigure(note.text) && figures.includes(note.column))) return false;
  if (count === 0 || width === 1)
    return isMarked && !isWeak(markOf(text)) && (row.gap !== '' || isNarrow || figures.length > 0);
  if (isMarked && !isWeak(markOf(text)))
    return row.gap !== '' || figures.length > 0 || (isUnusual && (isNarrow || !isEveryday(text)));

  const isForeign =
    column >= width || table.columns[column].misfit(text) >= Math.min(1.5, Math.log(1 + count));
  const isSentence = countWords(text) > 5 && (isForeign || /\p{Ll}{3}\.$/u.test(text.trim()));
  const hasMarked = all.some((note) => note.isMarked);
  if (isMarked) {
    // `1. FC Köln` may be a heading among the rows, or a row with its other values empty.
    const isName = /^\d/.test(text) && countWords(text) < 4 && !text.trim().endsWith('.');
    const isOneOfSeveral = figures.length > 0 && all.slice(1).some((note) => note.isMarked);
    return (
      row.gap !== '' ||
      isOneOfSeveral ||
      (isUnusual && (isForeign || isSentence || (figures.length > 0 && !isName)))
    );
  }
  if (row.gap !== '' && hasMarked) return isSetOff || figures.length > 0;
  if (isSetOff) return isSentence || (isUnusual && countWords(text) > 1 && isForeign);
  // Right under the last row, a short line may be the rest of its last value.
  if (isNarrow && !figures.includes(width - 1)) return false;
  return (
    isUnusual && isForeign && (isSentence || hasMarked || (figures.includes(column) && countWords(text) > 2))
  );
}
