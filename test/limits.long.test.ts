import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { readAll } from '../src/index.js';

/** Runs a case of test/limits/hostile.js on the built package, with a small heap. */
async function run(name: string, door: string, heap = 256) {
  const command = [`--max-old-space-size=${heap}`, 'test/limits/hostile.js', name, door];
  const { stdout } = await promisify(execFile)(process.execPath, command);
  return JSON.parse(stdout);
}

const MB = 1_000_000;

describe.each(['read', 'parse', 'normalize'])('under a 256 MB heap, %s gets through', (door) => {
  const mends = door !== 'parse';
  test.each([
    ['an endless line', { records: 2, rejects: { RECORD_TOO_LARGE: 1 } }],
    ['an endless quoted field', { records: 1, rejects: { RECORD_TOO_LARGE: 1 } }],
    ['nothing but quotes', { records: 1, rejects: {} }],
    ['an odd number of quotes', { records: 0, rejects: { UNCLOSED_QUOTE: 1 } }],
    ['nothing but commas', { records: 0, rejects: { RECORD_TOO_LARGE: 1 } }],
    ['nothing but newlines', { records: 0, rejects: {} }],
    [
      'an unclosed quote on every line',
      mends
        ? { records: 100_001, rejects: {} }
        : { records: 1, rejects: { INVALID_CLOSING_QUOTE: 100_000 - 1, UNCLOSED_QUOTE: 1 } },
    ],
    ['every row rejected', { records: 2, rejects: { FIELD_COUNT: 0.2 * MB } }],
    ['a 5 MB field in tiny chunks', { records: 2, rejects: {} }],
  ])('%s', async (name, expected) => {
    expect(await run(name, door)).toEqual(expected);
  });
});

describe.each(['read', 'parse', 'normalize'])(
  'without onReject, %s fails at the limit, within 150 MB, on',
  (door) => {
    test.each([
      'a last line without end',
      'a last quoted field without end',
      'a last record of endless fields',
    ])('%s', async (name) => {
      const { rejects, supplied, peakBytes } = await run(name, door);
      expect(rejects).toEqual({ RECORD_TOO_LARGE: 1 });
      expect(supplied).toBeLessThan(18 * MB);
      expect(peakBytes).toBeLessThan(150 * MB);
    });
  },
);

test('the sample of a table with tiny rows fits into a 32 MB heap', async () => {
  const result = await run('tiny rows that all look like the first', 'normalize', 32);
  expect(result).toEqual({ records: 250_000, rejects: {} });
});

test('a slow consumer holds the source back', async () => {
  const { readAhead } = await run('a slow consumer', 'read');
  expect(readAhead).toBeLessThan(MB);
});

test("streams that take turns don't disturb each other through the kernel's memory", async () => {
  const tables = Array.from({ length: 12 }, (_, table) =>
    Array.from({ length: 4000 }, (_, row) => [
      `${table}`,
      `${row}`,
      row % 50 ? `é ${'x'.repeat(table)}` : `${row}" pipe`,
    ]),
  );
  async function* slowly(rows: string[][], table: number) {
    const bytes = Buffer.from(rows.map((row) => `${row.join(',;\t'[table % 3])}\n`).join(''));
    for (let at = 0; at < bytes.length; at += 1000 + table) yield bytes.subarray(at, at + 1000 + table);
  }
  const pause = () => new Promise(setImmediate);
  expect(
    await Promise.all(tables.map((rows, table) => readAll(slowly(rows, table), { onRepair: pause }))),
  ).toEqual(tables);
});
