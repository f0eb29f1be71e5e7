import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fixture, folder, run } from './run.js';

const page = (path: string): string => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const README = page('README.md');
const CLI = page('docs/cli.md');

const asBlock = (text: string): string => `\`\`\`text\n${text.replaceAll('\r\n', '\n')}\`\`\``;
const withCatalog = () => folder({ 'catalog.csv': readFileSync(fixture('catalog.csv')) });

test('the README shows the file that its first command reads, and what that writes', () => {
  const [, args] = /node dist\/cli\.js (fix .*)/.exec(README.replaceAll('fixtures/', ''));
  expect(README).toContain(asBlock(readFileSync(fixture('catalog.csv'), 'latin1')));
  expect(README).toContain(asBlock(withCatalog().run(args).out));
});

test('the manual shows what fix writes', () => {
  expect(CLI).toContain(asBlock(run(['fix', fixture('catalog.csv')]).out));
});

test('the manual shows what check says', () => {
  const [, args, shown] = /^\$ csvmend (check .*)\n([^`]*)```/m.exec(CLI.replaceAll('fixtures/', ''));
  expect(withCatalog().run(args).out).toBe(shown);
});
