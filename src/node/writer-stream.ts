import type { Transform } from 'node:stream';
import { setImmediate } from 'node:timers';
import type { TableWriter } from '../writer/table-writer.js';
import { WorkStream } from './work-stream.js';

/** Rows in, bytes out: in batches while rows pour in, and without delay when they pause. */
export function writerStream(table: TableWriter): Transform {
  let isFlushDue = false;

  function flush(): void {
    if (!table.isEmpty && !stream.destroyed) stream.give(table.takeBytes());
  }

  function flushWhenIdle(): void {
    isFlushDue = true;
    setImmediate(() => {
      isFlushDue = false;
      flush();
    });
  }

  function write(row: unknown): undefined {
    try {
      table.add(row);
    } catch (error) {
      flush();
      throw error;
    }
    if (table.isFull) flush();
    else if (!isFlushDue) flushWhenIdle();
  }

  function end(): undefined {
    try {
      table.end();
    } finally {
      flush();
    }
  }

  const stream = new WorkStream({ write, end }, { writableObjectMode: true });
  return stream.once('pipe', (source) => {
    table.source = source;
  });
}
