import type { Engine, Work } from '../engine/work.js';
import type { CoreOptions } from '../options.js';
import { feedChanged } from './alarm.js';
import { columnChanges, type FeedOptions, findChanges } from './changes.js';
import { SAMPLE_BYTES, type Sample } from './trial.js';

/** With `expectColumns`, keeps the start of the input from `engine` until it is known to be as expected. */
export function guardFeed(options: CoreOptions & { stages?: readonly unknown[] }, engine: Engine): Engine {
  // A stage serves one read, so it can't be tried on a sample. That leaves `withHeaderCheck`.
  if (!options.expectColumns || options.stages?.length) return engine;
  let held: Uint8Array[] | undefined = [];
  let size = 0;

  function* release(chunks: Uint8Array[], isWhole: boolean): Work {
    held = undefined;
    const sample: Sample = { bytes: Buffer.concat(chunks), isWhole };
    const changes = yield* findChanges(sample, options as FeedOptions);
    if (changes.length > 0) throw feedChanged(changes);
    yield* engine.write(sample.bytes);
  }

  function* write(chunk: Uint8Array): Work {
    if (!held) return yield* engine.write(chunk);
    // A copy, since the source may refill its buffer.
    const head = Buffer.from(chunk.subarray(0, SAMPLE_BYTES - size));
    held.push(head);
    size += head.length;
    if (size < SAMPLE_BYTES) return;
    yield* release(held, false);
    yield* engine.write(chunk.subarray(head.length));
  }

  function* end(last?: Uint8Array): Work {
    if (last) yield* write(last);
    if (held) yield* release(held, true);
    yield* engine.end();
  }

  return { write, end };
}

/** The options for the rows, with a check of the header itself, for where the sample hasn't shown it. */
export function withHeaderCheck<Options extends CoreOptions>(options: Options): Options {
  const { expectColumns } = options;
  if (!expectColumns) return options;
  const onHeader = (names: string[]): unknown => {
    const changes = columnChanges(expectColumns, names);
    if (changes.length > 0) throw feedChanged(changes);
    return options.onHeader?.(names);
  };
  return { ...options, onHeader };
}
