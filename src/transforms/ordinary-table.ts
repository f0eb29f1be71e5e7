// The cheap questions, which spare most files a driver. Each is the test that the driver's own work opens with, asked
// of the scan of the first chunk. So a yes changes nothing but the time, and a no only leaves the matter to the driver.
import { LABELLED_ROW, NOTE_HEADING } from '../cells/labels.js';
import { type Dialect, RFC4180 } from '../dialects/dialect.js';
import { syntaxOf } from '../dialects/syntax-of.js';
import type { StageContext } from '../engine/stage.js';
import type { TopRow } from '../head/line.js';
import { isOrdinary } from '../head/plan.js';
import { PREAMBLE_CHARACTERS, ROWS } from '../head/weights.js';
import { Framer } from '../scan/framer.js';
import { beforeLineEnd } from '../scan/lines.js';
import { HAS_DIGIT, IS_COMMENT, type Run } from '../scan/run.js';
import { LF, SPACE } from '../scan/syntax.js';
import { Misfits } from '../table/misfits.js';
import { outlineOf } from '../table/outline.js';

function framerFor({ format, downstream }: StageContext, maxRecordBytes?: number, given?: Dialect): Framer {
  const syntax = format.cut ?? syntaxOf(given ?? format.dialect ?? RFC4180);
  return new Framer(syntax, maxRecordBytes, downstream.reader?.listsFields);
}

/** The records from `start` on in the stage's first chunk, if they are well-formed, and no comments. */
function runAt({ first, isFirstAll }: StageContext, framer: Framer, start: number): Run | undefined {
  const frame = framer.next(first, start, isFirstAll);
  return frame?.kind === 'sound' && !(frame.run.summary.some & IS_COMMENT) ? frame.run : undefined;
}

/** All of the stage's input, if it is at hand, and is well-formed records of one width. */
export function evenRuns(output: StageContext, framer: Framer): Run[] | undefined {
  if (!output.isFirstAll) return undefined;
  const runs: Run[] = [];
  for (let at = 0; at < output.first.bytes.length; ) {
    const run = runAt(output, framer, at);
    if (!run || run.width < 2 || run.width !== (runs[0] ?? run).width) return undefined;
    runs.push(run);
    at = run.end;
  }
  return runs.length > 0 ? runs : undefined;
}

/** The rows that the head is planned from, if they are ordinary. */
export function ordinaryTop(
  output: StageContext,
  maxRecordBytes?: number,
  given?: Dialect,
): TopRow[] | undefined {
  const run = runAt(output, framerFor(output, maxRecordBytes, given), 0);
  if (!run || run.count < ROWS.glance) return undefined;
  const end = run.startOf(ROWS.glance);
  if (end > PREAMBLE_CHARACTERS || output.isRejected(0, end)) return undefined;
  const top: TopRow[] = [];
  for (let index = 0; index < ROWS.glance; index++) {
    const { kind, values } = outlineOf(output.first.bytes, 0, run, index, LF);
    if (kind !== 'filled') return undefined;
    top.push({ fields: values, gap: '', isBad: false });
  }
  return isOrdinary(top) ? top : undefined;
}

/** Whether the whole input is at hand, and is a header without trailing delimiters over rows of which none is a misfit. */
export function hasNoMisfits(
  output: StageContext,
  width: unknown,
  maxRecordBytes?: number,
  given?: Dialect,
): boolean {
  const runs = evenRuns(output, framerFor(output, maxRecordBytes, given));
  if (!runs || (typeof width === 'number' && width !== runs[0].width)) return false;
  const [run] = runs;
  const { bytes } = output.first;
  const { syntax } = run.options;
  const header = bytes.subarray(0, beforeLineEnd(bytes, 0, run.endOf(0)));
  // An index column has no name.
  const unnamed = header[0] === syntax.delimiter[0] ? 1 : 0;
  if (run.emptyOf(0) > unnamed || header[header.length - 1] <= SPACE) return false;
  const table = { count: 0, usualWidth: run.width };
  const misfits = new Misfits(table, syntax, header, run.has(0, HAS_DIGIT), [LABELLED_ROW, NOTE_HEADING]);
  return runs.every((next, index) => {
    const from = index === 0 ? 1 : 0;
    const isLast = index === runs.length - 1;
    const odd = isLast ? misfits.next(bytes, next, from) : misfits.nextOdd(bytes, next, from, table.count);
    table.count += next.count - from;
    return odd === next.count;
  });
}
