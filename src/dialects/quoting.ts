import type { Punctuation } from '../scan/syntax.js';
import {
  asLatin1,
  count,
  cutRows,
  isMostly,
  type Limit,
  type SampleCell,
  type SampleRow,
  share,
  type TextSample,
  usualWidth,
} from './sample.js';
import { SHARES } from './weights.js';

/** One escaped quote anywhere in the sample settles the matter, so all of an ordinary sample is read. */
export const EVERY_ROW: Limit = { rows: 8192, bytes: 64 * 1024 };

/** `''` proves nothing: it is a ditto mark and an inch mark too. */
const isSingleQuoted = ({ text }: SampleCell): boolean =>
  text.length > 2 && text.startsWith("'") && text.endsWith("'");

const isStray = (cell: SampleCell): boolean =>
  cell.text !== "''" && !isSingleQuoted(cell) && /^'|'$/.test(cell.text);

/** Whether `rows`, cut with `'` as the quote, show it to be one and not an apostrophe. */
export function showsSingleQuotes(rows: SampleRow[]): boolean {
  const cells = rows.flatMap((row) => row.cells);
  const singleQuoted = count(cells, isSingleQuoted);

  const doubleQuoted = count(cells, ({ text }) => text.startsWith('"'));
  if (doubleQuoted >= singleQuoted * SHARES.doubleQuotes) return false;
  if (count(cells, isStray) > singleQuoted * SHARES.strayApostrophes) return false;
  // The middle items of `['a', 'b', 'c']` look like quoted fields.
  if (cells.some(({ text }) => /^[\w.]*[[({]+u?'/.test(text))) return false;
  const width = usualWidth(rows);
  const needsItsQuotes = (row: SampleRow): boolean =>
    row.width === width && row.cells.some((cell) => cell.isQuoted && /[,;|\t]|.''./.test(cell.text));
  if (doubleQuoted === 0 && width > 1 && rows.some(needsItsQuotes)) return true;
  const isRegular = share(rows, (row) => row.cells.some(isSingleQuoted)) >= SHARES.singleQuotedRows;
  return singleQuoted > 1 && (isRegular || rows[0].cells.every(isSingleQuoted));
}

/** Whether every backslash in `text` starts an escape that exporters write. */
export function hasOnlyValidEscapes(text: string, { delimiter, quote }: Punctuation): boolean {
  const escapable = `\\"'/0btnvfrZN\r\n${asLatin1(delimiter + (quote ?? ''))}`;
  for (let at = text.indexOf('\\'); at >= 0; at = text.indexOf('\\', at + 2)) {
    const isUnicode = /^u[\da-fA-F]{4}/.test(text.slice(at + 1, at + 6));
    const endsCopy = /^[\r\n]\\\.(?:[\r\n]|$)/.test(text.slice(at - 1, at + 3));
    if (!escapable.includes(text[at + 1]) && !isUnicode && !endsCopy) return false;
  }
  return true;
}

/** An exporter that escapes would have doubled this backslash. */
export const WINDOWS_PATH = /\b[A-Za-z]:\\\w/;

/** Whether a backslash stands before a quote or a delimiter, and nothing rules out that it escapes it. */
export function mayEscape({ text }: TextSample, punctuation: Punctuation): boolean {
  const { delimiter, quote } = punctuation;
  if (!text.includes('\\') || delimiter.includes('\\') || quote === '\\') return false;
  const isEscaped = (token: string | null): boolean =>
    token !== null && text.includes(`\\${asLatin1(token)}`);
  if (!isEscaped(quote) && !isEscaped(delimiter)) return false;
  return hasOnlyValidEscapes(text, punctuation) && !WINDOWS_PATH.test(text);
}

/** Whether backslash escapes make sense of most of the records that are faulty or ragged without them. */
export function needsBackslashes(sample: TextSample, punctuation: Punctuation): boolean {
  if (!mayEscape(sample, punctuation)) return false;
  const escaped = cutRows(sample, { ...punctuation, escape: 'backslash' }, EVERY_ROW);
  const plain = cutRows(sample, { ...punctuation, escape: 'double' }, EVERY_ROW);
  const misfits = (rows: SampleRow[]): number => {
    const width = usualWidth(rows);
    const affected = rows.filter(({ start, end }, index) => {
      const text = sample.text.slice(start, end);
      // A line that only fits by swallowing a whole record is no evidence.
      return text.includes('\\') && !(/\\[\r\n]+$/.test(text) && rows[index + 1]?.width === width);
    });
    return count(affected, (row) => !row.isSound || (row.width > 1 && row.width !== width));
  };
  return misfits(escaped) * 2 < misfits(plain);
}

/** Whether quotes in `rows` are an exporter's: around a whole column, or around what needs them. */
export function usesQuotes(rows: SampleRow[]): boolean {
  const body = rows.slice(1);
  const isQuotedColumn = (_: SampleCell, column: number): boolean => {
    const cells = body.flatMap((row) => row.cells[column] ?? []).filter(({ text }) => text !== '\\N');
    return isMostly(cells, (cell) => cell.isQuoted);
  };
  const needsQuotes = ({ isQuoted, text }: SampleCell): boolean => isQuoted && /.""./.test(text);
  return rows.some((row) => row.cells.some(needsQuotes)) || (rows[0]?.cells.some(isQuotedColumn) ?? false);
}
