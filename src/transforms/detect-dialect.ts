import { detectDialect, SAMPLE_BYTES } from '../dialects/detect.js';
import type { Dialect } from '../dialects/dialect.js';
import { type StageCore, type StageOutput, stepwise } from '../engine/contract.js';
import { countLineEnds } from '../scan/lines.js';

/** A sample with fewer lines than this is made larger, once. */
const FEWEST_LINES = 4;
const LARGE_SAMPLE_BYTES = 128 * 1024;

/** Holds back a sample, detects what `given` leaves open, and from then on passes everything. */
export function detectDialectCore(
  output: StageOutput,
  given: Partial<Dialect>,
  onDialect: (dialect: Dialect) => void,
): StageCore {
  return stepwise((bytes, isLast) => {
    if (bytes.length < SAMPLE_BYTES && !isLast) return;
    const hasFewLines = countLineEnds(bytes, 0, Math.min(bytes.length, SAMPLE_BYTES)) < FEWEST_LINES;
    const size = hasFewLines ? LARGE_SAMPLE_BYTES : SAMPLE_BYTES;
    if (bytes.length < size && !isLast) return;
    onDialect(detectDialect(bytes.subarray(0, size), bytes.length < size, given));
    output.keepRest();
  });
}
