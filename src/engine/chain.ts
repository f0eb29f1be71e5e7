import { SCAN_WINDOW } from '../scan/run.js';
import type { StageDefinition } from './contract.js';
import { Runner } from './runner.js';
import { SourceMap } from './source-map.js';
import type { Engine, Work } from './work.js';

/** Chunks of this size parse fastest: a chunk's text and its field list stay in the processor's cache. */
const CHUNK = 64 * 1024;

/** What stands at the end of a chain, and delivers its marks. */
export interface Sink {
  write(bytes: Buffer): Work;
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
  ) {
    this.start = upstream ?? new SourceMap();
    this.isOrigin = !upstream;
    this.decodes = stages[0]?.decodes ?? false;
    this.sourceMap = this.start;
    for (const stage of stages) {
      const runner = new Runner(stage, this.sourceMap);
      this.runners.push(runner);
      this.sourceMap = runner.sourceMap;
    }
    this.sink = createSink(this.sourceMap);
  }

  /** Says that from now on the input is new source text, and no longer the upstream stage's output. */
  takeOverSource(): void {
    this.isOrigin = true;
  }

  *write(chunk: Uint8Array): Work {
    let at = 0;
    do {
      // Always a new view: scans are shared by identity, and a caller may refill a buffer.
      const bytes = Buffer.from(chunk.buffer, chunk.byteOffset + at, Math.min(CHUNK, chunk.length - at));
      if (this.isOrigin && !this.decodes) this.start.journal.text.borrow(bytes);
      yield* this.pass(0, bytes);
      yield* this.sink.settle();
      this.sourceMap.journal.text.giveBack();
      yield;
      at += CHUNK;
    } while (at < chunk.length);
  }

  *end(): Work {
    for (const [index, runner] of this.runners.entries()) {
      yield* this.pass(index + 1, runner.end());
      if (runner.failure) throw runner.failure.error;
    }
    yield* this.sink.end();
  }

  /** Takes `chunk` through the stages from `first` on, and into the sink. */
  private *pass(first: number, chunk: Buffer): Work {
    const { runners, sink } = this;
    let bytes = chunk;
    let index = first;
    for (; index < runners.length && bytes.length > 0 && bytes.length <= SCAN_WINDOW; index++) {
      const runner = runners[index];
      if (runner.isRetired) continue;
      const seam = runner.seamOf(bytes);
      if (seam > 0) {
        yield* this.pass(index, bytes.subarray(0, seam));
        bytes = bytes.subarray(seam);
        if (runner.isRetired) continue;
      }
      bytes = runner.write(bytes);
      if (!runner.failure) continue;
      yield* this.pass(index + 1, bytes);
      throw runner.failure.error;
    }
    if (bytes.length <= SCAN_WINDOW) {
      if (bytes.length > 0) yield* sink.write(bytes);
      return;
    }
    // A stage has let go of much at once. In pieces, records and marks don't pile up behind it.
    for (let at = 0; at < bytes.length; at += CHUNK) {
      yield* this.pass(index, bytes.subarray(at, at + CHUNK));
      yield* sink.settle();
      yield;
    }
  }
}
