import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import { fileURLToPath } from 'node:url';
import { isObject, optionError } from '../support/options.js';
import { show } from '../support/wording.js';
import type { FileSystem } from './file-system.js';

/** Where CSV comes from: a path, a file URL, bytes, a Node or web stream, or an iterable of chunks. */
export type Source =
  | string
  | URL
  | Uint8Array
  | ArrayBuffer
  | AsyncIterable<Uint8Array | string>
  | Iterable<Uint8Array | string>
  | { getReader(): unknown };

/** Each read is a round trip to another thread, which for 64 KiB takes longer than parsing them. */
const FILE_READ = 256 * 1024;

/** A source that is opened on first use. */
export class Input {
  private chunks: AsyncIterator<unknown> | Iterator<unknown> | undefined;
  private stream: Readable | undefined;
  private readonly open: () => AsyncIterable<unknown> | Iterable<unknown>;
  /** The first half of a character that a chunk of text ended in. */
  private surrogate = '';
  private hasFailed = false;
  /** Whether the source has given strings, which need no decoding. */
  isText = false;

  constructor(call: string, source: Source, fs?: FileSystem) {
    if (typeof source === 'string' || source instanceof URL) {
      const path = pathOf(call, source);
      this.open = () =>
        this.adopt(fs ? fs.createReadStream(path) : createReadStream(path, { highWaterMark: FILE_READ }));
    } else if (source instanceof Uint8Array || source instanceof ArrayBuffer) {
      this.open = () => [source instanceof Uint8Array ? source : new Uint8Array(source)];
    } else if (source instanceof Readable && 'httpVersion' in source && 'method' in source && source.method) {
      this.open = () => bodyOf(source);
    } else if (source instanceof Readable || (isObject(source) && 'getReader' in source)) {
      const stream = this.adopt(
        source instanceof Readable ? source : Readable.fromWeb(source as ReadableStream),
      );
      this.open = () => stream;
    } else if (
      typeof source === 'object' &&
      source !== null &&
      (Symbol.asyncIterator in source || Symbol.iterator in source)
    ) {
      this.open = () => source;
    } else {
      throw optionError(
        `${call}: the source must be a path, a file URL, bytes, a stream or an iterable, not ${show(source)}.`,
      );
    }
  }

  /** The next chunk, or `undefined` at the end. */
  async next(): Promise<Uint8Array | undefined> {
    if (!this.chunks) {
      const opened = this.open();
      this.chunks =
        Symbol.asyncIterator in opened ? opened[Symbol.asyncIterator]() : opened[Symbol.iterator]();
    }
    const { done, value } = await this.chunks.next();
    if (done) return this.surrogate ? this.encode('') : undefined;
    if (typeof value === 'string') return this.encode(value);
    if (value instanceof Uint8Array) return value;
    throw optionError(`The source must give bytes or strings, but gave ${show(value)}.`);
  }

  /** Lets go of the source. It resolves once a file is closed. */
  async close(): Promise<void> {
    const { stream, chunks } = this;
    if (!stream) {
      // An iterator that is stuck in `next` would never answer, so nothing waits for it.
      Promise.resolve(chunks?.return?.()).catch(() => {});
    } else if (!stream.closed && !this.hasFailed && 'path' in stream) {
      await new Promise((resolve) => stream.once('close', resolve).destroy());
    } else if (!stream.readableEnded) {
      stream.destroy();
    }
  }

  private adopt(stream: Readable): Readable {
    this.stream = stream;
    // An error that comes before the first read is kept by the stream, and thrown by that read.
    return stream.on('error', () => {
      this.hasFailed = true;
    });
  }

  private encode(chunk: string): Buffer {
    this.isText = true;
    const text = this.surrogate + chunk;
    this.surrogate = /[\ud800-\udbff]/.test(chunk.slice(-1)) ? text.slice(-1) : '';
    return Buffer.from(this.surrogate ? text.slice(0, -1) : text);
  }
}

function pathOf(call: string, source: string | URL): string {
  if (source instanceof URL || source.startsWith('file://')) {
    if (String(source).startsWith('file:')) return fileURLToPath(source);
  } else if (/[\r\n]/.test(source)) {
    throw optionError(
      `${call}: a string is taken as a path. For CSV text, use readText(text) or pass Buffer.from(text).`,
    );
  } else if (!/^https?:\/\//.test(source)) {
    return source;
  }
  throw optionError(`${call}: only file URLs can be opened. For others, pass (await fetch(url)).body.`);
}

/** Destroying a server's request would reset the connection before the answer, so what is left of it is discarded. */
async function* bodyOf(request: Readable): AsyncGenerator<unknown> {
  try {
    yield* request.iterator({ destroyOnReturn: false });
  } finally {
    request.resume();
  }
}
