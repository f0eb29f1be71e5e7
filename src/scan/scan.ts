import { kernel } from './kernel.js';
import { scanScalar } from './scalar.js';
import type { Syntax } from './syntax.js';
import type { FieldList, RecordTable } from './table.js';

/** The latest scan. Fused stages hand a clean buffer on as the same object, and so share one. */
let latest: { bytes: Buffer; syntax: Syntax; limit: number; table: RecordTable } | undefined;

/**
 * Lists the well-formed records of at most `limit` bytes from `start` on. It may stop early,
 * but gives an empty table only if the first record is faulty, too large or incomplete.
 */
export function scanRecords(
  bytes: Buffer,
  start: number,
  syntax: Syntax,
  limit: number,
  isLast: boolean,
  fields?: FieldList,
): RecordTable {
  const simd = syntax.isPlain && kernel();
  if (!simd) return scanScalar(bytes, start, syntax, limit, isLast, fields);
  if (!fields && latest?.bytes === bytes && latest.table.start === start) {
    if (latest.syntax === syntax && latest.limit === limit) return latest.table;
  }
  const table = simd.scan(bytes, start, syntax, limit, fields);
  if (table.count === 0) return scanScalar(bytes, start, syntax, limit, isLast, fields, 1);
  latest = { bytes, syntax, limit, table };
  return table;
}

/** Says that `prefix` is the start of `bytes`, so that a scan of the one serves the other. */
export function shareScan(bytes: Buffer, prefix: Buffer): void {
  if (latest?.bytes === bytes && latest.table.end <= prefix.length) latest.bytes = prefix;
}
