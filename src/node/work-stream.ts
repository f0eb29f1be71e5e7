import type { TransformCallback } from 'node:stream';
import type { Engine, Work } from '../engine/work.js';
import { DrainingTransform } from './draining-transform.js';

/** A Transform that runs an engine, pausing it for promises and while the consumer is behind. */
export abstract class WorkStream extends DrainingTransform {
  private isFull = false;
  private wake: (() => void) | undefined;

  protected abstract engine(): Engine;

  /** Pushes, and notes whether the consumer wants more. */
  protected give(value: unknown): void {
    this.isFull = !this.push(value);
  }

  override _transform(chunk: Buffer, _encoding: string, callback: TransformCallback): void {
    this.run(this.engine().write(chunk), callback);
  }

  override _flush(callback: TransformCallback): void {
    this.run(this.engine().end(), callback);
  }

  override _read(size: number): void {
    const { wake } = this;
    this.isFull = false;
    this.wake = undefined;
    wake?.();
    if (!this.isFull) super._read(size);
  }

  private run(work: Work, done: () => void): void {
    const resume = (): void => this.run(work, done);
    try {
      while (!this.destroyed) {
        const step = work.next();
        if (step.done) break;
        if (step.value) step.value.then(resume, (error) => this.failAfterDrain(error));
        else if (this.isFull) this.wake = resume;
        else continue;
        return;
      }
    } catch (error) {
      this.failAfterDrain(error);
      return;
    }
    done();
  }
}
