import { isError } from '../support/built-ins.js';
import { TimeSlice } from './time-slice.js';
import type { Engine, Work } from './work.js';

/** Where a pump gets its bytes. */
export interface Input {
  /** The next chunk, or `undefined` at the end. */
  next(): Promise<Uint8Array | undefined>;
  /** Lets go of the source. It may be called more than once, and while `next` is waiting. */
  close(): Promise<void>;
  /** Whether the source has given strings, which need no decoding. */
  readonly isText: boolean;
}

/** The options of a read that concern its pump. */
export interface PumpOptions {
  signal?: AbortSignal;
  encoding?: string;
  stages?: readonly { destroy(): unknown }[];
}

/**
 * The loop that drives all work. It goes on until the work is done, or has a promise to wait for,
 * or offers a pause that `shouldPause` takes. In the last two cases, call it again.
 */
export function advance(work: Work, shouldPause: () => boolean): 'done' | 'paused' | PromiseLike<unknown> {
  for (;;) {
    const { done, value } = work.next();
    if (done) return 'done';
    if (value) return value;
    if (shouldPause()) return 'paused';
  }
}

const always = (): boolean => true;

/** Feeds an input to an engine, a step at a time, so that the consumer sets the pace. */
export class Pump<Options extends PumpOptions = PumpOptions> {
  private engine: Engine | undefined;
  private work: Work | undefined;
  private isEnding = false;
  private isClosed = false;
  private readonly slice = new TimeSlice();
  private size = 0;
  /** Fails whatever the pump is waiting for. */
  private interrupt: ((error: unknown) => void) | undefined;
  private readonly onAbort = (): void => this.interrupt?.(abortError(this.options.signal));

  /** `createEngine` is called at the first chunk, which shows whether there is anything to decode. */
  constructor(
    private readonly input: Input,
    private readonly createEngine: (options: Options) => Engine,
    private readonly options: Options,
  ) {
    options.signal?.addEventListener('abort', this.onAbort);
  }

  /** Works up to the engine's next pause. Gives false when all is done. It closes the input then, and on failure. */
  async step(): Promise<boolean> {
    const { signal } = this.options;
    try {
      while (!this.isClosed) {
        if (signal?.aborted) throw abortError(signal);
        // Promises that are ready, of a source in memory or of a handler, let no timer or request in.
        if (this.slice.isOver(this.size)) {
          await this.slice.giveWay();
          continue;
        }
        if (!this.work) {
          this.work = this.workOn(await this.wait(this.input.next()));
          continue;
        }
        const state = advance(this.work, always);
        if (state === 'paused') return true;
        if (state !== 'done') await this.wait(state);
        else if (this.isEnding) await this.close();
        else this.work = undefined;
      }
      return false;
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  /** Runs to the end. */
  async drain(): Promise<void> {
    while (await this.step());
  }

  close(): Promise<void> {
    this.isClosed = true;
    this.options.signal?.removeEventListener('abort', this.onAbort);
    for (const stage of this.options.stages ?? []) stage.destroy();
    return this.input.close();
  }

  private workOn(chunk: Uint8Array | undefined): Work {
    const { input, options } = this;
    this.engine ??= this.createEngine(input.isText ? { ...options, encoding: 'utf-8' } : options);
    this.isEnding = chunk === undefined;
    this.size += chunk?.length ?? 0;
    return chunk ? this.engine.write(chunk) : this.engine.end();
  }

  private wait<Value>(promise: PromiseLike<Value>): PromiseLike<Value> {
    const { signal } = this.options;
    if (!signal) return promise;
    return new Promise((resolve, reject) => {
      this.interrupt = reject;
      promise.then(resolve, reject);
      if (signal.aborted) this.onAbort();
    });
  }
}

/** Runs an engine on all its input at once. It stops and gives false if a handler returns a promise. */
export function runAtOnce(engine: Engine, bytes: Uint8Array): boolean {
  const state = advance(engine.end(bytes), () => false);
  if (typeof state !== 'string') state.then(undefined, () => {});
  return state === 'done';
}

/** The error that Node's own streams give for an abort. */
export function abortError(signal: AbortSignal | undefined): Error {
  const error = new Error('The operation was aborted', { cause: signal?.reason });
  return Object.assign(error, { name: 'AbortError', code: 'ABORT_ERR' });
}

/** What was thrown, as an error: a stream takes `undefined` or `''` for success. */
export const asError = (thrown: unknown): Error =>
  isError(thrown) ? thrown : new Error(String(thrown), { cause: thrown });
