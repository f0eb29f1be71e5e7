import { beforeLineEnd } from './lines.js';
import { type FieldVisitor, readRecord } from './record.js';
import { FIELD_ESCAPED, FIELD_QUOTED, type FieldList, FLAG_BITS, Run, SCAN_WINDOW } from './run.js';
import type { Syntax } from './syntax.js';

/** The most fields that a record can have. */
export const MAX_FIELDS = 2 ** 20;

/**
 * The kernel's twin: lists the well-formed records that start in the `window` bytes from `start`.
 * It also serves the syntaxes and the records that the kernel doesn't take.
 */
export function scanScalar(
  bytes: Buffer,
  start: number,
  syntax: Syntax,
  limit: number,
  isLast: boolean,
  fields?: FieldList,
  window = SCAN_WINDOW,
): Run {
  const entries: number[] = [];
  const visit = fields && fieldLister(bytes, start, fields);
  for (let at = start; at < bytes.length && at - start < window; ) {
    const record = readRecord(bytes, at, syntax, isLast, visit);
    if (record?.kind !== 'sound' || record.width > MAX_FIELDS) break;
    if (beforeLineEnd(bytes, at, record.end) - at > limit) break;
    entries.push(record.end, (record.width << FLAG_BITS) | record.flags);
    at = record.end;
  }
  return new Run(start, Int32Array.from(entries));
}

function fieldLister(bytes: Buffer, start: number, fields: FieldList): FieldVisitor {
  let count = 0;
  let counted = start;
  let units = 0;
  return (_start, end, isQuoted, isEscaped) => {
    if (count > MAX_FIELDS + SCAN_WINDOW) return;
    if (fields.unit === 'bytes') units = end - start;
    else for (; counted < end; counted++) units += unitsOf(bytes[counted]);
    const flags = (isQuoted ? FIELD_QUOTED : 0) | (isEscaped ? FIELD_ESCAPED : 0);
    fields.reserve(count + 1)[count++] = (units << 2) | flags;
  };
}

/** How many UTF-16 units a byte of UTF-8 adds. */
function unitsOf(byte: number): number {
  if (byte >= 0xf0) return 2;
  return byte >= 0x80 && byte < 0xc0 ? 0 : 1;
}
