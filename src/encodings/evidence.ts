import { isUtf8 } from './platform.js';
import { looksLikeUtf8 } from './utf8.js';

/** What a sample says about its encoding. Words are bytes, a character for each. */
export interface Evidence {
  /** The words with bytes beyond ASCII, each once. */
  words: string[];
  /** Those of them that are scored. */
  scored: string[];
  /** How many different ASCII words there are for each of `words`. */
  asciiRatio: number;
  /** Whether those are English. */
  isEnglish: boolean;
  /** Whether all of `words` stand amid ASCII words, and none is a cell's main content. */
  isAmidAscii: boolean;
}

/** Bytes beyond ASCII with the word around them. It ends where a character ends, in every candidate. */
const WORD = /[0-9A-Za-z]{0,16}(?:[\x80-\xff][0-9@-~]{0,16})+/g;
const ASCII_WORD = /(?<![A-Za-z\x80-\xff])[A-Za-z]{2,}(?![A-Za-z\x80-\xff])/g;
const HIGH = /[\x80-\xff]/;

/** Words that English can't do without, and that its neighbours lack. */
export const ENGLISH =
  'the|and|with|you|your|that|this|from|are|not|have|which|what|how|who|his|they|of|by|it';

/** How many bytes are scored, at most. */
const ENOUGH = 2048;

/** `Men’s`, `Women’s` and `Children’s` say the same thing, so only this many with the same odd bytes count. */
const MOST_ALIKE = 3;

export const bytesOf = (words: readonly string[]): Buffer => Buffer.from(words.join(' '), 'latin1');

/** Gathers the evidence of `sample`. If it `isCut`, its last word may be, too. */
export function evidenceOf(sample: Buffer, isCut: boolean): Evidence {
  const text = withoutUtf8(sample.toString('latin1'));
  const found = text.match(WORD) ?? [];
  if (isCut && found.length > 1 && text.endsWith(found[found.length - 1])) found.pop();
  const words = [...new Set(found)];
  const asciiWords = [...new Set(text.toLowerCase().match(ASCII_WORD))];
  const english = new RegExp(`^(?:${ENGLISH})$`);
  const cells = text.split(/[,;\t\r\n]/).filter((cell) => HIGH.test(cell));
  return {
    words,
    scored: select(words),
    asciiRatio: asciiWords.length / words.length,
    isEnglish: asciiWords.filter((word) => english.test(word)).length >= 2,
    isAmidAscii: cells.every(isMostlyAscii),
  };
}

/** In a file that mixes encodings, what is in UTF-8 says nothing about the rest. */
function withoutUtf8(text: string): string {
  const isSound = (part: string): boolean => HIGH.test(part) && isUtf8(bytesOf([part]));
  const isMixed = (line: string): boolean => HIGH.test(line) && looksLikeUtf8(bytesOf([line]), true) === true;
  const lines = text
    .split(/[\r\n]/)
    .filter((line) => !isSound(line))
    .map((line) => (isMixed(line) ? line.replace(WORD, (word) => (isSound(word) ? '' : word)) : line));
  return lines.some((line) => HIGH.test(line)) ? lines.join('\n') : text;
}

const isMostlyAscii = (cell: string): boolean =>
  (cell.match(/[a-z]/g)?.length ?? 0) >= 2 * (cell.match(/[\x80-\xff]/g)?.length ?? 0);

function select(words: readonly string[]): string[] {
  const alike = new Map<string, number>();
  const selected: string[] = [];
  let room = ENOUGH;
  for (const word of words) {
    const oddBytes = word.replace(/[\0-\x7f]+/g, '');
    const count = alike.get(oddBytes) ?? 0;
    alike.set(oddBytes, count + 1);
    if (count >= MOST_ALIKE) continue;
    selected.push(word.slice(0, ENOUGH));
    room -= word.length + 1;
    if (room <= 0) break;
  }
  return selected;
}
