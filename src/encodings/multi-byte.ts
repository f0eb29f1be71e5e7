import { isAscii } from 'node:buffer';
import { findLineEnd } from '../scan/lines.js';
import { iconv } from '../stage/lazy.js';
import { type Decoder, REPLACEMENT, type Transcript } from './transcript.js';

const LONGEST_CHARACTER = 4;

/** In the East Asian encodings, a byte below this is always a character of its own. */
const LEAST_TRAIL = 0x30;

/**
 * Makes a decoder for Shift_JIS, GBK, Big5 or their kin. iconv-lite gets whole characters only:
 * it says nothing of invalid bytes, and loses a later one when a chunk ends on them.
 */
export function multiByteDecoder(encoding: string): Decoder {
  const textOf = (bytes: Buffer): string => iconv().decode(bytes, encoding);
  const genuineReplacement = iconv().encode(REPLACEMENT, encoding);

  /** Decodes up to `end`, unless there are invalid bytes on the way. */
  function putIfSound(transcript: Transcript, end: number): boolean {
    const bytes = transcript.bytes.subarray(transcript.at, end);
    const text = textOf(bytes);
    const isSound = !text.includes(REPLACEMENT) || bytes.equals(genuineReplacement);
    if (isSound) transcript.put(end, Buffer.from(text));
    return isSound;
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
      while (transcript.at < lineEnd) if (!putCharacter(transcript, isLast)) return;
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
