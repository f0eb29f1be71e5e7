import { isUtf8 } from '../encodings/platform.js';
import type { Problem } from '../engine/contract.js';
import type { Run } from '../scan/run.js';
import { INVALID_UTF8, NON_ASCII } from '../scan/signs.js';
import type { Window } from './target.js';

/** What the first record shows to be wrong with the file as a whole. */
export function foreignStart(bytes: Buffer, start: number, end: number): Problem | undefined {
  const [a, b, c, d] = bytes.subarray(start, Math.min(end, start + 4));
  if (a === 0xef && b === 0xbb && c === 0xbf) {
    const message = 'The input starts with a byte-order mark. Put stripBom() in front, or use read().';
    return { code: 'BOM', message, start, end };
  }
  const hasBom = (a === 0xff && b === 0xfe) || (a === 0xfe && b === 0xff);
  const alternates = (a > 0 && b === 0 && c > 0 && d === 0) || (a === 0 && b > 0 && c === 0 && d > 0);
  if (!hasBom && !alternates) return undefined;
  const message = 'The input is UTF-16, not UTF-8. Put decode() in front, or use read().';
  return { code: 'INVALID_ENCODING', message, start, end };
}

/** The problem with a record that isn't valid UTF-8. */
export function invalidText(bytes: Buffer, start: number, end: number): Problem | undefined {
  if (isUtf8(bytes.subarray(start, end))) return undefined;
  // Decoding and encoding again changes nothing before the first bad sequence.
  const redone = Buffer.from(bytes.toString('utf8', start, end));
  let same = 0;
  while (redone[same] === bytes[start + same]) same++;
  while ((redone[same] & 0xc0) === 0x80) same--;
  const at = start + same;
  const message = `The byte 0x${bytes[at].toString(16)} is not valid UTF-8. Put decode() in front, or use read().`;
  return { code: 'INVALID_ENCODING', message, start, end, at };
}

export const kindOfText = ({ summary: { signs } }: Run): Window['text'] =>
  signs & INVALID_UTF8 ? 'mixed' : signs & NON_ASCII ? 'utf8' : 'ascii';
