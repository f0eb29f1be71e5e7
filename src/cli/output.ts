import { writeSync } from 'node:fs';
import { Socket } from 'node:net';
import { PassThrough } from 'node:stream';
import { writeAtomically } from '../node/atomic-file.js';
import { ioFailure } from './failure.js';
import { feed } from './input.js';

const STDOUT = 1;

/** Where bytes go. A file takes its place only with `commit`. */
export interface Output {
  /** Resolves when more may be written. */
  write(bytes: Uint8Array | string): Promise<void>;
  commit(): Promise<void>;
  /** Leaves the old file as it was, unless it has been committed. */
  discard(): Promise<void>;
}

/** Writes to standard output. */
export async function print(bytes: Uint8Array | string): Promise<void> {
  if (bytes.length === 0) return;
  try {
    // Pipes and terminals are sockets. For a file, `process.stdout` takes a short write for a whole one.
    if (process.stdout instanceof Socket) await send(process.stdout, bytes);
    else writeAll(STDOUT, typeof bytes === 'string' ? Buffer.from(bytes) : bytes);
  } catch (error) {
    throw ioFailure('write', '<stdout>', error);
  }
}

const send = (socket: Socket, bytes: Uint8Array | string): Promise<void> =>
  new Promise((resolve, reject) => socket.write(bytes, (error) => (error ? reject(error) : resolve())));

/** A disk that fills up takes what fits, and fails only the write after that. */
function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; ) at += writeSync(descriptor, bytes, at);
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
