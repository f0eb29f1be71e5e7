import { advise, option } from '../support/advice.js';
import { DAY } from './days.js';
import { Refusal } from './refusal.js';

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;

/** The names of zones, by their hours from UTC. A name that is here twice has several meanings. */
const NAMES: [number, string][] = [
  [-10, 'hst'],
  [-9, 'akst'],
  [-8, 'pst akdt'],
  [-7, 'mst pdt'],
  [-6, 'cst mdt'],
  [-5, 'est cdt cst'],
  [-4, 'edt ast cdt'],
  [-3, 'brt adt'],
  [0, 'z ut utc gmt wet wez'],
  [1, 'cet mez west wesz wat bst ist'],
  [2, 'cest mesz eet oez sast cat ist'],
  [3, 'eest oesz msk eat idt trt ast'],
  [5, 'pkt'],
  [5.5, 'ist'],
  [6, 'bst'],
  [7, 'wib ict'],
  [8, 'hkt sgt awst cst'],
  [9, 'jst kst'],
  [9.5, 'acst'],
  [10, 'aest'],
  [10.5, 'acdt'],
  [11, 'aedt'],
  [12, 'nzst'],
  [13, 'nzdt'],
];

/** The offsets are kept for so many days. */
const MOST_DAYS = 50_000;

let meanings: Map<string, number[]> | undefined;

function offsetsNamed(name: string): number[] {
  if (!meanings) {
    meanings = new Map();
    for (const [hours, names] of NAMES)
      for (const each of names.split(' ')) meanings.set(each, [...(meanings.get(each) ?? []), hours * HOUR]);
  }
  return meanings.get(name) ?? [];
}

/** Whether a word such as `CEST` names a zone, or several. */
export const isZoneName = (word: string): boolean => offsetsNamed(word.toLowerCase()).length > 0;

/** Whether `Intl` knows an IANA name such as `Europe/Paris`. */
export function isTimeZone(name: unknown): boolean {
  try {
    return typeof name === 'string' && Boolean(new TimeZone(name));
  } catch {
    return false;
  }
}

/** The moment at which clocks in a named zone show `local`. `home` tells which zone a name such as `CST` means. */
export function momentNamed(local: number, name: string, home?: TimeZone): number | Refusal {
  const offsets = offsetsNamed(name);
  const offset =
    offsets.length === 1 ? offsets[0] : offsets.find((each) => home?.offsetAt(local - each) === each);
  if (offset !== undefined) return local - offset;
  return new Refusal(
    'AMBIGUOUS',
    `has a time in ${name.toUpperCase()}, which is the name of several zones.`,
    advise`Set ${option('timeZone')} to the one that is meant, such as 'America/Chicago' or 'Europe/London'.`,
  );
}

/** The clocks of one place. A `local` time is what they show, counted as if it were UTC. */
export class TimeZone {
  private readonly format: Intl.DateTimeFormat;
  /** The offset at the start of each day that has come up. `Intl` takes microseconds to tell. */
  private readonly offsets = new Map<number, number>();

  constructor(readonly name: string) {
    this.format = new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' });
  }

  offsetAt(moment: number): number {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([+\u2212-])(\d+):(\d+)(?::(\d+))?/.exec(this.format.format(moment)) ?? [];
    const size = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * 1000;
    return sign === '+' || size === 0 ? size : -size;
  }

  /** The moment of a time. Where the clocks change, there may be none, or two. */
  momentOf(local: number): number | Refusal {
    const [before, after] = this.offsetsRound(local);
    if (before === after) return local - before;
    const fitting = [before, after].filter((offset) => this.offsetAt(local - offset) === offset);
    if (fitting.length === 1) return local - fitting[0];
    const advice = 'Write it with its offset, such as +01:00.';
    return fitting.length === 0
      ? new Refusal('NOT_A_DATE', `is a time that the clocks in ${this.name} skip.`, advice)
      : new Refusal('AMBIGUOUS', `is a time that the clocks in ${this.name} show twice.`, advice);
  }

  /** The first moment of a day, even of one that has no midnight or two. */
  startOfDay(local: number): number {
    const moment = this.momentOf(local);
    return moment instanceof Refusal ? local - this.offsetsRound(local)[0] : moment;
  }

  private offsetsRound(local: number): [number, number] {
    const day = Math.floor(local / DAY);
    return [this.offsetOn(day - 1), this.offsetOn(day + 2)];
  }

  private offsetOn(day: number): number {
    const { offsets } = this;
    let offset = offsets.get(day);
    if (offset === undefined) {
      if (offsets.size === MOST_DAYS) offsets.clear();
      offset = this.offsetAt(day * DAY);
      offsets.set(day, offset);
    }
    return offset;
  }
}
