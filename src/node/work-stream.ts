import { type Readable, Transform, type TransformCallback, type TransformOptions } from 'node:stream';
import { setImmediate } from 'node:timers';
import { advance, asError } from '../engine/pump.js';
import { TimeSlice } from '../engine/time-slice.js';
import type { Work } from '../engine/work.js';
import { delivering } from './delivery.js';

/** What a stream does with its input. Each gives work if it may have to pause, and nothing if it is done. */
export interface Steps<In> {
  write(input: In): Work | undefined;
  end(): Work | undefined;
}

type Done = (error?: Error | null) => void;

/** A source that never waits would keep the event loop from whoever is still writing out the rows. */
const DISCARDS_IN_A_TURN = 256;

/**
 * The Transform behind all of ours. It runs steps, which call `give`, and pauses them for promises and
 * while the consumer is behind. What they throw fails the stream once the output so far has been delivered.
 */
export class WorkStream<In = Buffer> extends delivering(Transform) {
  /** The streams that are piped into this one. */
  readonly feeders = new Set<Readable>();
  private isFull = false;
  /** Goes on, once the consumer wants more. */
  private wake: (() => void) | undefined;
  /** The callback of the write or the flush that is under way, if that could not finish at once. */
  private done: Done | undefined;
  private isFlushing = false;
  private failure: Error | undefined;
  private isStopped = false;
  private discarded = 0;
  private readonly slice = new TimeSlice();
  private size = 0;

  constructor(
    private readonly steps: Steps<In>,
    options?: TransformOptions,
  ) {
    super(options);
    this.on('pipe', (feeder) => this.feeders.add(feeder));
    this.on('unpipe', (feeder) => this.feeders.delete(feeder));
  }

  /** Pushes, and notes whether the consumer wants more. */
  give(value: unknown): void {
    if (!this.isStopped) this.isFull = !this.push(value);
  }

  /**
   * A chunk that our output may share memory with. One that comes through a pipe is ours to keep, but whoever calls
   * `write` may refill theirs after the callback.
   */
  own(chunk: Buffer): Buffer {
    return this.feeders.size > 0 ? chunk : Buffer.from(chunk);
  }

  /** Gives each value, only as fast as they are read. */
  *giveAll(values: Iterable<unknown>): Work {
    for (const value of values) {
      this.give(value);
      if (this.isFull) yield;
    }
  }

  /** Ends the output here. What is under way, a failure included, and all further input are thrown away. */
  stop(): void {
    if (this.isStopped) return;
    this.isStopped = true;
    this.push(null);
    process.nextTick(() => this.finish());
  }

  /** In place of `_transform`, which holds back only a write that has pushed, and costs a closure for each row. */
  override _write(input: In, _encoding: BufferEncoding, done: Done): void {
    if (this.isStopped) {
      if (++this.discarded % DISCARDS_IN_A_TURN === 0) setImmediate(done);
      else done();
      return;
    }
    this.size += Buffer.isBuffer(input) ? input.length : 1;
    let work: Work | undefined;
    try {
      work = this.steps.write(input);
    } catch (error) {
      this.done = done;
      this.fail(error);
      return;
    }
    if (work || this.isFull) {
      this.done = done;
      this.run(work);
    } else {
      done();
    }
  }

  override _flush(done: TransformCallback): void {
    this.isFlushing = true;
    this.done = done;
    this.run(this.lastWork());
  }

  override _read(): void {
    const { wake } = this;
    this.isFull = false;
    this.wake = undefined;
    wake?.();
  }

  override _destroy(error: Error | null, callback: Done): void {
    // A flush that was cut short must not pass for the end of the output.
    if (!this.isFlushing) this.finish(error ?? this.failure);
    callback(error);
  }

  private *lastWork(): Work {
    yield* this.steps.end() ?? [];
  }

  private readonly shouldPause = (): boolean => this.isFull || this.isStopped || this.destroyed;

  private readonly shouldBreak = (): boolean => this.shouldPause() || this.slice.isOver(this.size);

  private run(work: Work | undefined): void {
    if (this.destroyed) return;
    let state: ReturnType<typeof advance> = 'done';
    try {
      if (work && !this.isStopped) state = advance(work, this.shouldBreak);
    } catch (error) {
      this.fail(error);
      return;
    }
    if (typeof state !== 'string') {
      state.then(
        () => this.goOn(work),
        (error) => this.fail(error),
      );
    } else if (this.isStopped) {
      this.finish();
    } else if (state === 'paused' && !this.shouldPause()) {
      this.goOn(work);
    } else if (state === 'paused' || (!this.isFlushing && this.shouldPause())) {
      this.wake = () => this.goOn(work);
    } else if (!this.destroyed) {
      this.finish();
    }
  }

  /** Runs on, behind a turn of the event loop if that is due: a source and a consumer in memory give it none. */
  private goOn(work: Work | undefined): void {
    if (work && this.slice.isOver(this.size)) void this.slice.giveWay().then(() => this.run(work));
    else this.run(work);
  }

  private fail(thrown: unknown): void {
    if (this.isStopped) {
      this.finish();
      return;
    }
    this.failure = asError(thrown);
    this.delivery.after(() => this.finish(this.isStopped ? undefined : this.failure));
  }

  private finish(error?: Error): void {
    const { done } = this;
    this.done = this.wake = undefined;
    done?.(error);
  }
}
