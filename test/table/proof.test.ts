import { deepStrictEqual } from 'node:assert';
import { PassThrough } from 'node:stream';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findTable, read, readAll, readText, sniff, writeText } from '../../src/index.js';
import { check } from '../laws/observe.js';
import { cells, chunked, fixture, lines, mended, parsed, places, STOCK, settle } from '../support/reading.js';

const times = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index));

const cases = JSON.parse(fixture('trust.json').toString()).filter(({ kind }) =>
  ['ordinary', 'layout', 'rows'].includes(kind),
);

test('has cases to read', () => expect(cases).toHaveLength(35));

test.each(cases)('reads $id', async ({ text, options, rows, warns }) => {
  const { report, ...got } = await mended(text, options);
  expect([got.rows, got.rejects]).toEqual([rows, []]);
  if (warns) expect(report.warnings).toHaveProperty(warns);
});

describe('a line with one sign stays', () => {
  test('placeholders under a header that the caller has named', () => {
    const text = lines('name,age,kg', 'Ann,(null),(null)', 'Bob,34,80');
    expect(readText(text, { header: true, nulls: ['(null)'] })[0]).toEqual({
      name: 'Ann',
      age: null,
      kg: null,
    });
  });

  test('a long tail of rows that are not filled in', () => {
    const table = ['site,status', 'a.org,200', 'b.org,404', ...times(199, (index) => `www.s${index}.org,`)];
    expect(readText(lines(...table))).toEqual(cells(...table));
  });

  test.each([3999, 4001])('a film named Total above %i rows', (count) => {
    const table = [
      'title,studio,minutes',
      'Total Recall,,261',
      ...times(count, (index) => `Film ${index},Oak,90`),
    ];
    expect(readText(lines(...table))).toHaveLength(table.length);
  });

  test('a first row whose small numbers are the sums of the rest by chance', () => {
    const table = ['a,b,c', ',1,-1', '-1,1,1', '1,1,-1', '-1,-1,1', '-1,1,-1', '-1,-1,-1'];
    expect(readText(lines(...table))).toEqual(cells(...table));
  });

  test('a sparse first row among phrases, with a warning', async () => {
    const table = ['Alder Research,,', 'Brine Polls,258,1.2', 'Cairn,260,1.4', 'Dune Opinion,260,1.3'];
    const { rows, report } = await mended(lines(...table));
    expect([rows, report.warnings.TITLE?.lines]).toEqual([cells(...table), [1]]);
  });

  test.each([
    [[',Unit price', 'bolt,1.5', 'nut,2.5', 'saw,9']],
    [[',,Pinus ponderosa', '0,50,Pinus ponderosa', '2,9,Pinus ponderosa', '1,5,Abies alba']],
    [['Alice Springs,,', 'Birdum,-15.75,133.22', 'Cairns,-16.85,145.71', 'Darwin,-12.7,130.99']],
    [['#N/A,Ann,2', '0.7,Bob,3', '0.2,Cy,4', '0.4,Di,5', '0.9,Ed,6']],
    [['Month ending:,Rate', 'Dec-08,9.3', 'Mar-09,9.8', '', 'Jun-09,?', 'Sep-09,9.4']],
    [['name,phone,,', 'Ann,home,work,cell', 'Bob,123,456,789', 'Cy,234,567,890']],
    [
      [
        'plan,seats,gb',
        'Free,1,5',
        'Pro,5,50',
        '',
        'Enterprise,Unlimited,Custom',
        'Campus,500,900',
        'School,100,200',
      ],
    ],
    [['year,sum', '1963,68.1', '1964,80.5', '1965,87.4', '', ',nan']],
    [['item,note,price', 'Balance,,20', 'Beaker,glass,4', 'Burner,gas,31']],
  ])('in %j', async (table) => {
    const { rows, rejects } = await mended(lines(...table));
    expect([rows, rejects]).toEqual([cells(...table.filter(Boolean)), []]);
  });

  test('rows above settings that end the file', async () => {
    const rows = ['400,0.11', '401,0.12', '402,0.14'];
    const read = await mended(
      lines('TITLE,a', 'XYDATA', ...rows, '', '[Comments]', 'Sample name,b', 'Operator,c'),
    );
    expect(read.rows).toEqual(expect.arrayContaining(cells(...rows)));
  });

  test('a header that a gap parts from a row of words', async () => {
    const table = ['name,qty,price', 'Ann,ill,away', 'Bob,1,2', 'Cy,3,4', 'Di,5,6'];
    expect((await mended(lines(table[0], '', ...table.slice(1)))).rows).toEqual(cells(...table));
  });
});

describe('a line with two signs goes', () => {
  test.each(['$120', 'CHF 120', '120 zł'])('a row of captions over %s', async (amount) => {
    const rows = times(3, (index) => `Item ${'abc'[index]},${amount},${amount}`);
    expect((await mended(lines('item,fee,price', ',net,gross', ...rows))).rows).toEqual(
      cells('item,fee,price', ...rows),
    );
  });

  test('a merged header that starts in the first column', () => {
    const rows = ['1,2,3,4', '5,6,7,8', '9,1,2,3'];
    expect(readText(lines('left,,right,', 'x,y,x,y', ...rows))).toEqual(
      cells('left x,left y,right x,right y', ...rows),
    );
  });

  const SIGNAL = ['TIME,CH1', '0.0,0.01', '0.1,0.02', '0.2,0.05'];
  const HOURS = ['time,temp,rain', '2024-03-01,4.1,0', '2024-03-02,4.0,1', '2024-03-03,4.2,0'];
  const PAY = ['Employee,Hours,Rate,Gross', 'Ann,40,20,800', 'Bob,30,10,300', 'Cy,10,15,150'];
  const BOOK = ['Date,Details,Balance', '2024-03-01,Rent,50', '2024-03-02,Pay,250', '2024-03-03,Food,230'];
  test.each([
    [['Model,X54', 'Interval,0.1', 'Length,4', 'Scale,V', '', ...SIGNAL], SIGNAL],
    [['lat,lon,elevation', '52.5,13.4,38', '', ...HOURS], HOURS],
    [['Readings,Generated on,2024-03-04', ...HOURS], HOURS],
    [[HOURS[0], '********,********,********', ...HOURS.slice(1)], HOURS],
    [[HOURS[0], ',°C,', ...HOURS.slice(1)], HOURS],
    [[HOURS[0], '20d,14n,14n', ...HOURS.slice(1)], HOURS],
    [[HOURS[0], 'TS,Deg C,RN', ',Avg,Tot', ...HOURS.slice(1)], HOURS],
    [[...PAY, 'Payroll Totals,80,,1250'], PAY],
    [[BOOK[0], ',Opening Balance,100', ...BOOK.slice(1), ',Closing Balance,230'], BOOK],
    [[...SIGNAL, '# finished, 3 steps'], SIGNAL],
    [[...PAY, ',,,', 'Printed for the staff of the north yard,,,'], PAY],
  ])('in %j', async (file, table) => {
    const { rows, rejects } = await mended(lines(...file));
    expect([rows, rejects]).toEqual([cells(...table), []]);
  });

  test('the fences round one column', async () => {
    expect((await mended(lines('```csv', 'product', 'Lamp', 'Fan', '```'))).rows).toEqual(
      cells('product', 'Lamp', 'Fan'),
    );
  });
});

describe('a bad line', () => {
  const second = ['sku,product,city,price,stock', ...times(30, (index) => `A${index},Lamp,York,2.50,4`)];

  test('does not make the first table a title', async () => {
    const first = ['id,name,amount', '0,Al,1.10', '1,Ann,2.50', '3,Cy,1.00', '4,Di,1.00'];
    const { rows } = await mended(lines(...first.toSpliced(3, 0, '2,Bo, Jr,3.50'), '', ...second));
    expect(rows).toEqual(cells(...first));
  });

  test.each(['A9,Stool, low,York,1.00,3', 'A9,Stool'])('does not hide the second table: %s', async (bad) => {
    const text = lines(...STOCK, '', ...second.toSpliced(2, 0, bad));
    expect((await sniff(Buffer.from(text))).tables).toHaveLength(2);
    expect((await mended(text, { table: 2 })).rows).toEqual(cells(...second));
  });
});

describe('columns that no row has', () => {
  const form = ['id,answer,Approve,Reject', '1,yes', '2,no', '3,yes'];

  test('are padded, and reported', async () => {
    const { rows, repairs } = await mended(lines(...form), { header: true });
    expect([rows[0], places(repairs)]).toEqual([
      { id: '1', answer: 'yes', Approve: '', Reject: '' },
      ['PADDED@2', 'PADDED@3', 'PADDED@4'],
    ]);
  });

  test.each([{ shortRows: 'reject' }, { allow: [] }, { fieldsPerRecord: 4 }] as const)(
    'not with %j',
    async (options) => {
      expect(places((await mended(lines(...form), options)).rejects)).toEqual([
        'FIELD_COUNT@2',
        'FIELD_COUNT@3',
        'FIELD_COUNT@4',
      ]);
    },
  );
});

test("totals: 'keep' takes a total with a trailing delimiter", async () => {
  const books = ['Date,Item,Amount', '2024-01-02,Tea,3.50', '2024-01-03,Bus,2.00'];
  const { rows } = await mended(lines(...books, 'Total,,5.50,'), { totals: 'keep' });
  expect(rows).toEqual(cells(...books, 'Total,,5.50'));
});

test.each([',Ann,3', ',,3', 'Total,,3'])(
  'a live feed that starts with %s waits for nothing',
  async (first) => {
    async function* source() {
      yield Buffer.from(lines('id,name,qty', first, '2,Bo,4'));
      await new Promise(() => {});
    }
    const seen = [];
    const options = { encoding: 'utf-8', dialect: { delimiter: ',' }, fieldsPerRecord: 3 };
    const stream = read(source(), options).on('data', (row) => seen.push(row));
    await settle(50);
    expect(seen).toHaveLength(3);
    stream.destroy();
  },
);

test("findTable's own header option holds whatever stands behind it", async () => {
  const table = [STOCK[0], ',pcs,EUR', ...STOCK.slice(1)];
  for (const between of [() => [], () => [new PassThrough()]]) {
    const { rows } = await parsed(lines(...table), {}, () => [findTable({ header: false }), ...between()]);
    expect(rows).toEqual(cells(...table));
  }
});

test('a valid table of any size gets every row back, whatever its gaps', () => {
  const texts = [
    ['Ann Lee', 'Bo', 'The Upper Valley Society', 'Total Recall', '1. FC Ashby', 'Notes'],
    ['a.org', 'www.b.org', 'https://c.org/x', 'd.example.com'],
    ['Fix the gate', 'Contact: supplier about delay', 'Call back, if the parts have come.', 'Deploy'],
  ];
  const figures = [
    (at) => String((at * 7919) % 1013),
    (at) => `${(at * 31) % 97}.${10 + (at % 89)}`,
    (at) => `2024-0${1 + (at % 9)}-1${at % 10}`,
  ];
  const kind = fc.oneof(
    fc.constantFrom(...figures),
    fc.constantFrom(...texts).map((all) => (at) => all[at % all.length]),
  );
  const word = fc.constantFrom('(null)', 'n/a', 'pending', '[hidden]', 'Unlimited', 'on request', '-');
  const damage = fc.record({
    row: fc.oneof(fc.constantFrom(0, 1, -1), fc.nat()),
    how: fc.constantFrom('words', 'blank', 'lone', 'tail'),
    word,
    column: fc.nat(),
  });
  const table = fc.record({
    kinds: fc.array(kind, { minLength: 2, maxLength: 6 }),
    size: fc.oneof(
      fc.integer({ min: 3, max: 40 }),
      fc.integer({ min: 3, max: 12 }),
      fc.constantFrom(150, 1100, 4100),
    ),
    offset: fc.nat(50),
    damages: fc.array(damage, { maxLength: 3 }),
  });
  return check(
    fc.asyncProperty(table, async ({ kinds, size, offset, damages }) => {
      const rows = Array.from({ length: size }, (_, at) => kinds.map((of) => of(at + offset)));
      for (const { row, how, word, column } of damages) {
        const at = (row + size) % size;
        const picked = column % kinds.length;
        const only = (kept) => (cells) => cells.map((cell, index) => (index === kept ? cell : ''));
        if (how === 'words')
          rows[at] = rows[at].map((cell, index) => (figures.includes(kinds[index]) ? word : cell));
        else if (how === 'blank') rows[at][picked] = '';
        else if (how === 'lone') rows[at] = only(picked)(rows[at]);
        else rows.push(...rows.splice(Math.max(1, at)).map(only(0)));
      }
      const names = ['name', 'amount', 'place', 'seen', 'rank', 'remark'].slice(0, kinds.length);
      const wanted = [names, ...rows.filter((row) => row.some(Boolean))];
      const text = writeText(wanted);
      deepStrictEqual(readText(text), wanted);
      if (size < 200) deepStrictEqual(await readAll(chunked(text, 64), { dialect: 'rfc4180' }), wanted);
    }),
    300,
  );
});
