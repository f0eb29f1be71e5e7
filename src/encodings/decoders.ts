import type { Decoder } from './cursor.js';
import { lineDecoder, multiByteDecoder } from './multi-byte.js';
import { codePage, singleByteDecoder } from './single-byte.js';
import { decodeUtf8 } from './utf8.js';
import { utf16Decoder, utf32Decoder } from './wide.js';

/** Makes a decoder for one stream, from an encoding's canonical name. */
export function decoderFor(encoding: string, isGuessed: boolean): Decoder {
  if (encoding === 'utf-8') return decodeUtf8;
  if (encoding.startsWith('utf-16')) return utf16Decoder(encoding.endsWith('be'));
  if (/^(utf-32|ucs.?4)/.test(encoding)) return utf32Decoder(encoding.endsWith('be'));
  if (/utf.?[78]|cesu/.test(encoding)) return lineDecoder(encoding);
  const characters = codePage(encoding);
  return characters ? singleByteDecoder(encoding, characters, isGuessed) : multiByteDecoder(encoding);
}
