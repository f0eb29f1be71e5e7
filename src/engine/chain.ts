import { Chunk, NO_CHUNK } from '../scan/chunk.js';
import { Bypass, type Destination } from './bypass.js';
import { Cut, Runner } from './runner.js';
import { SourceMap } from './source-map.js';
import type { Downstream, Role, StageDefinition } from './stage.js';
import type { Engine, Work } from './work.js';

/** Large enough that the stages' work for each chunk hardly counts, and small enough to stay in the processor's cache. */
const CHUNK = 256 * 1024;

/** Edits and held bytes may make a chunk grow to this size, and the last one may have it. */
const LARGEST_CHUNK = 4 * CHUNK;

/** What stands at the end of a chain, and delivers its marks. */
export interface Sink {
  write(chunk: Chunk): Work;
  /** Follows each chunk, even one that gave no bytes: a stage may have dropped them all. */
  settle(): Work;
  end(): Work;
  /** Set if it is a reader, which chunks can reach by a bypass. */
  readonly destination?: Destination;
}

/** Stages fused into one step, with a sink behind them. */
export class Chain implements Engine {
  /** The way back from the last stage's output. */
  readonly sourceMap: SourceMap;
  /** Those of the stages that have had input. */
  private readonly runners: Runner[] = [];
  private readonly start: SourceMap;
  private readonly sink: Sink;
  private bypass: Bypass | undefined;
  /** The roles of these stages and of those behind them. */
  private readonly roles: (Role | undefined)[];
  /** Whether the input is the source text, which nothing before this chain has recorded. */
  private isOrigin: boolean;

  constructor(
    private readonly stages: readonly StageDefinition[],
    createSink: (sourceMap: SourceMap) => Sink,
    private readonly upstream?: SourceMap,
    private readonly downstream: Downstream = { roles: [] },
  ) {
    const { reader, roles } = downstream;
    this.start = upstream ?? new SourceMap();
    this.isOrigin = !upstream;
    this.roles = stages.map(({ role }) => role).concat(roles);
    this.sourceMap = this.start.after(stages.length);
    this.sourceMap.journal.stopsAtReject = !reader || reader.stopsAtReject === true;
    this.sink = createSink(this.sourceMap);
  }

  /** Says that from now on the input is new source text, and no longer the upstream stage's output. */
  takeOverSource(): void {
    this.isOrigin = true;
  }

  *write(bytes: Uint8Array): Work {
    const { sink, runners, stages } = this;
    const { text } = this.start.journal;
    if (sink.destination && !this.upstream)
      this.bypass ??= new Bypass(runners, stages.length, sink.destination);
    const { bypass } = this;
    let at = 0;
    do {
      const input = chunkOf(bytes, at, Math.min(CHUNK, bytes.length - at));
      const chunk = bypass?.offer(input) ?? input;
      if (bypass?.isClear) {
        text.borrow(chunk);
        yield* sink.write(chunk);
      } else {
        yield* this.pass(0, this.recorded(chunk));
      }
      yield* sink.settle();
      text.giveBack();
      yield;
      at += CHUNK;
    } while (at < bytes.length);
  }

  /** With the `last` bytes given here, no stage has to wait for more of them, and so none works twice. */
  *end(last?: Uint8Array): Work {
    const isLarge = last !== undefined && last.length > LARGEST_CHUNK;
    if (isLarge) yield* this.write(last);
    const input = last && !isLarge ? chunkOf(last, 0, last.length) : NO_CHUNK;
    yield* this.endStages(0, this.recorded(this.bypass?.end(input) ?? input));
    yield* this.sink.end();
  }

  /** At a cut, the stages from `next` on first let go of the rows before it, which they may hold to look ahead. */
  *fail(error: unknown, next = 0): Work {
    if (error instanceof Cut) {
      this.sourceMap.journal.cut();
      yield* this.endStages(next);
      yield* this.sink.end();
    } else {
      // The search for the table fails between records, so what later stages hold is whole.
      if (this.stages[next - 1]?.role === 'find') yield* this.endStages(next);
      yield* this.sink.settle();
    }
    throw error;
  }

  /** Gives a chunk of input to the source text, unless a decoder or an earlier chain sees to that. */
  private recorded(chunk: Chunk): Chunk {
    if (this.isOrigin && !this.stages[0]?.decodes) this.start.journal.text.borrow(chunk);
    return chunk;
  }

  private runnerAt(index: number, chunk: Chunk, isLast: boolean): Runner {
    const { runners, stages, roles, start } = this;
    const { reader } = this.downstream;
    runners[index] ??= new Runner(
      stages[index],
      start.after(index),
      { roles: roles.slice(index + 1), reader },
      chunk,
      isLast,
    );
    return runners[index];
  }

  private *endStages(first: number, last = NO_CHUNK): Work {
    let chunk = last;
    for (let index = first; index < this.stages.length; index++) {
      if (this.stages[index].isForeign || chunk.bytes.length > LARGEST_CHUNK) {
        yield* this.pass(index, chunk);
        chunk = NO_CHUNK;
      }
      const runner = this.runnerAt(index, chunk, true);
      chunk = runner.end(chunk);
      if (runner.isPaused) chunk = yield* this.resume(index, chunk);
      if (runner.failure) yield* this.failAt(index, chunk);
    }
    yield* this.pass(this.stages.length, chunk);
  }

  /** Passes on what a stage has decided before it failed, and fails. */
  private *failAt(index: number, output: Chunk): Work {
    yield* this.pass(index + 1, output);
    yield* this.fail(this.runners[index].failure?.error, index + 1);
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
    const { stages, sink } = this;
    let chunk = input;
    let index = first;
    for (; index < stages.length && chunk.bytes.length > 0 && chunk.bytes.length <= LARGEST_CHUNK; index++) {
      const runner = this.runnerAt(index, chunk, false);
      if (runner.isRetired) continue;
      chunk = runner.write(chunk);
      if (runner.isPaused) chunk = yield* this.resume(index, chunk);
      if (runner.failure) yield* this.failAt(index, chunk);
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

const chunkOf = (bytes: Uint8Array, at: number, length: number): Chunk =>
  new Chunk(Buffer.from(bytes.buffer, bytes.byteOffset + at, length));
