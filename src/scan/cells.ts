import { readRecord } from './record.js';
import { BACKSLASH, hasAt, type Syntax } from './syntax.js';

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

/** What a backslash and `character` stand for. `\N` and other unknown letters stay as written. */
function unescaped(character: string): string {
  return CONTROL_ESCAPES[character] ?? (/[a-z0-9]/i.test(character) ? `\\${character}` : character);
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
    .split(/\\(.)/s)
    .map((part, index) => (index % 2 ? unescaped(part) : undouble(part)))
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
