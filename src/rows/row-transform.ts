import { Readable, type Transform, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { isPromise, type Work, waitFor } from '../engine/work.js';
import { refuseUsedUp } from '../node/row-source.js';
import type { Typed } from '../node/typed-stream.js';
import { WorkStream } from '../node/work-stream.js';
import { type AnyRow, checkColumns, checkRow, type RowSource } from './row.js';

/** A `Transform` whose output is typed for `for await` and `toArray`. */
export type RowStage<Row> = Typed<Transform, Row>;

/** A `Readable` whose output is typed for `for await` and `toArray`. */
export type RowStream<Row> = Typed<Readable, Row>;

/** Several outputs, which are made only as fast as they are read. */
export type Several<Out> = () => Iterable<Out>;

/** The synchronous core of a stage. What it throws fails the stream, after the output so far. */
interface RowSteps<Out> {
  /** Columns that the first row must have. */
  needs?: readonly string[];
  /** Gives one output, several, none, or a promise that holds the stream back and gives none. Rows count from 1. */
  each(row: AnyRow, rowNumber: number): Out | Several<Out> | undefined | Promise<unknown>;
  /** The last outputs. */
  end?: Several<Out>;
}

/** A stage from rows to rows. Which type they have is the caller's word. */
export function rowStage<Row>(call: string, steps: RowSteps<AnyRow>): RowStage<Row> {
  return stageOf(call, steps, true);
}

/** A stage from rows to UTF-8 text. */
export function textStage(call: string, steps: RowSteps<string>): Transform {
  return stageOf(call, steps, false);
}

export function stageOf<Out>(
  call: string,
  { needs = [], each, end }: RowSteps<Out>,
  readableObjectMode: boolean,
): WorkStream<unknown> {
  let count = 0;
  const write = (row: unknown): Work | undefined => {
    checkRow(call, row, ++count);
    if (count === 1) checkColumns(call, needs, Object.keys(row), 1);
    const outcome = each(row, count);
    if (isPromise(outcome)) return waitFor(outcome);
    if (typeof outcome === 'function') return stage.giveAll((outcome as Several<Out>)());
    if (outcome !== undefined) stage.give(outcome);
  };
  const stage: WorkStream<unknown> = new WorkStream(
    { write, end: () => end && stage.giveAll(end()) },
    { writableObjectMode: true, readableObjectMode },
  );
  return stage;
}

/** Reads a source to its end. A stream is piped, which unlike `for await` costs no promise for each row. */
export async function forEachRow(
  call: string,
  rows: RowSource<unknown>,
  use: (row: AnyRow) => void,
): Promise<void> {
  refuseUsedUp(call, rows);
  let count = 0;
  const take = (row: unknown) => {
    checkRow(call, row, ++count);
    use(row);
  };
  if (!(rows instanceof Readable)) {
    for await (const row of rows) take(row);
    return;
  }
  const write = (row: unknown, _encoding: BufferEncoding, done: (error?: Error) => void) => {
    try {
      take(row);
    } catch (error) {
      return done(error as Error);
    }
    done();
  };
  await pipeline(rows, new Writable({ objectMode: true, write }));
}
