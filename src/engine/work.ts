/**
 * Synchronous work that can pause. It yields a promise that a handler returned and that must settle
 * first, or nothing at a good moment to honour backpressure. So one engine serves streams and `readText`.
 */
export type Work = Generator<PromiseLike<unknown> | undefined, void, void>;

/** Takes input a chunk at a time. */
export interface Engine {
  write(chunk: Uint8Array): Work;
  /** Ends the input, behind the `last` bytes if there are any. */
  end(last?: Uint8Array): Work;
}

export const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';

/** Waits for `result` if a handler made it a promise, and ignores it otherwise. */
export function* waitFor(result: unknown): Work {
  if (isPromise(result)) yield result;
}
