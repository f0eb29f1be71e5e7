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

  const end = Math.min(bytes.length, start + window);
  const simd = options.syntax.suitsKernel && kernel();
  let run = simd ? simd.scan(bytes, start, end, options) : undefined;
  // For the next stage the input may not have ended yet, and then a record without a line end is not whole.
  let isWhole = true;
  if (!run || (run.count === 0 && !run.isBeforeFault && (isLast || !run.isOpenEnded))) {
    run = scanScalar(bytes, start, options, isLast, run ? 1 : end - start);
    isWhole = !isLast || run.end < bytes.length;
  }
  if (run.count > 0 && isWhole) chunk.remember(run);
  return run;
}
