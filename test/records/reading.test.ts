import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { forEachRecord, type ReadOptions, type Reject, read, readAll, readText } from '../../src/index.js';

async function readWithRejects(text: string, options: ReadOptions) {
  const rejects: Reject[] = [];
  const rows = await readAll(Buffer.from(text), { ...options, onReject: (bad) => rejects.push(bad) });
  return { rows, rejects };
}

test('a European export is read into typed rows', () => {
  const text = '\ufeffArtikel;Menge;Preis;Datum;Bezahlt\r\nSchraube;1.200;1.234,50;01.02.2024;WAHR\r\n';
  const rows = readText(text, {
    header: true,
    columns: { item: 'artikel', qty: 'menge', price: 'preis', day: 'datum', paid: 4 },
    types: { qty: 'integer', price: 'number', day: 'date', paid: 'boolean' },
    decimal: ',',
    dateOrder: 'dmy',
  });
  expect(rows).toEqual([
    { item: 'Schraube', qty: 1200, price: 1234.5, day: new Date('2024-02-01'), paid: true },
  ]);
});

test.each([
  [true, 'item;price\n'],
  [['item', 'price'], ''],
] as const)('1.234 between semicolons is not guessed at, with header: %j', (header, top) => {
  const text = `${top}table;1.234\nbolt;25\n`;
  const options = { header, types: { price: 'number' } } as const;
  expect(() => readText(text, options)).toThrow(/two ways/);
  expect(readText(text.replaceAll(';', ','), options)[0].price).toBe(1.234);
});

describe('a bad value', () => {
  const options = { header: true, types: { qty: 'integer' } } as const;

  test('is rejected with its place in the original file, and costs no other row', async () => {
    const text = 'Stock list\n\nitem;note;qty\nbolt;;1\nnut;"two\nlinés";many\nscrew;;3\n';
    const { rows, rejects } = await readWithRejects(text, options);
    expect(rows).toMatchObject([{ qty: 1 }, { qty: 3 }]);
    expect(rejects).toMatchObject([
      { code: 'INVALID_VALUE', field: 'qty', startLine: 5, line: 6, column: 9, raw: 'nut;"two\nlinés";many' },
    ]);
    expect(rejects[0].message).toMatch(/'many' in column 'qty' is not a number/);
  });

  test('throws without onReject', () => {
    expect(() => readText('item,qty\nnut,many\n', options)).toThrow(
      expect.objectContaining({ code: 'INVALID_VALUE', field: 'qty', line: 2, column: 5, raw: 'nut,many' }),
    );
  });

  test('can be replaced, and the replacement is converted', () => {
    const rows = readText('item,qty\nnut,many\n', {
      ...options,
      onReject: (bad) => bad.replace(['nut', '9']),
    });
    expect(rows).toEqual([{ item: 'nut', qty: 9 }]);
  });

  test('in a field that a short record lacks is placed in that record', async () => {
    const schema = z.object({ b: z.string().min(1) });
    const { rejects } = await readWithRejects('a,b\n1,2\n3\n', {
      header: true,
      fieldsPerRecord: 'any',
      schema,
    });
    expect(rejects).toMatchObject([{ code: 'INVALID_VALUE', field: 'b', line: 3, raw: '3' }]);
  });
});

describe('schema', () => {
  const text = 'item,n\nbolt,1\nnut,-2\nscrew,3\n';
  const isPositive = async (qty: number) => qty > 0;

  test.each([
    ['zod', z.object({ qty: z.number().positive() })],
    ['async zod', z.object({ qty: z.number().refine(isPositive) })],
    ['valibot', v.object({ qty: v.pipe(v.number(), v.minValue(1)) })],
    ['async valibot', v.objectAsync({ qty: v.pipeAsync(v.number(), v.checkAsync(isPositive)) })],
  ])('%s sees converted values, and its output is the row', async (_, schema) => {
    const columns = { qty: 'n', item: 'item' };
    const { rows, rejects } = await readWithRejects(text, {
      header: true,
      columns,
      types: { qty: 'integer' },
      schema,
    });
    expect(rows).toEqual([{ qty: 1 }, { qty: 3 }]);
    expect(rejects).toMatchObject([
      { code: 'INVALID_VALUE', field: 'qty', line: 3, column: 5, raw: 'nut,-2', cause: [expect.any(Object)] },
    ]);
  });

  test('an issue with an array is traced to its field', async () => {
    const schema = z.tuple([z.string().regex(/^\d/)]);
    const { rejects } = await readWithRejects('bolt,1\nnut,-2\n', { columns: [1], schema });
    expect(rejects).toMatchObject([{ field: 1, line: 2, column: 5 }]);
  });

  test('an issue with no one column is placed at the start of the record', async () => {
    const whole = z.looseObject({}).refine((row) => row.item !== 'nut', 'No nuts.');
    const { rejects } = await readWithRejects(text, { header: true, schema: whole });
    expect(rejects).toMatchObject([{ line: 3, column: 1, message: expect.stringContaining('No nuts.') }]);
    const absent = await readWithRejects(text, { header: true, schema: z.object({ size: z.string() }) });
    expect(absent.rejects[0]).toMatchObject({
      field: 'size',
      message: expect.stringContaining("no column 'size'"),
    });
  });
});

test('with reuse, one object serves every call', async () => {
  const [objects, copies] = [new Set(), [] as object[]];
  await forEachRecord(
    Buffer.from('item,qty\nbolt,1\nnut,\n'),
    (row) => {
      objects.add(row);
      copies.push({ ...row });
    },
    { header: true, types: { qty: 'integer' }, reuse: true },
  );
  expect(objects.size).toBe(1);
  expect(copies).toEqual([
    { item: 'bolt', qty: 1 },
    { item: 'nut', qty: null },
  ]);
});

test('the names are there even with no rows', async () => {
  const seen: unknown[] = [];
  const rows = read(Buffer.from('item,qty,qty\n'), { header: true, onHeader: (names) => seen.push(names) });
  expect(await rows.toArray()).toEqual([]);
  expect(seen).toEqual([['item', 'qty', 'qty_2']]);
  expect(rows.report.columns).toEqual(['item', 'qty', 'qty_2']);
});

test("a missing column fails the read at the header's line, even with onReject", async () => {
  await expect(
    readWithRejects('\nitem,qty\nbolt,1\n', { header: true, columns: ['size'] }),
  ).rejects.toMatchObject({
    code: 'UNKNOWN_COLUMN',
    field: 'size',
    line: 2,
  });
});

test('fieldPos takes a name in the row or in the file', () => {
  const [{ fieldPos }] = readText('item,Qty\nbolt,1\n', {
    header: true,
    columns: { n: 'qty' },
    positions: true,
  });
  expect([fieldPos('n'), fieldPos('item')]).toEqual([
    { line: 2, column: 6 },
    { line: 2, column: 1 },
  ]);
});

test('a schema that gives null is refused, since null would end the stream', () => {
  expect(() => readText('a\n1\n', { header: true, schema: z.any().transform(() => null) })).toThrow(
    'The schema gave null',
  );
});

test.each([
  [Date, 'date'],
  [Boolean, 'boolean'],
])('%o is refused as a type', (type, name) => {
  expect(() => readText('a\n0\n', { header: true, types: { a: type } })).toThrow(`Set its type to '${name}'`);
});

test('a column may not change its order of day and month', async () => {
  const { rows, rejects } = await readWithRejects('a,b\n13/01/2024,01/13/2024\n01/14/2024,01/14/2024\n', {
    header: true,
    types: { a: 'date', b: 'date' },
  });
  expect(rows).toEqual([{ a: new Date('2024-01-13'), b: new Date('2024-01-13') }]);
  expect(rejects).toMatchObject([{ line: 3, field: 'a', message: expect.stringContaining('dateOrder') }]);
});
