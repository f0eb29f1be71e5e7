import { test } from 'vitest';
import { type Outcome, pinnedJson, run, sameFiles, sameText } from './pinned.js';

const PROGRAMS = pinnedJson<Record<string, Pick<Outcome, 'prints' | 'writes'>>>('programs.json');

test.concurrent.for(Object.keys(PROGRAMS))('%s does what it did', async (path, { expect }) => {
  const { prints, writes } = PROGRAMS[path];
  expect(await run([path])).toEqual({
    status: 0,
    prints: sameText(prints),
    complains: '',
    writes: sameFiles(writes),
  });
});
