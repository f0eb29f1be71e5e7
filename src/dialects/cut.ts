// How cleanly a delimiter has cut a cell. What a cell holds is for cells/ to say; this looks for what is left in it.

import { splitDate } from '../cells/date-spelling.js';
import { isFigure } from '../cells/kind.js';
import { parseNumeral, readWithMark } from '../cells/numerals.js';
import { Refusal } from '../cells/refusal.js';
import { readClock } from '../cells/times.js';
import type { SampleCell } from './sample.js';
import type { CLEANNESS } from './weights.js';

/** What a cut has given: one value, or what shows that it is more or less than that. */
export type Cut = keyof typeof CLEANNESS;

/** Of a longer cell only the ends are looked at, which bounds the time that the patterns take. */
const LONGEST_CELL = 240;

// Cells are UTF-8 read as Latin-1, so any byte above ASCII counts as a letter.
const WORD = /^[\w\x80-\xff.-]+$/;
const WORDS = /^[a-zA-Z\x80-\xff][\w\x80-\xff .-]*$/;
/** Without any character that could be a delimiter. The `4AB` of a postcode is no number with its unit. */
const UNBROKEN = /^(?!\d+[a-z]+$)[-+\w./%]+$/i;
const WRITTEN_DAY = /^(?:\d\d?\.? )?[a-z]{3,9}\.?(?: \d\d?,?)? \d{4}$/i;
/** Any other first word would have the names of days and months loaded for nothing. */
const STARTS_AS_DATE = /^(?:\d|[a-z]{3}\b|[a-z]+day\b)/i;
const MAY_BE_MOMENT = /^(?:[^,;|]|, )*(?:\d:\d\d| \d{4}$)/;
const MAY_BE_ADDRESS = /^[^ ]*[:@/]/;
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

const isNumber = (text: string): boolean => Number.isFinite(Number(text.replace(/%$/, '')));

/** What `cell` shows of the delimiter that cut it. */
export function cutOf({ text: whole, isQuoted }: SampleCell): Cut {
  if (isQuoted) return 'quoted';
  if (whole === '') return 'empty';
  const isLong = whole.length > LONGEST_CELL;
  const text = isLong ? whole.slice(0, LONGEST_CELL / 2) + whole.slice(-LONGEST_CELL / 2) : whole;
  if (UNBROKEN.test(text) && /\d/.test(text) && isFigure(text))
    return isNumber(text) ? 'number' : 'formatted';
  if (WORD.test(text)) return 'word';
  if (CONTROL_DELIMITER.test(text) || TORN_ENTITY.test(text)) return 'misread';
  if (/\d,\d/.test(text) && isOneNumber(text)) return 'commaNumber';
  if (MAY_BE_MOMENT.test(text) && isOneMoment(text)) return 'formatted';
  if (WORDS.test(text)) return 'text';
  if (MAY_BE_ADDRESS.test(text) && ADDRESS.test(text)) return 'formatted';
  if (VECTOR.test(text)) return 'vector';
  return NUMBERS.test(text) ? 'list' : cutOfText(text, isLong);
}

/** Whether the commas of `text` are a decimal mark or stand between thousands. */
function isOneNumber(text: string): boolean {
  const numeral = parseNumeral(Buffer.from(text, 'latin1').toString());
  return numeral !== undefined && (readWithMark(numeral, ',') ?? readWithMark(numeral, '.')) !== undefined;
}

/** Whether the spaces and colons of `text` are those of a date, a time or both. */
function isOneMoment(text: string): boolean {
  const isClock = (time: string): boolean => !(readClock(time) instanceof Refusal);
  // Hours may run past a day.
  if (isClock(text.toLowerCase().replace(/^\d+/, '0'))) return true;
  if (!text.includes(':')) return WRITTEN_DAY.test(text) && isFigure(text);
  if (!STARTS_AS_DATE.test(text)) return false;
  const { day, time } = splitDate(text);
  const isDay = WRITTEN_DAY.test(day) || (UNBROKEN.test(day) && isFigure(day) && !isNumber(day));
  return isDay && time !== undefined && isClock(time);
}

/** Judges text by the delimiters, quotes and brackets that are left in it. */
function cutOfText(text: string, isShortened: boolean): Cut {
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
  const isNumeric = isNumber(items[0]);
  return items.every((item) => item !== '' && !item.includes('://') && isNumber(item) === isNumeric);
}

/** Whether such cells are values with a shape of their own, as opposed to words. */
export const isTyped = (cut: Cut): boolean =>
  cut === 'number' || cut === 'commaNumber' || cut === 'formatted' || cut === 'quoted';
