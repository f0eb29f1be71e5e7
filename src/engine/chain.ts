import { Chunk } from '../scan/chunk.js';
import { Cut, Runner } from './runner.js';
import { SourceMap } from './source-map.js';
import type { Downstream, StageDefinition } from './stage.js';
import type { Engine, Work } from './work.js';

/** Large enough that the stages' work for each chunk hardly counts, and small enough to stay in the processor's cache. */
const CHUNK = 256 * 1024;

/** Edits and held bytes may make a chunk grow to this size. */
const LARGEST_CHUNK = 1.5 * CHUNK;

/** What stands at the end of a chain, and delivers its marks. */
export interface Sink {
  write(chunk: Chunk): Work;
  /** Follows each chunk, even one that gave no bytes: a stage may have dropped them all. */
  settle(): Work;
  end(): Work;
}

/** Stages fused into one step, with a sink behind them. */
export class Chain implements Engine {
  /** The way back from the last stage's output. */
  readonly sourceMap: SourceMap;
  private readonly runners: Runner[] = [];
  private readonly start: SourceMap;
  private readonly sink: Sink;
  /** Whether the input is the source text, which nothing before this chain has recorded. */
  private isOrigin: boolean;
  private readonly decodes: boolean;

  constructor(
    stages: readonly StageDefinition[],
    createSink: (sourceMap: SourceMap) => Sink,
    upstream?: SourceMap,
    { roles, reader }: Downstream = { roles: [] },
  ) {
    this.start = upstream ?? new SourceMap();
    this.isOrigin = !upstream;
    this.decodes = stages[0]?.decodes ?? false;
    this.sourceMap = this.start;
    for (const [index, stage] of stages.entries()) {
      const later = [...stages.slice(index + 1).map(({ role }) => role), ...roles];
      const runner = new Runner(stage, this.sourceMap, { roles: later, reader });
      this.runners.push(runner);
      this.sourceMap = runner.sourceMap;
    }
    this.sourceMap.journal.stopsAtReject = !reader || reader.stopsAtReject === true;
    this.sink = createSink(this.sourceMap);
  }

  /** Says that from now on the input is new source text, and no longer the upstream stage's output. */
  takeOverSource(): void {
    this.isOrigin = true;
  }

  *write(bytes: Uint8Array): Work {
    let at = 0;
    do {
      const chunk = new Chunk(
        Buffer.from(bytes.buffer, bytes.byteOffset + at, Math.min(CHUNK, bytes.length - at)),
      );
      if (this.isOrigin && !this.decodes) this.start.journal.text.borrow(chunk);
      yield* this.pass(0, chunk);
      yield* this.sink.settle();
      this.sourceMap.journal.text.giveBack();
      yield;
      at += CHUNK;
    } while (at < bytes.length);
  }

  /** Ends the stages from `first` on, and the sink. */
  *end(first = 0): Work {
    yield* this.endStages(first);
    yield* this.sink.end();
  }

  private *endStages(first: number): Work {
    for (let index = first; index < this.runners.length; index++) {
      const runner = this.runners[index];
      const output = runner.end();
      yield* this.pass(index + 1, runner.isPaused ? yield* this.resume(index, output) : output);
      if (runner.failure) yield* this.fail(runner.failure.error, index + 1);
    }
  }

  /** At a cut, the stages from `next` on first let go of the rows before it, which they may hold to look ahead. */
  *fail(error: unknown, next = 0): Work {
    if (error instanceof Cut) {
      this.sourceMap.journal.cut();
      yield* this.end(next);
    } else {
      // The search for the table fails between records, so what later stages hold is whole.
      if (this.runners[next - 1]?.definition.role === 'find') yield* this.endStages(next);
      yield* this.sink.settle();
    }
    throw error;
  }

  /** Takes a stage that has paused to the end of what it was offered. Gives the last of its output. */
  private *resume(index: number, first: Chunk): Generator<PromiseLike<unknown> | undefined, Chunk, void> {
    const runner = this.runners[index];
    let output = first;
    while (runner.isPaused && !runner.failure) {
      yield* this.pass(index + 1, output);
      yield* this.sink.settle();
      yield;
      output = runner.resume();
    }
    return output;
  }

  /** Takes `input` through the stages from `first` on, and into the sink. */
  private *pass(first: number, input: Chunk): Work {
    const { runners, sink } = this;
    let chunk = input;
    let index = first;
    for (; index < runners.length && chunk.bytes.length > 0 && chunk.bytes.length <= LARGEST_CHUNK; index++) {
      const runner = runners[index];
      if (runner.isRetired) continue;
      const seam = runner.seamOf(chunk);
      if (seam > 0) {
        yield* this.pass(index, chunk.slice(0, seam));
        chunk = chunk.slice(seam);
        if (runner.isRetired) continue;
      }
      chunk = runner.write(chunk);
      if (runner.isPaused) chunk = yield* this.resume(index, chunk);
      if (!runner.failure) continue;
      yield* this.pass(index + 1, chunk);
      yield* this.fail(runner.failure.error, index + 1);
    }
    const { length } = chunk.bytes;
    if (length <= LARGEST_CHUNK) {
      if (length > 0) yield* sink.write(chunk);
      return;
    }
    // A stage has let go of much at once. In pieces, records and marks don't pile up behind it.
    for (let at = 0; at < length; at += CHUNK) {
      yield* this.pass(index, chunk.slice(at, Math.min(length, at + CHUNK)));
      yield* sink.settle();
      yield;
    }
  }
}
