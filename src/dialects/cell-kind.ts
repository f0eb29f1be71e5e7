import type { SampleCell } from './sample.js';
import type { CLEANNESS } from './weights.js';

/** What a cell looks like. */
export type CellKind = keyof typeof CLEANNESS;

/** Of a longer cell only the ends are looked at, which bounds the time that the patterns take. */
const LONGEST_CELL = 240;

// Cells are UTF-8 read as Latin-1, so any byte above ASCII counts as a letter.
const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?%?$/;
const WORD = /^[\w\x80-\xff.-]+$/;
const NUMERIC_DATE = /^\d+[-.]\d+[-.]\d/;
const ENDS_IN_YEAR = / \d{4}$/;
const WORDS = /^[a-zA-Z\x80-\xff][\w\x80-\xff .-]*$/;
const COMMA_NUMBER =
  /^[-+(]?(?:(?:[$\x80-\xff]{1,3}|[A-Z]{1,3}\$?) ?)?-?(?:\d+,\d+(?:[eE][-+]?\d+)?|\d{1,3}(?:[. ']\d{3})+,\d+|\d{1,3}(?:,\d{3})+(?:\.\d+)?)(?: ?(?:%|[$\x80-\xff]{1,5})| [a-zA-Z]{1,3})?[-)]?$/;
const WEEKDAY = '(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?';
const MONTH = String.raw`(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\.?`;
const DATE = String.raw`(?:\d{1,4}[-/.](?:\d\d?|[a-z]{3})[-/.]\d{1,4}|${WEEKDAY}(?:\d\d?\.? )?${MONTH}(?: \d\d?,?)?(?: \d{4})?)`;
const TIME = String.raw`\d{1,3}:\d\d(?::\d\d(?:[.,:]\d+)?)?(?: ?[ap]m)?(?: ?(?:z|utc|gmt|[a-z]{1,2}[sd]t|[-+]\d\d:?\d\d))?`;
const PLAIN_MOMENT = /^\d+[-/.]\d+[-/.]\d+(?:[T ]\d+:\d\d[:.\d]*Z?)?$/;
const MAY_BE_MOMENT = /\d:\d\d|[ /]\d{4}$/;
const MAY_BE_ADDRESS = /^[^ ]*[:@/]/;
const MOMENT = new RegExp(`^(?:${DATE}(?:[t ]${TIME}(?: \\d{4})?)?|${TIME})$`, 'i');
const ADDRESS =
  /^(?:[a-z][a-z+]*:\/\/(?:[^ ,;|"]|;(?=\w+=))+|(?:urn|mailto|arn):[^ ,;|"]+|[\w.+-]+@[\w.-]+|[a-z]:[\\/][^,;|":]*|~?(?:\/[\w.~-]+)+\/?|(?:[\da-f]{2}:){5}[\da-f]{2}|[\da-f]{4}:(?:[\da-f]{0,4}:){2,6}[\da-f]{0,4}|\d+(?:\.\d+){3}:\d+)$/i;

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are delimiters
const CONTROL_DELIMITER = /[\t\x01\x1c\x1e\x1f]/;
const QUOTE_AT_DELIMITER = /" *[,;|] *"|^"[^"]*"[,;|]|[,;|]"[^"]*"$|'[,;|]'/;
const QUOTED_PHRASE = /"[^"]*"/g;
const QUOTED_NEIGHBOURS = /\S" +"\S/;
const LONE_MARK = /(?:^| )"|\D"$|[()[\]{}]/;
const URL_WITH_COMMAS = /^https?:\/\/[^ ;|]+$/;
const TORN_ENTITY = /&(?:#\d+|amp|lt|gt|quot|apos|nbsp|\w(?:acute|grave|uml))$/;
const ENTITY = /&#?\w+;/g;
const BRACKETED = /\([^()]*\)|\[[^[\]]*\]|\{[^{}]*\}|<[^<>]*>/g;
const DEEPEST_BRACKETS = 4;
const BARE_DELIMITER = /[,;|](?! )|^[,;|]| [;|]/;
const VECTOR = /^-?[\d.]+(?:,-?[\d.]+)+$/;
const NUMBERS = /^[-+.\d][-+.\deE]*(?: +[-+.\d][-+.\deE]*)+$/;

/** What `cell` looks like, as a sign of whether the right delimiter cut it. */
export function cellKindOf({ text: whole, isQuoted }: SampleCell): CellKind {
  if (isQuoted) return 'quoted';
  if (whole === '') return 'empty';
  const isLong = whole.length > LONGEST_CELL;
  const text = isLong ? whole.slice(0, LONGEST_CELL / 2) + whole.slice(-LONGEST_CELL / 2) : whole;
  if (NUMBER.test(text)) return 'number';
  if (WORD.test(text)) return NUMERIC_DATE.test(text) ? 'formatted' : 'word';
  if (WORDS.test(text)) return ENDS_IN_YEAR.test(text) && MOMENT.test(text) ? 'formatted' : 'text';
  if (CONTROL_DELIMITER.test(text) || TORN_ENTITY.test(text)) return 'misread';
  if (text.includes(',') && COMMA_NUMBER.test(text)) return 'commaNumber';
  // The large patterns are compiled on first use, which most files can be spared.
  if (PLAIN_MOMENT.test(text) || (MAY_BE_MOMENT.test(text) && MOMENT.test(text))) return 'formatted';
  if (MAY_BE_ADDRESS.test(text) && ADDRESS.test(text)) return 'formatted';
  if (VECTOR.test(text)) return 'vector';
  return NUMBERS.test(text) ? 'list' : kindOfText(text, isLong);
}

/** Judges text by the delimiters, quotes and brackets that are left in it. */
function kindOfText(text: string, isShortened: boolean): CellKind {
  let outside = text.replace(ENTITY, '_');
  for (let depth = 0; depth < DEEPEST_BRACKETS; depth++) outside = outside.replace(BRACKETED, '_');
  if (outside === '_' || (isShortened && /^[[{<].*[\]}>]$/s.test(text))) return 'bracketed';
  if (QUOTE_AT_DELIMITER.test(outside)) return 'misread';
  if (/^(["']).*\1$/s.test(outside)) return /" +"/.test(outside) ? 'unsplit' : 'carelesslyQuoted';

  if (QUOTED_NEIGHBOURS.test(outside)) return 'torn';
  outside = outside.replace(QUOTED_PHRASE, '_');
  if (BARE_DELIMITER.test(outside)) return isList(outside) ? 'list' : 'unsplit';
  if (!isShortened && LONE_MARK.test(outside)) return 'torn';
  if (/[,;] /.test(outside)) return /\d[,;] +[-\d]/.test(outside) ? 'list' : 'clauses';
  return 'text';
}

/** Whether one delimiter joins items that are all numbers or all something else. */
function isList(text: string): boolean {
  if (URL_WITH_COMMAS.test(text)) return true;
  if (new Set(text.match(/[,;|]/g)).size > 1) return false;
  const items = text.split(/ *[,;|] */);
  const isNumeric = NUMBER.test(items[0]);
  return items.every((item) => item !== '' && !item.includes('://') && NUMBER.test(item) === isNumeric);
}

/** Whether cells of this kind are values with a shape of their own, as opposed to words. */
export const isTyped = (kind: CellKind): boolean =>
  kind === 'number' || kind === 'commaNumber' || kind === 'formatted' || kind === 'quoted';
