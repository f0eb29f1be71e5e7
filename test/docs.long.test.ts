import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { cp, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { READ_FLAGS, WRITE_FLAGS } from '../src/cli/flags.js';
import { emptyReport } from '../src/mend.js';
import { READ_CHECKS } from '../src/node/options.js';
import { inScratchFolder, node, ROOT } from './package/scratch.js';

const FENCE = /^( *)(`{3,})(\w*).*\n([\s\S]*?)^\1\2$/gm;
const LINK = /\]\(([^)\s]+)|^\[[^\]]+\]: +(\S+)|\b(?:src|href)="([^"]+)"/gm;

const pagesIn = (folder: string): string[] =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));

const textOf = (page: string): string => readFileSync(join(ROOT, page), 'utf8').replaceAll('\r\n', '\n');
const proseOf = (page: string): string => textOf(page).replace(FENCE, '');

function programsOf(page: string): { line: number; code: string }[] {
  const text = textOf(page);
  return [...text.matchAll(FENCE)]
    .filter((fence) => fence[3] === 'js')
    .map((fence) => ({ line: text.slice(0, fence.index).split('\n').length, code: fence[4] }));
}

/** The lines that a program says it prints, in `// → text` comments. */
const promisedBy = (code: string): string[] =>
  [...code.matchAll(/\/\/ →(.*)/g)].map(([, text]) => text.trim());

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page: string): string[] {
  const anchors: string[] = [];
  for (const [, heading] of proseOf(page).matchAll(/^#+ (.+)/gm)) {
    const slug = heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-');
    let anchor = slug;
    for (let copy = 1; anchors.includes(anchor); copy++) anchor = `${slug}-${copy}`;
    anchors.push(anchor);
  }
  return anchors;
}

function brokenLinksOf(page: string): string[] {
  return [
    ...proseOf(page)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(LINK),
  ]
    .map(([, inline, reference, html]) => inline ?? reference ?? html)
    .filter((link) => !/^[a-z]+:/.test(link))
    .filter((link) => {
      const [path, anchor] = link.split('#').map(decodeURIComponent);
      const target = path ? join(dirname(page), path) : page;
      if (!existsSync(join(ROOT, target))) return true;
      return anchor && target.endsWith('.md') && !anchorsOf(target).includes(anchor);
    });
}

const PAGES = ['.', 'docs', 'examples', 'interop'].flatMap(pagesIn);

test('the pages, and the promises in their programs, are found', () => {
  expect(PAGES).toContain('README.md');
  expect(PAGES.flatMap(programsOf).flatMap(({ code }) => promisedBy(code))).not.toEqual([]);
});

/** The names that stand in the first column of a page's tables. */
const listedIn = (page: string): string[] =>
  [...proseOf(page).matchAll(/^\|[^|]+/gm)].flatMap(([cell]) => cell.match(/(?<=`)\w+/g) ?? []);

test('the reference lists every option of read, and every field of its report', () => {
  const listed = listedIn('docs/reading.md');
  const names = Object.keys({ ...READ_CHECKS, ...emptyReport({}) });
  expect(names.filter((name) => !listed.includes(name))).toEqual([]);
});

test('the reference lists every code', () => {
  const listed = listedIn('docs/codes.md');
  const codes = textOf('src/support/codes.ts').match(/(?<=')[A-Z_]+(?=')/g);
  expect(codes?.filter((code) => !listed.includes(code))).toEqual([]);
});

test('the reference lists every flag for reading and writing', () => {
  const named = textOf('docs/cli.md')
    .replace(/--\[no-\]([\w-]+)/g, '--$1 --no-$1')
    .match(/--[\w-]+/g);
  const flags = [...Object.values(READ_FLAGS).flat(), ...WRITE_FLAGS].map(({ usage }) => usage.split(' ')[0]);
  expect(flags.filter((flag) => !named?.includes(flag))).toEqual([]);
});

const ENTRIES = Object.keys(JSON.parse(textOf('package.json')).exports)
  .filter((path) => path !== './package.json')
  .map((path) => path.replace('.', 'csvmend'));

test.each(ENTRIES)('the manual names every export of %s', async (entry) => {
  const named = pagesIn('docs').flatMap((page) => proseOf(page).match(/(?<=`)\w+/g) ?? []);
  const { stdout } = await node(['-p', `Object.keys(require('${entry}')).join()`], ROOT);
  expect(
    stdout
      .trim()
      .split(',')
      .filter((name) => !named.includes(name)),
  ).toEqual([]);
});

test('the README links to every page of the manual', () => {
  expect(pagesIn('docs').filter((page) => !textOf('README.md').includes(`](${page})`))).toEqual([]);
});

// Vitest runs five of these at a time.
describe.concurrent.each(PAGES)('%s', (page) => {
  test('has no broken link', ({ expect }) => expect(brokenLinksOf(page)).toEqual([]));

  for (const { line, code } of programsOf(page)) {
    test(`the program on line ${line} runs and prints what it says`, async ({ expect }) => {
      const { stdout, stderr } = await inScratchFolder(async (folder) => {
        await cp(join(ROOT, 'fixtures'), join(folder, 'fixtures'), { recursive: true });
        await writeFile(join(folder, 'program.mjs'), code);
        return node(['program.mjs'], folder);
      });
      const printed = `${stdout}\n${stderr}`.split('\n').map((text) => text.trim());
      for (const promised of promisedBy(code)) expect(printed, stdout + stderr).toContain(promised);
    });
  }
});
