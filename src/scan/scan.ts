import { kernel } from './kernel.js';
import type { FieldList, FieldUnit, Run } from './run.js';
import { scanScalar } from './scalar.js';
import type { Syntax } from './syntax.js';

/** Who asks for scans, and what they want listed. */
export interface Scanner {
  readonly syntax: Syntax;
  /** The most bytes that a record may have. */
  readonly limit: number;
  /** Set while a later stage keeps asking for the fields of this one's scans, so that one scan can serve both. */
  listsForOthers?: FieldUnit;
}

/** The latest scan. Fused stages hand a clean buffer on as the same object, and so share one. */
let latest: { bytes: Buffer; by: Scanner; run: Run; lists?: FieldUnit; isUsed: boolean } | undefined;

/**
 * Lists the well-formed records from `start` on. It may stop early, but gives an empty
 * table only if the first record is faulty, too large or incomplete.
 */
export function scanRecords(
  bytes: Buffer,
  start: number,
  scanner: Scanner,
  isLast: boolean,
  fields?: FieldList,
): Run {
  const { syntax, limit } = scanner;
  const simd = syntax.isPlain && kernel();
  if (!simd) return scanScalar(bytes, start, syntax, limit, isLast, fields);

  const isSame =
    latest?.bytes === bytes &&
    latest.run.start === start &&
    latest.by.syntax === syntax &&
    latest.by.limit === limit;
  if (latest && isSame && fields) latest.by.listsForOthers = fields.unit;
  else if (latest && !isSame && !latest.isUsed) latest.by.listsForOthers = undefined;
  if (!latest || !isSame || (fields && latest.lists !== fields.unit)) {
    const lists = fields?.unit ?? scanner.listsForOthers;
    const run = simd.scan(bytes, start, syntax, limit, lists);
    latest = { bytes, by: scanner, run, lists, isUsed: run.count === 0 };
  }

  const { run } = latest;
  if (run.count === 0) {
    const isPlainlyOpen = run.openUpTo === bytes.length && !isLast;
    return isPlainlyOpen ? run : scanScalar(bytes, start, syntax, limit, isLast, fields, 1);
  }
  if (fields) {
    simd.copyFields(run, fields);
    latest.isUsed = true;
  }
  return run;
}

/** Says that `prefix` is the start of `bytes`, so that a scan of the one serves the other. */
export function shareScan(bytes: Buffer, prefix: Buffer): void {
  if (latest?.bytes === bytes && latest.run.count > 0 && latest.run.end <= prefix.length)
    latest.bytes = prefix;
}
