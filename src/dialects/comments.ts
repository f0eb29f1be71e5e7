import { nextLine } from '../scan/lines.js';
import { isLineEnd, type Punctuation } from '../scan/syntax.js';
import { cutRows, isSpaced, type SampleRow, sampleOf, share, type TextSample, usualWidth } from './sample.js';

/** The one comment marker that is detected. */
export const HASH = '#';

/** Where the blank lines and `#` lines at the start of `sample` end; 0 if they may be the table itself. */
export function afterHashLines({ bytes, text }: TextSample): number {
  let at = 0;
  while (at < bytes.length && (text[at] === HASH || isLineEnd(bytes[at]))) at = nextLine(bytes, at, true);
  const isLastLine = nextLine(bytes, at, true) === bytes.length;
  return at === bytes.length || (isLastLine && !/^#[ #]/m.test(text)) ? 0 : at;
}

/**
 * Whether the sample starts with `#` lines, and no `#` line in it could be a row of `table`.
 * In doubt they are data, as a comment marker drops every line that starts with it.
 */
export function hasHashComments(sample: TextSample, punctuation: Punctuation, table: SampleRow[]): boolean {
  const { text } = sample;
  if (!/^[\r\n]*#/.test(text) || afterHashLines(sample) === 0) return false;
  if (punctuation.delimiter.startsWith(HASH) || punctuation.quote === HASH) return false;

  const lines = [...new Set(text.match(/^#.*/gm))];
  const data = table.filter((row) => !row.cells[0].text.startsWith(HASH));
  const isOneColumn = share(data, (row) => row.width === 1) > 0.5;
  if (isOneColumn) return lines.every((line) => /^#(?:[ #!\t]|$)/.test(line) && !/^# of /i.test(line));

  const width = usualWidth(data);
  const isRowSpaced = (row: SampleRow): boolean => row.cells.slice(1).every(isSpaced);
  const isTableSpaced = share(data, isRowSpaced) > 0.5;
  return !lines.some((line) => {
    const [row] = cutRows(sampleOf(Buffer.from(line, 'latin1'), true), punctuation, { rows: 1, bytes: 0 });
    if (!row || row.width === 1) return false;
    const isSetOff = /^#+[ \t]/.test(line) && punctuation.delimiter !== line[1];
    if (punctuation.delimiter === ' ') return row.width === width && (line[1] !== ' ' || lines.length === 1);
    const isProse = isRowSpaced(row) && !isTableSpaced;
    if (!isSetOff) return row.width === width || (!isProse && row.width * 2 > width);
    return row.width === width && !isProse && row.cells.slice(1).some((cell) => cell.text !== '');
  });
}
