import { isAscii } from 'node:buffer';
import { iconv } from '../stage/lazy.js';
import { type Decoder, REPLACEMENT } from './transcript.js';
import { CUT_OFF, sequenceAt } from './utf8.js';

const EVERY_BYTE = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
const ASCII = EVERY_BYTE.toString('latin1', 0, 128);

/** The character for each byte, U+FFFD where there is none; or nothing if characters can be longer. */
export function codePage(encoding: string): string | undefined {
  const characters = iconv().decode(EVERY_BYTE, encoding);
  return characters.length === 256 ? characters : undefined;
}

/** In these, real text seldom forms a UTF-8 sequence; in Thai or DOS Cyrillic it does all the time. */
const SHOWS_UTF8 = /^(windows-125[012347]|iso-8859-(2|15)|macintosh|cp437|cp85[02])$/;

/** Text that forms one by chance: `PÓŁ`, `Úžice`, `Fuß“`, `café »`. */
const BY_CHANCE = /^(?:[ÂÄ][ŠŤŽŞ]|(?![ÂÃÄÅÎÏÐÑÙ])[\p{L}×][\p{L}\u00a0‘’“”«»…–—®™°²³¼½¾]+)$/u;

const MIXED_MESSAGE =
  'This line holds UTF-8, but the lines before it do not. Convert the parts of the file one by one, or set the encoding option.';

/** Makes a decoder for a code page. If that `isGuessed`, lines that are plainly UTF-8 are rejected. */
export function singleByteDecoder(encoding: string, characters: string, isGuessed: boolean): Decoder {
  const extendsAscii = characters.startsWith(ASCII);
  const watchesForUtf8 = isGuessed && SHOWS_UTF8.test(encoding);
  // For each byte: up to three bytes of UTF-8, lowest first, and on top how many; 0 if it is invalid.
  const table = Int32Array.from(characters, (character) => {
    const utf8 = Buffer.from(character);
    return character === REPLACEMENT ? 0 : utf8.readUIntLE(0, utf8.length) | (utf8.length << 24);
  });
  const isByChance = (sequence: Buffer): boolean =>
    BY_CHANCE.test(Array.from(sequence, (byte) => characters[byte]).join(''));
  let utf8 = Buffer.alloc(0);

  return (transcript, isLast) => {
    const { bytes } = transcript;
    if (extendsAscii && isAscii(bytes)) return transcript.keep(bytes.length);
    if (utf8.length <= 3 * bytes.length) utf8 = Buffer.allocUnsafe(3 * bytes.length + 1);
    const view = new DataView(utf8.buffer, utf8.byteOffset, utf8.length);
    let length = 0;
    let { at } = transcript;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte >= 0xc2 && watchesForUtf8) {
        const sequence = sequenceAt(bytes, at);
        if (sequence === CUT_OFF && !isLast) break;
        if (sequence > 1 && !isByChance(bytes.subarray(at, at + sequence))) {
          transcript.put(at, utf8.subarray(0, length));
          transcript.reject(MIXED_MESSAGE);
          length = 0;
        }
      }
      const entry = table[byte];
      if (entry === 0) {
        transcript.put(at, utf8.subarray(0, length));
        transcript.putInvalid(at + 1, encoding);
        length = 0;
      } else {
        view.setInt32(length, entry, true);
        length += entry >> 24;
      }
    }
    transcript.put(at, utf8.subarray(0, length));
  };
}
