import {
  Readable,
  type Transform,
  type TransformCallback,
  type TransformOptions,
  Writable,
} from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { DrainingTransform } from '../node/draining-transform.js';
import type { Typed } from '../node/typed-stream.js';
import { type AnyRow, checkColumns, checkRow, type RowSource } from './row.js';

/** A `Transform` whose output is typed for `for await` and `toArray`. */
export type RowStage<Row> = Typed<Transform, Row>;

/** A `Readable` whose output is typed for `for await` and `toArray`. */
export type RowStream<Row> = Typed<Readable, Row>;

/** Any number of outputs for one input. They are made only as fast as they are read. */
export class Many<Out> {
  constructor(readonly items: Iterator<Out>) {}
}

/** One output, many, none, or a promise that holds the stream back and gives none. */
type Outcome<Out> = Out | Many<Out> | undefined | Promise<unknown>;

/** The synchronous core of a stage. What it throws fails the stream, after the output so far. */
export interface Steps<In, Out> {
  /** `count` is the input's place in the stream, from 1. */
  each(input: In, count: number): Outcome<Out>;
  end?(): Outcome<Out>;
}

/** Runs `Steps` as a stream. */
export class StepTransform<In, Out> extends DrainingTransform {
  private count = 0;
  private pourOn: (() => void) | undefined;

  constructor(
    private readonly steps: Steps<In, Out>,
    options: TransformOptions,
  ) {
    super(options);
  }

  override _transform(input: In, _encoding: BufferEncoding, done: TransformCallback): void {
    let outcome: Outcome<Out>;
    try {
      outcome = this.steps.each(input, ++this.count);
    } catch (error) {
      this.failAfterDrain(error);
      return;
    }
    this.deliver(outcome, done);
  }

  override _flush(done: TransformCallback): void {
    let outcome: Outcome<Out>;
    try {
      outcome = this.steps.end?.();
    } catch (error) {
      this.failAfterDrain(error);
      return;
    }
    this.deliver(outcome, done);
  }

  override _read(size: number): void {
    const { pourOn } = this;
    this.pourOn = undefined;
    pourOn?.();
    if (!this.pourOn) super._read(size);
  }

  private deliver(outcome: Outcome<Out>, done: TransformCallback): void {
    if (outcome instanceof Many) {
      this.pour(outcome.items, done);
    } else if (outcome instanceof Promise) {
      outcome.then(
        () => done(),
        (error) => this.failAfterDrain(error),
      );
    } else {
      if (outcome !== undefined) this.push(outcome);
      done();
    }
  }

  private pour(items: Iterator<Out>, done: TransformCallback): void {
    while (!this.destroyed) {
      let next: IteratorResult<Out>;
      try {
        next = items.next();
      } catch (error) {
        this.failAfterDrain(error);
        return;
      }
      if (next.done) break;
      if (!this.push(next.value)) {
        this.pourOn = () => this.pour(items, done);
        return;
      }
    }
    done();
  }
}

interface RowSteps<Out> extends Steps<AnyRow, Out> {
  /** Columns that the first row must have. */
  needs?: readonly string[];
}

function checked<Out>(call: string, { needs = [], each, end }: RowSteps<Out>): Steps<unknown, Out> {
  return {
    each(row, rowNumber) {
      checkRow(call, row, rowNumber);
      if (rowNumber === 1) checkColumns(call, needs, Object.keys(row), 1);
      return each(row, rowNumber);
    },
    end,
  };
}

/** A stage from rows to rows. Which type they have is the caller's word. */
export function rowStage<Row>(call: string, steps: RowSteps<AnyRow>): RowStage<Row> {
  return new StepTransform(checked(call, steps), { writableObjectMode: true, readableObjectMode: true });
}

/** A stage from rows to UTF-8 text. */
export function textStage(call: string, steps: RowSteps<string>): Transform {
  return new StepTransform(checked(call, steps), { writableObjectMode: true, readableObjectMode: false });
}

/** Reads a source to its end. A stream is piped, which unlike `for await` costs no promise for each row. */
export async function forEachRow(
  call: string,
  rows: RowSource<unknown>,
  use: (row: AnyRow) => void,
): Promise<void> {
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
