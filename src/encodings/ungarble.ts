// Real text spells UTF-8 by chance, too, so a round trip is not enough. Each row of sequences gets a grade:
//
//   MontrÃ©al   it‚Äôs   ÐœÐ¾Ñ€Ðµ    sure: mended
//   “IRMÃ”      café…”   2√π         doubtful, as it reads well as it is: mended only on a line with a sure one
//   NESTLÉ’S    Fuß“     blížší      chance, as the result (ɒ, N'Ko, Hangul in a Latin word) is nonsense: left
//
// `NÃO` is no sequence at all, as no ASCII letter is a tail. Nor is any result ASCII, so no delimiter comes or goes.
import { type Garbling, garblings } from './garbling.js';
import { isUtf8 } from './platform.js';

type Grade = 'sure' | 'doubtful' | 'chance';

/** What tables are written in. It leaves out phonetics, rare marks, rare scripts and unassigned codes. */
const USUAL = new RegExp(
  '^[\\x80-\\u017f\\u018f\\u0192\\u01a0\\u01a1\\u01af\\u01b0\\u01cd-\\u01dc\\u0218-\\u021b\\u0259' +
    '\\u02b9-\\u02bf\\u02c6\\u02c7\\u02d8-\\u02dd\\u0300-\\u030c\\u031b\\u0323\\u0327\\u0328' +
    '\\u0384-\\u03ce\\u0400-\\u045f\\u0490-\\u04e9\\u0531-\\u0587\\u05b0-\\u05f4\\u060c-\\u06f9' +
    '\\u0900-\\u10ff\\u1200-\\u137f\\u1780-\\u17ff\\u1e00-\\u27bf\\u2b00-\\u2bff\\u3000-\\u33ff' +
    '\\u4e00-\\u9fff\\uac00-\\ud7a3\\ufb00-\\ufb06\\ufe00-\\ufffd\\u{1f000}-\\u{1faff}\\u{20000}-\\u{2fa1f}]+$',
  'u',
);

/** Scripts that don't stand inside a Latin word. Greek does, in `μg`. */
const NOT_LATIN = /(?=\p{L})[\u0400-\u17ff\u3040-\ud7a3]/u;

/** A letter with signs that may close its word, or with Czech letters: `Ã”`, `é\u00a0»`, `ášš`. */
const WORD_END = /^.[\u00a0’”»›“‘«…—®™šžŠŽ]+$/;

/** Signs of Mac Roman in a formula or a price: `√π`, `≈£`. */
const FORMULA = /^[√≈ƒ∆][πµ\u03a9\u2126∞∑∏∫∂±£¥¢]$/;

const endsInLetter = (text: string): boolean => /[A-Za-zÀ-ÖØ-öø-ſ]$/.test(text);
const startsWithLetter = (text: string): boolean => /^[A-Za-zÀ-ÖØ-öø-ſ]/.test(text);

/** A row of sequences, what it stands for, and a few characters from each side. */
interface Match {
  garbled: string;
  original: string;
  before: string;
  after: string;
}

function gradeOf(garbling: Garbling, match: Match): Grade {
  const { original } = match;
  if (!USUAL.test(original)) return 'chance';
  if (Array.from(original).length > 1) return 'sure';
  if (original < '\xa0') return 'chance';
  return (garbling.name === 'Mac Roman' ? gradeFromMac : gradeFromWindows)(match);
}

const touchesLetter = ({ before, after }: Match): boolean => endsInLetter(before) || startsWithLetter(after);
const isNonsense = (match: Match): boolean => NOT_LATIN.test(match.original) && touchesLetter(match);
const doubtfulIf = (readsWell: boolean): Grade => (readsWell ? 'doubtful' : 'sure');

/** The grade of a single sequence. */
function gradeFromWindows(match: Match): Grade {
  const { garbled, original, before, after } = match;
  if (garbled.length > 2) {
    // A small letter with two signs behind it is real text only as the end of a word: café…”, é\u00a0», blížší
    if (!WORD_END.test(garbled)) return 'sure';
    if (isNonsense(match)) return 'chance';
    return doubtfulIf(/^[àéè]/.test(garbled) || (endsInLetter(before) && !startsWithLetter(after)));
  }
  if (isNonsense(match)) return 'chance';
  // Ø½, ×², Ö…
  if (original >= '\u0460') return 'doubtful';
  // Square ångströms, and Slovak in capitals.
  if (/^Å[²³]/.test(garbled)) return doubtfulIf(!endsInLetter(before));
  if (/^Ä[ŠŽ]/.test(garbled)) return doubtfulIf(/[A-Z]$/.test(before));
  if (!WORD_END.test(garbled) || /^Â|[šžŠŽ]$|^Ã[“‘]/.test(garbled)) return 'sure';
  if (startsWithLetter(after) && !garbled.endsWith('’')) return 'sure';
  // IRMÃ” and PÅ…, but not LÃ\u00a0 for Là, nor sÄ… for są
  if (garbled === 'Ã\u00a0') return doubtfulIf(/[A-ZÀ-Þ]{2}$/.test(before));
  return doubtfulIf(garbled[0] === 'Ã' ? /[A-ZÀ-Þ]$/.test(before) : !/[a-zß-ÿ]$/.test(before));
}

/** The grade of a single sequence. */
function gradeFromMac(match: Match): Grade {
  const { garbled, original, before } = match;
  if (isNonsense(match)) return garbled.length > 2 ? 'doubtful' : 'chance';
  if (FORMULA.test(garbled)) return doubtfulIf(!touchesLetter(match));
  // Romanian ș and ț, inside a word.
  if (garbled[0] === '»') return doubtfulIf(!endsInLetter(before));
  // A lead that is a letter or everyday punctuation proves little with one tail: –à, Ãé
  return doubtfulIf(original < '\u0800' && !/^[¬√ƒ≈∆]/.test(garbled));
}

/** Text with its garbling undone. */
export interface Ungarbled {
  text: string;
  /** The code page that it went through. */
  via: string;
  /** The first sure case, as it was and as it should be. */
  example: [garbled: string, original: string];
  /** How many characters the sure cases have. */
  weight: number;
}

/** How many characters on each side of a match tell its grade. */
export const CONTEXT = 2;

function undo(garbling: Garbling, line: string, leadIn: string): Ungarbled | undefined {
  let example: Ungarbled['example'] | undefined;
  let weight = 0;
  const whole = leadIn + line;
  const text = line.replace(garbling.sequences, (garbled: string, index: number) => {
    const bytes = garbling.bytesOf(garbled);
    if (!isUtf8(bytes)) return garbled;
    const original = bytes.toString();
    const start = leadIn.length + index;
    const end = start + garbled.length;
    const before = whole.slice(Math.max(0, start - CONTEXT), start);
    const grade = gradeOf(garbling, { garbled, original, before, after: whole.slice(end, end + CONTEXT) });
    if (grade === 'sure') {
      example ??= [garbled, original];
      weight += garbled.length;
    }
    return grade === 'chance' ? garbled : original;
  });
  return example && { text, via: garbling.name, example, weight };
}

/** The garbling that explains most: `‚Ä¶` went through Mac Roman, though `Ä¶` alone could be from Windows. */
function undoOnce(line: string, leadIn: string): Ungarbled | undefined {
  const [first, second] = garblings().map((garbling) => undo(garbling, line, leadIn));
  return second && second.weight > (first?.weight ?? 0) ? second : first;
}

/** Text can go the wrong way more than once: `é`, `Ã©`, `ÃƒÂ©`. */
const MOST_ROUNDS = 4;

/** `line` with its garbling undone, or nothing if none is sure. `leadIn` is the text in front of it. */
export function ungarble(line: string, leadIn = ''): Ungarbled | undefined {
  const result = undoOnce(line, leadIn);
  for (let round = 1; result && round < MOST_ROUNDS; round++) {
    const again = undoOnce(result.text, leadIn);
    if (!again) break;
    result.text = again.text;
    result.example[1] = undoOnce(result.example[1], '')?.text ?? result.example[1];
  }
  return result;
}

/** Whether the characters that valid `utf8` spells are too plausible to have come about by chance. */
export function isSurelyUtf8(utf8: Buffer): boolean {
  const [viaWindows] = garblings();
  return undo(viaWindows, viaWindows.show(utf8), '') !== undefined;
}

/**
 * The first garbled character in `text` that has lost a byte, such as `â€?` for `”`.
 * The weaker signs, such as `Ã ` for `à`, count only on a line that `isGarbled` elsewhere.
 */
export const findRemnant = (text: string, isGarbled: boolean): string | undefined =>
  (isGarbled ? /â€.?|[ÃÅÐÑ]\ufffd|(?<![A-ZÀ-Þ])(?:Ã |[ÃÅÐÑ]\?)/u : /â€.?/u).exec(text)?.[0];
