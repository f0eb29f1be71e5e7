import { flagOf } from './flags.js';

/** Advice that only a program can follow, and what stands in its place. */
const PHRASES: [RegExp, string][] = [
  [/ Put \w+\(\) in front, or use read\(\)[^.]*\./y, ''],
  [/give read\(\) /y, 'use '],
  [/(?<=to drop a footer, )skipFooter/y, '--skip-footer 1'],
  [/, or with onReject/y, ''],
  [/correct it with onReject/y, 'correct it in the file'],
  [/; to read it your way, give types a function/y, ''],
  [/Give types a function for it/y, 'Leave the column out of --types'],
  [/, or to a function such as Number to round it/y, ''],
  [/a function or /y, ''],
  [/, or null(?=, not )/y, ''],
  [/ or zlib\.createGunzip\(\)/y, ''],
  [/header: true/y, '--header'],
  [/header: \[\.\.\.\]/y, '--header-names'],
  [/ in columns and types/y, ' in --columns and --types'],
  [/decimal and thousands/y, '--decimal and --thousands'],
  [/(?<=but )header(?= has)|^header(?= must)/y, '--header-names'],
];

const CAMEL_CASE =
  'skipLines|skipFooter|emptyRows|blankLines|extraTables|shortRows|longRows|fieldsPerRecord|maxRecordBytes|duplicateNames|dateOrder|twoDigitYearsFrom|textColumns';

/** These are plain words too, so they count as options only in certain places. */
const WORDS = 'encoding|dialect|escape|title|allow|columns|types|nulls|decimal|thousands|quoting|bom';

const SETTING = new RegExp(`(?<!\\d )(${CAMEL_CASE}|${WORDS}): '([^']*|')'`, 'y');
const OPTION = new RegExp(
  [
    `[Tt]he (${WORDS}) option`,
    `(${CAMEL_CASE})\\b`,
    `(?<=^|[Ss]et |' to |' in |it in )(${WORDS})\\b(?! ')`,
  ].join('|'),
  'y',
);

/** A value from the file, as `show` quotes it. */
const QUOTED = /(?<!\w)'.*?'(?![\w'])/y;

/** A message of the library, with the flags that help in place of its options. */
export function forTerminal(message: string): string {
  let result = '';
  for (let at = 0; at < message.length; ) {
    const [length, text] = rewordAt(message, at);
    result += text;
    at += length;
  }
  return result;
}

/** The same, without the place that it starts with. */
export function withoutPlace(message: string): string {
  return forTerminal(message.replace(/^Line \d+(, column \d+)?: /, ''));
}

/** How much of `message` is dealt with from `at` on, and what it becomes. */
function rewordAt(message: string, at: number): [number, string] {
  const match = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    return pattern.exec(message);
  };
  for (const [pattern, text] of PHRASES) {
    const phrase = match(pattern);
    if (phrase) return [phrase[0].length, text];
  }
  const setting = match(SETTING);
  if (setting) {
    const [whole, name, value] = setting;
    const quote = /^\w+$/.test(value) ? '' : value === "'" ? '"' : "'";
    return [whole.length, `${flagOf(name)} ${quote}${value}${quote}`];
  }
  const option = match(OPTION);
  if (option) return [option[0].length, flagOf(option[1] ?? option[2] ?? option[3])];
  const [kept] = match(QUOTED) ?? match(/\w+|./sy) ?? [''];
  return [kept.length, kept];
}
