import { disposable } from '../engine/disposable.js';
import { abortError, type Pump } from '../engine/pump.js';

const DONE = { value: undefined, done: true } as const;

/** Makes the pump of a stream, from the function that takes what the engine gives. */
type CreatePump<Value> = (give: (value: Value) => void) => Pick<Pump, 'step' | 'close'>;

/**
 * A web stream of what a pump makes. A web stream that fails throws away its queue, so the values wait
 * in a batch of our own, and a failure comes only after all that was made before it.
 */
export function pumpedStream<Value>(
  createPump: CreatePump<Value>,
  signal: AbortSignal | undefined,
  onStop?: (reason: unknown) => void,
): ReadableStream<Value> & AsyncIterable<Value> {
  let controller!: ReadableStreamDefaultController<Value>;
  let batch: Value[] = [];
  let taken = 0;
  let isExhausted = false;
  let isStopped = false;
  let failure: { error: unknown } | undefined;
  let refilling: Promise<void> | undefined;
  const pump = createPump((value) => void batch.push(value));

  async function refill(): Promise<void> {
    batch = [];
    taken = 0;
    try {
      isExhausted = !(await pump.step());
    } catch (error) {
      failure ??= { error };
      isExhausted = true;
      onStop?.(error);
    }
    refilling = undefined;
  }

  /** Waits until there is a value to take, or else ends the stream. */
  async function hasMore(): Promise<boolean> {
    while (!isStopped && (refilling || (taken === batch.length && !isExhausted))) {
      refilling ??= refill();
      await refilling;
    }
    if (!isStopped && taken < batch.length) return true;
    if (failure) controller.error(failure.error);
    else if (!isStopped) controller.close();
    await stop();
    if (failure) throw failure.error;
    return false;
  }

  function stop(reason?: unknown): Promise<void> {
    isStopped = true;
    signal?.removeEventListener('abort', abort);
    onStop?.(reason);
    return pump.close();
  }

  function abort(): void {
    failure = { error: abortError(signal) };
    controller.error(failure.error);
    // The pump's own listener comes first, and has ended its wait.
    void stop(failure.error);
  }

  const stream = new ReadableStream<Value>(
    {
      start: (given) => {
        controller = given;
      },
      pull: async () => {
        if (await hasMore()) controller.enqueue(batch[taken++]);
      },
      cancel: stop,
    },
    { highWaterMark: 0 },
  );
  if (signal?.aborted) abort();
  else signal?.addEventListener('abort', abort);

  /** Not every browser can iterate a stream, and those that can wait several times for each value. */
  function iterate({ preventCancel = false } = {}): AsyncIterableIterator<Value> {
    const reader = stream.getReader();
    let isOver = false;
    const release = (): typeof DONE => {
      isOver = true;
      reader.releaseLock();
      return DONE;
    };
    const next = (): Promise<IteratorResult<Value>> => {
      if (isOver) return Promise.resolve(DONE);
      if (taken < batch.length && !isStopped) return Promise.resolve({ value: batch[taken++], done: false });
      return hasMore().then(
        (isLeft) => (isLeft ? next() : release()),
        (error) => {
          release();
          throw error;
        },
      );
    };
    const leave = async (): Promise<IteratorResult<Value>> => {
      if (!isOver && !preventCancel && !isStopped) await reader.cancel();
      return release();
    };
    const iterator = { next, return: leave, [Symbol.asyncIterator]: () => iterator };
    return disposable(iterator);
  }

  return Object.assign(stream, { [Symbol.asyncIterator]: iterate, values: iterate });
}
