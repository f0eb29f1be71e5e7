import { describe, expect, test } from 'vitest';
import { type ColumnFormat, type Reject, read, readAll, readText, sniff } from '../../src/index.js';
import { columnOf, csv, outcomeOf } from './cells.js';

describe("types: 'auto'", () => {
  test.each<[string[], unknown[], ColumnFormat]>([
    [['1', ' -2 ', '', '+3'], [1, -2, null, 3], { type: 'integer' }],
    [['0', '1'], [0, 1], { type: 'integer' }],
    [['5.00', '7'], [5, 7], { type: 'number', decimal: '.' }],
    [['1.234', '2.500'], [1.234, 2.5], { type: 'number', decimal: '.' }],
    [['1.200', '12,5'], [1200, 12.5], { type: 'number', decimal: ',', thousands: '.' }],
    [['1e5', '3'], [1e5, 3], { type: 'number' }],
    [['$1,234', '($5)'], [1234, -5], { type: 'integer', decimal: '.', thousands: ',', currency: '$' }],
    [['5.00 CR', '2.50 DR'], [5, -2.5], { type: 'number', decimal: '.' }],
    [['١٢٫٥'], [12.5], { type: 'number', decimal: '.' }],
    [
      ['NA', '3', '--', 'null', '-'],
      [null, 3, null, null, null],
      { type: 'integer', nulls: ['-', '--', 'NA', 'null'] },
    ],
    [['12,5 %', '0'], [0.125, 0], { type: 'percent', decimal: ',' }],
    [['Y', 'n', 'N/A'], [true, false, null], { type: 'boolean', nulls: ['N/A'] }],
    [['checked', ''], [true, null], { type: 'boolean' }],
    [['01.02.69', '13.02.68'], ['1969-02-01', '2068-02-13'], { type: 'day', format: 'dd.MM.yy' }],
    [['24. 3. 1.', '24. 3. 15.'], ['2024-03-01', '2024-03-15'], { type: 'day', format: 'yy. M. d.' }],
    [['12/25/2024'], ['2024-12-25'], { type: 'day', format: 'M/d/yyyy' }],
    [['5 May 2024', '15 January 2024'], ['2024-05-05', '2024-01-15'], { type: 'day', format: 'd MMMM yyyy' }],
    [['01/01/2024'], ['2024-01-01'], { type: 'day' }],
    [['31/12/2024', '2024-12-30'], ['2024-12-31', '2024-12-30'], { type: 'day', dateOrder: 'dmy' }],
    [['1/13/2024 1:05 PM'], [new Date('2024-01-13T13:05Z')], { type: 'date', format: 'M/d/yyyy h:mm a' }],
  ])('reads %j as %j', async (cells, values, format) => {
    expect(await columnOf('auto', cells)).toEqual(expect.objectContaining({ values, format, codes: [] }));
  });

  test.each([
    [['10', '01234']],
    [['007.50']],
    [['１２', '００７']],
    [['+4915112345678', '5']],
    [['612 345 678', '698 765 432', '600 100 200']],
    [['4011111111333333']],
    [['4 011 111 111 333 333']],
    [['0.12345678901234567890']],
    [['12E3', '4']],
    [['192.168.100.200']],
    [['(1)', '(2)']],
    [['TOP 10', 'TOP 40']],
    [['1', 'inf']],
    [['$5', '€5']],
    [['5%', '7']],
    [['1', 'pending']],
    [['NA', '']],
    [['F', 'F']],
    [['NO']],
    [['yes', 'false']],
    [['1.2.10', '1.13.11']],
    [['20-11-14']],
    [['2024-02-28', '2024-02-30']],
    [['2024-02-28 10:00:00.123456']],
    [['28/1/2567']],
    [['12:30']],
  ])('leaves %j as text', async (cells) => {
    expect(await columnOf('auto', cells)).toMatchObject({
      values: cells,
      format: { type: 'string' },
      codes: [],
    });
  });

  test.each([
    [['3', '1,234'], 3],
    [['03/03/2024', '01/02/2024'], 3],
    [['13/01/2024', '01/13/2024'], 3],
    [['31/12/19', '31/12/20', '31/12/21', '31/12/22'], 2],
    [['1.5', '2,5'], 3],
    [['1.234', '1,234'], 2],
    [['950', '1.200', '2.345', '13.000', '4.567', '5.678'], 3],
    [['25.00', '5.00 CR'], 3],
    [['2024-06-01 10:00 CST'], 2],
  ])('leaves %j as text, and warns once', async (cells, line) => {
    expect(await columnOf('auto', cells)).toMatchObject({
      values: cells,
      warnings: [{ code: 'AMBIGUOUS_COLUMN', line }],
    });
  });

  test('takes eight digits for a day only with more evidence', async () => {
    const cells = ['20240131', '20240201'];
    for (const name of ['x', 'order_id', 'Stage'])
      expect((await columnOf('auto', cells, { name })).format).toEqual({ type: 'integer' });
    for (const name of ['Datum', 'orderDate', 'created_at', 'Buchungstag'])
      expect((await columnOf('auto', cells, { name })).values).toEqual(['2024-01-31', '2024-02-01']);
    const many = Array.from(
      { length: 24 },
      (_, at) => `2024${10 + (at % 3)}${String(at + 1).padStart(2, '0')}`,
    );
    expect((await columnOf('auto', many)).format).toEqual({ type: 'day', format: 'yyyyMMdd' });
  });

  test('follows the options', async () => {
    const text = csv([
      ['a', 'b', 'c', 'd'],
      ['1,234', '01/02/50', '2024-07-01 12:00', '-9'],
      ['?!', '', '', '1'],
    ]);
    const given = {
      decimal: '.',
      dateOrder: 'mdy',
      twoDigitYearsFrom: 1950,
      timeZone: 'Asia/Tokyo',
    } as const;
    const { rows } = await outcomeOf(text, { types: 'auto', nulls: ['?!', '-9'], ...given });
    expect(rows[0]).toEqual({ a: 1234, b: '1950-01-02', c: new Date('2024-07-01T03:00Z'), d: null });
  });

  test('learns nothing from a column that stays text, or from a rejected row', async () => {
    const { rows, rejects } = await outcomeOf('code,n\n"01,5",1.234\n"7,5",2.345\nx,y,z\n"8,5",3.456\n', {
      types: 'auto',
    });
    expect([rows.map(({ n }) => n), rejects.length]).toEqual([[1.234, 2.345, 3.456], 1]);
  });

  test('works on arrays, given names and picked columns', async () => {
    const text = 'bolt,1,x\nnut,2,y\n';
    expect(readText(text, { types: 'auto' })[0]).toEqual(['bolt', 1, 'x']);
    expect(readText(text, { types: 'auto', columns: [1] })).toEqual([[1], [2]]);
    expect(readText(text, { types: 'auto', header: 'auto' })[0]).toMatchObject({ column_2: 1 });
    expect(readText(text, { types: 'auto', header: ['a', 'b', 'c'], columns: { n: 'b' } })).toEqual([
      { n: 1 },
      { n: 2 },
    ]);
    expect(readText('', { types: 'auto', header: true })).toEqual([]);
  });

  test('converts a corrected first row', () => {
    const onReject = (reject: Reject) => reject.replace(['7', '8']);
    const options = { header: true, types: 'auto', dialect: 'rfc4180', onReject } as const;
    expect(readText('a,b\n1,2,3\n4,5\n6,7\n', options)[0]).toEqual({ a: 7, b: 8 });
  });

  test('looks at the first MiB, as sniff does, and rejects a later cell that does not fit', async () => {
    const filler = (count: number) => `1,01/02/2024,${'x'.repeat(1000)}\n`.repeat(count);
    const text = `n,day,note\n${filler(1000)}2,13/02/2024,y\n${filler(100)}007,14/02/2024,y\n1.5,15/02/2024,y\n`;
    const { rows, rejects, types } = await outcomeOf(text, { types: 'auto' }, 50_000);
    expect([rows.length, rows[0].day]).toEqual([1101, '2024-02-01']);
    expect(rejects.map(({ cells }) => cells?.[0].reason)).toEqual(['INEXACT', 'NOT_WHOLE']);
    expect((await sniff(Buffer.from(text))).types).toEqual({ ...types, n: { type: 'integer' } });
  });
});

test('sniff gives formats by name, or without a header by index, that can be passed back', async () => {
  const rows = '01.02.2025;1.200\n13.02.2025;12,50\n14.02.2025;3\n';
  const formats = [
    { type: 'day', format: 'dd.MM.yyyy' },
    { type: 'number', decimal: ',', thousands: '.' },
  ];
  const named = Buffer.from(`Tag;Betrag\n${rows}`);
  const { types } = await sniff(named);
  expect(types).toEqual({ Tag: formats[0], Betrag: formats[1] });
  expect((await readAll(named, { header: true, types }))[0]).toEqual({ Tag: '2025-02-01', Betrag: 1200 });
  expect((await sniff(Buffer.from(rows))).types).toEqual({ ...formats });
});

test('report.types is there from the first row on, and only with types', async () => {
  const stream = read(Buffer.from('a,b\n"1,5",x\n'), { header: true, types: { a: 'number' } });
  for await (const _ of stream) expect(stream.report.types).toEqual({ a: { type: 'number', decimal: ',' } });
  expect(Object.getOwnPropertyDescriptor(stream.report, 'types')).toMatchObject({
    enumerable: true,
    writable: true,
  });
  const untyped = read(Buffer.from('a\n1\n'), { header: true });
  await untyped.toArray();
  expect(untyped.report).not.toHaveProperty('types');
});
