import { decodeAs, encodeAs } from '../encodings/platform.js';

/** An encoding, as the writer sees it. */
export interface Charset {
  name: string;
  /** Whether it holds every character. */
  isUnicode: boolean;
  /** Whether it has a byte order mark. */
  hasBom: boolean;
  /** Whether its name leaves the byte order open. */
  needsBom: boolean;
  /** The first character of `text` that it can't hold. */
  findUnencodable(text: string): string | undefined;
  encode(text: string): Buffer;
}

export const BOM = '\ufeff';

const findLoneSurrogate = (text: string): string | undefined =>
  text.isWellFormed() ? undefined : /\p{Surrogate}/u.exec(text)?.[0];

/** The charset with this canonical name. */
export function charsetOf(name: string): Charset {
  const needsBom = name === 'utf-16' || name === 'utf-32';
  const exactName = needsBom ? `${name}le` : name;
  const encode =
    exactName === 'utf-16le'
      ? (text: string): Buffer => Buffer.from(text, exactName)
      : (text: string): Buffer => encodeAs(text, exactName);
  const isUnicode = /^utf-(8|16|32)/.test(name);
  const findUnencodable = isUnicode ? findLoneSurrogate : roundTripTest(name);
  return { name, isUnicode, hasBom: !findUnencodable(BOM), needsBom, findUnencodable, encode };
}

/** iconv-lite swaps in `?` or a look-alike without a word, so each new character is sent there and back. */
function roundTripTest(name: string): Charset['findUnencodable'] {
  const isProven = new Uint8Array(0x110000);
  const survives = (character: string): boolean =>
    character.isWellFormed() &&
    // Its tables hold U+FFFD for the bytes that have no character.
    (character !== '\ufffd' || survives(BOM)) &&
    decodeAs(encodeAs(character, name), name) === character;

  return (text) => {
    for (let at = 0; at < text.length; at++) {
      const point = text.codePointAt(at) as number;
      if (point > 0xffff) at++;
      if (isProven[point]) continue;
      const character = String.fromCodePoint(point);
      if (!survives(character)) return character;
      isProven[point] = 1;
    }
    return undefined;
  };
}
