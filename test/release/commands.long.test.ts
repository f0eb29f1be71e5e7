import { test } from 'vitest';
import { csvmend, type Outcome, pinnedJson, sameFiles } from './pinned.js';

const COMMANDS = pinnedJson<Record<string, Omit<Outcome, 'complains'>>>('commands.json');
const STATUSES = pinnedJson<Record<string, number>>('check-statuses.json');

/** In JSON, a day and its midnight in UTC are the same instant to `new Date()`. */
const asInstants = (text: string): string => text.replace(/(":"\d{4}-\d\d-\d\d)T00:00:00\.000Z"/g, '$1"');

test.concurrent.for(Object.keys(COMMANDS))('csvmend %s', async (command, { expect }) => {
  const { complains, ...outcome } = await csvmend(command);
  const { prints, writes, ...rest } = COMMANDS[command];
  expect({ ...outcome, prints: asInstants(outcome.prints) }, complains).toEqual({
    ...rest,
    prints: asInstants(prints),
    writes: sameFiles(writes),
  });
});

test.concurrent.for(Object.keys(STATUSES))('check gives %s the status it had', async (path, { expect }) => {
  const { status, prints, complains } = await csvmend(`check ${path}`);
  expect(status, prints + complains).toBe(STATUSES[path]);
});
