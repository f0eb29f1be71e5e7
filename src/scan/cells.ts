import { cutLeniently } from './lenient.js';
import { beforeLineEnd, findLineEnd } from './lines.js';
import { readRecord } from './record.js';
import { BACKSLASH, COMMA, hasAt, type Syntax } from './syntax.js';

const CONTROL_ESCAPES: Record<string, string> = {
  0: '\0',
  b: '\b',
  t: '\t',
  n: '\n',
  v: '\v',
  f: '\f',
  r: '\r',
  Z: '\x1a',
};

/** What a backslash and `code` stand for. `\N` and other unknown letters stay as written. */
function unescaped(code: string, { byteEscapes }: Syntax): string {
  if (byteEscapes && /^(?:[0-7]|x.)/.test(code))
    return String.fromCharCode((code[0] === 'x' ? parseInt(code.slice(1), 16) : parseInt(code, 8)) & 0xff);
  return CONTROL_ESCAPES[code] ?? (/[a-z0-9]/i.test(code) ? `\\${code}` : code);
}

/** The value of a well-formed field. With `latin1`, its bytes come through as they are. */
export function fieldValue(
  bytes: Buffer,
  start: number,
  end: number,
  syntax: Syntax,
  encoding: 'utf8' | 'latin1' = 'utf8',
): string {
  const quote = end > start && hasAt(bytes, start, syntax.quote) ? syntax.quote : null;
  const margin = quote ? quote.length : 0;
  const text = bytes.toString(encoding, start + margin, end - margin);
  const mark = quote?.toString(encoding);
  const undouble = (part: string): string => (mark ? part.replaceAll(mark + mark, () => mark) : part);
  if (!syntax.backslashEscapes || !text.includes(String.fromCharCode(BACKSLASH))) return undouble(text);
  return text
    .split(syntax.byteEscapes ? /\\([0-7]{1,3}|x[\da-fA-F]{1,2}|.)/s : /\\(.)/s)
    .map((part, index) => (index % 2 ? unescaped(part, syntax) : undouble(part)))
    .join('');
}

/** A well-formed record, taken apart. */
export interface Cells {
  values: string[];
  quoted: boolean[];
}

/** The first `most` fields of the well-formed record at `start`. For single records: this is not fast. */
export function cellsOf(bytes: Buffer, start: number, syntax: Syntax, most = 1024): Cells {
  const cells: Cells = { values: [], quoted: [] };
  readRecord(bytes, start, syntax, true, (from, to, isQuoted) => {
    if (cells.values.length >= most) return;
    cells.values.push(fieldValue(bytes, from, to, syntax));
    cells.quoted.push(isQuoted);
  });
  return cells;
}

/** `value` as an RFC 4180 field. A byte-order mark at its start, also as Latin-1, is quoted to stay data. */
export function rfcField(value: string): string {
  return /[",\r\n]|^(?:\ufeff|\xef\xbb\xbf)/.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
}

/** The text of a record as RFC 4180 has it, without its line end. Only its delimiter may differ from that. */
export function asRfc(bytes: Buffer, start: number, end: number, syntax: Syntax): string {
  if (syntax.delimiter[0] === COMMA) return bytes.toString('utf8', start, beforeLineEnd(bytes, start, end));
  const fields: string[] = [];
  readRecord(bytes, start, syntax, true, (from, to, isQuoted) => {
    const text = bytes.toString('utf8', from, to);
    fields.push(!isQuoted && text.includes(',') ? `"${text}"` : text);
  });
  return fields.join(',');
}

/** The values on the first line of a faulty record. They are only roughly right. */
export function roughCellsOf(bytes: Buffer, start: number, syntax: Syntax, most = 1024): string[] {
  const end = findLineEnd(bytes, start);
  const ends = [...cutLeniently(bytes, start, end, syntax).cuts, end].slice(0, most);
  return ends.map((to, index) => {
    const from = index === 0 ? start : ends[index - 1] + syntax.delimiter.length;
    return bytes.toString('utf8', from, to).replace(/^"|"$/g, '');
  });
}

/** `value` as a field of `syntax`, or `undefined` if that has no way to hold it. */
export function spellField(value: string, syntax: Syntax, prefersQuotes = false): string | undefined {
  const { delimiter, quote, comment } = syntax.punctuation;
  const text = syntax.backslashEscapes ? value.replaceAll('\\', '\\\\') : value;
  const breaksOut =
    /[\r\n]/.test(text) ||
    (delimiter.length === 1 ? text.includes(delimiter) : [...delimiter].some((part) => text.includes(part)));
  if (quote === null) {
    if (!syntax.backslashEscapes) return breaksOut ? undefined : text;
    const escaped = text.replaceAll('\r', '\\r').replaceAll('\n', '\\n');
    return escaped.replaceAll(delimiter, () => `\\${delimiter}`);
  }
  const needsQuotes =
    breaksOut ||
    text.includes(quote) ||
    text.startsWith('\ufeff') ||
    (comment !== null && text.startsWith(comment)) ||
    (syntax.trim && text !== text.trim()) ||
    prefersQuotes;
  return needsQuotes ? quote + text.replaceAll(quote, () => quote + quote) + quote : text;
}
