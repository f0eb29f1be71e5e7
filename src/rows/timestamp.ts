import { INTEGER, textOf } from './values.js';

/** The unit of a timestamp. */
export type Precision = 'ns' | 'us' | 'ms' | 's';

const NANOSECONDS: Record<Precision, bigint> = { ns: 1n, us: 1_000n, ms: 1_000_000n, s: 1_000_000_000n };
const LATEST = 2n ** 63n - 2n;
const ISO_8601 =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?:(:\d\d)(?:[.,](\d{1,9}))?)? ?(?:Z|([+-]\d\d)(?::?(\d\d))?)?)?$/i;

/**
 * A Date, ISO 8601 text or an integer as units since 1970, or `undefined` if it is none of those or InfluxDB
 * can't store it. An integer is taken to be in those units already.
 */
export function timestampOf(value: unknown, precision: Precision): bigint | undefined {
  const unit = NANOSECONDS[precision];
  const text = textOf(value).trim();
  const nanoseconds = INTEGER.test(text) ? BigInt(text) * unit : nanosecondsIn(text);
  if (nanoseconds === undefined || nanoseconds > LATEST || nanoseconds < -LATEST) return undefined;
  // Division rounds towards zero, which before 1970 would be forwards in time.
  return nanoseconds / unit - (nanoseconds % unit < 0n ? 1n : 0n);
}

function nanosecondsIn(text: string): bigint | undefined {
  const match = ISO_8601.exec(text);
  if (!match) return undefined;
  const [, day, clock = '00:00', seconds = ':00', fraction = '', zoneHours = '+00', zoneMinutes = '00'] =
    match;
  const milliseconds = Date.parse(`${day}T${clock}${seconds}${zoneHours}:${zoneMinutes}`);
  // Date.parse takes 30 February for a day in March.
  if (Number.isNaN(milliseconds) || !new Date(day).toJSON().startsWith(day)) return undefined;
  return BigInt(milliseconds) * NANOSECONDS.ms + BigInt(fraction.padEnd(9, '0'));
}
