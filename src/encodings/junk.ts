import { bytesOf, type Evidence } from './evidence.js';
import { WESTERN } from './languages.js';
import { decodeAs } from './platform.js';
import { otherCost, textCost } from './text-cost.js';

/** In bits: a word of junk, each of its bytes beyond ASCII, and its having one that Windows-1252 lacks. */
const JUNK_WORD = 5;
const JUNK_BYTE = 6;
const JUNK_INVALID = 4;

/** More odd words than this are a language, unless the file is English. */
const MOST_WORDS = 40;

/** Junk comes in runs, or stands alone. One odd byte in a word is a letter of some code page. */
const JUNK_SHAPE = /[\x80-\xff]{2}|^[^A-Za-z]*$/;
const INVALID = /[\x81\x8d\x8f\x90\x9d]/;

/** The cost of a word as junk, if that is less than as Western text. */
function junkCost(word: string): number | undefined {
  const cost = Array.from(word).reduce(
    (sum, byte) => sum + (byte < '\x80' ? otherCost(byte) : JUNK_BYTE),
    JUNK_WORD,
  );
  if (INVALID.test(word)) return cost + JUNK_INVALID;
  return JUNK_SHAPE.test(word) && cost < westernCost([word]) ? cost : undefined;
}

const westernCost = (words: string[]): number => textCost(decodeAs(bytesOf(words), 'windows-1252'), WESTERN);

/**
 * The cost of reading the sample as Western text in which some words mean nothing, as `series?Œæ` or `it‰Ûªs`.
 * Old conversions leave such words behind, and some code page or other makes sense of any two bytes.
 */
export function guessAsJunk({ words, scored, asciiRatio, isEnglish, isAmidAscii }: Evidence): {
  name: string;
  cost: number;
} {
  if (scored.length > MOST_WORDS && !isEnglish)
    return { name: 'windows-1252', cost: Number.POSITIVE_INFINITY };
  const costs = scored.map(junkCost);
  const real = scored.filter((_, index) => costs[index] === undefined);
  const junk = costs.flatMap((cost) => cost ?? []);
  // The other candidates pay for the spaces between the words, too.
  const spaces = (junk.length - (real.length > 0 ? 0 : 1)) * otherCost(' ');
  const prior = 14 - Math.min(6, Math.log2(1 + asciiRatio)) - (isEnglish ? 4 : 0) - (isAmidAscii ? 3 : 0);

  // ISO-8859-1 has no invalid bytes, but would turn every `’` and `€` into a control.
  const needsWindows = real.some((word) => /[\x80-\x9f]/.test(word));
  const name = words.some((word) => INVALID.test(word)) && !needsWindows ? 'iso-8859-1' : 'windows-1252';
  return { name, cost: junk.reduce((sum, cost) => sum + cost, prior + spaces + westernCost(real)) };
}
