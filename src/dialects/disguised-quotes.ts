// Files in which something else stands for `"`: `""1"",""Oak""` from a program that escaped a whole line,
// and `“1”,“Oak”` from a word processor. Both also occur as text, so the bar is high.

import { CURLY_QUOTES, DOUBLED_QUOTES } from './dialect.js';
import { asLatin1, count, type SampleCell, type SampleRow, usualWidth } from './sample.js';
import { SHARES } from './weights.js';

interface Disguise {
  /** The value of `Dialect.quote`. */
  quote: string;
  /** A quick test of the sample's text. */
  isHinted(text: string): boolean;
  /** The text with plain quotes. */
  undo(text: string): string;
  /** Whether the rows with plain quotes, beside the rows as they stand, prove it. */
  isBorneOut(plain: SampleRow[], written: SampleRow[], delimiter: string): boolean;
}

/** `“`, `”` or `„` as Latin-1. Word processors pick among them by the character in front, and often wrongly. */
const CURLY = '\xe2\x80[\x9c-\x9e]';
const FIELD_START = '(?:^|[,;|\t] ?)';
const STARTS_QUOTED = new RegExp(`${FIELD_START}"`, 'm');
const STARTS_CURLY = new RegExp(`${FIELD_START}${CURLY}`, 'm');

const isQuoted = (cell: SampleCell): boolean => cell.isQuoted;

/** The rows of the table that have a quoted field, if nearly all rows with quotes are such rows. */
function quotedRows(rows: SampleRow[]): SampleRow[] {
  const width = usualWidth(rows);
  const affected = rows.filter((row) => row.width > 1 && row.cells.some(({ text }) => text.includes('"')));
  const fitting = affected.filter((row) => row.width === width && row.cells.some(isQuoted));
  return fitting.length >= affected.length * SHARES.regularUndisguised ? fitting : [];
}

const firstTableRow = (rows: SampleRow[]): SampleRow | undefined => {
  const width = usualWidth(rows);
  return rows.find((row) => row.width === width);
};

const protectsDelimiter = (rows: SampleRow[], delimiter: string): boolean =>
  rows.some((row) => row.cells.some((cell) => cell.isQuoted && cell.text.includes(asLatin1(delimiter))));

export const DISGUISES: Disguise[] = [
  {
    quote: DOUBLED_QUOTES,
    isHinted: (text) =>
      text[text.indexOf('"') + 1] === '"' &&
      !text.replaceAll('""', '').includes('"') &&
      new RegExp(`${FIELD_START}""[^\\s",;|]`, 'm').test(text),
    undo: (text) => text.replaceAll('""', '"'),
    isBorneOut(plain, _written, delimiter) {
      const rows = quotedRows(plain).filter((row) => row.isSound);
      const isRegular = rows.length > 1 && rows.length * 2 > plain.length;
      if (rows.length === 0) return false;
      return isRegular || rows[0].start === firstTableRow(plain)?.start || protectsDelimiter(rows, delimiter);
    },
  },
  {
    quote: CURLY_QUOTES,
    isHinted: (text) => text.includes('\xe2\x80') && !STARTS_QUOTED.test(text) && STARTS_CURLY.test(text),
    undo: (text) => text.replace(new RegExp(CURLY, 'g'), '"'),
    isBorneOut(plain, written, delimiter) {
      const rows = quotedRows(plain);
      if (rows.length === 0) return false;
      if (firstTableRow(plain)?.cells.every(isQuoted)) return true;
      const width = usualWidth(plain);
      const fits = (row: SampleRow): boolean => row.width === width;
      return protectsDelimiter(rows, delimiter) && count(plain, fits) > count(written, fits);
    },
  },
];
