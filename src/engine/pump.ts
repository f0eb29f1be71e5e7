import type { ReadOptions } from '../node/options.js';
import type { Input } from '../node/source.js';
import type { Engine, Work } from './work.js';

/** Feeds an input to an engine, a step at a time, so that the consumer sets the pace. */
export class Pump {
  private engine: Engine | undefined;
  private work: Work | undefined;
  private isEnding = false;
  private isClosed = false;
  /** Fails whatever the pump is waiting for. */
  private interrupt: ((error: unknown) => void) | undefined;
  private readonly onAbort = (): void => this.interrupt?.(abortError(this.options.signal));

  constructor(
    private readonly input: Input,
    private readonly createEngine: (options: ReadOptions) => Engine,
    private readonly options: ReadOptions,
  ) {
    options.signal?.addEventListener('abort', this.onAbort);
  }

  /** Works up to the engine's next pause. Gives false when all is done. It closes the input then, and on failure. */
  async step(): Promise<boolean> {
    const { signal } = this.options;
    try {
      while (!this.isClosed) {
        if (signal?.aborted) throw abortError(signal);
        if (!this.work) {
          const chunk = await this.wait(this.input.next());
          this.engine ??= this.createEngine(
            this.input.isText ? { ...this.options, encoding: 'utf-8' } : this.options,
          );
          this.isEnding = chunk === undefined;
          this.work = chunk ? this.engine.write(chunk) : this.engine.end();
          continue;
        }
        const { done, value } = this.work.next();
        if (value) await this.wait(value);
        else if (!done) return true;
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

/** The error that Node's own streams give for an abort. */
export function abortError(signal: AbortSignal | undefined): Error {
  const error = new Error('The operation was aborted', { cause: signal?.reason });
  return Object.assign(error, { name: 'AbortError', code: 'ABORT_ERR' });
}
