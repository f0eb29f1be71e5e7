import { describe, expect, it } from 'vitest';
import { omit, rename, select } from '../../src/rows/columns.js';
import { surrogateKey, uniquify } from '../../src/rows/keys.js';
import { json, run, runToError } from './helpers.js';

const row = Object.freeze({ sku: '1', name: 'Kettle', price: '24' });
const spelled = async (rows: object[], stage: NodeJS.ReadWriteStream) =>
  JSON.stringify(await run(rows, stage));

describe('select, omit and rename', () => {
  it.each([
    ['picks and reorders', select(['price', 'sku']), '[{"price":"24","sku":"1"}]'],
    ['moves to the front', select('price', { rest: true }), '[{"price":"24","sku":"1","name":"Kettle"}]'],
    ['omits', omit('name'), '[{"sku":"1","price":"24"}]'],
    ['renames in place', rename({ name: 'title' }), '[{"sku":"1","title":"Kettle","price":"24"}]'],
    ['swaps names', rename({ name: 'sku', sku: 'name' }), '[{"name":"1","sku":"Kettle","price":"24"}]'],
    [
      'renames to __proto__',
      rename({ sku: '__proto__' }),
      '[{"__proto__":"1","name":"Kettle","price":"24"}]',
    ],
  ])('%s', async (_, stage, expected) => {
    expect(await spelled([row], stage)).toBe(expected);
  });

  it('keeps columns that only later rows have', async () => {
    expect(
      await run(
        [
          { a: 1, b: 2 },
          { c: 3, a: 4 },
        ],
        omit('a'),
      ),
    ).toEqual([{ b: 2 }, { c: 3 }]);
  });

  it('never takes a value from the prototype', async () => {
    const rows = [json('{"__proto__":"x","constructor":"y"}'), { a: '1' }];
    expect(await spelled(rows, select(['__proto__', 'constructor']))).toBe(
      '[{"__proto__":"x","constructor":"y"},{}]',
    );
  });

  it.each([select('nmae'), omit('nmae'), rename({ nmae: 'x' }), uniquify('nmae', 'n')])(
    'lists the known columns for an unknown one (%#)',
    async (stage) => {
      const { error } = await runToError([row], stage);
      expect(error).toMatchObject({ code: 'UNKNOWN_COLUMN', row: 1, field: 'nmae' });
      expect(error.message).toContain("Did you mean 'name'? The columns are 'sku', 'name', 'price'.");
    },
  );

  it('refuses to rename onto another column, after the rows before', async () => {
    const { rows, error } = await runToError([{ a: 1 }, { a: 2 }, { a: 3, b: 4 }], rename({ a: 'b' }));
    expect(rows).toEqual([{ b: 1 }, { b: 2 }]);
    expect(error).toMatchObject({ code: 'DUPLICATE_COLUMN', row: 3, field: 'b' });
  });

  it.each([[['a']], [Buffer.from('a')], ['a']])('points to header: true when given %o', async (input) => {
    const { error } = await runToError([input], select('a'));
    expect(error).toMatchObject({
      code: 'INVALID_VALUE',
      row: 1,
      message: expect.stringContaining('header: true'),
    });
  });

  it('checks arguments at the call', () => {
    expect(() => select([])).toThrow('select: columns must be');
    expect(() => select(['a', 'a'])).toThrow('different names');
    expect(() => select('a', 'b' as never)).toThrow('options must be an object');
    expect(() => rename({ a: 'c', b: 'c' })).toThrow("both be named 'c'");
    expect(() => uniquify('a', undefined as never)).toThrow('column must be a string');
  });
});

describe('uniquify and surrogateKey', () => {
  it('numbers the repeats of a key', async () => {
    const rows = [
      ['a,b', 'c'],
      ['a', 'b,c'],
      ['a,b', 'c'],
      ['a,b', 'c'],
    ].map(([x, y]) => ({ x, y }));
    const numbers = ['', '', '1', '2'];
    expect(await run(rows, uniquify(['x', 'y'], 'n'))).toEqual(
      rows.map((each, i) => ({ ...each, n: numbers[i] })),
    );
  });

  it.each([
    ['1', 'cc8ab528163236eb1aa4004202ee1935'],
    ['', 'bead7c34cf0828efb8a240e262e7afea'],
    [null, 'bead7c34cf0828efb8a240e262e7afea'],
    ['é,"b"', 'dbf3466593883c6d36e051feb36f810e'],
  ])('hashes a key that ends in %j', async (n, id) => {
    const input = { n, date: '2014/12/31', amount: '100.0' };
    expect(await run([input], surrogateKey(['date', 'amount', 'n'], 'id'))).toEqual([{ ...input, id }]);
  });

  it('adds __proto__ like any column, and overwrites none', async () => {
    expect(await spelled([{ a: '1' }], uniquify('a', '__proto__'))).toBe('[{"a":"1","__proto__":""}]');
    const { error } = await runToError([row], surrogateKey('sku', 'name'));
    expect(error).toMatchObject({ code: 'DUPLICATE_COLUMN', row: 1, field: 'name' });
  });
});
