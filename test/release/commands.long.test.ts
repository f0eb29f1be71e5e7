import { test } from 'vitest';
import { csvmend, entriesOf, type Outcome, sameFiles } from './pinned.js';

const COMMANDS = entriesOf<Omit<Outcome, 'complains'>>('commands.json');
const STATUSES = entriesOf<number>('check-statuses.json');

/** In JSON, a day and its midnight in UTC are the same instant to `new Date()`. */
const asInstants = (text: string): string => text.replace(/(":"\d{4}-\d\d-\d\d)T00:00:00\.000Z"/g, '$1"');

test.concurrent.for(COMMANDS)('%s: csvmend %s', async ([release, command, released], { expect }) => {
  const { complains, ...outcome } = await csvmend(release, command);
  const { prints, writes, ...rest } = released;
  expect({ ...outcome, prints: asInstants(outcome.prints) }, complains).toEqual({
    ...rest,
    prints: asInstants(prints),
    writes: sameFiles(writes),
  });
});

test.concurrent.for(STATUSES)(
  '%s: check gives %s the status %i',
  async ([release, path, released], { expect }) => {
    const { status, prints, complains } = await csvmend(release, `check ${path}`);
    expect(status, prints + complains).toBe(released);
  },
);
