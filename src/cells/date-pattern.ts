import { isWeekday, monthNamed } from './calendar-words.js';
import type { Order } from './day-order.js';
import { type Day, dayOf, yearOf } from './days.js';
import { INVISIBLE, inPlainDigits } from './numerals.js';
import { LIST_IN_NULLS, notA, Refusal } from './refusal.js';
import { type Clock, clockOf, HALF } from './times.js';

/** A date as it was written. */
export interface Written {
  day: Day;
  clock: Clock | undefined;
}

export const NO_SUCH_DAY = new Refusal('NOT_A_DATE', 'is not a day in the calendar.', LIST_IN_NULLS);

/** A run of one letter, quoted text, or any other character. */
const TOKEN = /([A-Za-z])\1*o?|'(?:[^']|'')*'|./gsu;
const [ONE_OR_TWO, TWO] = [String.raw`(\d\d?)`, String.raw`(\d\d)`];
const WORD = String.raw`([\p{L}\p{M}]+(?:-feira)?)\.?`;

const PARTS = [
  'year',
  'month',
  'day',
  'weekday',
  'hour',
  'minute',
  'second',
  'fraction',
  'half',
  'zone',
] as const;
type Part = (typeof PARTS)[number];

/** The symbols of a Unicode date pattern: the part of a date that each stands for, and what it matches. */
const SYMBOLS: [RegExp, Part, string][] = [
  [/^(?:yy|uu)$/, 'year', TWO],
  [/^(?:y|yyyy|u|uuuu)$/, 'year', String.raw`(\d{4})`],
  [/^[ML]$/, 'month', ONE_OR_TWO],
  [/^[ML]{2}$/, 'month', TWO],
  [/^[ML]{3,4}$/, 'month', WORD],
  [/^d$/, 'day', ONE_OR_TWO],
  [/^dd$/, 'day', TWO],
  [/^do$/, 'day', `${ONE_OR_TWO}(?:st|nd|rd|th)`],
  [/^E{1,4}$/, 'weekday', WORD],
  [/^[Hh]$/, 'hour', ONE_OR_TWO],
  [/^[Hh]{2}$/, 'hour', TWO],
  [/^m$/, 'minute', ONE_OR_TWO],
  [/^mm$/, 'minute', TWO],
  [/^s$/, 'second', ONE_OR_TWO],
  [/^ss$/, 'second', TWO],
  [/^a{1,4}$/, 'half', `(${HALF})`],
  [/^X$/, 'zone', String.raw`(Z|[+-]\d\d(?:\d\d)?)`],
  [/^XX$/, 'zone', String.raw`(Z|[+-]\d{4})`],
  [/^XXX$/, 'zone', String.raw`(Z|[+-]\d\d:\d\d)`],
  [/^x$/, 'zone', String.raw`([+-]\d\d(?:\d\d)?)`],
  [/^(?:xx|Z{1,3})$/, 'zone', String.raw`([+-]\d{4})`],
  [/^xxx$/, 'zone', String.raw`([+-]\d\d:\d\d)`],
  [/^z{1,3}$/, 'zone', '([a-z]{2,4})'],
];

/** What people bring from other libraries' patterns. */
const MEANT: Record<string, string> = { Y: 'y for the year', D: 'd for the day', A: 'a for AM and PM' };

/** A cell without invisible marks, and with our digits and spaces. */
export const inPlainSpelling = (text: string): string =>
  inPlainDigits(text.replace(INVISIBLE, '')).replace(/\s+/g, ' ');

/** Reads dates that are spelled as a Unicode date pattern says, such as `dd.MM.yyyy HH:mm`. */
export class DatePattern {
  /** What is wrong with the pattern, as the end of a sentence. */
  readonly mistake: string | undefined;
  /** The order of a date in three numbers, for other columns to follow. */
  readonly figures: { order: Order; separator: string } | undefined;
  private readonly expression: RegExp;
  /** The group of `expression` that holds each part. One that the pattern lacks has a number past the last. */
  private readonly groups: Record<Part, number>;
  private readonly misfit: Refusal;
  private readonly hasWords: boolean;

  constructor(
    pattern: string,
    private readonly earliestYear: number,
  ) {
    const parts: Part[] = [];
    let source = '';
    let unknown: string | undefined;
    for (const [token] of pattern.matchAll(TOKEN)) {
      const [, part, matcher] = SYMBOLS.find(([symbol]) => symbol.test(token)) ?? [];
      if (part) {
        parts.push(part);
        source += matcher;
      } else if (/^S+$/.test(token)) {
        parts.push('fraction');
        // Programs trim the zeros at a fraction's end, and its mark with the last.
        const digits = String.raw`(\d{1,${token.length}})`;
        const mark = /(?:\\\.|,)$/.exec(source)?.[0];
        source = mark ? `${source.slice(0, -mark.length)}(?:${mark}${digits})?` : source + digits;
      } else {
        // CSVW writes the T of ISO 8601 without quotes.
        if (/^(?:[A-SU-Za-z]|'$)/.test(token)) unknown ??= token;
        source += literal(token);
      }
    }
    const groupOf = (part: Part): number => parts.indexOf(part) + 1 || parts.length + 1;
    this.groups = Object.fromEntries(PARTS.map((part) => [part, groupOf(part)])) as Record<Part, number>;
    this.expression = new RegExp(`^${source}$`, 'iu');
    this.hasWords = source.includes(WORD);
    this.mistake = unknown ? unknownSymbol(unknown) : mistakeIn(parts, pattern);
    this.figures = figuresIn(pattern);
    this.misfit = notA('NOT_A_DATE', `a date in the form ${pattern}`);
  }

  read(text: string): Written | Refusal {
    const { expression, groups: at } = this;
    const match = expression.exec(text) ?? expression.exec(inPlainSpelling(text));
    if (!match) return this.misfit;
    const month = this.monthIn(match);
    if (month === undefined) return this.misfit;
    const day = dayOf(yearOf(match[at.year], this.earliestYear), month, Number(match[at.day] ?? 1));
    if (!day) return NO_SUCH_DAY;
    if (match[at.hour] === undefined) return { day, clock: undefined };
    const clock = clockOf(
      match[at.hour],
      match[at.minute],
      match[at.second],
      match[at.fraction],
      match[at.half],
      match[at.zone],
    );
    return clock instanceof Refusal ? clock : { day, clock };
  }

  private monthIn(match: RegExpExecArray): number | undefined {
    const month = match[this.groups.month] ?? '1';
    if (!this.hasWords) return Number(month);
    const weekday = match[this.groups.weekday];
    if (weekday && !isWeekday(weekday.normalize().toLowerCase())) return undefined;
    return /\d/.test(month) ? Number(month) : monthNamed(month.normalize().toLowerCase());
  }
}

function literal(token: string): string {
  const text = token.length > 2 && token[0] === "'" ? token.slice(1, -1) : token;
  return inPlainSpelling(text.replaceAll("''", "'")).replace(/[$()*+./?[\\\]^{|}]/g, '\\$&');
}

function unknownSymbol(token: string): string {
  if (token === "'") return 'has a quote that is not closed';
  const advice = MEANT[token[0]]
    ? `Write ${MEANT[token[0]]}`
    : 'Put letters that stand for themselves in quotes';
  return `has ${token}, which is no symbol of a date pattern such as dd.MM.yyyy HH:mm:ss. ${advice}`;
}

function mistakeIn(parts: readonly Part[], pattern: string): string | undefined {
  const has = (part: Part): boolean => parts.includes(part);
  const repeated = parts.find((part, at) => parts.indexOf(part) < at);
  if (repeated) return `has the ${repeated} twice. MM is the month, and mm the minute`;
  if (!has('year')) return 'has no year, such as yyyy';
  if (has('day') && !has('month')) return 'has no month. MM is the month, and mm the minute';
  if (!has('hour') && (['minute', 'second', 'fraction', 'half', 'zone'] as const).some(has))
    return 'has a time without its hour. MM is the month, and mm the minute';
  const isOfTwelve = pattern.replace(/'[^']*'/g, '').includes('h');
  if (has('hour') && isOfTwelve !== has('half')) return 'must have HH for 24 hours, or hh and a for 12';
}

function figuresIn(pattern: string): DatePattern['figures'] {
  const [, first, separator, second, last] = /\b(dd?|MM?|yy)(\W+)(dd?|MM?)\2([dy])/.exec(pattern) ?? [];
  return first ? { order: `${first[0]}${second[0]}${last}`.toLowerCase() as Order, separator } : undefined;
}
