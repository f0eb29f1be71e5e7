import type { Engine, Work } from '../engine/work.js';
import type { CoreOptions } from '../options.js';
import { feedChanged } from './alarm.js';
import { columnChanges, type FeedOptions, judge } from './changes.js';
import { type Finding, SAMPLE_BYTES } from './trial.js';

/** The engine that `create` makes. With `expectColumns`, it gets no input until the start is known to be as expected. */
export function guardFeed<Options extends CoreOptions & { stages?: readonly unknown[] }>(
  options: Options,
  create: (options: Options) => Engine,
): Engine {
  // A stage serves one read, so it can't be tried on a sample. That leaves `withHeaderCheck`.
  if (!options.expectColumns || options.stages?.length) return create(options);
  const held: Uint8Array[] = [];
  let size = 0;
  let engine: Engine | undefined;

  function* release(isWhole: boolean): Finding<Engine> {
    const bytes = Buffer.concat(held.splice(0));
    const { changes, start } = yield* judge({ bytes, isWhole }, options as FeedOptions);
    if (changes.length > 0) throw feedChanged(changes);
    engine = create({ ...options, ...start });
    yield* engine.write(bytes);
    return engine;
  }

  function* write(chunk: Uint8Array): Work {
    if (engine) return yield* engine.write(chunk);
    // A copy, since the source may refill its buffer.
    const head = Buffer.from(chunk.subarray(0, SAMPLE_BYTES - size));
    held.push(head);
    size += head.length;
    if (size < SAMPLE_BYTES) return;
    yield* (yield* release(false)).write(chunk.subarray(head.length));
  }

  function* end(last?: Uint8Array): Work {
    if (last) yield* write(last);
    yield* (engine ?? (yield* release(true))).end();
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
