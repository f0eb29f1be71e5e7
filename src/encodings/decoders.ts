import type { Decoder } from './cursor.js';
import { lineDecoder, multiByteDecoder } from './multi-byte.js';
import { codePage, singleByteDecoder, type Utf8Check } from './single-byte.js';
import { utf16Decoder, utf32Decoder } from './wide.js';

/** Whether an encoding, by its canonical name, is no form of Unicode's own. */
export const isLegacy = (encoding: string): boolean => !/utf|ucs|cesu/.test(encoding);

/** Makes a decoder for one stream, from the canonical name of any encoding but UTF-8. */
export function decoderFor(encoding: string, check?: Utf8Check): Decoder {
  if (encoding.startsWith('utf-16')) return utf16Decoder(encoding.endsWith('be'));
  if (/^(utf-32|ucs.?4)/.test(encoding)) return utf32Decoder(encoding.endsWith('be'));
  if (/utf.?[78]|cesu/.test(encoding)) return lineDecoder(encoding);
  const characters = codePage(encoding);
  return characters ? singleByteDecoder(encoding, characters, check) : multiByteDecoder(encoding);
}
