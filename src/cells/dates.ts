import { advise, option } from '../support/advice.js';
import { monthNamed } from './calendar-words.js';
import { splitDate } from './date-spelling.js';
import { LIST_IN_NULLS, notA, OWN_FUNCTION, Refusal } from './refusal.js';
import { readTime, sinceMidnight } from './times.js';

type Order = 'dmy' | 'mdy';

/** How a file spells its dates. */
export interface DateFormat {
  /** Whether `01/02/2024` has the day or the month first. */
  dateOrder?: 'dmy' | 'mdy';
  /** The earliest year that two digits can mean: with 1950, `50` is 1950 and `49` is 2049. */
  twoDigitYearsFrom?: number;
}

const LONGEST = 120;

const ISO_DAY = /^(\d{4})-(\d\d)-(\d\d)$/;
const ISO_MOMENT = /^(\d{4})-(\d\d)-(\d\d)[T ](\d\d):(\d\d):(\d\d)(?:\.(\d+))?(Z|[+-]\d\d:\d\d)?$/;
/** A spreadsheet counts days from 1900. These are the years 1927 to 2173. */
const SERIAL = /^[1-9]\d{4}([.,]\d+)?$/;

// The patterns below see lower-case text with single spaces.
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
const DAY_NUMBER = new Refusal(
  "is not a date, but may be a spreadsheet's number for one. Format the column as dates, and save the file again.",
  OWN_FUNCTION,
);
const NO_SUCH_DAY = new Refusal('is not a day in the calendar.', LIST_IN_NULLS);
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
    if (SERIAL.test(text)) return DAY_NUMBER;
    const { day, time } = splitDate(text);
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
