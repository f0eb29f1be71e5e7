// All that text encodings need from Node and from iconv-lite. Another runtime replaces this module and no other.
import { transcode } from 'node:buffer';
import loadIconv from './load-iconv.cjs';

export { isAscii, isUtf8 } from 'node:buffer';

let library: ReturnType<typeof loadIconv> | undefined;

function iconv(): ReturnType<typeof loadIconv> {
  library ??= loadIconv();
  return library;
}

/** How an option's check describes the names that `knowsEncoding` takes. */
export const AN_ENCODING = 'the name of an encoding';

/** Whether `decodeAs` takes this name. */
export const knowsEncoding = (encoding: string): boolean => iconv().encodingExists(encoding);

/** The text of `bytes`, with U+FFFD for those that are invalid. A byte-order mark stays. */
export const decodeAs = (bytes: Buffer, encoding: string): string =>
  iconv().decode(bytes, encoding, { stripBOM: false });

/** The bytes of `text`, with `?` or a look-alike for what the encoding lacks. Only writing needs this. */
export const encodeAs = (text: string, encoding: string): Buffer =>
  iconv().encode(text, encoding, { addBOM: false });

/** UTF-16LE as UTF-8. On a lone surrogate it may throw, or may write U+FFFD. */
export const utf16ToUtf8 = (utf16: Buffer): Buffer => transcode(utf16, 'utf16le', 'utf8');

/** Below this many bytes, Node's plain decoder is quicker than transcoding. */
const SHORT = 512;

/** The text of a range of valid UTF-8. */
export function utf8ToText(bytes: Buffer, start: number, end: number): string {
  if (end - start < SHORT || !transcode) return bytes.toString('utf8', start, end);
  return transcode(bytes.subarray(start, end), 'utf8', 'utf16le').toString('utf16le');
}
