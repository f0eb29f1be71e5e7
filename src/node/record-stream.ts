import { addAbortSignal, Readable } from 'node:stream';
import { Pump } from '../engine/pump.js';
import type { Engine } from '../engine/work.js';
import { emptyReport, type Report } from '../mend.js';
import { RecordBuilder } from '../reader/record-builder.js';
import { ROW_KEYS } from '../support/row-keys.js';
import { mend } from './mend.js';
import type { ReadOptions } from './options.js';
import type { Input } from './source.js';
import type { Typed } from './typed-stream.js';

/** A `Readable` of records, typed for `for await` and `toArray`. */
export type RecordStream<Row = string[]> = Typed<Readable, Row> & {
  /** What has been detected and done so far. */
  readonly report: Report;
};

/** The stream that `read` gives. It works a chunk at a time, and hands that chunk's records out as they are wanted. */
export class RecordReadable extends Readable {
  readonly report: Report;
  private readonly pump: Pump;
  private builder: RecordBuilder | undefined;
  /** The records that are made, and how many of them are handed out. */
  private batch: unknown[] = [];
  private taken = 0;
  private isExhausted = false;
  /** Held back until the records before it have been read. */
  private failure: Error | undefined;
  private isStarted = false;
  /** Set once the iterator has asked for the stream to close. */
  private isStopped = false;
  private refilling: Promise<void> | undefined;
  /** Set while the consumer keeps up, so that records need not wait in the batch. */
  private isDirect = false;

  constructor(input: Input, options: ReadOptions) {
    super({ objectMode: true });
    const report = emptyReport(options);
    const deliver = (record: unknown): void => {
      if (this.isDirect) this.isDirect = this.push(record) && !this.destroyed;
      else this.batch.push(record);
    };
    this.report = report;
    const createEngine = (settled: ReadOptions): Engine => {
      this.builder = new RecordBuilder(options, deliver, report);
      return mend(settled, this.builder, report);
    };
    this.pump = new Pump(input, createEngine, options);
    if (options.signal) addAbortSignal(options.signal, this);
  }

  get [ROW_KEYS](): readonly string[] | undefined {
    return this.builder?.keys;
  }

  override _read(): void {
    this.isStarted = true;
    while (this.taken < this.batch.length) if (!this.push(this.batch[this.taken++]) || this.destroyed) return;
    if (this.failure) {
      if (this.readableLength === 0) this.destroy(this.failure);
    } else if (this.isExhausted) {
      this.push(null);
    } else if (!this.refilling) {
      // Records that are pushed from inside `_read` are queued, so the work starts just after it.
      this.refilling = Promise.resolve().then(() => this.flow());
    }
  }

  override read(size?: number): unknown {
    const record = super.read(size);
    if (this.failure && this.readableLength === 0 && this.taken === this.batch.length)
      this.destroy(this.failure);
    return record;
  }

  override _destroy(error: Error | null, callback: (error?: Error | null) => void): void {
    this.pump.close().then(() => callback(error), callback);
  }

  /** Node's iterator waits several times for each record. This one waits for each chunk. */
  override [Symbol.asyncIterator](): NodeJS.AsyncIterator<unknown> {
    if (this.isStarted || this.readableFlowing !== null) return super[Symbol.asyncIterator]();
    this.on('error', () => {});
    const next = (): Promise<IteratorResult<unknown>> =>
      this.taken < this.batch.length && !this.destroyed
        ? Promise.resolve({ value: this.batch[this.taken++], done: false })
        : this.nextBatch().then((hasMore) => (hasMore ? next() : { value: undefined, done: true }));
    const stop = async (): Promise<IteratorResult<unknown>> => {
      await this.closing();
      return { value: undefined, done: true };
    };
    const iterator = { next, return: stop, [Symbol.asyncIterator]: () => iterator };
    return iterator as NodeJS.AsyncIterator<unknown>;
  }

  private async flow(): Promise<void> {
    this.isDirect = true;
    await this.refill();
    const wantsMore = this.isDirect;
    this.isDirect = false;
    this.refilling = undefined;
    // Node may have asked for more in the meantime, and asks only once.
    if (!this.destroyed && (wantsMore || this.readableLength < this.readableHighWaterMark)) this._read();
  }

  private async refill(): Promise<void> {
    this.batch = [];
    this.taken = 0;
    try {
      this.isExhausted = !(await this.pump.step());
    } catch (error) {
      this.failure = error instanceof Error ? error : new Error(String(error), { cause: error });
    }
  }

  /** For the iterator: whether to go on. It ends or fails the stream as reading it to the end would. */
  private async nextBatch(): Promise<boolean> {
    if (!this.destroyed && !this.failure && !this.isExhausted) {
      this.refilling ??= new Promise((resolve) => {
        this.once('close', resolve);
        this.refill().then(() => {
          this.off('close', resolve);
          this.refilling = undefined;
          resolve();
        });
      });
      await this.refilling;
      return true;
    }
    const wasCut = this.destroyed && !this.readableEnded && !this.isStopped;
    if (this.failure) this.destroy(this.failure);
    else if (!this.destroyed) await new Promise((resolve) => this.once('close', resolve).resume());
    await this.closing();
    if (this.errored) throw this.errored;
    if (wasCut) throw Object.assign(new Error('Premature close'), { code: 'ERR_STREAM_PREMATURE_CLOSE' });
    return false;
  }

  private async closing(): Promise<void> {
    this.isStopped = true;
    if (!this.closed) await new Promise((resolve) => this.once('close', resolve).destroy());
  }
}
