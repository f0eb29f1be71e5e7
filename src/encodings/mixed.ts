// A file whose lines mix UTF-8 and a code page. The file's own encoding is one of the two, and a line in the other
// is reported. Each line is judged from its first byte beyond ASCII:
//
//   Z C3 BC rich             valid UTF-8
//   M E1 laga                not UTF-8: the code page, which a UTF-8 file guesses at the first such line
//   CAF C9 92 S              valid UTF-8, but by chance: CAFÉ’S, where the code page is known
//   Z C3 BC rich,Gen E8 ve   both, in different words: each word in its own
//   Z C3 BC rich,Gen C3      UTF-8 with damage: left to the file's own decoder, which rejects it
import { isLineEnd } from '../scan/syntax.js';
import { escapeControls } from '../support/wording.js';
import { type Cursor, type Decoder, REPLACEMENT, SAMPLE_SIZE } from './cursor.js';
import { decoderFor } from './decoders.js';
import { guessEncoding } from './guess.js';
import { decodeAs, isAscii, isUtf8 } from './platform.js';
import { isChanceUtf8, showsUtf8 } from './single-byte.js';
import { isSurelyUtf8 } from './ungarble.js';
import { endOfPiece, isCodePageLine, mixesWords, oddWordsOf, utf8Decoder } from './utf8.js';

/** The decoder for a line that is not in the file's own encoding, and what to report. */
interface OddLine {
  decoder: Decoder;
  message: string;
}

/** Says how to read the line from `start` to `end` if it is an odd one, or gives `'wait'` for more bytes. */
type LineTest = (cursor: Cursor, start: number, end: number, isLast: boolean) => OddLine | 'wait' | undefined;

/** `skip` tells how far the lines of a chunk are sure to hold no odd one. */
function lineByLine(own: Decoder, test: LineTest, skip = (cursor: Cursor): number => cursor.at): Decoder {
  return (cursor, isLast) => {
    const { bytes } = cursor;
    let at = isAscii(bytes) ? bytes.length : skip(cursor);
    for (;;) {
      while (at < bytes.length && bytes[at] < 0x80) at++;
      const end = at < bytes.length ? endOfPiece(bytes, at, isLast) : undefined;
      const oddLine = end === undefined ? 'wait' : test(cursor, at, end, isLast);
      if (end === undefined || oddLine === 'wait') break;
      if (oddLine) {
        cursor.decodeUpTo(at, own, true);
        cursor.repair('GARBLED_TEXT', oddLine.message);
        cursor.decodeUpTo(end, oddLine.decoder, true);
      }
      at = end;
    }
    cursor.decodeUpTo(at, own, isLast);
  };
}

/** Makes a decoder for UTF-8 that reads the lines which are not UTF-8 in a guessed code page. */
export function utf8WithCodePage(): Decoder {
  let oddLine: OddLine | undefined;
  let encoding = '';
  const skip = ({ bytes, at }: Cursor): number => {
    const end = Math.max(at, bytes.findLastIndex(isLineEnd));
    return !oddLine && isUtf8(bytes.subarray(at, end)) ? end : at;
  };
  const test: LineTest = (cursor, start, end, isLast) => {
    const { bytes } = cursor;
    const line = bytes.subarray(start, end);
    if (isUtf8(line)) return oddLine && isCapitalWithMark(line) ? oddLine : undefined;
    const isWhole = isCodePageLine(line);
    if (!isWhole && !mixesWords(Buffer.concat([cursor.wordBefore(start), line]))) return undefined;
    if (!oddLine) {
      if (!isLast && bytes.length - start < SAMPLE_SIZE) return 'wait';
      encoding = guessEncoding(cursor.sampleAt(start), bytes.length - start >= SAMPLE_SIZE);
      const message = `This line is not UTF-8, as others are; decoded it from ${encoding}, which is a guess.`;
      oddLine = { decoder: decoderFor(encoding), message };
    }
    if (isWhole && !showsUtf8(encoding)) return oddLine;
    return wordByWord(line, encoding, oddLine.decoder, isWhole ? undefined : isUtf8) ?? oddLine;
  };
  return lineByLine(utf8Decoder(false), test, skip);
}

/** How to read `line` if some of its words are UTF-8, and the others for `decoder`, which is of `encoding`. */
function wordByWord(
  line: Buffer,
  encoding: string,
  decoder: Decoder,
  isUtf8Word = (word: Buffer): boolean => isUtf8(word) && isMeantAsUtf8(word, encoding),
): OddLine | undefined {
  const words = oddWordsOf(line).filter(({ word }) => isUtf8Word(word));
  if (words.length === 0) return undefined;
  return {
    message: `This line mixes UTF-8 and ${escapeControls(encoding)}; decoded each word in its own.`,
    decoder(cursor) {
      const { at } = cursor;
      for (const { start, word } of words) {
        cursor.decodeUpTo(at + start, decoder, true);
        cursor.keep(at + start + word.length);
      }
      decoder(cursor, true);
    },
  };
}

/** Whether all that `line` has beyond ASCII is one `É’` or `É®`, which in UTF-8 is a lone phonetic letter. */
const isCapitalWithMark = (line: Buffer): boolean =>
  /^\xc9[\x85\x92\xae](?![a-z]{2})[^\x80-\xff]*$/.test(line.toString('latin1'));

/** Makes a decoder for a legacy encoding, with `own`, that reads the lines which are UTF-8 as that. */
export function codePageWithUtf8(encoding: string, own: Decoder): Decoder {
  const message = 'This line is UTF-8, unlike others; decoded it as that.';
  const oddLine = { decoder: utf8Decoder(false), message };
  return lineByLine(own, ({ bytes }, start, end) => {
    const line = bytes.subarray(start, end);
    if (isUtf8(line)) return isMeantAsUtf8(line, encoding) ? oddLine : undefined;
    return showsUtf8(encoding) ? wordByWord(line, encoding, own) : undefined;
  });
}

/** In Thai, DOS Cyrillic and the East Asian encodings, this many bytes are seldom valid UTF-8 by chance. */
const ENOUGH_BYTES = 5;

function isMeantAsUtf8(line: Buffer, encoding: string): boolean {
  const text = line.toString();
  const characters = text.match(/[^\0-\x7f]/gu) ?? [];
  const readings = characters.map((character) => decodeAs(Buffer.from(character), encoding));
  if (showsUtf8(encoding)) return !readings.every(isChanceUtf8) || isSurelyUtf8(line);
  if (decodeAs(line, encoding).includes(REPLACEMENT)) return true;
  const isInLatinWord = /^[\xc0-\u017f][a-z]/.test(text);
  return (isInLatinWord || Buffer.byteLength(characters.join('')) >= ENOUGH_BYTES) && isSurelyUtf8(line);
}
