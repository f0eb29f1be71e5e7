import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { cp, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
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
