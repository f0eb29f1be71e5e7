// The twin of src/encodings/platform.ts and src/engine/platform.ts, which the browser's build puts in their place.
import { optionError } from '../support/options.js';
import { show } from '../support/wording.js';
import { codePageNamed, type Decode } from './code-pages.js';
import { encoderFor } from './encoder.js';
import { decodeUtf8, decodeUtf16 } from './unicode.js';

export { isAscii, isUtf8 } from './unicode.js';

const QUESTION_MARK = [0x3f];

/** How an option's check describes the names that `knowsEncoding` takes. */
export const AN_ENCODING = "an encoding that this browser's TextDecoder has";

/** Whether `decodeAs` takes this name. */
export const knowsEncoding = (encoding: string): boolean => codePageNamed(encoding) !== undefined;

function codePage(encoding: string): Decode {
  const decode = codePageNamed(encoding);
  if (!decode) throw optionError(`This browser can't decode ${show(encoding)}. Save the file as UTF-8.`);
  return decode;
}

/** The text of `bytes`, with U+FFFD for those that are invalid. */
export const decodeAs = (bytes: Buffer, encoding: string): string => codePage(encoding)(bytes);

/** The bytes of `text`, with `?` for what the encoding lacks. */
export function encodeAs(text: string, encoding: string): Buffer {
  if (encoding === 'utf-8') return Buffer.from(text);
  if (encoding === 'utf-16le') return Buffer.from(text, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  const encode = encoding.startsWith('utf-32')
    ? utf32(encoding.endsWith('be'))
    : encoderFor(codePage(encoding));
  return Buffer.from(Array.from(text, (character) => encode(character) ?? QUESTION_MARK).flat());
}

const utf32 =
  (isBigEndian: boolean) =>
  (character: string): number[] => {
    const point = character.codePointAt(0) as number;
    const bytes = [0, point >> 16, (point >> 8) & 0xff, point & 0xff];
    return isBigEndian ? bytes : bytes.reverse();
  };

/** UTF-16LE as UTF-8, with U+FFFD for a lone surrogate. */
export const utf16ToUtf8 = (utf16: Buffer): Buffer => Buffer.from(decodeUtf16(utf16));

/** The text of a range of valid UTF-8. */
export const utf8ToText = (bytes: Buffer, start: number, end: number): string =>
  decodeUtf8(bytes.subarray(start, end));

/** Resolves once the event loop has had a turn. A timer is the last resort: in a hidden tab it takes a second. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof MessageChannel === 'undefined') return void setTimeout(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener('message', () => resolve(port1.close()));
    port1.start();
    port2.postMessage(undefined);
  });
}
