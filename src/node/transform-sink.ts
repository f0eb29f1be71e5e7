import type { Transform } from 'node:stream';
import type { Sink } from '../engine/chain.js';
import type { Engine, Work } from '../engine/work.js';
import type { Chunk } from '../scan/chunk.js';
import { optionError } from '../support/options.js';

/** The end of a chain whose bytes go through a Transform that is not ours, and on into another chain. */
export class TransformSink implements Sink {
  private readonly byteSink: Sink;
  private readonly inbox: Buffer[] = [];
  private readonly outbox: (Uint8Array | string)[] = [];
  private failure: Error | undefined;
  private isBusy = false;
  private hasEnded = false;
  private wake: (() => void) | undefined;

  constructor(
    private readonly foreign: Transform,
    private readonly next: Engine,
    createByteSink: (send: (bytes: Buffer) => void) => Sink,
  ) {
    if (foreign.destroyed || foreign.writableEnded)
      throw optionError('stages: a Transform serves one read. Make a fresh one for each.');
    // A copy, since the stream may keep it for longer than the source leaves its buffer alone.
    this.byteSink = createByteSink((bytes) => this.inbox.push(Buffer.from(bytes)));
    foreign.on('data', (chunk) => {
      this.outbox.push(chunk);
      foreign.pause();
      this.wake?.();
    });
    foreign.on('error', (error) => {
      this.failure = error;
      this.wake?.();
    });
    for (const event of ['end', 'close']) {
      foreign.on(event, () => {
        if (!foreign.readableEnded) this.failure ??= new Error('A stage was closed before its input ended.');
        this.hasEnded = true;
        this.wake?.();
      });
    }
  }

  *write(input: Chunk): Work {
    yield* this.byteSink.write(input);
    for (const chunk of this.inbox.splice(0)) {
      if (this.hasEnded) break;
      this.isBusy = true;
      this.foreign.write(chunk, () => {
        this.isBusy = false;
        this.wake?.();
      });
      yield* this.forwardUntil(() => !this.isBusy || this.hasEnded);
    }
  }

  settle(): Work {
    return this.byteSink.settle();
  }

  *end(): Work {
    yield* this.byteSink.end();
    this.foreign.end();
    yield* this.forwardUntil(() => this.hasEnded);
    yield* this.next.end();
  }

  private *forwardUntil(isDone: () => boolean): Work {
    for (;;) {
      for (let chunk = this.outbox.shift(); chunk !== undefined; chunk = this.outbox.shift()) {
        yield* this.next.write(typeof chunk === 'string' ? Buffer.from(chunk) : chunk);
      }
      if (this.failure) throw this.failure;
      this.foreign.resume();
      if (isDone()) return;
      yield new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
  }
}
