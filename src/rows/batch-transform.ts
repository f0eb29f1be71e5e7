import { type AnyRow, checkColumns, checkRow, isRow } from './row.js';
import { Many, type RowStage, StepTransform } from './row-transform.js';

const BATCH_SIZE = 64;

class Batch {
  readonly rows: unknown[] = [];
}

type Callback = (error?: Error | null) => void;

/** Gathers the rows that are written in one tick, and takes them through `Writable` as one. */
class BatchTransform extends StepTransform<unknown, AnyRow> {
  private batch = new Batch();
  private isSendDue = false;

  override write(row: unknown, encoding?: BufferEncoding | Callback, callback?: Callback): boolean {
    if (row === null || encoding || callback || !this.writable) {
      this.sendBatch();
      return super.write(row, encoding as BufferEncoding, callback);
    }
    const length = this.batch.rows.push(row);
    if (!this.isSendDue) this.sendSoon();
    return length < BATCH_SIZE ? !this.writableNeedDrain : this.sendBatch();
  }

  override end(...args: unknown[]): this {
    this.sendBatch();
    return super.end(...(args as []));
  }

  private sendSoon(): void {
    this.isSendDue = true;
    process.nextTick(() => {
      this.isSendDue = false;
      this.sendBatch();
    });
  }

  private sendBatch(): boolean {
    const { batch } = this;
    if (batch.rows.length === 0 || this.destroyed) return true;
    this.batch = new Batch();
    return super.write(batch);
  }
}

interface BatchSteps {
  /** Columns that the first row must have. */
  needs: readonly string[];
  each(rows: AnyRow[], firstRowNumber: number): Iterable<AnyRow>;
  end?(): Iterable<AnyRow>;
}

/** Like `rowStage`, for a stage that is faster on several rows at once. No row waits for the next to come. */
export function batchStage<Row>(call: string, { needs, each, end }: BatchSteps): RowStage<Row> {
  let count = 0;

  function outputs(inputs: unknown[]): Iterable<AnyRow> {
    const first = count + 1;
    const bad = inputs.findIndex((input) => !isRow(input));
    if (bad > 0) return inTurn(inputs.slice(0, bad), inputs.slice(bad));
    checkRow(call, inputs[0], first);
    if (first === 1) checkColumns(call, needs, Object.keys(inputs[0]), 1);
    count += inputs.length;
    return each(inputs as AnyRow[], first);
  }

  function* inTurn(...parts: unknown[][]): Generator<AnyRow> {
    for (const part of parts) yield* outputs(part);
  }

  const many = (rows: Iterable<AnyRow>) => new Many(rows[Symbol.iterator]());
  return new BatchTransform(
    {
      each: (input) => many(outputs(input instanceof Batch ? input.rows : [input])),
      end: () => end && many(end()),
    },
    { writableObjectMode: true, readableObjectMode: true, writableHighWaterMark: 2 },
  );
}
