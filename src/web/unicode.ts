const encoder = new TextEncoder();
const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });
const strictUtf8 = new TextDecoder('utf-8', { ignoreBOM: true, fatal: true });
const utf16 = new TextDecoder('utf-16le', { ignoreBOM: true });

/** Up to this length, a loop is quicker than a call into the browser. */
const SHORT = 24;

/** Browsers refuse to decode memory that is shared or can be resized. */
export function decodable(bytes: Uint8Array): Uint8Array {
  const { buffer } = bytes;
  return buffer instanceof ArrayBuffer && !(buffer as { resizable?: boolean }).resizable
    ? bytes
    : new Uint8Array(bytes);
}

/** U+FFFD stands for what is invalid, here and in `decodeUtf16`. A byte-order mark stays. */
export const decodeUtf8 = (bytes: Uint8Array): string =>
  bytes.length <= SHORT && isAscii(bytes) ? decodeLatin1(bytes) : utf8.decode(decodable(bytes));

export const decodeUtf16 = (bytes: Uint8Array): string => utf16.decode(decodable(bytes));

/** One character for each byte. `TextDecoder('latin1')` won't do, since it is Windows-1252. */
export function decodeLatin1(bytes: Uint8Array): string {
  if (bytes.length <= SHORT) return Reflect.apply(String.fromCharCode, undefined, bytes);
  return isAscii(bytes) ? utf8.decode(decodable(bytes)) : utf16.decode(new Uint16Array(bytes));
}

export const encodeUtf8 = (text: string): Uint8Array<ArrayBuffer> =>
  encoder.encode(text) as Uint8Array<ArrayBuffer>;

/** Writes as many whole characters as fit, and gives the number of bytes. */
export const encodeUtf8Into = (text: string, target: Uint8Array): number =>
  encoder.encodeInto(text, target).written;

export function isAscii(bytes: Uint8Array): boolean {
  const { length } = bytes;
  let at = 0;
  if (length > SHORT) {
    const words = new DataView(bytes.buffer, bytes.byteOffset, length);
    for (; at + 4 <= length; at += 4) if (words.getInt32(at, true) & 0x80808080) return false;
  }
  for (; at < length; at++) if (bytes[at] >= 0x80) return false;
  return true;
}

export function isUtf8(bytes: Uint8Array): boolean {
  if (isAscii(bytes)) return true;
  try {
    strictUtf8.decode(decodable(bytes));
    return true;
  } catch {
    return false;
  }
}
