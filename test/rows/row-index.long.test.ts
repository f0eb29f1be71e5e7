import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { memfs } from 'memfs';
import { describe, expect, it } from 'vitest';
import { join } from '../../src/rows/join.js';
import { indexOn, loadIndex } from '../../src/rows/row-index.js';
import { run } from './helpers.js';

const stock = [
  { depot: 'Porto', bin: '10', item: 'lamp' },
  { depot: 'Graz', bin: '10', item: 'kettle' },
  { depot: 'Graz', bin: '9', item: 'teapot' },
  { depot: 'Graz', bin: '10', item: 'can' },
];
const items = (rows: Iterable<{ item: string }>) => Array.from(rows, ({ item }) => item);
const byBin = () => indexOn(stock, ['depot', 'bin']);

describe('indexOn', () => {
  it('iterates in the order of the key, stably', async () => {
    expect(items(await byBin())).toEqual(['teapot', 'kettle', 'can', 'lamp']);
    const mixed = await indexOn(
      ['b', '1.0', '', '10', '1', '-2', 'A'].map((item) => ({ item })),
      'item',
    );
    expect(items(mixed)).toEqual(['-2', '1', '1.0', '10', '', 'A', 'b']);
  });

  it('finds what a filter finds', async () => {
    const part = fc.constantFrom('', '1', '01', '1.0', '2', '10', '1a', '9007199254740993', '1e21', 'a');
    const key = fc.record({ a: part, b: part });
    const property = fc.asyncProperty(fc.array(key, { size: 'medium' }), key, async (keys, { a, b }) => {
      const rows = keys.map((each, at) => ({ ...each, at }));
      const index = await indexOn(rows, ['a', 'b']);
      const expected = rows.filter((row) => row.a === a && row.b === b);
      expect(index.find(a, b)).toEqual(expected);
      expect(index.subIndex(a).find(b)).toEqual(expected);
      expect(index.find(a)).toEqual([...index].filter((row) => row.a === a));
    });
    await fc.assert(property, { seed: 8 });
  });

  it('has sub-indexes that can be joined', async () => {
    const graz = (await byBin()).subIndex('Graz');
    expect([graz.columns, graz.size]).toEqual([['bin'], 3]);
    expect(await run([{ bin: 9 }], join(graz))).toEqual([{ bin: 9, depot: 'Graz', item: 'teapot' }]);
  });

  it('resolves duplicates into a new index', async () => {
    const index = await byBin();
    const merged = index.resolveDuplicates((rows) => ({ ...rows[0], item: items(rows).join('+') }));
    expect(items(merged)).toEqual(['teapot', 'kettle+can', 'lamp']);
    expect(items(index.resolveDuplicates(() => null))).toEqual(['teapot', 'lamp']);
    expect(index.size).toBe(4);
    expect(() => index.resolveDuplicates(() => stock[0])).toThrow(
      "with the key 'depot' = 'Graz', 'bin' = '10'",
    );
  });

  it('names the duplicate in a unique index', async () => {
    await expect(indexOn(stock, ['depot', 'bin'], { unique: true })).rejects.toMatchObject({
      code: 'DUPLICATE_KEY',
      row: 4,
      message: expect.stringContaining("rows 2 and 4 both have the key 'depot' = 'Graz', 'bin' = '10'"),
    });
  });

  it('checks arguments and columns', async () => {
    const index = await byBin();
    expect(() => indexOn('stock.csv' as never, 'bin' as never)).toThrow('indexOn: rows must be');
    await expect(indexOn([stock[0], null as never], 'bin')).rejects.toMatchObject({
      code: 'INVALID_VALUE',
      row: 2,
    });
    expect(() => index.find('a', 'b', 'c')).toThrow('at most 2 values');
    expect(() => index.subIndex('a', 'b')).toThrow('at most 1 value');
    expect(() => index.find(['Graz', '9'] as never)).toThrow('one to an argument');
    await expect(indexOn(stock, 'shelf' as never)).rejects.toMatchObject({
      code: 'UNKNOWN_COLUMN',
      field: 'shelf',
    });
  });
});

describe('a saved index', () => {
  const zip = (names: string[], values: string[]) =>
    Object.fromEntries(names.map((name, i) => [name, values[i]]));
  const entries = (rows: Iterable<object>) => Array.from(rows, Object.entries);

  // The file and these rows stand for indexes that users have saved. Neither may be changed.
  const pinned = new URL('../../fixtures/shop/stock.index.csv', import.meta.url);
  const names = ['depot', 'bin', 'note', '__proto__', ''];
  const pinnedRows = [
    ['', '', '', '', ''],
    ['Graz', '2', '6" pots, glazed', 'a', '00101'],
    ['Graz', '10', 'two\r\nlines\nor three', '=1+1', ' spaced '],
    ['Graz', '10', '# no comment', 'NA', '1.50'],
    ['Tromsø', '1', '€ 5; net', '', ''],
    names,
  ].map((values) => zip(names, values));

  it('opens whole', async () => {
    expect(entries(await loadIndex(pinned, ['depot', 'bin']))).toEqual(entries(pinnedRows));
  });

  it('is written in the same bytes', async () => {
    const { fs } = memfs();
    await (await indexOn(pinnedRows, ['depot', 'bin'])).save('/index.csv', { fs });
    expect(fs.readFileSync('/index.csv', 'hex')).toBe(readFileSync(pinned, 'hex'));
  });

  it('gives back exactly the rows that were saved', async () => {
    const unit = fc.constantFrom(...'a1,;"\r\n \t#=é😀\0\x1a\ufeff', 'sep=', '__proto__');
    const text = fc.string({ unit, maxLength: 3 });
    const header = fc.uniqueArray(
      text.filter((name) => !name.includes('\0')),
      { minLength: 1, maxLength: 3 },
    );
    const property = fc.asyncProperty(
      header,
      fc.array(fc.tuple(text, text, text)),
      async (columns, records) => {
        const { fs } = memfs();
        const index = await indexOn(
          records.map((values) => zip(columns, values)),
          columns[0],
        );
        await index.save('/index.csv', { fs });
        expect(entries(await loadIndex('/index.csv', columns[0], { fs }))).toEqual(entries(index));
      },
    );
    await fc.assert(property, { seed: 8, numRuns: 500 });
  });

  it("may hold a row beyond the reader's usual limit", async () => {
    const { fs } = memfs();
    const item = 'x'.repeat(17 * 2 ** 20);
    await (await indexOn([{ id: '1', item }], 'id')).save('/index.csv', { fs });
    expect((await loadIndex('/index.csv', 'id', { fs })).find(1)[0].item === item).toBe(true);
  });

  it('keeps its columns when it has no rows', async () => {
    const { fs } = memfs();
    await (await byBin()).subIndex('Ghent').save('/index.csv', { fs });
    const stage = join(await loadIndex('/index.csv', 'bin', { fs }), { kind: 'left' });
    expect(await run([{ bin: '1' }], stage)).toEqual([{ bin: '1', depot: null, item: null }]);
  });

  it.each([5, null, undefined, '\ud800'])('is not written with the value %j', async (v) => {
    const { fs, vol } = memfs({ '/index.csv': 'old' });
    const index = await indexOn([{ k: 'a', v }], 'k');
    await expect(index.save('/index.csv', { fs })).rejects.toMatchObject({
      code: 'UNWRITABLE_VALUE',
      row: 1,
      field: 'v',
    });
    expect(vol.toJSON()).toEqual({ '/index.csv': 'old' });
  });

  it('is not written if it could not be loaded', async () => {
    const { fs } = memfs();
    for (const [field, value] of [
      ['\0a\0b', ''],
      ['v', 'x'.repeat(101 * 2 ** 20)],
    ]) {
      const index = await indexOn([{ [field]: value }], field);
      await expect(index.save('/index.csv', { fs })).rejects.toMatchObject({
        code: 'UNWRITABLE_VALUE',
        field,
      });
    }
  });

  it.each([
    ['k,v\n1\n', 'FIELD_COUNT'],
    ['k,v\n1,"a\n', 'UNCLOSED_QUOTE'],
    ['k,v,v\n', 'DUPLICATE_COLUMN'],
    ['k\n1\n1\n', 'DUPLICATE_KEY'],
    ['', 'UNKNOWN_COLUMN'],
  ])('is not loaded from %j', async (text, code) => {
    const { fs } = memfs({ '/index.csv': text });
    await expect(loadIndex('/index.csv', 'k', { fs, unique: true })).rejects.toMatchObject({ code });
  });
});
