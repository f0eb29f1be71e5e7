// The signs of a file that MySQL or PostgreSQL wrote with backslash escapes.

import { NULL_ESCAPE, type Punctuation } from '../scan/syntax.js';
import { cutOf } from './cut.js';
import type { Dialect } from './dialect.js';
import { EVERY_ROW, hasOnlyValidEscapes, WINDOWS_PATH } from './quoting.js';
import {
  asLatin1,
  count,
  cutRows,
  type SampleCell,
  sampleOf,
  type TextSample,
  usualWidth,
} from './sample.js';

/** `\N` as a whole field. */
const NULL_FIELD = /(?:^|\t)\\N(?:\t|$)/m;

/** A tab or a line end written as an escape, where `\new` or `\temp` in a path would go on in lower case. */
const CONTROL_ESCAPE = /(?:^|[^\\])\\[tn][A-Z\\]|[^\\ ]\\[tn] /;

/** Whether the sample is tab-separated text as MySQL and PostgreSQL dump it. */
export function isDatabaseDump(sample: TextSample, punctuation: Punctuation): boolean {
  const { text } = sample;
  if (punctuation.delimiter !== '\t' || punctuation.quote === '\\' || !text.includes('\\')) return false;
  if (!hasOnlyValidEscapes(text, punctuation)) return false;
  if (NULL_FIELD.test(text)) return true;
  return !WINDOWS_PATH.test(text) && (CONTROL_ESCAPE.test(text) || escapesSeparators(sample, punctuation));
}

/** Whether the rows are ragged, and regular once a backslash escapes the tab or line end behind it, as MySQL's does. */
function escapesSeparators({ text, isWhole }: TextSample, punctuation: Punctuation): boolean {
  if (!/\\(?:\t|\r?\n)/.test(text)) return false;
  const lines = sampleOf(
    Buffer.from(text.includes('\n') ? text.replaceAll('\r', '') : text, 'latin1'),
    isWhole,
  );
  const cut = (escaping: Punctuation['escape']) =>
    cutRows(lines, { ...punctuation, quote: null, escape: escaping }, EVERY_ROW);
  const [plain, escaped] = [cut('double'), cut('backslash')];
  const width = usualWidth(escaped);
  const misfits = (rows: typeof plain): number => count(rows, (row) => row.width !== width);
  return escaped.length > 1 && misfits(escaped) * 2 < misfits(plain) && usualWidth(plain) <= width + 1;
}

/**
 * Whether it is MySQL's export with `OPTIONALLY ENCLOSED BY`: all text is quoted, only MySQL's escapes occur,
 * and there is a NULL or an escaped line break to show that they are meant.
 */
export function isQuotedDump(sample: TextSample, punctuation: Punctuation): boolean {
  const { quote, delimiter } = punctuation;
  if (quote === null || quote === '\\' || delimiter.includes('\\') || !/\\[N\r\n]/.test(sample.text))
    return false;
  const rows = cutRows(sample, { ...punctuation, escape: 'backslash' }, EVERY_ROW);
  const mark = asLatin1(quote);
  const escapable = `\\0\n${mark}${asLatin1(delimiter)}`;
  const isNull = ({ text }: SampleCell): boolean => text === NULL_ESCAPE;
  const isAsMysqlWrites = (cell: SampleCell): boolean => {
    if (!cell.isQuoted) return isNull(cell) || /^(?:number|formatted)$/.test(cutOf(cell));
    const inside = cell.text.slice(mark.length, -mark.length).replaceAll('\\\r\n', '');
    const rest = inside.replace(/\\(.)/gs, (pair, character) => (escapable.includes(character) ? '' : pair));
    return !/[\\\n]/.test(rest) && !rest.includes(mark);
  };
  // PostgreSQL quotes only the text that needs it, and its `\N` is text.
  const isQuotedAsText = ({ isQuoted, text }: SampleCell): boolean =>
    isQuoted && text.length > 2 * mark.length && (text.includes('\\') || !text.includes(asLatin1(delimiter)));
  // A header is added by other means.
  const body = rows[0]?.cells.every(isAsMysqlWrites) ? rows : rows.slice(1);
  const cells = body.flatMap((row) => row.cells);
  return (
    body.every((row) => row.isSound && row.width === rows[0].width) &&
    cells.every(isAsMysqlWrites) &&
    cells.some(isQuotedAsText) &&
    cells.some((cell) => isNull(cell) || cell.text.includes('\n'))
  );
}

/** Whether a dump has a CR, although its records end in LF: MySQL doesn't escape the CR in a value. */
export function leavesCrRaw({ text }: TextSample, { quote, escape: escaping }: Dialect): boolean {
  return quote === null && escaping === 'backslash' && text.includes('\r') && /[^\r\\]\n/.test(text);
}
