import { type StageCore, type StageOutput, stepwise } from '../engine/contract.js';
import { oversizeMessage } from '../engine/faults.js';
import { Framer } from '../scan/framer.js';
import { IS_COMMENT } from '../scan/run.js';
import type { Syntax } from '../scan/syntax.js';
import { isEmptyRow } from '../table/empty-row.js';

/** Drops the last `count` records. Empty rows and comments don't count. */
export function skipFooterCore(
  output: StageOutput,
  syntax: Syntax,
  count: number,
  maxRecordBytes?: number,
): StageCore {
  const framer = new Framer(syntax, maxRecordBytes);
  /** The records that could be the last, and how far the input is cut into records. */
  let held: { start: number; end: number }[] = [];
  let at = 0;

  return stepwise((bytes, isLast) => {
    for (let frame = framer.next(bytes, at, isLast); frame; frame = framer.next(bytes, at, isLast)) {
      if (frame.kind === 'oversize') {
        output.discard(at, frame.end, oversizeMessage(frame.limit), frame.isWhole);
        held = [];
      } else if (frame.kind === 'faulty') {
        held.push({ start: at, end: frame.end });
      } else {
        const { run } = frame;
        for (let index = 0; index < run.count; index++) {
          const [start, end] = [run.startOf(index), run.endOf(index)];
          if (run.has(index, IS_COMMENT) || isEmptyRow(bytes, start, end, syntax)) continue;
          framer.width ||= run.widthOf(index);
          held.push({ start, end });
        }
      }
      at = frame.end;
    }
    held = held.slice(-count);
    if (isLast) {
      for (const { start, end } of held)
        output.drop({ code: 'FOOTER', message: 'Dropped a footer, as skipFooter asks.', start, end });
      return;
    }
    const kept = held[0]?.start ?? at;
    output.keep(kept);
    held = held.map(({ start, end }) => ({ start: start - kept, end: end - kept }));
    at -= kept;
  });
}
