import { advise, inCode, option } from '../support/advice.js';
import { check } from '../support/options.js';
import { AN_ENCODING, knowsEncoding } from './platform.js';

const UNICODE_NAMES = new Map([
  ['utf8', 'utf-8'],
  ['utf16', 'utf-16'],
  ['utf16le', 'utf-16le'],
  ['ucs2', 'utf-16le'],
  ['utf16be', 'utf-16be'],
  ['utf32', 'utf-32'],
  ['utf32le', 'utf-32le'],
  ['utf32be', 'utf-32be'],
]);

/** iconv-lite knows these names, but they are not character encodings. */
const NOT_TEXT = new Set(['base64', 'hex']);

const letters = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, '');

/** One spelling for each Unicode encoding (`utf-8`, `utf-16le`, …); other names in lower case. */
export function canonicalEncoding(name: string): string {
  return UNICODE_NAMES.get(letters(name)) ?? name.toLowerCase();
}

/** For advice. */
export const THE_ENCODING_OPTION = inCode('the encoding option', advise`${option('encoding')}`);

export const anEncoding = check(
  `${AN_ENCODING}, such as 'utf-8', 'windows-1252' or 'shift_jis'`,
  (name) =>
    typeof name === 'string' &&
    (UNICODE_NAMES.has(letters(name)) || (!NOT_TEXT.has(letters(name)) && knowsEncoding(name))),
);
