import { takeCensus } from './census.js';
import type { Census } from './kernel.js';
import type { Run, ScanOptions } from './run.js';
import { BOM } from './syntax.js';

/**
 * Some bytes on their way down the pipe, with what is known about them. A stage that changes nothing hands
 * the same chunk on, so one scan and one census serve all stages.
 */
export class Chunk {
  /** The runs that have been found in it, from left to right. */
  private readonly runs: Run[] = [];
  /** The first of them that the latest question did not pass. */
  private cursor = 0;
  private counted: Census | undefined = undefined;
  private hasBom: boolean | undefined = undefined;

  constructor(
    readonly bytes: Buffer,
    /** Set if it was made of chunks of nothing but ASCII. */
    private readonly isFromAscii = false,
  ) {}

  get census(): Census {
    this.counted ??= takeCensus(this.bytes);
    return this.counted;
  }

  get isAscii(): boolean {
    return this.isFromAscii || this.census.isAscii;
  }

  /** The same, but it takes no census to find out. */
  get isKnownAscii(): boolean {
    return this.isFromAscii || this.counted?.isAscii === true;
  }

  get mayHaveBom(): boolean {
    this.hasBom ??= !this.isFromAscii && (this.counted?.mayHaveBom ?? this.bytes.includes(BOM));
    return this.hasBom;
  }

  /** The first known run that starts at `start` or later. */
  runFrom(start: number): Run | undefined {
    const { runs } = this;
    while (this.cursor > 0 && runs[this.cursor - 1].start >= start) this.cursor--;
    while (this.cursor < runs.length && runs[this.cursor].start < start) this.cursor++;
    return runs[this.cursor];
  }

  /** Where the unfinished record at the chunk's end starts, if a scan has found it sound so far. */
  openFrom(options: ScanOptions): number | undefined {
    const last = this.runs.at(-1);
    return last?.isOpenEnded && last.serves(options) ? last.end : undefined;
  }

  /** Keeps a run for later stages, in the place of one with the same start. */
  remember(run: Run): void {
    const isKnown = this.runFrom(run.start)?.start === run.start;
    this.runs.splice(this.cursor, isKnown ? 1 : 0, run);
  }

  /** Adds to `moved` the runs that lie between `from` and `to`, as they stand once `from` has moved to `place`. */
  moveRuns(from: number, to: number, place: number, moved: Run[]): void {
    for (let run = this.runFrom(from); run && run.end <= to; run = this.runFrom(run.end))
      moved.push(run.movedBy(place - from));
  }

  slice(from: number, to = this.bytes.length): Chunk {
    if (from === 0 && to === this.bytes.length) return this;
    const part = new Chunk(this.bytes.subarray(from, to), this.isKnownAscii);
    this.moveRuns(from, to, 0, part.runs);
    return part;
  }
}

export const NO_CHUNK = new Chunk(Buffer.alloc(0));
