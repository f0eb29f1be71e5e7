import { type StageCore, type StageOutput, stepwise } from '../engine/contract.js';
import { oversizeMessage } from '../engine/faults.js';
import { recordLimit } from '../scan/framer.js';
import { afterLineEnd, findLineEnd } from '../scan/lines.js';

/** Drops the first `count` physical lines, whatever quotes they hold. */
export function skipLinesCore(output: StageOutput, count: number, maxRecordBytes?: number): StageCore {
  const limit = recordLimit(maxRecordBytes);
  let left = count;
  let isDiscarding = false;
  return stepwise((bytes, isLast) => {
    for (let start = 0; left > 0 && (start < bytes.length || isDiscarding); left--) {
      const lineEnd = findLineEnd(bytes, start);
      const end = afterLineEnd(bytes, lineEnd, isLast);
      if (isDiscarding || lineEnd - start > limit) {
        isDiscarding = end < 0;
        output.discard(start, isDiscarding ? lineEnd : end, oversizeMessage(limit), !isDiscarding);
      } else if (end >= 0) {
        output.drop({
          code: 'TITLE',
          message: 'Dropped a line above the table, as asked.',
          start,
          end,
        });
      }
      if (end < 0) return;
      start = end;
    }
    if (left === 0) output.keepRest();
  });
}
