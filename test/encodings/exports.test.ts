import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { type ReadOptions, readText } from '../../src/index.js';
import { fixture, mended } from '../support/reading.js';

interface Case {
  id: string;
  text: string;
  encoding: string;
  options?: ReadOptions;
  rows: string[][];
}

const cases: Case[] = JSON.parse(fixture('exports.json').toString());
const caseOf = (name: string): Case => cases.find(({ id }) => id === name) ?? expect.unreachable(name);

test.each([
  'apostrophes-in-windows-1252',
  'no-break-space-in-windows-1252',
  'junk-bytes-in-english-text',
  'mixed-utf8-and-1252-lines',
  'double-encoded-utf8',
])('%s', async (name) => {
  const { text, encoding, options, rows } = caseOf(name);
  expect(await mended(iconv.encode(text, encoding), options)).toMatchObject({ rows, rejects: [] });
});

test('html-page-as-csv', () => {
  expect(() => readText(caseOf('html-page-as-csv').text)).toThrow('This is an HTML page, not CSV.');
});
