import { countFilled, isFilled, isSameRow } from '../cells/cells.js';
import { isFigure, isFigureKind, kindOf } from '../cells/kind.js';
import {
  countWords,
  hasNoteLabel,
  isEveryday,
  isProse,
  type NoteLabel,
  noteLabelOf,
  rowLabelOf,
} from '../cells/labels.js';
import { isPair, textOf } from '../head/line.js';
import { isProved, type Signs } from '../head/proof.js';
import { ROWS } from '../head/weights.js';
import type { Row, Table } from '../table/rule.js';
import { columnsOf } from './passed-rows.js';
import { startAt } from './tables.js';

/** A row that has the shape of a note. */
export interface Note {
  row: Row;
  text: string;
  /** The column that the text starts in. */
  column: number;
  /** How it says that it is a note, if the values of that column don't start so too. */
  label?: NoteLabel;
}

/** The number or the sign of a footnote, in a cell of its own. */
const FOOTNOTE_SIGN = /^\s*\(?(?:\d\d?|[a-z]|[*†‡]+)[).]?\s*$/i;

/** The row as a note, unless it has values in several columns as the table's rows do. */
export function asNote(row: Row, table: Table): Note | undefined {
  const { width } = table;
  const cells = row.isBad ? row.raw.split(table.dialect.delimiter) : row.fields;
  if (row.isBad && (/[\r\n]/.test(row.raw) || cells.length >= width)) return undefined;
  const isNarrow = cells.length < width;
  const filled = countFilled(cells);
  const whole = textOf(cells);
  if (whole === undefined && !isNarrow && !isPair(cells) && 2 * filled >= width) return undefined;

  const columns = columnsOf(table);
  const column = cells.findIndex(isFilled);
  // Where values have a space in front, that is no sign of a sentence.
  const line =
    filled > 1 && whole !== undefined && columns.rows.some((other) => textOf(other) !== undefined)
      ? undefined
      : whole;
  const found = noteLabelOf(line ?? cells[0]);
  const label =
    found && !columns.valuesOf(column).some((value) => hasNoteLabel(value, found)) ? found : undefined;
  if (line !== undefined) return { row, text: line, column, label };
  const pair = { row, text: `${cells[0]} ${cells[1]}`, column: 0 };
  if (label && (!isEveryday(label) || cells[0].endsWith(':'))) return { ...pair, label };
  const prose = 2 * filled < width ? columns.figures.find((at) => isProse(cells[at] ?? '')) : undefined;
  if (prose !== undefined && !isPair(cells)) return { row, text: cells[prose], column };
  if (!isPair(cells)) return undefined;
  if (width <= 2) {
    const isMisplaced = columns.figures.includes(0) && kindOf(cells[0]) === 'text';
    return isMisplaced && !isProse(pair.text) ? pair : undefined;
  }
  const isFootnote = FOOTNOTE_SIGN.test(cells[0]) && isProse(cells[1]) && columns.figures.includes(1);
  return isFootnote
    ? { ...pair, column: 1, label: 'footnote' }
    : isNarrow && !isFigure(cells[0])
      ? pair
      : undefined;
}

/** Whether a note says what it is as no value does. */
export const isMarked = ({ label }: Note): boolean => label !== undefined && !isEveryday(label);

/** What stands between a note and the table's last row: a gap, or rows as sparse as the note, which were data. */
export type Above = 'gap' | 'sparse rows' | undefined;

/** What shows that a note is no row. */
export function signsOf(note: Note, table: Table, above: Above, isSequel = false): Signs {
  const isSetOff = above === 'gap';
  const { row, text, column, label } = note;
  const columns = columnsOf(table);
  const isNarrow = row.fields.length < table.width || row.isBad;
  const isAmongText = !isFigureKind(columns.kindOf(column));
  // Right under the last row, a short line may be the rest of its last value.
  const mayGoOn = isNarrow && !isSetOff && !isSequel && !columns.figures.includes(table.width - 1);
  const hasProse = (): boolean =>
    columns.valuesOf(column).some((value) => 4 * value.length > text.length && isProse(value));
  // Among text, a line with an everyday label may still be a value, unless it is long and lacks the figures of a wide table.
  const isWide = table.width > 2 && columns.figures.length > 0;
  const isBareText =
    label !== undefined &&
    isAmongText &&
    !isNarrow &&
    !(isWide && (countWords(text) > 5 || text.endsWith('.')));
  const resembles = columns.resembles(column, row.fields[column] ?? '') || kindOf(text) === 'placeholder';
  const isTooLong =
    isSetOff &&
    countWords(text) > 3 &&
    columns.valuesOf(column).every(({ length }) => 2 * length < text.length);
  return {
    width: isNarrow,
    gap: isSetOff,
    label: label !== undefined,
    blanks: !isNarrow && (above !== 'sparse rows' || isMarked(note)) && columns.hasBlanks(row.fields),
    prose:
      !mayGoOn &&
      ((isProse(text) && !hasProse() && !isBareText) ||
        (countFilled(row.fields) > 1 && label !== undefined && !isBareText)),
    sequel: isSequel,
    alike: !isMarked(note) && (resembles || (isAmongText && !isNarrow && !isSequel && !isTooLong)),
  };
}

/** Which of some notes at the table's end have their proof. A note with a label also has it from those under it. */
export function provedNotes(notes: readonly Note[], table: Table, aboveAll: Above): Note[] {
  const lastMarked = notes.findLastIndex(isMarked);
  const proved: Note[] = [];
  let above = aboveAll;
  for (const [index, note] of notes.entries()) {
    if (index > 0 && note.row.gap !== '') above = 'gap';
    const isSequel =
      proved.length > 0 || (index < lastMarked && (note.label !== undefined || isProse(note.text)));
    if (isProved(signsOf(note, table, above, isSequel))) proved.push(note);
  }
  return proved;
}

/** What stands between a row and the end of its table. */
export interface Foot {
  notes: Note[];
  end: 'file' | 'next table' | 'header';
}

/** What follows `row`, if that is nothing but notes, and with `takesTotals` rows that call themselves totals. */
export function footAfter(row: Row, table: Table, takesTotals = false): Foot | undefined {
  const notes: Note[] = [];
  for (let last = row, count = 0; count < ROWS.foot; count++) {
    const { next } = last;
    if (!next) return last.isLast ? { notes, end: 'file' } : undefined;
    const note = knownNote(next, table);
    if (note) notes.push(note);
    else if (!takesTotals || !rowLabelOf(next.fields)) {
      // The lines between the last gap and a header are its title.
      const title = next.gap ? notes.length : notes.findLastIndex((one) => one.row.gap !== '');
      if (isSameRow(next.fields, table.header))
        return { notes: notes.slice(0, Math.max(0, title)), end: 'header' };
      const start = title < 0 ? undefined : startAt(notes[title]?.row ?? next, table, () => columnsOf(table));
      return start ? { notes: notes.slice(0, title), end: 'next table' } : undefined;
    }
    last = next;
  }
  return undefined;
}

const known = new WeakMap<readonly string[], Note | undefined>();

/** `asNote`, done once for a row, however many rows above it look ahead at it. */
function knownNote(row: Row, table: Table): Note | undefined {
  if (!known.has(row.fields)) known.set(row.fields, asNote(row, table));
  return known.get(row.fields);
}
