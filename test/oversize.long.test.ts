import { PassThrough, Readable, type Transform } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { describe, expect, it } from 'vitest';
import {
  alignFields,
  convertDialect,
  createRejectFile,
  decode,
  detectDialect,
  findTable,
  mapLines,
  normalize,
  parse,
  read,
  readAll,
  repairQuotes,
} from '../src/index.js';
import { cells, chunked, failureOf } from './support/reading.js';

const HEAD = 'item,qty\nBolt,4\nNut,9\n';
const ROWS = cells('item,qty', 'Bolt,4', 'Nut,9');

type Limit = { maxRecordBytes: number };

/** The rows and the error that come out of a pipeline. */
async function outcomeOf(streams: Readable[]) {
  const rows: unknown[] = [];
  const collect = async (items: AsyncIterable<unknown>) => {
    for await (const item of items) rows.push(item);
  };
  const error = await failureOf(pipeline([...streams, collect] as Readable[]));
  return { rows, error: error.toJSON() };
}

describe.each<[string, (source: Readable, limit: Limit) => (Readable | Transform)[]]>([
  ['parse', (source, limit) => [source, parse(limit)]],
  ['read', (source, limit) => [read(source, limit)]],
  ['read with skipFooter', (source, limit) => [read(source, { ...limit, skipFooter: 1 })]],
  ['read with mapLines', (source, limit) => [read(source, { ...limit, stages: [mapLines(String, limit)] })]],
  ['read with a foreign stage', (source, limit) => [read(source, { ...limit, stages: [new PassThrough()] })]],
  ['normalize', (source, limit) => [source, normalize(limit), parse()]],
  ['a stage with no reader', (source, limit) => [source, findTable(limit), new PassThrough(), parse()]],
  [
    'stages by hand',
    (source, limit) => [
      source,
      decode(),
      detectDialect(limit),
      findTable(limit),
      repairQuotes(limit),
      convertDialect(undefined, limit),
      alignFields(limit),
      parse(limit),
    ],
  ],
])('without onReject, %s', (name, connect) => {
  describe.each([
    ['line', 'Pin,', 'x'],
    ['quoted field', 'Pin,"', 'x'],
  ])('fails on an endless %s', (_, start, filler) => {
    it.each([1000, 2_000_000])('soon after a limit of %i', async (maxRecordBytes) => {
      let supplied = 0;
      function* source() {
        yield Buffer.from(HEAD + start);
        for (; supplied < 50_000_000; supplied += 10_000) yield Buffer.alloc(10_000, filler);
      }
      const { rows, error } = await outcomeOf(connect(Readable.from(source()), { maxRecordBytes }));
      expect(error).toMatchObject({ code: 'RECORD_TOO_LARGE', line: 4, truncated: true });
      expect(supplied).toBeLessThan(maxRecordBytes + 700_000);
      // Records that are queued behind someone else's stream are lost to any error.
      if (name !== 'a stage with no reader') expect(rows).toEqual(ROWS);
    });
  });

  it.each([2000, 400_000])('gives the same for any chunks of a record of %i bytes', async (size) => {
    const text = `${HEAD}Pin,${'x'.repeat(size)}\nCap,1\n`;
    const [whole, ...others] = await Promise.all(
      [Infinity, 70_001, 999].map((chunk) =>
        outcomeOf(connect(chunked(text, chunk), { maxRecordBytes: 1000 })),
      ),
    );
    expect(whole.error).toMatchObject({ code: 'RECORD_TOO_LARGE', line: 4 });
    for (const { error } of others) expect(error).toEqual(whole.error);
    if (name !== 'a stage with no reader') for (const { rows } of others) expect(rows).toEqual(whole.rows);
  });
});

it.each<[string, (source: Readable) => Readable]>([
  ['parse', (source) => source.pipe(parse({ maxRecordBytes: 100 }))],
  [
    'read, when it needs no sample',
    (source) =>
      read(source, { maxRecordBytes: 100, encoding: 'utf-8', dialect: 'rfc4180', fieldsPerRecord: 2 }),
  ],
])('%s fails though the upload stalls just past the limit', async (_, connect) => {
  const source = new PassThrough();
  source.write(`${HEAD}Pin,${'x'.repeat(120)}`);
  expect(await outcomeOf([connect(source)])).toMatchObject({
    rows: ROWS,
    error: { code: 'RECORD_TOO_LARGE', line: 4 },
  });
});

it('an earlier bad record is the error', async () => {
  const text = `${HEAD}Pin\nCap,${'x'.repeat(400_000)}`;
  const error = await failureOf(readAll(chunked(text), { maxRecordBytes: 1000 }));
  expect(error).toMatchObject({ code: 'FIELD_COUNT', line: 4 });
});

it('with onReject or a reject file, reading goes on behind the record', async () => {
  for (const options of [{ onReject() {} }, { rejectFile: createRejectFile() }]) {
    const source = chunked(`${HEAD}Pin,${'x'.repeat(400_000)}\nCap,1\n`, 10_000);
    expect(await readAll(source, { ...options, maxRecordBytes: 1000 })).toEqual([...ROWS, ['Cap', '1']]);
  }
});
