import { advise, option } from '../support/advice.js';
import { monthNamed } from './months.js';
import { notA, Refusal } from './refusal.js';

type Order = 'dmy' | 'mdy';

/** How a file spells its dates. */
export interface DateFormat {
  /** Whether `01/02/2024` has the day or the month first. */
  dateOrder?: 'dmy' | 'mdy';
  /** The earliest year that two digits can mean: with 1950, `50` is 1950 and `49` is 2049. */
  twoDigitYearsFrom?: number;
}

const MINUTE = 60_000;
const LONGEST = 120;

const ISO_DAY = /^(\d{4})-(\d\d)-(\d\d)$/;
const ISO_MOMENT = /^(\d{4})-(\d\d)-(\d\d)[T ](\d\d):(\d\d):(\d\d)(?:\.(\d+))?(Z|[+-]\d\d:\d\d)?$/;

// The patterns below see lower-case text with single spaces.
const WITH_TIME = /^(.+?)(?:t|,? |,? at )(\d\d?:\d\d.*)$/;
const COMPACT_MOMENT = /^(\d{8})t?(\d\d)(\d\d)(\d\d)(?=$|[z.+-])/;
const TIME =
  /^(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?: ?([ap])\.? ?m\.?)?(?: ?(?:z|utc|gmt)?(?:([+-]\d\d?(?::?\d\d)?)(?: \(.+\)| [a-z]{3,4})?)?)$/;
const WEEKDAY = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\.?,? /;
const YEAR_FIRST = /^(?<year>\d{4})(?<gap>[-/. ]|\. )(?<month>\d\d?|\p{L}+)\k<gap>(?<day>\d\d?)\.?$/u;
const YEAR_LAST = /^(\d\d?)([-/. ]|\. )(\d\d?)\2(\d{4}|\d\d)\.?$/;
/** The forms whose order is beyond doubt. */
const PLAIN_FORMS = [
  YEAR_FIRST,
  /^(?<year>(?:1[89]|[2-9]\d)\d\d)(?<month>0\d|1[0-2])(?<day>\d\d)$/,
  /^(?<year>\d{4})[年년] ?(?<month>\d\d?)[月월] ?(?<day>\d\d?)[日일]$/,
  /^(?<day>\d\d?)(?:st|nd|rd|th|er|\.)?(?: of | de |[-/ ])?(?<month>\p{L}+)\.?(?: de |, |[-/ ])?(?<year>\d{4}|\d\d)$/u,
  /^(?<month>\p{L}+)\.?[-/ ](?<day>\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(?<year>\d{4}|\d\d)$/u,
];

const NOT_A_DATE = notA('a date such as 2024-12-31, 31/12/2024 or 31 Dec 2024');
const NO_SUCH_DAY = new Refusal(
  'is not a day in the calendar.',
  advise`If it stands for no value, list it in ${option('nulls')}.`,
);
const NO_SUCH_TIME = notA('a date with a time such as 23:59, 11:59:30 PM or 23:59+01:00');
const SET_ORDER = advise`Set ${option('dateOrder')} to 'dmy' or 'mdy'`;
const EARLIEST_YEAR = advise`${option('twoDigitYearsFrom')} to the earliest year that it can mean, such as 1950`;
const TWO_ORDERS = new Refusal('could have the day or the month first.', advise`${SET_ORDER}.`);
const MIXED_ORDERS = new Refusal(
  'has day and month in another order than a date before it.',
  advise`${SET_ORDER}.`,
);
const NO_CENTURY = new Refusal('has a two-digit year.', advise`Set ${EARLIEST_YEAR}.`);
const NO_ORDER_OR_CENTURY = new Refusal('has a two-digit year.', advise`${SET_ORDER}, and ${EARLIEST_YEAR}.`);
const NOT_IN_ORDER = {
  dmy: new Refusal(
    'is not a date with the day first.',
    advise`It would be one with ${{ dateOrder: 'mdy' }}.`,
  ),
  mdy: new Refusal(
    'is not a date with the month first.',
    advise`It would be one with ${{ dateOrder: 'dmy' }}.`,
  ),
};

/**
 * Reads the dates of one column, with or without a time. One that names no zone is in UTC, wherever the machine is.
 * After `31.12.2025`, `01.12.2025` has the day first. `01/12/2025` stays in doubt, since someone else may have typed it.
 */
export class DateReader {
  /** Whether the last date that was read had a time. */
  hadTime = false;
  /** The order that an earlier date could only have. */
  private shown: Order | undefined;
  /** The separators of the dates that showed it. */
  private readonly shownWith = new Set<string>();
  private hasBothOrders = false;

  constructor(private readonly format: DateFormat) {}

  read(text: string): Date | Refusal {
    const iso = ISO_DAY.exec(text) ?? ISO_MOMENT.exec(text);
    if (iso) {
      this.hadTime = iso[4] !== undefined;
      const day = startOfDay(Number(iso[1]), Number(iso[2]), Number(iso[3]));
      return combine(day, iso[4] ? sinceMidnight(Number(iso[4]), iso[5], iso[6], iso[7], iso[8]) : 0);
    }
    if (text.length > LONGEST) return NOT_A_DATE;
    const plain = text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').replaceAll('\u2212', '-');
    const spelled = plain.replace(WEEKDAY, '').replace(COMPACT_MOMENT, '$1t$2:$3:$4');
    const [, day = spelled, time] = WITH_TIME.exec(spelled) ?? [];
    this.hadTime = time !== undefined;
    return combine(this.readDay(day), time ? readTime(time) : 0);
  }

  private readDay(text: string): number | Refusal {
    const numeric = YEAR_LAST.exec(text);
    if (numeric) return this.readEitherOrder(Number(numeric[1]), Number(numeric[3]), numeric[4], numeric[2]);
    for (const form of PLAIN_FORMS) {
      const parts = form.exec(text)?.groups;
      if (!parts) continue;
      const month = /\d/.test(parts.month) ? Number(parts.month) : monthNamed(parts.month);
      if (month === undefined) return NOT_A_DATE;
      const year = this.readYear(parts.year);
      return year === undefined ? NO_CENTURY : startOfDay(year, month, Number(parts.day));
    }
    return NOT_A_DATE;
  }

  private readEitherOrder(
    first: number,
    second: number,
    yearText: string,
    separator: string,
  ): number | Refusal {
    const { dateOrder } = this.format;
    const followed = this.shownWith.has(separator) && !this.hasBothOrders ? this.shown : undefined;
    const year = this.readYear(yearText);
    if (year === undefined) return (dateOrder ?? followed) ? NO_CENTURY : NO_ORDER_OR_CENTURY;
    // 31/12/24 could be 24 December 2031, but 12/31/24 has only one reading.
    if (yearText.length === 2 && second <= 12 && !(dateOrder ?? followed)) return TWO_ORDERS;
    const days = { dmy: startOfDay(year, second, first), mdy: startOfDay(year, first, second) };
    if (days.dmy === days.mdy) return days.dmy;
    if (dateOrder) return days[dateOrder] instanceof Refusal ? NOT_IN_ORDER[dateOrder] : days[dateOrder];
    const only = days.dmy instanceof Refusal ? 'mdy' : days.mdy instanceof Refusal ? 'dmy' : undefined;
    if (!only) return followed ? days[followed] : TWO_ORDERS;
    this.shown ??= only;
    this.shownWith.add(separator);
    this.hasBothOrders ||= only !== this.shown;
    return only === this.shown ? days[only] : MIXED_ORDERS;
  }

  private readYear(text: string): number | undefined {
    if (text.length === 4) return Number(text);
    const earliest = this.format.twoDigitYearsFrom;
    return earliest === undefined ? undefined : earliest + ((Number(text) - (earliest % 100) + 100) % 100);
  }
}

function combine(day: number | Refusal, time: number | Refusal): Date | Refusal {
  if (day instanceof Refusal) return day;
  return time instanceof Refusal ? time : new Date(day + time);
}

function startOfDay(year: number, month: number, day: number): number | Refusal {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0;
  if (day < 1 || day > days) return NO_SUCH_DAY;
  // Date.UTC would move the years up to 99 into the 1900s.
  return year < 100 ? new Date(0).setUTCFullYear(year, month - 1, day) : Date.UTC(year, month - 1, day);
}

function readTime(text: string): number | Refusal {
  const match = TIME.exec(text);
  if (!match) return NO_SUCH_TIME;
  const [, hourText, minutes, seconds, fraction, half, offset] = match;
  const hours = Number(hourText);
  if (half && hours > 12) return NO_SUCH_TIME;
  return sinceMidnight(
    half ? (hours % 12) + (half === 'p' ? 12 : 0) : hours,
    minutes,
    seconds,
    fraction,
    offset,
  );
}

/** Milliseconds from midnight UTC. A Date holds nothing finer. */
function sinceMidnight(
  hours: number,
  minutes: string,
  seconds = '0',
  fraction = '',
  zone = 'Z',
): number | Refusal {
  const milliseconds = fraction ? Number(fraction.slice(0, 3).padEnd(3, '0')) : 0;
  const time = (hours * 60 + Number(minutes)) * MINUTE + Number(seconds) * 1000 + milliseconds;
  if (Number(minutes) > 59 || Number(seconds) > 59 || time > 24 * 60 * MINUTE) return NO_SUCH_TIME;
  if (zone === 'Z') return time;
  const digits = zone.slice(1).replace(':', '');
  const [zoneHours, zoneMinutes] =
    digits.length > 2 ? [digits.slice(0, -2), digits.slice(-2)] : [digits, '0'];
  if (Number(zoneHours) > 23 || Number(zoneMinutes) > 59) return NO_SUCH_TIME;
  const offset = (Number(zoneHours) * 60 + Number(zoneMinutes)) * MINUTE;
  return zone[0] === '-' ? time + offset : time - offset;
}
