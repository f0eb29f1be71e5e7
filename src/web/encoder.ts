// Browsers encode only to UTF-8. For a code page, decoding each of its codes once shows the way back.
import type { Decode } from './code-pages.js';

/** The bytes of one character, unless the encoding lacks it. */
export type Encode = (character: string) => readonly number[] | undefined;

type ByteRange = readonly [first: number, last: number];

const LEAD: ByteRange = [0x81, 0xfe];
const DIGIT: ByteRange = [0x30, 0x39];

/** The shapes of codes, likeliest first. Big5 has rarer twins of its characters under the lower leads. */
const SHAPES: readonly (readonly ByteRange[])[] = [
  [[0x00, 0xff]],
  [
    [0xa1, 0xfe],
    [0x40, 0xfe],
  ],
  [
    [0x81, 0xa0],
    [0x40, 0xfe],
  ],
  // EUC-JP
  [
    [0x8f, 0x8f],
    [0xa1, 0xfe],
    [0xa1, 0xfe],
  ],
  // GB18030, up to U+FFFF
  [[0x81, 0x84], DIGIT, LEAD, DIGIT],
];

function* codesOf([range, ...rest]: readonly ByteRange[]): Generator<number[]> {
  if (!range) return yield [];
  for (let byte = range[0]; byte <= range[1]; byte++) for (const tail of codesOf(rest)) yield [byte, ...tail];
}

/** GB18030 counts through the characters beyond U+FFFF. */
function gb18030Code(character: string): number[] {
  const index = (character.codePointAt(0) as number) - 0x10000;
  const digit = (unit: number, base: number): number => Math.floor(index / unit) % base;
  return [0x90 + digit(12600, 126), 0x30 + digit(1260, 10), 0x81 + digit(10, 126), 0x30 + digit(1, 10)];
}

const encoders = new WeakMap<Decode, Encode>();

/** The reverse of `decode`. It tries the longer codes only once a character is not among the shorter. */
export function encoderFor(decode: Decode): Encode {
  const known = encoders.get(decode);
  if (known) return known;
  const codes = new Map<string, number[]>();
  const isSingleByte =
    decode(Uint8Array.of(0xb0, 0xa1)).length === 2 && decode(Uint8Array.of(0x88, 0x9f)).length === 2;
  const untried = SHAPES.slice(0, isSingleByte ? 1 : undefined);
  const encode: Encode = (character) => {
    while (!codes.has(character) && untried.length > 0) {
      for (const code of codesOf(untried.shift() ?? [])) {
        const text = decode(Uint8Array.from(code));
        if (text !== '\ufffd' && [...text].length === 1 && !codes.has(text)) codes.set(text, code);
      }
    }
    if (codes.has(character) || character.length === 1) return codes.get(character);
    const code = gb18030Code(character);
    return decode(Uint8Array.from(code)) === character ? code : undefined;
  };
  encoders.set(decode, encode);
  return encode;
}
