import type { TransformCallback } from 'node:stream';
import type { TableWriter } from '../writer/table-writer.js';
import { DrainingTransform } from './draining-transform.js';

type Callback = (error?: Error | null) => void;

/** Stands in the queue for a row that could not be written, and so holds back those after it. */
class Failed {
  constructor(readonly error: unknown) {}
}

/** Rows in, bytes out: in batches while rows pour in, and without delay when they pause. */
export class WriterStream extends DrainingTransform {
  private readonly table: TableWriter;
  /** Set while the stream is known to be open, uncorked and without a queue. Asking for each row is slow. */
  private isClear = false;
  /** Whether the consumer has room for more bytes. */
  private isWanted = false;
  /** Lets the source go on, once the consumer has caught up. */
  private release: (() => void) | undefined;
  private idleFlush: NodeJS.Immediate | undefined;

  constructor(table: TableWriter) {
    super({ writableObjectMode: true });
    this.table = table;
    this.once('pipe', (source) => {
      table.source = source;
    });
  }

  /** While nothing is queued and the batch has room, a row need not go through Writable's bookkeeping. */
  override write(row: unknown, encoding?: BufferEncoding | Callback, callback?: Callback): boolean {
    this.isClear ||= this.writable && this.writableLength === 0 && !this.writableCorked;
    if (!this.isClear || row === null || encoding || callback || this.table.isFull)
      return this.enqueue(row, encoding, callback);
    try {
      this.table.add(row);
    } catch (error) {
      return this.enqueue(new Failed(error));
    }
    if (this.table.isFull && this.isWanted) this.pushBatch();
    else this.flushWhenIdle();
    return true;
  }

  override cork(): void {
    this.isClear = false;
    super.cork();
  }

  override end(...args: unknown[]): this {
    this.isClear = false;
    return super.end(...(args as []));
  }

  override destroy(...args: unknown[]): this {
    this.isClear = false;
    return super.destroy(...(args as []));
  }

  /** In place of `_transform`, which costs a closure for each row though few rows push anything. */
  override _write(row: unknown, _encoding: BufferEncoding, callback: () => void): void {
    try {
      if (row instanceof Failed) throw row.error;
      this.table.add(row);
    } catch (error) {
      this.fail(error);
      return;
    }
    if (this.table.isFull) {
      // Set first: a flowing consumer may ask for more during the push.
      this.release = callback;
      this.pushBatch();
    } else {
      this.flushWhenIdle();
      callback();
    }
  }

  override _flush(callback: TransformCallback): void {
    try {
      this.table.end();
    } catch (error) {
      this.fail(error);
      return;
    }
    this.pushBatch();
    callback();
  }

  override _read(): void {
    const { release } = this;
    this.release = undefined;
    this.isWanted = true;
    this.flushWhenIdle();
    release?.();
  }

  private enqueue(row: unknown, encoding?: BufferEncoding | Callback, callback?: Callback): boolean {
    this.isClear = false;
    return super.write(row, encoding as BufferEncoding, callback);
  }

  /** Only on demand, so that a slow source can't fill the queue of a stalled consumer. */
  private flushWhenIdle(): void {
    if (this.idleFlush || !this.isWanted || this.table.isEmpty) return;
    this.idleFlush = setImmediate(() => {
      this.idleFlush = undefined;
      if (this.isWanted && !this.destroyed) this.pushBatch();
    });
  }

  private pushBatch(): void {
    if (this.table.isEmpty) return;
    this.isWanted = false;
    if (this.push(this.table.takeBytes())) this.isWanted = true;
  }

  private fail(error: unknown): void {
    this.pushBatch();
    this.failAfterDrain(error);
  }
}
