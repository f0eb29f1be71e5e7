import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { takeWhile, validate } from '../../src/rows/filters.js';
import { except, join } from '../../src/rows/join.js';
import { indexOn } from '../../src/rows/row-index.js';
import { collectInto, json, run, runToError, settle } from './helpers.js';

const cities = [
  { id: '1', city: 'Graz' },
  { id: '2', city: 'Porto' },
];

describe('join', () => {
  it.each(['inner', 'left', 'right', 'full'] as const)('agrees with nested loops: %s', async (kind) => {
    const part = fc.constantFrom('', '1', '01', ':', '1:', '1:1');
    const keys = fc.array(fc.record({ a: part, b: part }), { maxLength: 40, size: 'max' });
    const property = fc.asyncProperty(keys, keys, async (leftKeys, rightKeys) => {
      const left = [{ a: 'x', b: '' }, ...leftKeys].map((key, l) => ({ ...key, l }));
      const index = await indexOn(
        [{ a: 'y', b: '' }, ...rightKeys].map((key, r) => ({ ...key, r })),
        ['a', 'b'],
      );
      const partners = <Row extends { a: string; b: string }>(rows: Row[], key: { a: string; b: string }) =>
        rows.filter(({ a, b }) => a === key.a && b === key.b);
      const expected: object[] = [];
      for (const row of left) {
        const found = partners([...index], row);
        expected.push(...found.map((other) => ({ ...row, ...other })));
        if (found.length === 0 && (kind === 'left' || kind === 'full')) expected.push({ ...row, r: null });
      }
      for (const row of kind === 'right' || kind === 'full' ? index : []) {
        if (partners(left, row).length === 0) expected.push({ ...row, l: null });
      }
      expect(await run(left, join(index, { kind }))).toEqual(expected);
      expect(await run(left, except(index))).toEqual(
        left.filter((row) => partners([...index], row).length === 0),
      );
    });
    await fc.assert(property, { seed: 8, numRuns: 50 });
  });

  it('joins on other names, comparing as text', async () => {
    const stage = join(await indexOn(cities, 'id'), { on: 'shop', kind: 'full' });
    expect(JSON.stringify(await run([{ id: 'a', shop: 1 }], stage))).toBe(
      '[{"id":"a","shop":1,"city":"Graz"},{"id":null,"shop":"2","city":"Porto"}]',
    );
  });

  it('joins on the leading columns alone', async () => {
    const index = await indexOn([...cities, { id: '1', city: 'Bergen' }], ['id', 'city']);
    expect(await run([{ id: '1' }], join(index, { on: 'id' }))).toEqual([
      { id: '1', city: 'Bergen' },
      cities[0],
    ]);
  });

  it('copes with an empty side', async () => {
    expect(await run([], join(await indexOn(cities, 'id'), { kind: 'right' }))).toEqual(cities);
    expect(await run(cities, join(await indexOn([], 'id'), { kind: 'left' }))).toEqual(cities);
  });

  it('never overwrites a column', async () => {
    const index = await indexOn(cities, 'id');
    const row = { id: '1', city: 'Ghent' };
    expect(await run([row], join(index, { suffix: '_2' }))).toEqual([{ ...row, city_2: 'Graz' }]);
    const later = await runToError([{ id: '1' }, row], join(index));
    expect(later).toMatchObject({
      rows: [cities[0]],
      error: { code: 'DUPLICATE_COLUMN', row: 2, field: 'city' },
    });
    const { error } = await runToError([{ ...row, city_2: '' }], join(index, { suffix: '_2' }));
    expect(error).toMatchObject({ code: 'DUPLICATE_COLUMN', field: 'city_2' });
  });

  it('treats __proto__ as a column and as a key', async () => {
    const index = await indexOn([json('{"k":"__proto__","__proto__":{"x":1}}')], 'k');
    expect(
      JSON.stringify(await run([{ k: '__proto__' }, { k: 'constructor' }], join(index, { kind: 'left' }))),
    ).toBe('[{"k":"__proto__","__proto__":{"x":1}},{"k":"constructor","__proto__":null}]');
  });

  it('makes rows only as they are read, however many match one', async () => {
    const index = await indexOn(
      Array.from({ length: 5000 }, (_, n) => ({ k: 'a', n })),
      'k',
    );
    for (const [k, kind, total] of [
      ['a', 'inner', 15_000],
      ['b', 'right', 5000],
    ] as const) {
      const stage = Readable.from([{ k }, { k }, { k }]).pipe(join(index, { kind }));
      await settle();
      expect(stage.readableLength).toBe(stage.readableHighWaterMark);
      const rows: unknown[] = [];
      await pipeline(stage, collectInto(rows));
      expect(rows).toHaveLength(total);
    }
  });

  it('does not stall, wherever a run of matches ends in the buffer', async () => {
    for (let length = 14; length <= 34; length++) {
      const index = await indexOn(
        Array.from({ length }, (_, n) => ({ k: 'a', n })),
        'k',
      );
      const rows: unknown[] = [];
      await pipeline(Readable.from([...'abaab'].map((k) => ({ k }))), join(index), collectInto(rows));
      expect(rows).toHaveLength(3 * length);
    }
  });

  it('does not read the streamed side ahead', async () => {
    let made = 0;
    const source = new Readable({ objectMode: true, read: () => source.push({ id: '1', n: made++ }) });
    source.pipe(join(await indexOn(cities, 'id'), { kind: 'full' }));
    await settle();
    // The stage's two buffers, and the source's own.
    expect(made).toBeLessThanOrEqual(3 * 16);
  });

  it('gives a row without waiting for the next, and calls back', async () => {
    const stage = join(await indexOn(cities, 'id'));
    for (const city of cities.slice(0, 2)) {
      stage.write({ id: city.id });
      await settle();
      expect(stage.read()).toEqual(city);
    }
    stage.write({ id: '2' });
    await new Promise((written) => stage.write({ id: '1' }, written));
    stage.write({ id: '1' });
    expect(await stage.end({ id: '2' }).toArray()).toEqual([1, 0, 0, 1].map((at) => cities[at]));
  });

  it('finds every key of a large index, and no other', async () => {
    const keys = Array.from({ length: 3000 }, (_, n) => ({ k: `é${n}` }));
    const index = await indexOn(
      keys.slice(0, 1500).map(({ k }) => ({ k, copy: k })),
      'k',
      { unique: true },
    );
    const rows = (await run(keys, join(index))) as { k: string; copy: string }[];
    expect(rows.length).toBe(1500);
    expect(rows.filter(({ k, copy }) => k !== copy)).toEqual([]);
  });

  it.each([1, 64, 65, 200])('keeps order and row numbers when row %i + 1 differs', async (length) => {
    const index = await indexOn(cities, 'id');
    const before = Array.from({ length }, (_, n) => ({ id: '1', n }));
    const expected = before.map((row) => ({ ...row, city: 'Graz' }));
    const other = await run([...before, { x: 1, id: '2' }, before[0]], join(index));
    expect(other).toEqual([...expected, { x: 1, ...cities[1] }, expected[0]]);
    for (const [bad, code] of [
      [['1'], 'INVALID_VALUE'],
      [cities[0], 'DUPLICATE_COLUMN'],
    ]) {
      const result = await runToError([...before, bad, ...before], join(index));
      expect(result).toMatchObject({ rows: expected, error: { code, row: length + 1 } });
    }
  });

  it('passes on the rows before an error further up', async () => {
    const rows: unknown[] = [];
    const stage = join(await indexOn(cities, 'id')).on('data', (row) => rows.push(row));
    const source = Readable.from([{ id: '1' }, { id: '2' }, { id: '' }]);
    await expect(
      pipeline(
        source,
        validate((row) => row.id),
        stage,
      ),
    ).rejects.toMatchObject({ row: 3 });
    expect(rows).toEqual(cities);
  });

  it('is stopped by a takeWhile behind it', async () => {
    let made = 0;
    const source = new Readable({ objectMode: true, read: () => source.push({ id: '1', n: made++ }) });
    const rows: unknown[] = [];
    await pipeline(
      source,
      join(await indexOn(cities, 'id')),
      takeWhile((row) => +row.n < 100),
      collectInto(rows),
    );
    expect([rows.length, source.destroyed]).toEqual([100, true]);
  });

  it('checks its arguments and columns', async () => {
    const index = await indexOn(cities, 'id');
    expect(() => join(indexOn(cities, 'id') as never)).toThrow('await indexOn');
    expect(() => join(index, { kind: 'outer' as never })).toThrow('join: kind must be');
    expect(() => except(index, { on: ['a', 'b'] })).toThrow(
      "on has 2 columns, but the index is on 'id' alone",
    );
    expect((await runToError([{ ID: '1' }], join(index))).error).toMatchObject({
      code: 'UNKNOWN_COLUMN',
      field: 'id',
    });
  });
});
