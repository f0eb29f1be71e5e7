import { chardet, iconv } from '../stage/lazy.js';

/** The legacy encoding that `sample` is most likely in. */
export function guessEncoding(sample: Buffer): string {
  const name = chardet().detect(sample)?.toLowerCase();
  return name && !/^(iso-8859-1$|utf|ascii)/.test(name) && iconv().encodingExists(name)
    ? name
    : 'windows-1252';
}
