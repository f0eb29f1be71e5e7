import { skipPadding } from '../scan/record.js';
import { BACKSLASH, hasAt, isLineEnd, QUOTE } from '../scan/syntax.js';
import type { Field } from './field.js';
import type { Region } from './region.js';

const OPENING = new Set(Buffer.from('[{'));
const CLOSING = new Set(Buffer.from(']}'));

/** The field at `start`, if from `from` on it is JSON that holds delimiters and has no quotes round it. */
export function bareJsonAt(region: Region, start: number, from: number): Field | undefined {
  const { bytes, syntax, quote } = region;
  if (!OPENING.has(bytes[from]) || quote[0] !== QUOTE || syntax.backslashEscapes) return undefined;
  let [to, depth, isInString, isCut] = [from, 0, false, false];
  do {
    const byte = bytes[to];
    isCut ||= hasAt(bytes, to, syntax.delimiter);
    if (byte === QUOTE) isInString = !isInString;
    else if (!isInString) depth += Number(OPENING.has(byte)) - Number(CLOSING.has(byte));
    else if (byte === BACKSLASH && !isLineEnd(bytes[to + 1])) to++;
    to++;
  } while (depth > 0 && to < bytes.length && !isLineEnd(bytes[to]));
  region.spend((to - from) >> 4);

  const end = syntax.trim ? skipPadding(bytes, to, syntax, false) : to;
  if (depth > 0 || !isCut || !syntax.endsField(bytes, end)) return undefined;
  const text = bytes.toString('utf8', from, to);
  if (!text.includes('"') || !isJson(text)) return undefined;
  const first = syntax.trim ? from : start;
  return { start, end, from: first, to, isQuoted: false, spelling: 'literal', extra: undefined };
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
