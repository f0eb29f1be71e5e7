import { EMPTY } from '../engine/backlog.js';
import { type Decoder, REPLACEMENT } from './cursor.js';
import { decodeAs, isAscii } from './platform.js';
import { CUT_OFF, sequenceAt } from './utf8.js';

const EVERY_BYTE = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
const ASCII = EVERY_BYTE.toString('latin1', 0, 128);

/** The character for each byte, U+FFFD where there is none; or nothing if characters can be longer. */
export function codePage(encoding: string): string | undefined {
  const characters = decodeAs(EVERY_BYTE, encoding);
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
  const converter = new Converter(characters, isGuessed && SHOWS_UTF8.test(encoding));
  return (cursor, isLast) => {
    const { bytes } = cursor;
    if (converter.extendsAscii && isAscii(bytes)) return cursor.keep(bytes.length);
    converter.begin(bytes);
    while (cursor.at < bytes.length) {
      const at = converter.convertFrom(cursor.at);
      cursor.put(at, converter.output());
      if (at === bytes.length) return;
      const character = characters[bytes[at]];
      if (character === REPLACEMENT) {
        cursor.putInvalid(at + 1, encoding);
        continue;
      }
      const length = sequenceAt(bytes, at);
      if (length === CUT_OFF && !isLast) return;
      const sequence = Array.from(bytes.subarray(at, at + length), (byte) => characters[byte]).join('');
      if (length > 1 && !BY_CHANCE.test(sequence)) cursor.reject(MIXED_MESSAGE);
      cursor.put(at + 1, Buffer.from(character));
    }
  };
}

/** The fast path from a code page to UTF-8. It stops at each byte that needs a closer look. */
class Converter {
  readonly extendsAscii: boolean;
  /** For each byte: up to three bytes of UTF-8, lowest first, and on top how many; 0 if it is invalid. */
  private readonly table: Int32Array;
  private bytes: Buffer = EMPTY;
  private utf8: Buffer = EMPTY;
  private source = viewOf(EMPTY);
  private target = viewOf(EMPTY);
  private length = 0;

  constructor(
    characters: string,
    private readonly stopsAtUtf8: boolean,
  ) {
    this.extendsAscii = characters.startsWith(ASCII);
    this.table = Int32Array.from(characters, (character) => {
      const utf8 = Buffer.from(character);
      return character === REPLACEMENT ? 0 : utf8.readUIntLE(0, utf8.length) | (utf8.length << 24);
    });
  }

  begin(bytes: Buffer): void {
    if (this.utf8.length <= 3 * bytes.length) {
      this.utf8 = Buffer.allocUnsafe(3 * bytes.length + 1);
      this.target = viewOf(this.utf8);
    }
    this.bytes = bytes;
    this.source = viewOf(bytes);
  }

  /** Returns where it stopped. */
  convertFrom(start: number): number {
    const { bytes, source, target, table, stopsAtUtf8 } = this;
    const end = bytes.length;
    const lastWord = this.extendsAscii ? end - 4 : -1;
    let length = 0;
    let at = start;
    while (at < end) {
      const word = at <= lastWord ? source.getInt32(at, true) : -1;
      if ((word & 0x80808080) === 0) {
        target.setInt32(length, word, true);
        length += 4;
        at += 4;
        continue;
      }
      const byte = bytes[at];
      const entry = table[byte];
      if (entry === 0 || (stopsAtUtf8 && byte >= 0xc2 && sequenceAt(bytes, at) >= CUT_OFF)) break;
      target.setInt32(length, entry, true);
      length += entry >> 24;
      at++;
    }
    this.length = length;
    return at;
  }

  /** What the last conversion gave. The next one overwrites it. */
  output(): Buffer {
    return this.utf8.subarray(0, this.length);
  }
}

const viewOf = (bytes: Buffer): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
