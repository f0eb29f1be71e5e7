import { isWeekday } from './calendar-words.js';
import { inPlainSpelling } from './date-pattern.js';

/** A word before a whole date, which a month can't be: `mar 5 2024` has none, and `mar 5 dic 2024` is a Tuesday. */
const FIRST_WORD =
  /^([a-zß-ӿ]+(?:-feira)?)\.?,? (?:den |le )?(?=[a-zß-ӿ]|\d\d?\S* [a-zß-ӿ]{2}|\d+[-/.] ?[a-zß-ӿ\d]+[-/.]|\d{8})/u;
const LAST_WORD = /(?<=\d{4}|\d\.),? ([a-zß-ӿ]+)$/u;
const WITH_TIME =
  /^(.+?)(?:t|[:;]|[,،]? (?:(?:at|um|om|à|às|a las?|alle(?: ore)?|ore|kl\.?|klo|la|[ovво-]|στις|pukul) )?)(\d\d?:\d\d.*)$/;
/** Most dates are digits in a common form, and need none of the rewriting. */
const USUAL = /^(\d{1,4}[-/.]\d\d?[-/.]\d{1,4})(?: (\d\d?:\d\d(?::\d\d)?))?$/;

/** What other programs and languages write, and its usual form. In this order. */
const REWRITES: [RegExp, string][] = [
  // 20241231t140500
  [/^(\d{8})[t; ]?(\d\d)(\d\d)(\d\d)(?=$|[z.+-])/, '$1t$2:$3:$4'],
  // Unix: dec 31 14:05:00 utc 2024, 31 dec 02:05:00 pm utc 2024
  [/^([a-zß-ӿ]+ \d\d?|\d\d?\.? [a-zß-ӿ]+\.?) (\d\d:\d\d:\d\d(?: [ap]m)?(?: \S+)?) (\d{4})$/u, '$1 $3 $2'],
  // Db2: 2024-12-31-14.05.00.000000
  [/^(\d{4}-\d\d-\d\d)-(?=\d\d\.\d\d\.)/, '$1 '],
  // 31/12/2024-14:05:00. Without seconds, that may be an offset.
  [/(?<=\d{4})-(?=\d\d:\d\d:\d\d)/, ' '],
  // Japanese and Korean: 2024/12/31(火), 14時05分07秒
  [/ ?\([月火水木金土日월화수목금토일]\)/, ''],
  [/(?<=[日 ])(\d\d?)時(\d\d)分(\d\d)秒/, '$1:$2:$3'],
  [/(?<=[日 ])(\d\d?)時(\d\d)分/, '$1:$2'],
  [/日(?=\d)/, '日 '],
  // Canadian French: 14 h 05 min 07 s
  [/( \d\d?) h (\d\d) min (\d\d) s/, '$1:$2:$3'],
  // Oracle, and Finnish and Danish: 31-dec-2024 02.05.00 pm
  [/( \d\d?)\.(\d\d)\.(\d\d)(?!\d)/, '$1:$2:$3'],
  // 31.12.2024 14.05, 31/12/2024 14h05
  [/( \d\d?)(?:[.h]| h )(\d\d)(?![\d.])/, '$1:$2'],
  // SQL Server: 2:05:00:000pm
  [/(:\d\d:\d\d):(\d{3})/, '$1.$2'],
  // 2 pm
  [/( \d\d?)(?= ?[ap]\.?m\b)/, '$1:00'],
  // Chinese, Japanese and Korean put the half of the day first.
  [/ ?(?:上午|午前|오전|(?<=[.일] )am) ?(\d.+)/, ' $1 am'],
  [/ ?(?:下午|午後|오후|(?<=[.일] )pm) ?(\d.+)/, ' $1 pm'],
  // Greek
  [/ π\.μ\./, ' am'],
  [/ μ\.μ\./, ' pm'],
  // Words for "year" and "o'clock".
  [/(?<=\d) ?[rгрч]\.| (?:uhr|uur|h|hrs?\.?)$/g, ''],
  // Java: +01:00[europe/paris]. The offset says all.
  [/(?<=z|[+-]\d\d:\d\d)\[[^\]]+\]$/, ''],
];

/** The day and the time of a date, in lower case with single spaces, and without a weekday. */
export function splitDate(text: string): { day: string; time: string | undefined } {
  const usual = USUAL.exec(text);
  if (usual) return { day: usual[1], time: usual[2] };
  let plain = inPlainSpelling(text.normalize('NFKC')).toLowerCase().replaceAll('\u2212', '-');
  const first = FIRST_WORD.exec(plain);
  if (first && isWeekday(first[1])) plain = plain.slice(first[0].length);
  for (const [spelling, usualForm] of REWRITES) plain = plain.replace(spelling, usualForm);
  const [, day = plain, time] = WITH_TIME.exec(plain) ?? [];
  const last = LAST_WORD.exec(day);
  return { day: last && isWeekday(last[1]) ? day.slice(0, last.index) : day, time };
}
