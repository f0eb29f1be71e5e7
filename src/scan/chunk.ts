import { takeCensus } from './census.js';
import type { Census, Run, ScanOptions } from './run.js';

/**
 * Some bytes on their way down the pipe, with what is known about them. A stage that changes nothing hands
 * the same chunk on, so one scan and one census serve all stages.
 */
export class Chunk {
  /** The runs that have been found in it, from left to right. */
  private readonly runs: Run[] = [];
  /** The first of them that the latest question did not pass. */
  private cursor = 0;
  /** Set by whoever has counted it along with a scan. */
  counted: Census | undefined = undefined;

  constructor(
    readonly bytes: Buffer,
    /** Set if `bytes` will be written over: the chunk that they are a copy of from `at` on. */
    private readonly original?: { chunk: Chunk; at: number },
  ) {}

  get census(): Census {
    this.counted ??= takeCensus(this.bytes);
    return this.counted;
  }

  /** Whether it may hold any of `signs`. */
  shows(signs: number): boolean {
    return (this.census.signs & signs) !== 0;
  }

  /** The bytes from `from` to `to`, for someone who keeps them: as they came, but for those held from an earlier chunk. */
  handOn(from = 0, to = this.bytes.length): Buffer[] {
    const { bytes, original } = this;
    if (!original) return [bytes.subarray(from, to)];
    const { chunk, at } = original;
    const pieces = to > at ? chunk.handOn(Math.max(from, at) - at, to - at) : [];
    if (from < at) pieces.unshift(Buffer.from(bytes.subarray(from, Math.min(at, to))));
    return pieces;
  }

  /** The first known run that starts at `start` or later. */
  runFrom(start: number): Run | undefined {
    const { runs } = this;
    while (this.cursor > 0 && runs[this.cursor - 1].start >= start) this.cursor--;
    while (this.cursor < runs.length && runs[this.cursor].start < start) this.cursor++;
    return runs[this.cursor];
  }

  /** The last of the known runs, if it ends at `end`. It may know what stands there. */
  runUpTo(end: number, options: ScanOptions): Run | undefined {
    const { runs } = this;
    const last = runs.length > 0 ? runs[runs.length - 1] : undefined;
    return last?.end === end && last.serves(options) ? last : undefined;
  }

  /** Keeps a run for later stages, in the place of one with the same start. */
  remember(run: Run): void {
    const isKnown = this.runFrom(run.start)?.start === run.start;
    this.runs.splice(this.cursor, isKnown ? 1 : 0, run);
  }

  slice(from: number, to = this.bytes.length): Chunk {
    if (from === 0 && to === this.bytes.length) return this;
    const { original } = this;
    const part = new Chunk(
      this.bytes.subarray(from, to),
      original && { chunk: original.chunk, at: original.at - from },
    );
    for (let run = this.runFrom(from); run && run.end <= to; run = this.runFrom(run.end))
      part.runs.push(run.movedBy(-from));
    return part;
  }
}

export const NO_CHUNK = new Chunk(Buffer.alloc(0));
