import { takeCensus } from './census.js';
import { beforeLineEnd } from './lines.js';
import { type FieldVisitor, readRecord } from './record.js';
import {
  ENTRY_SIZE,
  FIELD_ESCAPED,
  FIELD_QUOTED,
  FLAG_BITS,
  Run,
  SCAN_WINDOW,
  type ScanOptions,
} from './run.js';

/** The most fields that a record can have. */
export const MAX_FIELDS = 2 ** 20;

/** Fields past these are listed only once their record is known to be whole. An endless one is scanned many times. */
const LISTED_ON_TRUST = 2 ** 14;

/**
 * The kernel's twin: lists the well-formed records that start in the `window` bytes from `start`.
 * It also serves the syntaxes and the records that the kernel doesn't take.
 */
export function scanScalar(
  bytes: Buffer,
  start: number,
  options: ScanOptions,
  isLast: boolean,
  window = SCAN_WINDOW,
): Run {
  const { syntax, limit, listsFields } = options;
  const entries: number[] = [];
  const fields: number[] = [];
  const summary = { every: -1, some: 0, mostEmpty: 0, lineEnds: 0, signs: 0 };
  const twoQuotes = 2 * (syntax.quote?.length ?? 0);
  let [fieldCount, empty, counted, units] = [0, 0, start, 0];

  let mostListed = LISTED_ON_TRUST;

  const visit: FieldVisitor = (from, to, isQuoted, isEscaped) => {
    if (to - from === (isQuoted ? twoQuotes : 0)) empty++;
    if (!listsFields || fields.length >= fieldCount + mostListed) return;
    for (; counted < to; counted++) units += unitsOf(bytes[counted]);
    fields.push((units << 2) | (isQuoted ? FIELD_QUOTED : 0) | (isEscaped ? FIELD_ESCAPED : 0));
  };

  for (let at = start; at < bytes.length && at - start < window; empty = 0) {
    for (; listsFields && counted < at; counted++) units += unitsOf(bytes[counted]);
    const unitsBefore = units;
    const record = readRecord(bytes, at, syntax, isLast, visit);
    if (record?.kind !== 'sound' || record.width > MAX_FIELDS) break;
    if (beforeLineEnd(bytes, at, record.end) - at > limit) break;
    if (listsFields && record.width > mostListed) {
      // Read it again, and list them all.
      [mostListed, fields.length, counted, units] = [MAX_FIELDS, fieldCount, at, unitsBefore];
      continue;
    }
    const shape = (record.width << FLAG_BITS) | record.flags;
    entries.push(record.end - start, shape, empty);
    summary.every &= shape;
    summary.some |= shape;
    summary.mostEmpty = Math.max(summary.mostEmpty, empty);
    fieldCount = fields.length;
    at = record.end;
  }
  fields.length = fieldCount;
  if (entries.length > 0) {
    const { lineEnds, signs } = takeCensus(
      bytes.subarray(start, start + entries[entries.length - ENTRY_SIZE]),
    );
    Object.assign(summary, { lineEnds, signs });
  }
  return new Run(start, options, new Int32Array(entries), new Int32Array(fields), summary);
}

/** How many UTF-16 units a byte of UTF-8 adds. */
function unitsOf(byte: number): number {
  if (byte >= 0xf0) return 2;
  return byte >= 0x80 && byte < 0xc0 ? 0 : 1;
}
