import { SAMPLE_SIZE } from '../encodings/cursor.js';
import { detectWide } from '../encodings/detect-wide.js';
import { guessEncoding, overruleEncoding } from '../encodings/guess.js';
import { NEEDS_MORE, readSignature } from '../encodings/signatures.js';
import { endOfAscii, looksLikeUtf8 } from '../encodings/utf8.js';
import { countOf, type Trial } from './trial.js';

/** As much of the ASCII in front as gives the first word its start, and the guess its language. */
const LEAD_IN = 512;

/** The part of `bytes` to guess a legacy encoding from. */
export function legacySample(bytes: Buffer): Buffer {
  const start = endOfAscii(bytes, 0);
  return bytes.subarray(Math.max(0, start - LEAD_IN), start + SAMPLE_SIZE);
}

/** The encoding that `bytes` are in: `expected`, unless they clearly show another. `trial` has read them in that. */
export function foundEncoding(bytes: Buffer, expected: string, { report, rows, error }: Trial): string {
  const bom = readSignature(bytes, true);
  const marked = bom && bom !== NEEDS_MORE ? bom.encoding : detectWide(bytes, true);
  if (typeof marked === 'string') return marked.startsWith(expected) ? expected : marked;

  // A wide delimiter or line end has a NUL in it.
  const isWide = /^utf-(16|32)/.test(expected);
  if (bytes.length === 0 || (isWide && bytes.includes(0))) return expected;
  const start = endOfAscii(bytes, 0);
  if (start === bytes.length) return isWide ? 'utf-8' : expected;
  const end = start + SAMPLE_SIZE;
  if (looksLikeUtf8(bytes.subarray(start, end), true)) return 'utf-8';

  const text = legacySample(bytes);
  const badLines = countOf(report.rejects, ['INVALID_ENCODING']);
  // One bad line among good ones is that line's fault.
  const isRefuted = badLines > 1 || (badLines === 1 && (rows.length === 0 || error !== undefined));
  if (isWide || (isRefuted && expected === 'utf-8')) return guessEncoding(text, end < bytes.length);
  return overruleEncoding(expected, text, end < bytes.length);
}
