import { createReadStream, fstatSync, type Stats, statSync } from 'node:fs';
import { Readable } from 'node:stream';
import { ioFailure } from './failure.js';
import { gunzipped, isGzip } from './gzip.js';

type Chunks = AsyncGenerator<Buffer, void>;

/** Each read is a round trip to another thread, which for 64 KiB takes longer than mending them. */
const FILE_READ = 1024 * 1024;

/** A file, or standard input for `-`. It is unpacked if it is gzip, and its start can be read more than once. */
export class InputFile {
  /** What to call it in messages. */
  readonly name: string;
  /** Its size in bytes, if that can be known. */
  readonly size: number | undefined;
  /** How many of those have been read. */
  bytesRead = 0;
  private readonly stream: Readable;
  private readonly source: Chunks;
  /** Promises, so that a chunk asked for by a reader who has since left is not lost. */
  private readonly peeked: Promise<IteratorResult<Buffer, void>>[] = [];

  static nameOf(path: string): string {
    return path === '-' ? '<stdin>' : path;
  }

  constructor(path: string) {
    this.name = InputFile.nameOf(path);
    let stats: Stats;
    try {
      stats = path === '-' ? fstatSync(0) : statSync(path);
    } catch (error) {
      throw ioFailure('read', this.name, error);
    }
    if (stats.isDirectory()) throw ioFailure('read', this.name, { code: 'EISDIR' });
    this.size = stats.isFile() ? stats.size : undefined;
    const highWaterMark = stats.isFile() ? FILE_READ : undefined;
    // The stream keeps an early error, and its iterator throws it.
    this.stream = (path === '-' ? process.stdin : createReadStream(path, { highWaterMark })).on(
      'error',
      () => {},
    );
    this.source = this.unpacked();
  }

  /** The content from its start. What this reads is kept, and comes again. */
  async *peek(): Chunks {
    for (let index = 0; ; index++) {
      this.peeked[index] ??= this.source.next();
      const { done, value } = await this.peeked[index];
      if (done) return;
      yield value;
    }
  }

  /** The content, for the last time. `afterEach` runs once a chunk is dealt with, and holds back the next. */
  async *chunks(afterEach: (chunk: Buffer) => unknown): Chunks {
    for (;;) {
      const { done, value } = await (this.peeked.shift() ?? this.source.next());
      if (done) return;
      yield value;
      await afterEach(value);
    }
  }

  /** Lets go of the file, so that a writer who is still there doesn't keep the process alive. */
  close(): void {
    this.stream.destroy();
  }

  private async *unpacked(): Chunks {
    try {
      const stored = this.counted();
      let head: Buffer = Buffer.alloc(0);
      while (head.length < 2) {
        const { done, value } = await stored.next();
        if (done) break;
        head = Buffer.concat([head, value]);
      }
      const whole = joined(head, stored);
      yield* isGzip(head) ? gunzipped(whole) : whole;
    } catch (error) {
      throw ioFailure('read', this.name, error);
    }
  }

  private async *counted(): Chunks {
    for await (const chunk of this.stream) {
      this.bytesRead += chunk.length;
      yield chunk;
    }
  }
}

async function* joined(first: Buffer, rest: Chunks): Chunks {
  yield first;
  yield* rest;
}

/** Pipes `chunks` into `stream`. Unlike `pipeline`, a failure doesn't wait for input that may never come. */
export function feed<Stream extends NodeJS.WritableStream & Readable>(
  chunks: AsyncIterable<Buffer>,
  stream: Stream,
): Stream {
  return Readable.from(chunks, { objectMode: false })
    .on('error', (error) => stream.destroy(error))
    .pipe(stream);
}
