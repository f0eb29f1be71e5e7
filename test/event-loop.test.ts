// The clock is driven by the test, so nothing here depends on how fast the machine is.
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { describe, expect, test } from 'vitest';
import {
  alignFields,
  decode,
  defineRule,
  forEachRecord,
  normalize,
  parse,
  read,
  readAll,
} from '../src/index.js';
import * as web from '../src/web/index.js';
import { hurried } from './laws/observe.js';

const ROWS = 2000;
const file = (row: string): Buffer =>
  Buffer.from(`a,b,c\n${'1,2,3\n'.repeat(40)}${row.repeat(ROWS)}`, 'latin1');
const drain = (stream: Readable) => stream.forEach(() => {});

const DOORS = {
  readAll: (bytes, options) => readAll(bytes, options),
  forEachRecord: (bytes, options) => forEachRecord(bytes, () => {}, options),
  read: (bytes, options) => drain(read(bytes, options)),
  normalize: (bytes, options) => pipeline(Readable.from([bytes]), normalize(options), drain),
  parse: (bytes, { signal, onReject }) =>
    pipeline(Readable.from([bytes]), decode(), alignFields(), parse({ onReject }), drain, { signal }),
};

describe.each(Object.entries(DOORS))('%s', (_, run) => {
  test.each([
    ['short rows', '1,2\n'],
    ['long rows', '1,2,3,4,5\n'],
    ['broken quotes', '"1"2"\n'],
  ])('sees an abort amid one chunk of %s', async (_, row) => {
    const controller = new AbortController();
    let rejects = 0;
    const onReject = () => void (++rejects === 1 && setImmediate(() => controller.abort()));
    const reading = hurried(1, () => run(file(row), { onReject, signal: controller.signal }));
    await expect(reading).rejects.toMatchObject({ name: 'AbortError' });
    expect(rejects).toBeGreaterThan(0);
    expect(rejects).toBeLessThan(ROWS / 10);
  });
});

test('a stage pauses amid a chunk', async () => {
  const controller = new AbortController();
  let seen = 0;
  const rules = [defineRule(() => () => void seen++)];
  setImmediate(() => controller.abort());
  const reading = hurried(1, () => readAll(file('1,2,3\n'), { rules, signal: controller.signal }));
  await expect(reading).rejects.toMatchObject({ name: 'AbortError' });
  expect(seen).toBeLessThan(ROWS / 10);
});

test('a long source in memory can be timed out', async () => {
  function* rows() {
    for (let row = 0; row < 1e7; row++) yield '1,2,3\n';
  }
  const reading = forEachRecord(rows(), () => {}, { signal: AbortSignal.timeout(20) });
  await expect(reading).rejects.toMatchObject({ name: 'AbortError' });
});

test('a short read waits for no turn', async () => {
  let hasTurned = false;
  setImmediate(() => (hasTurned = true));
  expect(await hurried(0, () => readAll(file('1,2,3\n')))).toHaveLength(41 + ROWS);
  expect(hasTurned).toBe(false);
});

describe.each([
  ['whole', (text: string) => [Buffer.from(text)]],
  ['by lines', (text: string) => text.split(/(?<=\n)/).map((line) => Buffer.from(line))],
])('a small file that comes %s', (_, cut) => {
  const chunks = cut('Stock, May\n\nsku;item;qty\nT1;30" Television;4\nF2;Fan\nL3;Lamp;9\nD4;Desk\n');

  test.each([
    ['read', (onReject) => read(chunks, { onReject })],
    ['the web read', (onReject) => web.read(chunks, { onReject })],
    ['normalize', (onReject) => Readable.from(chunks).pipe(normalize({ onReject }))],
  ])('gives the events of %s in one order, whatever the clock says', async (_, open) => {
    const events = async () => {
      const seen = [];
      for await (const row of open(({ line }) => void seen.push(line))) seen.push(String(row));
      return seen;
    };
    expect(await hurried(9, events)).toEqual(await hurried(0, events));
  });
});
