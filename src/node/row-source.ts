import { Readable } from 'node:stream';
import { optionError } from '../support/options.js';
import { isUsedUp } from './source.js';

/** A stream that has been read would pass for a table without rows. */
export function refuseUsedUp(call: string, rows: unknown): void {
  if (rows instanceof Readable && isUsedUp(rows))
    throw optionError(`${call}: the stream of rows has already been read. Make a fresh one.`);
}

/**
 * Runs `work`, which reads `source` only once a file is open. A stream that fails before then doesn't
 * crash the process, since its iterator throws the error later; and if `work` fails, the stream is closed.
 */
export async function withSource(source: object, work: () => Promise<void>): Promise<void> {
  const stream = source as Partial<Readable>;
  stream.on?.('error', () => {});
  try {
    await work();
  } catch (error) {
    const webStream = source as Partial<ReadableStream>;
    if (webStream.locked === false) webStream.cancel?.(error).catch(() => {});
    else stream.destroy?.();
    throw error;
  }
}

/** Settles as `promise` does, or rejects as soon as `signal` aborts. */
export function untilAborted<T>(promise: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener('abort', abort, { once: true });
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
    if (signal.aborted) abort();
  });
}
