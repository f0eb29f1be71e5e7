import { findLineEnd } from '../scan/lines.js';
import { advise } from '../support/advice.js';
import type { Decoder } from './cursor.js';
import { isAscii, isUtf8 } from './platform.js';

/** What {@link sequenceAt} gives for a sequence that is sound so far, but cut off. */
export const CUT_OFF = 0;

/** The length of the UTF-8 sequence at `at`; or, negated, of the invalid bytes there; or `CUT_OFF`. */
export function sequenceAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return -1;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  // The second byte's range rules out overlong forms, surrogates and what lies past U+10FFFF.
  let least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let most = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  for (let seen = 1; seen < length; seen++) {
    if (at + seen === bytes.length) return CUT_OFF;
    if (bytes[at + seen] < least || bytes[at + seen] > most) return -seen;
    least = 0x80;
    most = 0xbf;
  }
  return length;
}

/** The platform tests this many bytes in the time that a loop takes for an eighth of them. */
const STRIDE = 1024;

/** Where the first byte from `from` on stands that isn't ASCII, or the length of `bytes`. */
export function endOfAscii(bytes: Buffer, from: number): number {
  let at = from;
  while (at < bytes.length && bytes[at] < 0x80) {
    if (++at !== from + STRIDE / 8) continue;
    while (at + STRIDE < bytes.length && isAscii(bytes.subarray(at, at + STRIDE))) at += STRIDE;
  }
  return at;
}

/** A longer line is judged in pieces, so that little is held. */
const LONGEST_PIECE = 16 * 1024;

/** Where the line that goes on at `start` ends, or a piece of it; nothing if that takes bytes yet to come. */
export function endOfPiece(bytes: Buffer, start: number, isLast: boolean): number | undefined {
  const limit = start + LONGEST_PIECE;
  const end = findLineEnd(bytes.length > limit ? bytes.subarray(0, limit + 1) : bytes, start);
  if (end <= limit) return end < bytes.length || isLast ? end : undefined;
  // A space or a sign below the digits is a character of its own in every encoding.
  for (let at = limit; at > start + LONGEST_PIECE / 2; at--) if (bytes[at] < 0x30) return at;
  let at = limit;
  while (at > limit - 3 && (bytes[at] & 0xc0) === 0x80) at--;
  return at;
}

/** Whether a line is in another encoding, and not UTF-8 that is sound or damaged. */
export const isCodePageLine = (line: Buffer): boolean => !isUtf8(line) && !looksLikeUtf8(line, true);

/** A word, as far as a byte of any encoding may be part of it. */
const WORD = /[^\0-/;|]+/g;

/** What is left of UTF-8 that has lost a byte, and is no word in a code page: `Gen C3`, `it E2 80 s`, `caf A9`. */
const DAMAGED =
  /[a-z][\xc2-\xde]|(?<![\x80-\xff])(?:[\xc2-\xc5\xd0\xd1\xe2\xef\xf0](?![A-Za-z\x80-\xff])|[\xe0-\xf4][\x80-\xbf]{1,2}(?![\x80-\xff])|[\x80-\xbf]{2}(?![\x80-\xff]))|[a-z][\xa8\xa9](?![\x80-\xff])|^[\xfe\xff]+$/;

/** The words of `line` that have bytes beyond ASCII, with their places. */
export const oddWordsOf = (line: Buffer): { start: number; word: Buffer }[] =>
  Array.from(line.toString('latin1').matchAll(WORD), ({ 0: { length }, index }) => ({
    start: index,
    word: line.subarray(index, index + length),
  })).filter(({ word }) => !isAscii(word));

/** Whether each word of a line is either sound UTF-8 or sound text in a code page, as where columns were joined. */
export const mixesWords = (line: Buffer): boolean =>
  oddWordsOf(line).every(
    ({ word }) => isUtf8(word) || (isCodePageLine(word) && !DAMAGED.test(word.toString('latin1'))),
  );

const MEND_ADVICE = advise`Other lines are UTF-8. If the file mixes encodings, set ${{ garbledText: 'mend' }}.`;

/** Makes a decoder that passes valid UTF-8 on without a copy. If it `offersMend`, it does so where that would help. */
export const utf8Decoder =
  (offersMend: boolean): Decoder =>
  (cursor, isLast) => {
    const { bytes } = cursor;
    const end = endOfWholeCharacters(bytes, cursor.at);
    if (!isUtf8(bytes.subarray(cursor.at, end))) {
      for (let at = cursor.at; at < end; ) {
        const length = sequenceAt(bytes, at);
        if (length < 0) {
          cursor.keep(at);
          let { advice } = cursor;
          if (offersMend && !cursor.isLineRejected) {
            const lineEnd = endOfPiece(bytes, at, isLast);
            if (lineEnd === undefined) return;
            const rest = bytes.subarray(at, lineEnd);
            const isMendable =
              (cursor.isLineAsciiBefore(at) && isCodePageLine(rest)) ||
              mixesWords(Buffer.concat([cursor.wordBefore(at), rest]));
            if (isMendable) advice = MEND_ADVICE;
          }
          cursor.putInvalid(at - length, 'utf-8', advice);
        }
        at += Math.abs(length);
      }
    }
    cursor.keep(end);
    if (isLast && end < bytes.length) cursor.putCutOff('utf-8');
  };

function endOfWholeCharacters(bytes: Buffer, start: number): number {
  for (let at = Math.max(start, bytes.length - 3); at < bytes.length; at++) {
    if (sequenceAt(bytes, at) === CUT_OFF) return at;
  }
  return bytes.length;
}

/** In Windows-1252, the `ß“` of `„Fuß“` and the `É’` of `NESTLÉ’S` are valid UTF-8, for letters that hardly stand there. */
const isLetterAndMark = (bytes: Buffer, at: number): boolean =>
  bytes[at] === 0xdf ||
  (bytes[at] >= 0xc6 &&
    bytes[at] < 0xdf &&
    [bytes[at - 1], bytes[at + 2]].some((byte) => byte >= 0x41 && byte <= 0x5a));

/** This many sound sequences in a row don't come about by chance. */
const ENOUGH_SEQUENCES = 8;

/**
 * Whether `sample` is UTF-8, at worst with stray bytes. If more of it is to come, the answer is
 * `undefined` unless no further bytes could change it.
 */
export function looksLikeUtf8(sample: Buffer, isWhole: boolean): boolean | undefined {
  if (isWhole && isUtf8(sample)) return !isAscii(sample);
  let valid = 0;
  let invalid = 0;
  // Legacy text forms sequences by chance, but seldom all the way from one ASCII byte to the next.
  let inSoundRuns = 0;
  let run = 0;
  for (let at = 0; at < sample.length; ) {
    const length = sequenceAt(sample, at);
    if (length === CUT_OFF) break;
    if (length === 1) {
      inSoundRuns += Math.max(0, run);
      run = 0;
      at = endOfAscii(sample, at) - 1;
    } else if (length > 1) {
      if (!isLetterAndMark(sample, at)) run++;
      if (++valid === ENOUGH_SEQUENCES && invalid === 0) return true;
    } else {
      if (!isWhole) return undefined;
      run = Number.NEGATIVE_INFINITY;
      invalid++;
    }
    at += Math.abs(length);
  }
  if (!isWhole) return undefined;
  return valid > 0 && (inSoundRuns + Math.max(0, run) >= invalid || valid >= 3 * invalid);
}
