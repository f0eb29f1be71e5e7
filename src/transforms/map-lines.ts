import { type StageCore, type StageOutput, stepwise } from '../engine/contract.js';
import { oversizeMessage } from '../engine/faults.js';
import { recordLimit } from '../scan/framer.js';
import { afterLineEnd, findLineEnd } from '../scan/lines.js';
import { optionError } from '../support/options.js';
import { show } from '../support/wording.js';

/** Gets a line without its line end, and its number in the original file. Gives its new text, or `null` to drop it. */
export type LineMapper = (text: string, lineNumber: number) => string | null;

export function mapLinesCore(output: StageOutput, map: LineMapper, maxRecordBytes?: number): StageCore {
  const limit = recordLimit(maxRecordBytes);
  let isSkipping = false;

  function mapLine(bytes: Buffer, start: number, lineEnd: number, end: number): void {
    const text = bytes.toString('utf8', start, lineEnd);
    const line = output.lineAt(start);
    const mapped = map(text, line);
    if (mapped === text) return;
    if (mapped === null) {
      output.drop({ code: 'MAPPED_LINE', message: 'mapLines dropped the line.', start, end });
      return;
    }
    if (typeof mapped !== 'string') {
      throw optionError(
        `mapLines: the function must return a string or null, but gave ${show(mapped)} for line ${line}.`,
      );
    }
    output.repair({ code: 'MAPPED_LINE', message: 'mapLines changed the line.', start, end, became: mapped });
    // Only the part that differs is replaced, so that the fields round it keep their columns.
    const fresh = Buffer.from(mapped);
    const shorter = Math.min(fresh.length, lineEnd - start);
    let [head, tail] = [0, 0];
    while (head < shorter && fresh[head] === bytes[start + head]) head++;
    while (head + tail < shorter && fresh[fresh.length - 1 - tail] === bytes[lineEnd - 1 - tail]) tail++;
    output.replace(start + head, lineEnd - tail, fresh.subarray(head, fresh.length - tail));
  }

  return stepwise((bytes, isLast) => {
    for (let start = 0; start < bytes.length || isSkipping; ) {
      const lineEnd = findLineEnd(bytes, start);
      const end = afterLineEnd(bytes, lineEnd, isLast);
      if (isSkipping || lineEnd - start > limit) {
        isSkipping = end < 0;
        output.discard(start, isSkipping ? lineEnd : end, oversizeMessage(limit), !isSkipping);
      } else if (end >= 0) {
        mapLine(bytes, start, lineEnd, end);
      }
      if (end < 0) return;
      output.keep(end);
      start = end;
    }
  });
}
