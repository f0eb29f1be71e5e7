import type { CharacterCost } from './ideographs.js';
import type { Language } from './languages.js';
import { spellingCost } from './spelling.js';

/** What is written in an encoding: languages with an alphabet, or one with a cost for each character. */
export type Writing = Language[] | CharacterCost;

/** How surprising `text` is, in the likeliest language of `writing`. */
export function textCost(text: string, writing: Writing): number {
  const counts = new Map<string, number>();
  for (const character of text) counts.set(character, (counts.get(character) ?? 0) + 1);
  const sum = (costOf: CharacterCost): number => {
    let total = 0;
    for (const [character, count] of counts) total += count * (costOf(character) ?? otherCost(character));
    return total;
  };
  const costIn = ({ cost, costOf }: Language): number =>
    cost + sum((character) => costOf(character) ?? costOf(character.toLowerCase()));
  return spellingCost(text) + (Array.isArray(writing) ? Math.min(...writing.map(costIn)) : sum(writing));
}

/** What a character costs that is no letter of the language. ASCII counts, as it may be half of a pair. */
const OTHER_COSTS: readonly (readonly [RegExp, number])[] = [
  [/[ 0-9A-Za-z|_]/, 4],
  [/[!-~]/, 9],
  [/[€£’–°\u00a0]/, 6.5],
  [/[“”—®™©²µ½×«»…•‘º§„№†\u00ad]/, 8.5],
  [/[³±¼¾·´¥¢¿¡ª‰÷،؛؟]/, 10.5],
  [/[\p{Cc}\p{Co}\ufffd]/u, 26],
  [/(?!ƒ)\p{Script=Latin}/u, 15],
];

export const otherCost = (character: string): number =>
  OTHER_COSTS.find(([pattern]) => pattern.test(character))?.[1] ?? 17;
