import { asBytes } from '../support/built-ins.js';
import { optionError } from '../support/options.js';
import { show } from '../support/wording.js';
import type { Input } from './pump.js';

/** The sources that every runtime has: bytes, a `Blob` or `File`, a `Response`, a web stream, an iterable of chunks. */
export type PortableSource =
  | Uint8Array
  | ArrayBuffer
  | AsyncIterable<Uint8Array | ArrayBuffer | string>
  | Iterable<Uint8Array | ArrayBuffer | string>
  | { getReader(): unknown }
  | { readonly size: number; stream(): unknown }
  | { readonly bodyUsed: boolean; readonly body?: unknown };

type Chunks = AsyncIterator<unknown> | Iterator<unknown>;

/** An input from chunks of bytes or text. They are opened on first use. */
export class IteratorInput implements Input {
  isText = false;
  private chunks: Chunks | undefined;
  /** The first half of a character that a chunk of text ended in. */
  private surrogate = '';

  /** `release` lets go of what lies behind the chunks, whether or not they were opened. */
  constructor(
    private readonly open: () => Chunks,
    private readonly release?: () => unknown,
  ) {}

  async next(): Promise<Uint8Array | undefined> {
    this.chunks ??= this.open();
    const { done, value } = await this.chunks.next();
    if (done) return this.surrogate ? this.encode('') : undefined;
    if (typeof value === 'string') return this.encode(value);
    const bytes = asBytes(value);
    if (bytes) return bytes;
    throw optionError(`The source must give bytes or strings, but gave ${show(value)}.`);
  }

  async close(): Promise<void> {
    // An iterator that is stuck in `next` would never answer, so nothing waits for it.
    if (this.release) await this.release();
    else Promise.resolve(this.chunks?.return?.()).catch(() => {});
  }

  private encode(chunk: string): Buffer {
    this.isText = true;
    const text = this.surrogate + chunk;
    this.surrogate = /[\ud800-\udbff]/.test(chunk.slice(-1)) ? text.slice(-1) : '';
    return Buffer.from(this.surrogate ? text.slice(0, -1) : text);
  }
}

/** An input that remembers what it gave, and that stays open to give it again. */
class RecordedInput implements Input {
  private readonly chunks: Uint8Array[] = [];
  private hasEnded = false;

  constructor(private readonly input: Input) {}

  get isText(): boolean {
    return this.input.isText;
  }

  async next(): Promise<Uint8Array | undefined> {
    // The source may refill its buffer for the next chunk.
    const last = this.chunks.pop();
    if (last) this.chunks.push(Buffer.from(last));
    const chunk = await this.input.next();
    if (chunk) this.chunks.push(chunk);
    else this.hasEnded = true;
    return chunk;
  }

  async close(): Promise<void> {}

  /** The whole input, from its first byte. */
  rewound(): Input {
    const { input, hasEnded } = this;
    const chunks = this.chunks.splice(0).reverse();
    return {
      isText: input.isText,
      next: async () => chunks.pop() ?? (hasEnded ? undefined : input.next()),
      close: () => input.close(),
    };
  }
}

/** Lets `use` read the start of an input. Gives its result, and the input from its first byte. */
export async function peek<Result>(
  input: Input,
  use: (start: Input) => Promise<Result>,
): Promise<[Result, Input]> {
  const recorded = new RecordedInput(input);
  try {
    return [await use(recorded), recorded.rewound()];
  } catch (error) {
    await input.close();
    throw error;
  }
}

/** The input for a {@link PortableSource}, and nothing for any other value. */
export function portableInput(call: string, source: unknown): Input | undefined {
  if (typeof source !== 'object' || source === null) return undefined;
  const bytes = asBytes(source);
  if (bytes) return new IteratorInput(() => [bytes].values());
  if ('getReader' in source) return webStreamInput(call, source as ReadableStream);
  if ('bodyUsed' in source) return bodyInput(call, source as Response);
  if (Symbol.asyncIterator in source || Symbol.iterator in source) {
    // A generator or a built-in iterator runs once; an array can be read again.
    if ('next' in source && Symbol.toStringTag in source) claim(call, source);
    const chunks = source as AsyncIterable<unknown> | Iterable<unknown>;
    return new IteratorInput(() =>
      Symbol.asyncIterator in chunks ? chunks[Symbol.asyncIterator]() : chunks[Symbol.iterator](),
    );
  }
  const blob = source as Partial<Blob>;
  if (!('size' in blob)) return undefined;
  if (typeof blob.stream === 'function') return portableInput(call, blob.stream());
  return typeof blob.slice === 'function' ? wholeInput(() => readBlob(blob as Blob)) : undefined;
}

/** An input whose bytes come all at once. */
function wholeInput(load: () => Promise<unknown>): Input {
  return new IteratorInput(async function* () {
    yield await load();
  });
}

/** The part of a browser's `FileReader` that is used here. */
interface BlobReader extends EventTarget {
  readonly result: unknown;
  readonly error: unknown;
  readAsArrayBuffer(blob: Blob): void;
}

/** For a `Blob` that has no stream, as in jsdom. */
function readBlob(blob: Blob): Promise<unknown> {
  const { FileReader } = globalThis as unknown as { FileReader?: new () => BlobReader };
  if (typeof blob.arrayBuffer === 'function' || !FileReader) return blob.arrayBuffer();
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.addEventListener('loadend', () => (reader.error ? reject(reader.error) : resolve(reader.result)));
    reader.readAsArrayBuffer(blob);
  });
}

function webStreamInput(call: string, stream: ReadableStream): Input {
  claim(call, stream, stream.locked);
  const reader = stream.getReader();
  let isClosed = false;
  let isCancelled = false;
  // Settled by the next microtask if the stream was closed before it came here.
  reader.closed?.then(() => (isClosed = true)).catch(() => {});
  async function* chunks(): AsyncGenerator<unknown> {
    await undefined;
    if (isClosed && !isCancelled) {
      reader.releaseLock();
      if (wasRead(stream)) throw usedUp(call);
      return;
    }
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  }
  return new IteratorInput(chunks, () => {
    isCancelled = true;
    reader.cancel().catch(() => {});
  });
}

/** Tells a drained stream from an empty one. Nothing shows that but a `Response`, which refuses the first as its body. */
function wasRead(stream: ReadableStream): boolean {
  if (typeof Response === 'undefined') return false;
  try {
    new Response(stream);
    return false;
  } catch {
    return true;
  }
}

function bodyInput(call: string, message: Response): Input | undefined {
  const { ok, status, bodyUsed, body } = message;
  // A `Request` has a body too, and no `ok`.
  if (ok === false) {
    throw optionError(
      `${call}: the response has status ${status}, so it holds an error page and not the file. To read it all the same, pass its body.`,
    );
  }
  if (bodyUsed) throw usedUp(call);
  // Firefox's `Request` has no `body`.
  if (body === undefined && 'arrayBuffer' in message) return wholeInput(() => message.arrayBuffer());
  return portableInput(call, body ?? []);
}

/** The sources that a read has taken. Most can't tell so themselves, and would pass for an empty or a shorter file. */
const taken = new WeakSet<object>();

/** Takes a source that can be read only once, or throws if it has been. */
export function claim(call: string, source: object, isUsedUp = false): void {
  if (isUsedUp || taken.has(source)) throw usedUp(call);
  taken.add(source);
}

export const usedUp = (call: string): Error =>
  optionError(
    `${call}: the source has already been read or closed. Open it again, or give sniff keepOpen: true and read the source that it returns.`,
  );
