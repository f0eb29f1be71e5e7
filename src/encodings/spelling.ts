import { ENGLISH } from './evidence.js';

/** What a text costs, in bits, for a pattern that real text seldom has. */
type Oddity = (text: string) => number;

const VOWEL = '[aeiouyáéíóúýàèäöüåøæěąęůőűăâîıāēīūėųį]';
const FOREIGN = '[\\p{sc=Cyrillic}\\p{sc=Greek}\\p{sc=Hebrew}\\p{sc=Arabic}\\p{sc=Thai}]';
const EAST_ASIAN = '[\\p{sc=Han}\\p{sc=Hangul}\\p{sc=Hiragana}\\p{sc=Katakana}]';
const ACCENTED = '[À-ÖØ-öø-ž]';
const SHORT_WORD = `(?:${ENGLISH}|for|but|to|in|on|at|is|or|an|if|so|we|he)(?!\\p{L})`;
const CYRILLIC_VOWEL = '[аеёиоуыэюяіїє]';

function odd(source: string, cost: number): Oddity {
  // Compiled on first use: Unicode classes take a while, and UTF-8 needs none of them.
  let pattern: RegExp | undefined;
  return (text) => {
    pattern ??= new RegExp(source, 'gu');
    return cost * (text.match(pattern)?.length ?? 0);
  };
}

/** Checked on the text as it is. */
const SHAPES = [
  odd('(?![a-z][A-Z]|µ)\\p{Ll}(?=\\p{Lu})', 10),
  odd('(?![A-Z]{2}[a-z])\\p{Lu}{2}(?=[^\\P{Ll}ß])', 8),
  odd('(?<!\\p{L})(?=[^\\0-\\x7f])\\p{Lu}{2,}', 2),
  odd(`[A-Za-z](?=${FOREIGN})|${FOREIGN}(?=[A-Za-z])`, 11),
  odd(`[a-z](?=${EAST_ASIAN})|${EAST_ASIAN}(?=[a-z])`, 7),
  odd(`[A-Z](?=${EAST_ASIAN})|${EAST_ASIAN}(?=[A-Z])`, 4),
  odd(`(?<!\\p{L})(?:${FOREIGN}|${EAST_ASIAN}|(?![àéèÀÉÈ])${ACCENTED})(?!\\p{L})`, 4),
  odd(`${ACCENTED}(?=${ACCENTED}{2})`, 3),
  odd(`(?<![A-Za-z]|${ACCENTED})${ACCENTED}{2,}(?![A-Za-z]|${ACCENTED})`, 6),
  odd(`\\d(?=${ACCENTED})|${ACCENTED}(?=\\d)`, 5),
  odd('[ｦ-ﾟ]+', 3),
  odd('(?<![ｦ-ﾟ])[ｦ-ﾟ](?![ｦ-ﾟ])|(?<=[A-Za-z])[･-ﾟ]', 6),
  odd('[ｦ-ﾟ](?=\\p{sc=Han})|\\p{sc=Han}(?=[ｦ-ﾟ])|(?<![ｳｶ-ﾄﾊ-ﾎ])ﾞ|(?<![ﾊ-ﾎ])ﾟ|(?<![ｷｼﾁﾃﾆﾋﾌﾐﾘﾞﾟ])[ｬｭｮ]', 8),
];

/** Checked on the text in lower case. Most tell apart letters that share a byte, such as `ñ` and `ń`. */
const SPELLINGS = [
  odd(`(?<!${VOWEL})ñ|ñ(?!${VOWEL})`, 7),
  odd(`(?<!${VOWEL})ń|ń(?=${VOWEL})`, 7),
  odd('(?<=[aeoáéí])[èêìùò]|[èê](?=[aeiouáéíý])', 7),
  odd('[ìù](?=\\p{L})|à(?=\\p{L})|ò(?=[aeiouá])', 4),
  odd('(?<=[aeiouáéí])[øæå]|[øæå](?=[aouáéí])|[øæ](?=i(?!s))', 6),
  odd('(?<=[iy])æ(?!\\p{L})|ê(?!\\p{L})|(?<=\\p{L}{2})û(?!\\p{L})', 3),
  odd('(?<![çmh])ã(?![oe])|(?<![vp])õ(?!e)|(?<![aeou])ï|û(?![tnrl])|î(?![tnlmc])|(?<![aeiou])ë', 4),
  odd('ç(?![aeiouãõáéíóúâôüöıə]|[lmkt])(?=\\p{L})|í(?=i)|ľ(?=[eií])|áe|(?<=ei)á', 6),
  odd('[ņļķģ](?!\\p{L})|ų(?=\\p{L})|(?<!\\p{L})[řľťňī]|(?<=[lnrscu])ř|ă(?=o)', 3),
  odd(`(?<!\\p{L})[ßðğąęěůőűųėăòìèêùë](?=\\p{L})|(?<!${VOWEL})[ßğ]`, 7),
  odd('ð(?=[bcdjlmz])', 3),
  odd('(?<=m)ł(?!\\p{L})', 6),
  odd(`(?<!${VOWEL})[řčćż](?!${VOWEL})`, 3),
  odd('(?<![bdfmnptv])ě|ć(?=[aouy])|(?<=[aeiou])[ęůı]|[ęąůı](?=[aeiou])', 4),
  odd('(?<=\\p{L})þ|ÿ|œ(?![uide])', 4),
  odd(`(?<!\\p{L})[ьъы]|(?<=${CYRILLIC_VOWEL})[ьъы]|(?<=[бвгджзклмнпрстфхцчшщ])й`, 8),
  odd('[бвгджзклмнпрстфхцчшщ](?=[бвгджзклмнпрстфхцчшщ]{2})|[βγδζθκλμνξπρστφχψ](?=[βγδζθκλμνξπρστφχψ]{2})', 2),
  odd(`${CYRILLIC_VOWEL}(?=[аоуыэи])`, 2),
  odd('[ςךםןףץةى](?=\\p{L})|[σכמנפצβγδζθκλμξπφχψ](?<=\\p{L}.)(?!\\p{L})|(?<!\\p{L})[ςךםןףץة]', 7),
  odd('[άέήίόύώ](?=\\p{L}*[άέήίόύώ])', 7),
  odd('(?<![ก-ฮ])[ัิ-ู็]|(?<![ก-ฮัิ-ู])[่-์]|[เ-ไ](?![ก-ฮ])|(?<![ก-ฮ่-๋])[าำ]', 9),
  odd('[ก-ฮ](?=[ก-ฮ]{3})', 2),
  // Signs have their places too.
  odd('(?<=\\p{L})[€£¥¢¤§©¶±×÷¬¿¡«„‚•¼½¾†‡‰³¹](?=\\p{L})', 8),
  odd('(?<=\\p{L})[£¥¢¤§¶±¬¿¡„‚¼½¾‰]|[€£¥¢¤§¶±¬¼½¾‰©‚](?=\\p{L})(?!(?<=[€£])(?:m|k|bn)(?!\\p{L}))', 5),
  odd('(?<=\\p{L})[®™°º»”“‘…](?=\\p{L})|(?<!\\p{L})[®™»”’…](?=\\p{L})', 7),
  odd('(?<![m\\d]|ft|in|(?<!\\p{L})\\p{L})[²³¹]|[²³¹](?=\\p{L})', 9),
  odd('(?<=\\p{L}{3})[°ºªµ]|(?<!\\p{L})[ºª](?=\\p{L}{2})|[°µ](?=\\p{L}{4})', 6),
  // `Espa–a` and `M\u00a0laga`, unlike `well—and`, have a scrap of a word on one side.
  odd(`(?<=\\p{L})[–—\u00a0](?=\\p{Ll})(?:(?<!\\p{L}{2}.|(?<!\\p{L})[ai].)|(?!\\p{L}{3}|${SHORT_WORD}))`, 6),
  odd('(?<!\\p{L}|\\d)×(?=\\p{L})', 6),
  odd('(?<=\\p{L})[’´](?!(?:s|t|d|m|ll|re|ve)?(?!\\p{L}))(?<!(?:(?<!\\p{L})\\p{L}|qu|ll).)', 5),
  odd('[^\\p{L}\\p{M}\\0-\\x7f\u3000-\uffff](?=[^\\p{L}\\p{M}\\0-\\x7f])', 3),
];

/** Signs in their usual places, which make up for part of their cost. */
const SIGNS = [
  odd('(?<=[a-z\\d])’(?=(?:s|t|d|m|ll|re|ve)(?!\\p{L}))|(?<=[a-z]s|in)’(?!\\p{L})', -5),
  odd(
    '(?<=(?<!\\p{L})(?:[odlcjn]|qu))’(?=\\p{L}{2})|(?<![\\p{L}\\d])’(?=\\d\\d|(?:n|em|til|tis)(?!\\p{L}))|(?<=’n)’',
    -3,
  ),
  odd(
    '(?<![\\p{L}\\d])[“‘](?=[a-z\\d])|(?<=[a-z\\d])”(?![\\p{L}\\d])|(?<=[a-z]{2})[…®™†](?![\\p{L}\\d])',
    -3,
  ),
  odd(
    '(?<!\\p{L})[€£](?=\\d|(?:m|k|bn)(?!\\p{L}))|(?<=\\d)[€°](?!\\p{L})|(?<!\\p{L})°(?=[cf](?!\\p{L}))|(?<=\\d)[–×\u00a0](?=\\d)',
    -4,
  ),
  odd(`(?<![^ ])[–—\u00a0](?![^ ])|(?<=\\d)\u00a0|\u00a0(?=\\d)|(?<=[a-z]{2})[—\u00a0](?=${SHORT_WORD})`, -3),
  odd('(?<=[a-z]{3})[—\u00a0](?=[a-z]{3})|(?<=[a-z]{3})\u00a0(?![^ ])|(?<![^ ])\u00a0(?=[a-z]{3})', -2),
];

/** What the oddities of `text` cost: mixed scripts, capitals and signs inside words, letters out of place. */
export function spellingCost(text: string): number {
  const costOf = (subject: string, oddities: Oddity[]): number =>
    oddities.reduce((sum, oddity) => sum + oddity(subject), 0);
  const lowerCase = text.replaceAll('İ', 'I').toLowerCase();
  return costOf(text, SHAPES) + costOf(lowerCase, SPELLINGS) + costOf(lowerCase, SIGNS);
}
