import { notA, type Refusal } from './refusal.js';

/** Words for true and for false. Spreadsheets write them in their user's language. */
const PAIRS =
  'true/false t/f yes/no y/n on/off 1/0 1.0/0.0 checked/unchecked wahr/falsch vrai/faux verdadero/falso verdadeiro/falso vero/falso waar/onwaar sant/falskt sand/falsk sann/usann prawda/fałsz истина/ложь doğru/yanliş doğru/yanlış ja/nein ja/nee ja/nej ja/nei oui/non si/no sí/no sì/no sim/não tak/nie да/нет evet/hayır';

const NOT_A_BOOLEAN = notA('NOT_A_BOOLEAN', 'true or false, yes or no, 1 or 0');

let pairs: string[][] | undefined;
let values: Map<string, boolean> | undefined;

function listPairs(): string[][] {
  pairs ??= PAIRS.split(' ').map((pair) => pair.split('/'));
  return pairs;
}

export function readBoolean(text: string): boolean | Refusal {
  values ??= new Map(listPairs().flatMap((pair) => pair.map((word, at) => [word, at === 0] as const)));
  return values.get(text) ?? values.get(text.toLowerCase()) ?? NOT_A_BOOLEAN;
}

/** Whether a column with just these words is one of booleans. Alone, `F` may be a sex, `NO` a country, `sand` soil. */
export function areBooleans(words: readonly string[]): boolean {
  const lower = [...new Set(words.map((word) => word.toLowerCase()))];
  if (lower.length === 1)
    return (
      /^(?:true|false|yes|(?:un)?checked|wahr|falsch|vrai|faux|oui|nein)$/.test(lower[0]) ||
      words[0] === 'No' ||
      words[0] === 'no'
    );
  return !/\d/.test(lower[0]) && listPairs().some((pair) => lower.every((word) => pair.includes(word)));
}
