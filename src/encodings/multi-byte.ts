import { findLineEnd } from '../scan/lines.js';
import { type Cursor, type Decoder, REPLACEMENT } from './cursor.js';
import { decodeAs, isAscii } from './platform.js';

const LONGEST_CHARACTER = 4;

/** In the East Asian encodings, a byte below this is always a character of its own. */
const LEAST_TRAIL = 0x30;

/** Only GB18030 has codes of four bytes, and with them a U+FFFD that is data. */
const GB18030_YEN = Buffer.of(0x81, 0x30, 0x84, 0x36);
const GB18030_REPLACEMENT = Buffer.of(0x84, 0x31, 0xa4, 0x37);

/** Whether GB18030 text has a four-byte code between those of U+FFFF and U+10000, or past that of U+10FFFF. */
function hasUnusedCode(bytes: Buffer): boolean {
  for (let at = 0; at + LONGEST_CHARACTER <= bytes.length; at++) {
    if (bytes[at] <= 0x80) continue;
    const code = bytes.readUInt32BE(at++);
    if (bytes[at] > 0x39) continue;
    if ((code > 0x8431a439 && code < 0x90308130) || code > 0xe3329a35) return true;
    at += 2;
  }
  return false;
}

/**
 * Makes a decoder for Shift_JIS, GBK, Big5 or their kin. iconv-lite gets whole characters only:
 * it says nothing of invalid bytes, and loses a later one when a chunk ends on them.
 */
export function multiByteDecoder(encoding: string): Decoder {
  const isGb18030 = decodeAs(GB18030_YEN, encoding) === '¥';
  /** The answers for one byte or two, which a damaged file asks for again and again. */
  const known = new Map<number, Buffer | undefined>();

  /** `bytes` in UTF-8, unless some are invalid. */
  function convert(bytes: Buffer): Buffer | undefined {
    const text = decodeAs(bytes, encoding);
    if (text.includes(REPLACEMENT) && !(isGb18030 && bytes.equals(GB18030_REPLACEMENT))) return undefined;
    // iconv-lite makes up characters beyond U+FFFF for the four-byte codes that GB18030 leaves unused.
    const isInDoubt = isGb18030 && /[\ud800-\udfff]/.test(text);
    return isInDoubt && hasUnusedCode(bytes) ? undefined : Buffer.from(text);
  }

  function convertRange(bytes: Buffer, start: number, end: number): Buffer | undefined {
    if (end === start || end - start > 2) return convert(bytes.subarray(start, end));
    const key = 2 * bytes.readUIntBE(start, end - start) + (end - start - 1);
    if (!known.has(key)) known.set(key, convert(bytes.subarray(start, end)));
    return known.get(key);
  }

  /** Decodes up to `end`, unless there are invalid bytes on the way. */
  function putIfSound(cursor: Cursor, end: number): boolean {
    const utf8 = convertRange(cursor.bytes, cursor.at, end);
    if (utf8) cursor.put(end, utf8);
    return utf8 !== undefined;
  }

  /** Decodes one character or one fault. Returns false if that takes bytes which are yet to come. */
  function putCharacter(cursor: Cursor, isLast: boolean): boolean {
    const { bytes, at } = cursor;
    for (let end = at + 1; end <= at + LONGEST_CHARACTER; end++) {
      if (putIfSound(cursor, end)) return true;
      if (end === bytes.length && !isLast) return false;
      if (end === bytes.length || bytes[end] < LEAST_TRAIL) break;
    }
    // An ASCII byte behind a bad lead is no part of the fault: it may be a delimiter.
    const isPair = bytes[at] > 0x80 && bytes[at] < 0xff && bytes[at + 1] >= 0x80;
    cursor.putInvalid(at + (isPair ? 2 : 1), encoding);
    return true;
  }

  return (cursor, isLast) => {
    const { bytes } = cursor;
    if (isAscii(bytes.subarray(cursor.at))) return cursor.keep(bytes.length);
    let boundary = bytes.length;
    while (boundary > cursor.at && bytes[boundary - 1] >= LEAST_TRAIL) boundary--;
    putIfSound(cursor, boundary);
    while (cursor.at < bytes.length) {
      const lineEnd = Math.min(findLineEnd(bytes, cursor.at) + 1, bytes.length);
      if (putIfSound(cursor, lineEnd)) continue;
      while (cursor.at < lineEnd) {
        let { at } = cursor;
        while (at < lineEnd && bytes[at] < 0x80) at++;
        cursor.keep(at);
        if (at < lineEnd && !putCharacter(cursor, isLast)) return;
      }
    }
  };
}

/** Makes a decoder for UTF-7 or CESU-8, where only a line end is sure to stand between characters. */
export function lineDecoder(encoding: string): Decoder {
  return (cursor, isLast) => {
    const { bytes } = cursor;
    while (cursor.at < bytes.length) {
      const lineEnd = findLineEnd(bytes, cursor.at);
      if (lineEnd === bytes.length && !isLast) return;
      const end = Math.min(lineEnd + 1, bytes.length);
      const text = decodeAs(bytes.subarray(cursor.at, end), encoding);
      if (text.includes(REPLACEMENT) || !text.isWellFormed()) {
        cursor.reject(`This line is not valid ${encoding}.`);
      }
      cursor.put(end, Buffer.from(text));
    }
  };
}
