import { test } from 'vitest';
import { entriesOf, type Outcome, run, sameFiles, sameText } from './pinned.js';

test.concurrent.for(entriesOf<Pick<Outcome, 'prints' | 'writes'>>('programs.json'))(
  '%s: %s does what it did',
  async ([release, path, { prints, writes }], { expect }) => {
    expect(await run(release, [path])).toEqual({
      status: 0,
      prints: sameText(prints),
      complains: '',
      writes: sameFiles(writes),
    });
  },
);
