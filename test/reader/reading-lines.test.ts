import { expect, test } from 'vitest';
import { defineRule } from '../../src/index.js';
import { lines, mended } from '../support/reading.js';

const ABOVE = [
  'company,city,amount',
  'Acme Ltd,Leeds,10.00',
  'Brook and Sons,Hull,7.25',
  'Clay Works,Bath,3.10',
];

test.each([
  ['one line', ['Pins, Nuts Ltd,York,22.50'], 5],
  ['a split record', ['Northern Steel', 'and Wire Ltd,York,22.50'], 6],
  ['a blank line in a value', ['Northern Steel', '', 'and Wire Ltd,York,22.50'], 7],
  ['a quoted break in the lower half', ['Northern Steel', 'and Wire Ltd,"New\r\nYork",22.50'], 7],
  ['a quote that is never closed', ['"Unit 7, Mill Yard,York,22.50'], 5],
])('a reading says where it ends: %s', async (_, record, endLine) => {
  const [reject] = (await mended(lines(...ABOVE, ...record, 'Dale Ltd,Ely,1.00'))).rejects;
  expect(reject).toMatchObject({ startLine: 5, endLine: 5 });
  expect(reject.readingEndLines?.[0]).toBe(endLine);
  expect(reject.readingEndLines).toHaveLength(reject.readings?.length ?? 0);
});

test("a rule's readings end with its row, and a reject without readings has no ends", async () => {
  const rule = defineRule(() => (row) => {
    if (row.line > 1)
      row.reject({ code: 'ODD', message: 'Odd.', readings: row.line > 2 ? [['x', 'y']] : undefined });
  });
  const { rejects } = await mended(lines('a,b', '1,2', '3,"4\n5"'), { rules: [rule] });
  expect(rejects.map(({ readingEndLines }) => readingEndLines)).toEqual([undefined, [4]]);
});
