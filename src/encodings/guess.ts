import { type CharacterCost, japanese, korean, simplifiedChinese, traditionalChinese } from './ideographs.js';
import {
  ARABIC,
  BALTIC,
  CENTRAL,
  CYRILLIC,
  GREEK,
  HEBREW,
  type Language,
  THAI,
  TURKISH,
  WESTERN,
} from './languages.js';
import { decodeAs } from './platform.js';
import { spellingCost } from './spelling.js';

/** An encoding, how unusual it is in bits, and what is written in it. */
type Candidate = readonly [name: string, cost: number, writing: Language[] | CharacterCost];

const CANDIDATES: readonly Candidate[] = [
  ['windows-1252', 0, WESTERN],
  ['windows-1250', 4, CENTRAL],
  ['windows-1251', 4, CYRILLIC],
  ['windows-1253', 6, GREEK],
  ['windows-1254', 5, TURKISH],
  ['windows-1255', 7, HEBREW],
  ['windows-1256', 6, ARABIC],
  ['windows-1257', 7.5, BALTIC],
  ['windows-874', 7, THAI],
  ['iso-8859-2', 6, CENTRAL],
  ['iso-8859-5', 10, CYRILLIC],
  ['iso-8859-7', 8, GREEK],
  ['iso-8859-15', 6, WESTERN],
  ['koi8-r', 7, CYRILLIC],
  ['koi8-u', 9, CYRILLIC],
  ['macintosh', 5, WESTERN],
  ['cp850', 6, WESTERN],
  ['cp437', 7, WESTERN],
  ['cp852', 9, CENTRAL],
  ['cp866', 7, CYRILLIC],
  ['shift_jis', 4, japanese],
  ['euc-jp', 7, japanese],
  ['gb18030', 4, simplifiedChinese],
  ['big5', 5, traditionalChinese],
  ['euc-kr', 5, korean],
];

/** How many bytes are weighed, at most. */
const ENOUGH = 2048;

/** Bytes beyond ASCII with the word around them. It ends where a character ends, in every candidate. */
const WORD = /[0-9A-Za-z]{0,16}(?:[\x80-\xff][0-9@-~]{0,16})+/g;

/**
 * The legacy encoding that `sample` is most likely in: the one in which its words come out the least
 * surprising. Surprise is counted in bits, so that costs add up and one more is half as likely.
 */
export function guessEncoding(sample: Buffer): string {
  const text = sample.toString('latin1');
  // A word that is repeated down a column is no new evidence.
  const words = bytesOf([...new Set(text.match(WORD))], ' ');
  const ranking = CANDIDATES.map(([name, cost, writing]) => ({
    name,
    cost: cost + textCost(decodeAs(words, name), writing),
  })).sort((a, b) => a.cost - b.cost);
  return ranking[0].name;
}

const bytesOf = (parts: string[], joint: string): Buffer =>
  Buffer.from(parts.join(joint).slice(0, ENOUGH), 'latin1');

function textCost(text: string, writing: Language[] | CharacterCost): number {
  const counts = new Map<string, number>();
  for (const character of text) counts.set(character, (counts.get(character) ?? 0) + 1);
  const sum = (costOf: CharacterCost): number => {
    let total = 0;
    for (const [character, count] of counts) total += count * (costOf(character) ?? otherCost(character));
    return total;
  };
  const costIn = ({ cost, letters }: Language): number =>
    cost + sum((character) => letters.get(character) ?? letters.get(character.toLowerCase()));
  return spellingCost(text) + (Array.isArray(writing) ? Math.min(...writing.map(costIn)) : sum(writing));
}

/** What a character costs that is no letter of the language. ASCII counts, as it may be half of a pair. */
const OTHER_COSTS: readonly (readonly [RegExp, number])[] = [
  [/[ 0-9A-Za-z|_]/, 4],
  [/[!-~]/, 9],
  [/[€£’–°\u00a0]/, 6.5],
  [/[“”—®™©²µ½×«»…•‘º§„№]/, 8.5],
  [/[³±¼¾·´¥¢¿¡ª‰÷،؛؟]/, 10.5],
  [/[\p{Cc}\p{Co}\ufffd]/u, 26],
  [/(?!ƒ)\p{Script=Latin}/u, 15],
];

const otherCost = (character: string): number =>
  OTHER_COSTS.find(([pattern]) => pattern.test(character))?.[1] ?? 17;
