import { PassThrough } from 'node:stream';
import { writeAtomically } from '../node/atomic-file.js';
import { ioFailure } from './failure.js';
import { feed } from './input.js';

/** Where bytes go. A file takes its place only with `commit`. */
export interface Output {
  /** Resolves when more may be written. */
  write(bytes: Uint8Array | string): Promise<void>;
  commit(): Promise<void>;
  /** Leaves the old file as it was, unless it has been committed. */
  discard(): Promise<void>;
}

/** Writes to standard output. */
export function print(bytes: Uint8Array | string): Promise<void> {
  return new Promise((resolve, reject) => {
    if (bytes.length === 0) return resolve();
    process.stdout.write(bytes, (error) =>
      error ? reject(ioFailure('write', '<stdout>', error)) : resolve(),
    );
  });
}

/** Standard output for `-`; otherwise a file, which is gzipped if its name says so. */
export function openOutput(path: string): Output {
  if (path === '-') return { write: print, commit: async () => {}, discard: async () => {} };
  const queue = new PassThrough({ highWaterMark: 256 * 1024 });
  const controller = new AbortController();
  const content = /\.gz$/i.test(path) ? gzipped(queue) : queue;
  let onFailure: ((error: unknown) => void) | undefined;
  let hasFailed = false;
  const written = writeAtomically(path, content, { signal: controller.signal }).catch((error) => {
    throw ioFailure('write', path, error);
  });
  const settled = written.catch((error) => {
    hasFailed = true;
    onFailure?.(error);
  });
  return {
    async write(bytes) {
      if (hasFailed) return written;
      if (bytes.length === 0 || queue.write(bytes)) return;
      await new Promise((resolve, reject) => {
        onFailure = reject;
        queue.once('drain', resolve);
      });
    },
    commit() {
      queue.end();
      return written;
    },
    discard() {
      controller.abort();
      return settled;
    },
  };
}

async function* gzipped(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const { createGzip } = await import('node:zlib');
  yield* feed(chunks, createGzip());
}
