import { createReadStream } from 'node:fs';
import { isReadable, Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { claim, IteratorInput, type PortableSource, portableInput, usedUp } from '../engine/input.js';
import type { Input } from '../engine/pump.js';
import { isUrl } from '../support/built-ins.js';
import { isObject, optionError } from '../support/options.js';
import { show } from '../support/wording.js';
import type { FileSystem } from './file-system.js';

/** Where CSV comes from: a path, a file URL, bytes, a `Blob` or `File`, a `Response`, a stream, or an iterable of chunks. */
export type Source = string | URL | PortableSource;

/** Each read is a round trip to another thread, which for 64 KiB takes longer than parsing them. */
const FILE_READ = 256 * 1024;

/** The input for a source. A file is opened on first use, and is closed once `close` resolves. */
export function inputOf(call: string, source: Source, fs?: FileSystem): Input {
  if (typeof source === 'string' || isUrl(source)) return fileInput(pathOf(call, source), fs);
  if (source instanceof Readable) {
    claim(call, source, isUsedUp(source));
    if (isRequest(source)) return new IteratorInput(() => bodyOf(source));
    return new IteratorInput(() => source[Symbol.asyncIterator](), closerOf(source));
  }
  // Node can tell at once that someone else has read a web stream to its end.
  if (
    isObject(source) &&
    'getReader' in source &&
    Readable.isDisturbed(source as never) &&
    !isReadable(source as never)
  )
    throw usedUp(call);
  const input = portableInput(call, source);
  if (input) return input;
  throw optionError(
    `${call}: the source must be a path, a file URL, bytes, a Blob, a Response, a stream or an iterable, not ${show(source)}.`,
  );
}

/** Whether a stream has nothing left to give, not even an error. */
export const isUsedUp = (stream: Readable): boolean =>
  stream.readableEnded || (stream.destroyed && stream.readableDidRead && !stream.errored);

/** Whether this is a request that a server has yet to answer. */
export const isRequest = (stream: unknown): boolean =>
  isObject(stream) && typeof stream.method === 'string' && stream.method !== '' && 'httpVersion' in stream;

function fileInput(path: string, fs: FileSystem | undefined): Input {
  let close: (() => Promise<void>) | undefined;
  const open = (): AsyncIterator<unknown> => {
    const stream = fs ? fs.createReadStream(path) : createReadStream(path, { highWaterMark: FILE_READ });
    close = closerOf(stream);
    return stream[Symbol.asyncIterator]();
  };
  return new IteratorInput(open, () => close?.());
}

function closerOf(stream: Readable): () => Promise<void> {
  let hasFailed = false;
  // An error that comes before the first read is kept by the stream, and thrown by that read.
  stream.on('error', () => {
    hasFailed = true;
  });
  return async () => {
    if (!stream.closed && !hasFailed && 'path' in stream)
      await new Promise((resolve) => stream.once('close', resolve).destroy());
    else if (!stream.readableEnded) stream.destroy();
  };
}

function pathOf(call: string, source: string | URL): string {
  if (isUrl(source) || source.startsWith('file://')) {
    if (String(source).startsWith('file:')) return fileURLToPath(String(source));
  } else if (/[\r\n]/.test(source)) {
    throw optionError(
      `${call}: a string is taken as a path. For CSV text, use readText(text) or pass Buffer.from(text).`,
    );
  } else if (!/^https?:\/\//.test(source)) {
    return source;
  }
  throw optionError(`${call}: only file URLs can be opened. For others, pass await fetch(url).`);
}

/** Destroying a server's request would reset the connection before the answer, so what is left of it is discarded. */
async function* bodyOf(request: Readable): AsyncGenerator<unknown> {
  try {
    yield* request.iterator({ destroyOnReturn: false });
  } finally {
    request.resume();
  }
}
