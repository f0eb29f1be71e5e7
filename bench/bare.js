// The limit that the engine is held against: the kernel and the slicer, with no stage, check or stream round them.
// These are not exported, so this file is bundled from the source.
import { Slicer } from '../src/reader/slicer.ts';
import { kernel } from '../src/scan/kernel.ts';
import { Pool } from '../src/scan/pool.ts';
import { NON_ASCII } from '../src/scan/signs.ts';
import { RFC_SYNTAX } from '../src/scan/syntax.ts';

/** Gives a function that takes each chunk of a well-formed file, and calls `use` with its records. */
export function bareLoop(use) {
  const options = { syntax: RFC_SYNTAX, limit: 1 << 24, listsFields: true, pool: new Pool() };
  const slicer = new Slicer();
  let rest = Buffer.alloc(0);
  return (chunk) => {
    const bytes = Buffer.concat([rest, chunk]);
    options.pool.recycle();
    const run = kernel().scan(bytes, 0, bytes.length, options);
    slicer.open({ bytes, run, text: run.summary.signs & NON_ASCII ? 'utf8' : 'ascii' });
    for (let index = 0; index < run.count; index++) use(slicer.slice(index));
    rest = bytes.subarray(run.end);
  };
}
