import { expect, it } from 'vitest';
import type { ReadOptions } from '../../src/index.js';
import { fixture, mended } from '../support/reading.js';

interface Case {
  id: string;
  kind: string;
  text: string;
  rows: unknown[];
  options?: ReadOptions;
}

const cases = (JSON.parse(fixture('exports.json').toString()) as Case[]).filter(
  ({ kind }) => kind === 'layout',
);

it('has exports to read', () => expect(cases).toHaveLength(25));

it.each(cases)('finds the table in $id', async ({ text, options, rows }) => {
  const read = await mended(text, options);
  expect([read.rows, read.rejects]).toEqual([rows, []]);
});
