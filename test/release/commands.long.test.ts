import { test } from 'vitest';
import { csvmend, type Outcome, pinnedJson, sameFiles } from './pinned.js';

const COMMANDS = pinnedJson<Record<string, Omit<Outcome, 'complains'>>>('commands.json');
const STATUSES = pinnedJson<Record<string, number>>('check-statuses.json');

test.concurrent.for(Object.keys(COMMANDS))('csvmend %s', async (command, { expect }) => {
  const { complains, ...outcome } = await csvmend(command);
  expect(outcome, complains).toEqual({ ...COMMANDS[command], writes: sameFiles(COMMANDS[command].writes) });
});

test.concurrent.for(Object.keys(STATUSES))('check gives %s the status it had', async (path, { expect }) => {
  const { status, prints, complains } = await csvmend(`check ${path}`);
  expect(status, prints + complains).toBe(STATUSES[path]);
});
