import { notA, type Refusal } from './refusal.js';

const MINUTE = 60_000;

const TIME =
  /^(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?: ?([ap])\.? ?m\.?)?(?: ?(?:z|utc|gmt)?(?:([+-]\d\d?(?::?\d\d)?)(?: \(.+\)| [a-z]{3,4})?)?)$/;

const NO_SUCH_TIME = notA('a date with a time such as 23:59, 11:59:30 PM or 23:59+01:00');

/** Reads a time of day, in lower case with single spaces, as milliseconds from midnight UTC. */
export function readTime(text: string): number | Refusal {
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
export function sinceMidnight(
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
