import type { Chunk } from './chunk.js';
import { kernel } from './kernel.js';
import { type Run, SCAN_WINDOW, type ScanOptions } from './run.js';
import { scanScalar } from './scalar.js';

/**
 * Lists the well-formed records from `start` on, in about `window` bytes, unless the chunk knows them already.
 * It may stop early, but gives an empty run only if the first record is faulty, too large or incomplete.
 */
export function scanRecords(
  chunk: Chunk,
  start: number,
  options: ScanOptions,
  isLast: boolean,
  window = SCAN_WINDOW,
): Run {
  const { bytes } = chunk;
  const known = chunk.runFrom(start);
  if (known?.start === start && known.serves(options)) return known;

  // After a repair, only the changed record stands between two known runs.
  const end = Math.min(known?.serves(options) ? known.start : bytes.length, start + window);
  const simd = options.syntax.suitsKernel && kernel();
  let run = simd
    ? simd.scan(bytes, start, end, options)
    : scanScalar(bytes, start, options, isLast, end - start);
  if (simd && run.count === 0 && (isLast || !run.isOpenEnded))
    run = scanScalar(bytes, start, options, isLast, 1);
  // For the next stage the input has not ended yet, so a record without a line end is not whole.
  if (run.count > 0 && !isLast) chunk.remember(run);
  return run;
}
