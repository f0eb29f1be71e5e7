import { readRecord } from '../scan/record.js';
import { isLineEnd, SPACE, type Syntax, TAB } from '../scan/syntax.js';

/** Whether the sound record at `start` holds nothing but delimiters, spaces and empty quotes. */
export function isEmptyRow(bytes: Buffer, start: number, end: number, syntax: Syntax): boolean {
  const { delimiter, quote } = syntax;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    const isFiller =
      byte === SPACE || byte === TAB || isLineEnd(byte) || byte === delimiter[0] || byte === quote?.[0];
    if (!isFiller && (delimiter.length === 1 || !delimiter.includes(byte))) return false;
  }
  let isEmpty = true;
  readRecord(bytes, start, syntax, true, (from, to, isQuoted) => {
    if (isQuoted) isEmpty &&= to - from === 2 * (quote?.length ?? 0);
    else for (let at = from; at < to; at++) isEmpty &&= bytes[at] === SPACE || bytes[at] === TAB;
  });
  return isEmpty;
}
