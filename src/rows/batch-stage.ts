import type { Work } from '../engine/work.js';
import { WorkStream } from '../node/work-stream.js';
import { type AnyRow, checkColumns, checkRow, isRow } from './row.js';
import type { RowStage } from './row-transform.js';

const BATCH_SIZE = 64;

/** What the stage writes to itself when rows pause, so that the last batch takes its turn like any row. */
const PAUSE = Symbol('pause');

interface BatchSteps {
  /** Columns that the first row must have. */
  needs: readonly string[];
  each(rows: AnyRow[], firstRowNumber: number): Iterable<AnyRow>;
  end?(): Iterable<AnyRow>;
}

/** Like `rowStage`, for a stage that is faster on several rows at once. No row waits for the next to come. */
export function batchStage<Row>(call: string, { needs, each, end }: BatchSteps): RowStage<Row> {
  let batch: AnyRow[] = [];
  let count = 0;
  let isPauseDue = false;

  function sendBatch(): Work {
    const rows = batch;
    batch = [];
    count += rows.length;
    return stage.giveAll(rows.length > 0 ? each(rows, count - rows.length + 1) : []);
  }

  /** The first row, and what is no row, are checked at once, so that the fault goes to their own write. */
  function* sendAlone(row: unknown): Work {
    yield* sendBatch();
    checkRow(call, row, count + 1);
    checkColumns(call, needs, Object.keys(row), 1);
    batch.push(row);
    yield* sendBatch();
  }

  function onPause(): void {
    isPauseDue = false;
    if (batch.length > 0 && stage.writable) stage.write(PAUSE);
  }

  function write(row: unknown): Work | undefined {
    if (row === PAUSE) return sendBatch();
    if (count === 0 || !isRow(row)) return sendAlone(row);
    if (batch.push(row) === BATCH_SIZE) return sendBatch();
    if (!isPauseDue) process.nextTick(onPause);
    isPauseDue = true;
  }

  function* sendRest(): Work {
    yield* sendBatch();
    if (end) yield* stage.giveAll(end());
  }

  const stage: WorkStream<unknown> = new WorkStream({ write, end: sendRest }, { objectMode: true });
  return stage;
}
