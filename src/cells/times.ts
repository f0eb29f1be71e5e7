import { DAY } from './days.js';
import { notA, type Refusal } from './refusal.js';
import { HOUR, isZoneName, MINUTE } from './zones.js';

/** A time of day as it was written. */
export interface Clock {
  /** Milliseconds from midnight. A Date holds nothing finer. */
  time: number;
  /** Its offset from UTC in milliseconds, or the lower-case name of its zone. */
  zone: number | string | undefined;
}

/** The words for the halves of the day. */
export const HALF = String.raw`[ap]\.? ?m\.?|[上下]午|午[前後]|오[전후]`;
const AFTERNOON = /^p|下|後|후/i;

const TIME =
  /^(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?: ?([ap]\.? ?m\.?))?(?: ?(?:z|utc|gmt)?([+-]\d\d?(?::?\d\d)?)(?: \(.+\)| [a-z]{3,4})?| ?([a-z]{1,4}))?$/;
const RANGE = /^(\d\d?):(\d\d) ?-(\d\d?):(\d\d)$/;

export const NO_SUCH_TIME = notA(
  'NOT_A_DATE',
  'a date with a time such as 23:59, 11:59:30 PM or 23:59+01:00',
);

/** Reads a time of day, in lower case with single spaces. */
export function readClock(text: string): Clock | Refusal {
  const match = TIME.exec(text);
  if (!match) return NO_SUCH_TIME;
  const [, hours, minutes, seconds, fraction, half, offset, name] = match;
  return clockOf(hours, minutes, seconds, fraction, half, offset ?? name);
}

/** The time that these parts spell. `zone` is an offset such as `+01:00`, or a name. */
export function clockOf(
  hourText: string,
  minutes = '0',
  seconds = '0',
  fraction = '',
  half?: string,
  zone?: string,
): Clock | Refusal {
  const written = Number(hourText);
  if (half && written > 12) return NO_SUCH_TIME;
  const hours = half ? (written % 12) + (AFTERNOON.test(half) ? 12 : 0) : written;
  const milliseconds = fraction ? Number(fraction.slice(0, 3).padEnd(3, '0')) : 0;
  const time = hours * HOUR + Number(minutes) * MINUTE + Number(seconds) * 1000 + milliseconds;
  if (Number(minutes) > 59 || Number(seconds) > 59 || time > DAY) return NO_SUCH_TIME;
  if (zone === undefined) return { time, zone };
  const read = readZone(zone);
  return read === undefined ? NO_SUCH_TIME : { time, zone: read };
}

/** Whether a time such as `09:00-11:00` could as well be a shift: of up to 12 hours, on either clock. */
export function couldBeRange(text: string): boolean {
  const match = RANGE.exec(text);
  if (!match) return false;
  const [start, end] = [1, 3].map((at) => Number(match[at]) * 60 + Number(match[at + 1]));
  if (end > start) return true;
  return start % 15 === 0 && (start < 13 * 60 || end + 12 * 60 <= start);
}

function readZone(zone: string): number | string | undefined {
  if (zone === 'Z') return 0;
  if (zone[0] !== '+' && zone[0] !== '-') return isZoneName(zone) ? zone.toLowerCase() : undefined;
  const digits = zone.slice(1).replace(':', '');
  const [hours, minutes] = digits.length > 2 ? [digits.slice(0, -2), digits.slice(-2)] : [digits, '0'];
  const size = Number(hours) * HOUR + Number(minutes) * MINUTE;
  if (Number(minutes) > 59 || size > (zone[0] === '-' ? 12 : 14) * HOUR) return undefined;
  return zone[0] === '-' ? -size : size;
}
