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

/** Where the first byte that isn't ASCII stands, or the length of `bytes`. */
export function endOfAscii(bytes: Buffer): number {
  if (isAscii(bytes)) return bytes.length;
  let at = 0;
  while (bytes[at] < 0x80) at++;
  return at;
}

/** Passes valid UTF-8 on without a copy. */
export const decodeUtf8: Decoder = (cursor, isLast) => {
  const { bytes } = cursor;
  const end = endOfWholeCharacters(bytes, cursor.at);
  if (!isUtf8(bytes.subarray(cursor.at, end))) {
    for (let at = cursor.at; at < end; ) {
      const length = sequenceAt(bytes, at);
      if (length < 0) {
        cursor.keep(at);
        cursor.putInvalid(at - length, 'utf-8');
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

/** The `É’` of `NESTLÉ’S` in Windows-1252 is valid UTF-8, for a letter that hardly stands by a Latin capital. */
const isCapitalAndMark = (bytes: Buffer, at: number): boolean =>
  bytes[at] >= 0xc6 &&
  bytes[at] < 0xe0 &&
  [bytes[at - 1], bytes[at + 2]].some((byte) => byte >= 0x41 && byte <= 0x5a);

/** This many sound sequences in a row don't come about by chance. */
const ENOUGH_SEQUENCES = 8;

/**
 * Whether `sample` is UTF-8, at worst with stray bytes. If more of it is to come, the answer is
 * `undefined` unless no further bytes could change it.
 */
export function looksLikeUtf8(sample: Buffer, isWhole: boolean): boolean | undefined {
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
    } else if (length > 1) {
      if (!isCapitalAndMark(sample, at)) run++;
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
