import { isAscii } from 'node:buffer';
import { findLineEnd } from '../scan/lines.js';
import { iconv } from './lazy.js';
import { type Decoder, REPLACEMENT, type Transcript } from './transcript.js';

const LONGEST_CHARACTER = 4;

/** In the East Asian encodings, a byte below this is always a character of its own. */
const LEAST_TRAIL = 0x30;

/**
 * Makes a decoder for Shift_JIS, GBK, Big5 or their kin. iconv-lite gets whole characters only:
 * it says nothing of invalid bytes, and loses a later one when a chunk ends on them.
 */
export function multiByteDecoder(encoding: string): Decoder {
  const genuineReplacement = iconv().encode(REPLACEMENT, encoding);
  const isGb18030 = genuineReplacement.length === LONGEST_CHARACTER;
  /** The answers for one byte or two, which a damaged file asks for again and again. */
  const known = new Map<number, Buffer | undefined>();

  /** `bytes` in UTF-8, unless some are invalid. */
  function convert(bytes: Buffer): Buffer | undefined {
    const text = iconv().decode(bytes, encoding);
    if (text.includes(REPLACEMENT) && !bytes.equals(genuineReplacement)) return undefined;
    // iconv-lite makes up characters beyond U+FFFF for the four-byte codes that GB18030 leaves unused.
    const isInDoubt = isGb18030 && /[\ud800-\udfff]/.test(text);
    return isInDoubt && !iconv().encode(text, encoding).equals(bytes) ? undefined : Buffer.from(text);
  }

  function convertRange(bytes: Buffer, start: number, end: number): Buffer | undefined {
    if (end === start || end - start > 2) return convert(bytes.subarray(start, end));
    const key = 2 * bytes.readUIntBE(start, end - start) + (end - start - 1);
    if (!known.has(key)) known.set(key, convert(bytes.subarray(start, end)));
    return known.get(key);
  }

  /** Decodes up to `end`, unless there are invalid bytes on the way. */
  function putIfSound(transcript: Transcript, end: number): boolean {
    const utf8 = convertRange(transcript.bytes, transcript.at, end);
    if (utf8) transcript.put(end, utf8);
    return utf8 !== undefined;
  }

  /** Decodes one character or one fault. Returns false if that takes bytes which are yet to come. */
  function putCharacter(transcript: Transcript, isLast: boolean): boolean {
    const { bytes, at } = transcript;
    for (let end = at + 1; end <= at + LONGEST_CHARACTER; end++) {
      if (putIfSound(transcript, end)) return true;
      if (end === bytes.length && !isLast) return false;
      if (end === bytes.length || bytes[end] < LEAST_TRAIL) break;
    }
    // An ASCII byte behind a bad lead is no part of the fault: it may be a delimiter.
    const isPair = bytes[at] > 0x80 && bytes[at] < 0xff && bytes[at + 1] >= 0x80;
    transcript.putInvalid(at + (isPair ? 2 : 1), encoding);
    return true;
  }

  return (transcript, isLast) => {
    const { bytes } = transcript;
    if (isAscii(bytes)) return transcript.keep(bytes.length);
    let boundary = bytes.length;
    while (boundary > transcript.at && bytes[boundary - 1] >= LEAST_TRAIL) boundary--;
    putIfSound(transcript, boundary);
    while (transcript.at < bytes.length) {
      const lineEnd = Math.min(findLineEnd(bytes, transcript.at) + 1, bytes.length);
      if (putIfSound(transcript, lineEnd)) continue;
      while (transcript.at < lineEnd) {
        let { at } = transcript;
        while (at < lineEnd && bytes[at] < 0x80) at++;
        transcript.keep(at);
        if (at < lineEnd && !putCharacter(transcript, isLast)) return;
      }
    }
  };
}

/** Makes a decoder for UTF-7 or CESU-8, where only a line end is sure to stand between characters. */
export function lineDecoder(encoding: string): Decoder {
  return (transcript, isLast) => {
    const { bytes } = transcript;
    while (transcript.at < bytes.length) {
      const lineEnd = findLineEnd(bytes, transcript.at);
      if (lineEnd === bytes.length && !isLast) return;
      const end = Math.min(lineEnd + 1, bytes.length);
      const text = iconv().decode(bytes.subarray(transcript.at, end), encoding, { stripBOM: false });
      if (text.includes(REPLACEMENT) || !text.isWellFormed()) {
        transcript.reject(`This line is not valid ${encoding}. ${transcript.advice}`);
      }
      transcript.put(end, Buffer.from(text));
    }
  };
}
