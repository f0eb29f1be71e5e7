import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { type ReadOptions, readText } from '../../src/index.js';
import { outcomeOf } from './cells.js';

const firstRow = (text: string, options: ReadOptions) => readText(text, { header: true, ...options })[0];

describe('columns', () => {
  test('takes the first of several names that the file has', () => {
    const columns = { email: ['mail address', 'mail', 'email'] };
    expect(firstRow('E-Mail,Mail\na,b\n', { columns })).toEqual({ email: 'b' });
    expect(firstRow('E-Mail,x\na,b\n', { columns })).toEqual({ email: 'a' });
  });

  test('gives null for an optional column that the file lacks, whatever its type', () => {
    const optional = { from: ['tel', 5], optional: true };
    const columns = { a: { from: 'a', optional: true }, b: optional, c: optional, d: optional };
    for (const types of [{ a: 'integer', c: 'day', d: String }, 'auto'] as const)
      expect(firstRow('a,x\n1,2\n', { columns, types })).toEqual({ a: 1, b: null, c: null, d: null });
    expect(readText('1,2\n', { header: ['a', 'x'], columns })).toEqual([
      { a: '1', b: null, c: null, d: null },
    ]);
  });

  test('without a header, an optional index may be past the end of a record', () => {
    const columns = { a: 0, b: { from: 2, optional: true } };
    expect(readText('1,2\n', { columns })).toEqual([{ a: '1', b: null }]);
    expect(readText('1,2,3\n', { columns, types: { b: 'integer' } })).toEqual([{ a: '1', b: 3 }]);
  });

  test('minds _, - and invisible marks only where they tell names apart', () => {
    expect(firstRow('Unit Price,\u200eQty\n1,2\n', { columns: ['unit_price', 'qty'] })).toEqual({
      unit_price: '1',
      qty: '2',
    });
    expect(firstRow('a_b,A B,ab\n1,2,3\n', { columns: ['a b'] })).toEqual({ 'a b': '2' });
    expect(() => firstRow('a_b,A B\n1,2\n', { columns: ['a-b'] })).toThrow("could be any of 'a_b', 'A B'");
    expect(() => firstRow('_,x\n1,2\n', { columns: ['-'] })).toThrow('missing');
  });

  test('names all that are missing', () => {
    const columns = { a: 'a', b: ['qty', 'count'], c: { from: 'c' } };
    expect(() => firstRow('a,qyt\n1,2\n', { columns })).toThrow(
      "Columns 'qty' (or 'count') and 'c' are missing.",
    );
    expect(() => firstRow('a,b\n1,2\n', { types: { x: 'day', y: 'day' } })).toThrow(
      "Columns 'x' and 'y' are missing.",
    );
  });

  test.each([[[]], [{}], [{ from: [] }], [{ from: 'a', optinal: true }], [{ from: 'a', optional: 1 }]])(
    'refuses the source %j',
    (source) =>
      expect(() => firstRow('a\n1\n', { columns: { a: source as never } })).toThrow('columns must be'),
  );
});

describe('a bad cell', () => {
  const options = { columns: { qty: 'Menge', item: 'Artikel' }, types: { qty: 'integer' } } as const;
  const text = 'Artikel,Menge\nx,viele\n';

  test("is told by the file's name for its column", async () => {
    const [{ cells }] = (await outcomeOf(text, options)).rejects;
    expect(cells).toMatchObject([
      {
        field: 'qty',
        header: 'Menge',
        reason: 'NOT_A_NUMBER',
        problem: "'viele' in column 'Menge' is not a number.",
      },
    ]);
  });

  test.each([
    ['at once', z.string().min(2)],
    ['later', z.string().refine(async (item) => item.length > 1)],
  ])("doesn't hide what the schema says of the others, %s", async (_, item) => {
    const [{ cells, field }] = (
      await outcomeOf(text, { ...options, schema: z.object({ qty: z.number(), item }) })
    ).rejects;
    expect([field, cells?.map(({ header, reason }) => `${header} ${reason}`)]).toEqual([
      'qty',
      ['Menge NOT_A_NUMBER', 'Artikel SCHEMA'],
    ]);
  });

  test.each([
    z.any(),
    z.any().refine(({ qty }) => qty !== null),
    z.any().transform(({ qty }) => qty.toFixed()),
  ])('is all that is told if the schema has no complaint about another cell', async (schema) => {
    const { rows, rejects } = await outcomeOf(text, { ...options, schema });
    expect([rows, rejects[0].problem]).toEqual([[], "'viele' in column 'Menge' is not a number."]);
  });
});
