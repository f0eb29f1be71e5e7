import { addAbortSignal, Readable } from 'node:stream';
import { disposable } from '../engine/disposable.js';
import { asError, type Input, Pump } from '../engine/pump.js';
import type { Engine } from '../engine/work.js';
import { emptyReport, type Report } from '../mend.js';
import { isLive } from '../options.js';
import { recordEngine } from '../read.js';
import type { RecordBuilder } from '../reader/record-builder.js';
import { ROW_KEYS } from '../support/row-keys.js';
import { delivering } from './delivery.js';
import { mend } from './mend.js';
import type { ReadOptions } from './options.js';
import type { Typed } from './typed-stream.js';

/** A `Readable` of records, typed for `for await` and `toArray`. */
export type RecordStream<Row = string[]> = Typed<Readable, Row> & {
  /** What has been detected and done so far. */
  readonly report: Report;
};

/** The stream that `read` gives. It works a chunk at a time, and hands that chunk's records out as they are wanted. */
export class RecordReadable extends delivering(Readable) {
  readonly report: Report;
  private readonly pump: Pump<ReadOptions>;
  private builder: RecordBuilder | undefined;
  /** The records that are made, and how many of them are handed out. */
  private batch: unknown[] = [];
  private taken = 0;
  private isExhausted = false;
  /** Held back until the records before it have been read. */
  private failure: Error | undefined;
  private isFailing = false;
  private isStarted = false;
  /** Set while an iterator takes records from the batch, past the stream's queue. */
  private isBypassed = false;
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
      const { engine, builder } = recordEngine(settled, mend, deliver, report, isLive(settled));
      this.builder = builder;
      return engine;
    };
    this.pump = new Pump(input, createEngine, options);
    if (options.signal) addAbortSignal(options.signal, this);
  }

  get [ROW_KEYS](): readonly string[] | undefined {
    return this.builder?.keys;
  }

  override _read(): void {
    this.isStarted = true;
    this.endBypass();
    while (this.taken < this.batch.length) {
      // Before a failure all records go into the queue, where the delivery can see to them.
      const wantsMore = this.push(this.batch[this.taken++]) || this.failure;
      if (!wantsMore || this.destroyed) return;
    }
    if (this.failure) {
      if (!this.isFailing) this.delivery.after(() => this.destroy(this.failure));
      this.isFailing = true;
    } else if (this.isExhausted) {
      this.push(null);
    } else if (!this.refilling) {
      // Records that are pushed from inside `_read` are queued, so the work starts just after it.
      this.refilling = Promise.resolve().then(() => this.flow());
    }
  }

  override _destroy(error: Error | null, callback: (error?: Error | null) => void): void {
    this.pump.close().then(() => callback(error), callback);
  }

  /**
   * Node's iterator waits several times for each record, and this one for each chunk. It leaves all else to
   * Node's: the end, an error, and the rest of the records once the stream is used in any other way.
   */
  override [Symbol.asyncIterator](): NodeJS.AsyncIterator<unknown> {
    const native = super[Symbol.asyncIterator]();
    if (this.isStarted || this.isBypassed || this.readableFlowing !== null) return native;
    this.isBypassed = true;
    // Node's iterator throws the error when its turn comes.
    this.on('error', () => {});
    /** The last call that has yet to be answered. Calls that overlap are answered in order. */
    let pending: Promise<unknown> | undefined;
    const take = async (): Promise<IteratorResult<unknown>> => {
      while (this.canBypass) {
        if (this.taken < this.batch.length) return { value: this.batch[this.taken++], done: false };
        if (this.failure || this.isExhausted) break;
        await this.refillForIterator();
      }
      this.endBypass();
      return native.next();
    };
    const next = (): Promise<IteratorResult<unknown>> => {
      if (this.taken < this.batch.length && !pending && this.canBypass)
        return Promise.resolve({ value: this.batch[this.taken++], done: false });
      const answer = (pending ? pending.then(take, take) : take()).finally(() => {
        if (pending === answer) pending = undefined;
      });
      pending = answer;
      return answer;
    };
    const close = async (value?: unknown): Promise<IteratorResult<unknown>> => {
      const returned = native.return?.();
      if (!this.closed) await new Promise((resolve) => this.once('close', resolve).destroy());
      await returned;
      return { value, done: true };
    };
    const fail = (error: unknown): Promise<never> => close().then(() => Promise.reject(error));
    const iterator = { next, return: close, throw: fail, [Symbol.asyncIterator]: () => iterator };
    return disposable(iterator) as unknown as NodeJS.AsyncIterator<unknown>;
  }

  private get canBypass(): boolean {
    return this.isBypassed && this.readableFlowing === null && this.readableLength === 0 && !this.destroyed;
  }

  private endBypass(): void {
    // As with Node's iterator, this listener keeps the records from flowing away between two calls.
    if (this.isBypassed) this.on('readable', () => {});
    this.isBypassed = false;
  }

  private async flow(): Promise<void> {
    this.isDirect = true;
    await this.refill();
    const wantsMore = this.isDirect || this.failure;
    this.isDirect = false;
    this.refilling = undefined;
    // Node may have asked for more in the meantime, and asks only once.
    if (!this.destroyed && (wantsMore || this.readableLength < this.readableHighWaterMark)) this._read();
  }

  /** It doesn't wait for a stuck source or handler once the stream is destroyed. */
  private refillForIterator(): Promise<void> {
    this.refilling = new Promise((resolve) => {
      this.once('close', resolve);
      this.refill().then(() => {
        this.off('close', resolve);
        this.refilling = undefined;
        if (this.isStarted && !this.destroyed) this._read();
        resolve();
      });
    });
    return this.refilling;
  }

  private async refill(): Promise<void> {
    this.batch = [];
    this.taken = 0;
    try {
      this.isExhausted = !(await this.pump.step());
    } catch (error) {
      this.failure = asError(error);
    }
  }
}
