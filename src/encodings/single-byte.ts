import { EMPTY } from '../engine/backlog.js';
import { advise } from '../support/advice.js';
import { type Decoder, REPLACEMENT } from './cursor.js';
import { THE_ENCODING_OPTION } from './names.js';
import { decodeAs, isAscii, isUtf8 } from './platform.js';
import { CUT_OFF, endOfPiece, sequenceAt } from './utf8.js';

const EVERY_BYTE = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
const ASCII = EVERY_BYTE.toString('latin1', 0, 128);

/** The character for each byte, U+FFFD where there is none; or nothing if characters can be longer. */
export function codePage(encoding: string): string | undefined {
  const characters = decodeAs(EVERY_BYTE, encoding);
  return characters.length === 256 ? characters : undefined;
}

/** In these, real text seldom forms a UTF-8 sequence; in Thai or DOS Cyrillic it does all the time. */
export const showsUtf8 = (encoding: string): boolean =>
  /^((windows|cp|win)-?125[012347]|iso-?8859-(1|2|15)|latin-?1|macintosh|cp437|cp85[02])$/.test(encoding);

const BY_CHANCE = /^(?:[ÂÄ][ŠŤŽŞ]|(?![ÂÃÄÅÎÏÐÑÙ])[\p{L}×][\p{L}\u00a0‘’“”«»…–—®™°²³¼½¾]+)$/u;

/** Whether characters whose bytes form a UTF-8 sequence are real text all the same: `PÓŁ`, `Úžice`, `Fuß“`, `café »`. */
export const isChanceUtf8 = (characters: string): boolean => BY_CHANCE.test(characters);

/** This many in a row are no chance, though each could be: `РњРѕСЃ` is `Мос`. */
const SURE_IN_ROW = 3;

/** How many sequences stand in a row from `start`, up to that; nothing if that takes bytes yet to come. */
function countInRow(bytes: Buffer, start: number, isLast: boolean): number | undefined {
  let count = 0;
  for (let at = start; count < SURE_IN_ROW; count++) {
    const length = at < bytes.length ? sequenceAt(bytes, at) : CUT_OFF;
    if (length === CUT_OFF && !isLast) return undefined;
    if (length <= 1) break;
    at += length;
  }
  return count;
}

/** Asks a code page's decoder to reject the lines that are plainly UTF-8. */
export interface Utf8Check {
  /** Whether to advise `garbledText` where that would help. */
  offersMend: boolean;
}

const MIXED = 'This line holds UTF-8, but the lines before it do not.';
const SPLIT_ADVICE = advise`Convert the parts of the file one by one, or set ${THE_ENCODING_OPTION}.`;
const MEND_ADVICE = advise`Set ${{ garbledText: 'mend' }} to read each line in its own encoding.`;

/** Makes a decoder for a code page. */
export function singleByteDecoder(encoding: string, characters: string, check?: Utf8Check): Decoder {
  const converter = new Converter(characters, check !== undefined && showsUtf8(encoding));
  return (cursor, isLast) => {
    const { bytes } = cursor;
    if (converter.extendsAscii && isAscii(bytes.subarray(cursor.at))) return cursor.keep(bytes.length);
    converter.begin(bytes, cursor.at);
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
      const inRow = length > 1 && isChanceUtf8(sequence) ? countInRow(bytes, at, isLast) : SURE_IN_ROW;
      if (inRow === undefined) return;
      if (length > 1 && inRow === SURE_IN_ROW) {
        const end = check?.offersMend && cursor.isLineAsciiBefore(at) ? endOfPiece(bytes, at, isLast) : at;
        if (end === undefined) return;
        cursor.reject(MIXED, end > at && isUtf8(bytes.subarray(at, end)) ? MEND_ADVICE : SPLIT_ADVICE);
      }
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

  begin(bytes: Buffer, start: number): void {
    const most = 3 * (bytes.length - start);
    if (this.utf8.length <= most) {
      this.utf8 = Buffer.allocUnsafe(most + 1);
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
