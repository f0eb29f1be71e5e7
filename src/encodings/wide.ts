import type { Cursor, Decoder } from './cursor.js';
import { utf16ToUtf8 } from './platform.js';

const isHighSurrogate = (unit: number): boolean => (unit & 0xfc00) === 0xd800;
const isLowSurrogate = (unit: number): boolean => (unit & 0xfc00) === 0xdc00;

/** A byte-order mark read the wrong way round: a file of the other byte order was appended here. */
const SWAPPED_BOM_16 = 0xfffe;
const SWAPPED_BOM_32 = 0xfffe0000;

/** How U+FFFD and U+FFFE start in UTF-8. */
const SPECIALS = Buffer.of(0xef, 0xbf);

/** Makes a decoder for UTF-16. */
export function utf16Decoder(startsBigEndian: boolean): Decoder {
  let isBigEndian = startsBigEndian;
  const name = (): string => (isBigEndian ? 'utf-16be' : 'utf-16le');
  const unitAt = (bytes: Buffer, at: number): number =>
    isBigEndian ? (bytes[at] << 8) | bytes[at + 1] : bytes[at] | (bytes[at + 1] << 8);
  const littleEndian = ({ bytes, at }: Cursor, end: number): Buffer =>
    isBigEndian ? Buffer.from(bytes.subarray(at, end)).swap16() : bytes.subarray(at, end);
  const putSound = (cursor: Cursor, end: number): void =>
    cursor.put(end, Buffer.from(littleEndian(cursor, end).toString('utf16le')));

  function decodeByUnit(cursor: Cursor): void {
    const { bytes } = cursor;
    let { at } = cursor;
    for (; at + 2 <= bytes.length; at += 2) {
      const unit = unitAt(bytes, at);
      if (unit < 0xd800) continue;
      if (isHighSurrogate(unit) && at + 4 > bytes.length) break;
      if (isHighSurrogate(unit) && isLowSurrogate(unitAt(bytes, at + 2))) {
        at += 2;
      } else if (unit < 0xe000) {
        putSound(cursor, at);
        cursor.putInvalid(at + 2, name());
      } else if (unit === SWAPPED_BOM_16) {
        putSound(cursor, at);
        isBigEndian = !isBigEndian;
      }
    }
    putSound(cursor, at);
  }

  return (cursor, isLast) => {
    const { bytes, at } = cursor;
    let end = bytes.length - ((bytes.length - at) & 1);
    if (end > at && isHighSurrogate(unitAt(bytes, end - 2))) end -= 2;
    const utf8 = end > at ? transcodeSound(littleEndian(cursor, end)) : undefined;
    if (utf8) cursor.put(end, utf8);
    else decodeByUnit(cursor);
    if (isLast && cursor.at < bytes.length) cursor.putCutOff(name());
  };
}

/** UTF-16LE as UTF-8, or nothing if it needs a closer look. */
function transcodeSound(utf16: Buffer): Buffer | undefined {
  try {
    const utf8 = utf16ToUtf8(utf16);
    return utf8.includes(SPECIALS) ? undefined : utf8;
  } catch {
    return undefined;
  }
}

/** Whether a number is a Unicode character. */
export const isScalarValue = (code: number): boolean => code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);

/** Makes a decoder for UTF-32. */
export function utf32Decoder(startsBigEndian: boolean): Decoder {
  let isBigEndian = startsBigEndian;
  const name = (): string => (isBigEndian ? 'utf-32be' : 'utf-32le');
  return (cursor, isLast) => {
    const { bytes } = cursor;
    const utf8 = Buffer.allocUnsafe(bytes.length);
    let length = 0;
    let { at } = cursor;
    for (; at + 4 <= bytes.length; at += 4) {
      let code = isBigEndian ? bytes.readUInt32BE(at) : bytes.readUInt32LE(at);
      if (code === SWAPPED_BOM_32) [code, isBigEndian] = [0xfeff, !isBigEndian];
      if (code < 0x80) {
        utf8[length++] = code;
      } else if (isScalarValue(code)) {
        length += utf8.write(String.fromCodePoint(code), length);
      } else {
        cursor.put(at, utf8.subarray(0, length));
        cursor.putInvalid(at + 4, name());
        length = 0;
      }
    }
    cursor.put(at, utf8.subarray(0, length));
    if (isLast && at < bytes.length) cursor.putCutOff(name());
  };
}
