import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fixture, folder, run } from './run.js';

const README = readFileSync(new URL('../../README.md', import.meta.url), 'utf8');

test('the README shows what fix writes', () => {
  const { out } = run(['fix', fixture('catalog.csv')]);
  expect(README).toContain(`\`\`\`text\n${out.replaceAll('\r\n', '\n')}\`\`\``);
});

test('the README shows what check says', () => {
  const [, args, shown] = /^\$ csvmend (check .*)\n([^`]*)```/m.exec(README.replaceAll('fixtures/', ''));
  expect(folder({ 'catalog.csv': readFileSync(fixture('catalog.csv')) }).run(args).out).toBe(shown);
});
