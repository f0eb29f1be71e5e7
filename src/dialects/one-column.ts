// A column of lists or ranges under its name is valid RFC 4180, and so is a table of semicolons under a title.
// The column loses nothing, so the table needs the proof.

import { cutOf, isTyped } from './cut.js';
import { columnsOf, isMostly, type SampleCell, type SampleRow, share, usualWidth } from './sample.js';
import { SHARES } from './weights.js';

/** A title more often has a year, a colon or a full stop. */
const PLAIN_NAME = /^"?[a-z_\x80-\xff](?!.*\b\d{4}\b)[^:\t]{0,300}(?<!\.)$/i;

/** From this width on, even rows are no lists that happen to be equally long. */
const WIDE = 4;

const isValue = (cell: SampleCell): boolean => !cell.isQuoted && isTyped(cutOf(cell));

/** A hyphen, or a longer dash as Latin-1. */
const isDash = ({ text }: SampleCell): boolean => /^(?:-|\xe2\x80[\x93\x94])$/.test(text);

const isOneField = ({ isSound, cells: [cell] }: SampleRow): boolean =>
  isSound && (cell.isQuoted || !cell.text.includes(','));

/** Whether `lines` are one column under its name, although `delimiter` cuts them into the `rows` of a table. */
export function isNamedColumn(lines: SampleRow[], rows: SampleRow[], delimiter: string): boolean {
  const [name, next] = lines;
  // Nobody types a tab or another control character into a value.
  if (delimiter === ',' || delimiter < ' ' || next?.start !== name.end) return false;
  if (!PLAIN_NAME.test(name.cells[0].text) || !lines.every(isOneField)) return false;

  const width = usualWidth(rows);
  const table = rows.filter((row) => row.width === width);
  if (delimiter !== ' ') return rows[0].width === 1 && !isTable(table, rows.slice(rows.indexOf(table[0])));
  const isRange = columnsOf(table).some((column) => isMostly(column, isDash));
  return isRange && (width === 3 || rows[0].width !== width);
}

/** Whether `table`, those of `rows` that have the usual width, shows anything that lists don't. */
function isTable(table: SampleRow[], rows: SampleRow[]): boolean {
  const [{ width, cells: first }, ...rest] = table;
  const typed = columnsOf(table).filter(([, ...cells]) => isMostly(cells, isValue));
  if (typed.length > 0 && !first.some(isValue)) return true;
  if (share(rows, (row) => row.width === width) < SHARES.column) return false;
  // The items of a list are of one kind, and come again.
  if (typed.length > 0) return width >= WIDE || (width > 2 && typed.length < width);
  const later = new Set(rest.flatMap((row) => row.cells.map((cell) => cell.text)));
  return width >= WIDE && !first.some((cell) => later.has(cell.text));
}
