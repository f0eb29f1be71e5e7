// The guess is the encoding in which the sample's words come out the least surprising. Surprise is counted in bits,
// so that costs add up and one more is half as likely. A candidate pays for being unusual, for a script that the
// ASCII words don't lead one to expect, for each character and oddity of its text, and for each invalid word:
//
//   Men 92 s         `Men’s` in windows-1252 has a sign in its usual place; `Menís` in macintosh is a rarer page
//   Wroc B3 aw       `Wrocław` in windows-1250 is Polish; `Wroc³aw` has a sign inside a word
//   series? 8C E6    one kanji in shift_jis, but amid English; as junk in windows-1252 it costs less
import { bytesOf, type Evidence, evidenceOf } from './evidence.js';
import { japanese, korean, simplifiedChinese, traditionalChinese } from './ideographs.js';
import { guessAsJunk } from './junk.js';
import { ARABIC, BALTIC, CENTRAL, CYRILLIC, GREEK, HEBREW, THAI, TURKISH, WESTERN } from './languages.js';
import { decodeAs, knowsEncoding } from './platform.js';
import { textCost, type Writing } from './text-cost.js';

/** An encoding, how unusual it is in bits, and what is written in it. */
type Candidate = readonly [name: string, cost: number, writing: Writing];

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

const LATIN: readonly Writing[] = [WESTERN, CENTRAL, TURKISH, BALTIC];

/** A word that is invalid refutes a candidate, unless much sound text outweighs it, as in a damaged file. */
const INVALID_WORD = 40;

/** No text has the controls that the ISO code pages keep at 0x80 to 0x9F. */
const INVALID = /[\x80-\x9f\ufffd]/;

/** The legacy encoding that `sample` is most likely in. If it `isCut`, it may end in the middle of a character. */
export function guessEncoding(sample: Buffer, isCut: boolean): string {
  const evidence = evidenceOf(sample, isCut);
  const [scored, all] = [bytesOf(evidence.scored), bytesOf(evidence.words)];
  const ranking = CANDIDATES.filter(([name]) => knowsEncoding(name))
    .map((candidate) => {
      const [name, , writing] = candidate;
      return { name, cost: priorCost(candidate, evidence) + textCost(decodeAs(scored, name), writing) };
    })
    .sort((a, b) => a.cost - b.cost);

  let best = guessAsJunk(evidence);
  // Invalid words only add to a cost, so all words are decoded just for the candidates that could still win.
  for (const { name, cost } of ranking) {
    if (cost >= best.cost) break;
    const words = decodeAs(all, name).split(' ');
    const total = cost + INVALID_WORD * words.filter((word) => INVALID.test(word)).length;
    if (total < best.cost) best = { name, cost: total };
  }
  return best.name;
}

/** By how many bits a guess must beat an encoding that is expected: at least, and for each byte beyond ASCII. */
const MARGIN = 25;
const MARGIN_PER_BYTE = 3;

/** `expected`, unless `sample` is far more likely in another legacy encoding. */
export function overruleEncoding(expected: string, sample: Buffer, isCut: boolean): string {
  const guess = guessEncoding(sample, isCut);
  const evidence = evidenceOf(sample, isCut);
  const scored = bytesOf(evidence.scored);
  const [expectedCost, guessCost] = [expected, guess].map((wanted) => {
    const candidate = CANDIDATES.find(([name]) => name === wanted);
    return candidate
      ? priorCost(candidate, evidence) + textCost(decodeAs(scored, wanted), candidate[2])
      : Number.NaN;
  });
  const margin = MARGIN + MARGIN_PER_BYTE * scored.filter((byte) => byte >= 0x80).length;
  return expectedCost - guessCost > margin ? guess : expected;
}

/** What a candidate costs before its own text is seen: more in an English file, and most for another script. */
function priorCost(
  [name, cost, writing]: Candidate,
  { asciiRatio, isEnglish, isAmidAscii }: Evidence,
): number {
  const forEnglish = isEnglish && name !== 'windows-1252' ? 2 : 0;
  const forScript = LATIN.includes(writing) ? 0 : 1.5 * Math.log2(1 + asciiRatio / 4) + (isAmidAscii ? 6 : 0);
  return cost + forEnglish + forScript;
}
