import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { read, readText } from '../../src/index.js';
import { check } from '../laws/observe.js';
import { cells, lines, mended, places, settle } from '../support/reading.js';

const BOOKS = [
  'Date,Item,Amount',
  '2024-01-02,Tea,3.50',
  '2024-01-03,Bus,2.00',
  '2024-01-04,Jam,4.25',
  '2024-01-05,Pen,1.00',
];
const PEOPLE = ['name,phone,town', 'Ada Brook,555-0101,Leeds', 'Bo Clay,,', 'Cy Dale,555-0103,York'];
const FIRMS = ['firm,country,staff', 'Alder Oil,NO,210', 'Brine Gas,NL,340', 'Cairn Fuel,GB,95'];
const manyRows = (count: number) =>
  Array.from({ length: count }, (_, index) => `2024-01-02,Item ${index},1.25`);

describe('notes under the table', () => {
  test.each([
    ['a source', ['Source: our own books']],
    ['padded notes', ['Source: our own books,,', '"1) Fares, tolls and parking",,']],
    ['a source that its commas have cut to the width', ['Source: Town office, Annual report, 2024']],
    ['a footnote of one word', ['* Estimated,,']],
    ['a link', ['https://example.org/terms,,']],
    ['a row count', ['', '(4 rows affected)']],
    ['a disclaimer', ['', '"This copy is no tax document, and"', 'may be corrected later.']],
    ['a label and its value', ['Exported on:,2024-05-01,']],
    ['a note in German', ['Quelle: Statistisches Amt,,']],
    ['a note with stray quotes', ['Source: the "Annual" report']],
    ['pairs after a gap', ['', 'Account holder,A. Brook', 'Currency,EUR']],
  ])('%s', async (_, foot) => {
    const { rows, rejects, report } = await mended(lines(...BOOKS, ...foot));
    expect([rows, rejects, report.footer]).toEqual([cells(...BOOKS), [], foot.filter(Boolean)]);
  });

  test.each([
    ['a sparse row among sparse rows', [...PEOPLE, 'Di Eske,,']],
    ['the first sparse row', [...FIRMS, 'Dune Power and Light,,']],
    ['a title that starts like a stamp', [...FIRMS, 'Saved by the Bell,,']],
    ['a name that starts like a footnote', [...FIRMS, '1. FC Köln,,']],
    [
      'a text that lacks its translation',
      ['en,de', 'Save,Speichern', 'Close,Schließen', 'Warning: this is final.,'],
    ],
    ['a date alone', [...BOOKS, '2024-01-06,,']],
    [
      'a value that starts as the others do',
      ['step,who,hours', '1. Dig the bed,Ada,2', '2. Sow the seed,Bo,1', '3. Water the rows,,'],
    ],
    ['a last line of a list', ['text', 'Buy tea', 'Note: call Bo']],
    ['a note with rows after it', [...BOOKS.slice(0, 3), 'Note: late fees,,', ...BOOKS.slice(3)]],
  ])('%s is data', async (_, rows) => {
    expect((await mended(lines(...rows))).rows).toEqual(cells(...rows));
  });

  test('a row that was cut off is rejected, and not dropped', async () => {
    expect(places((await mended(`${lines(...BOOKS)}2024-01-06,Pe`)).rejects)).toEqual(['FIELD_COUNT@6']);
  });

  test('in doubt, the row is delivered with a warning whose advice works', async () => {
    const people = ['name,team,town', 'Ada Brook,Red,Leeds', 'Bo Clay,,', 'Cy Dale,Blue,York'];
    const text = lines(...people, 'Note: ask for the new list,,');
    const { rows, report } = await mended(text);
    expect([rows.length, report.warnings.FOOTER.message]).toEqual([
      5,
      expect.stringContaining('skipFooter: 1'),
    ]);
    expect(readText(text, { skipFooter: 1 })).toEqual(cells(...people));
  });

  test('more than 200 rows are no foot', () => {
    const notes = Array.from({ length: 300 }, (_, index) => `Note: number ${index},,`);
    expect(readText(lines(...BOOKS, ...notes))).toContainEqual(['Note: number 0', '', '']);
  });
});

describe('a total', () => {
  test.each([
    'Total,,10.75',
    ',,10.75',
    ',Grand total,10.75',
    'Summe,,10.75',
    'Итого,--,10.75',
    '合計,,10.75',
    'Total,,$10.75',
    'Total,10.75',
    'Total,,99.00',
  ])('at the foot is dropped: %s', async (total) => {
    const { rows, rejects, report } = await mended(lines(...BOOKS, total, '', 'Source: our own books'));
    expect([rows, rejects, report.totals]).toEqual([cells(...BOOKS), [], [total]]);
  });

  test('is added up with decimal commas', async () => {
    const { report } = await mended(
      lines('Ort;Umsatz', 'Nord;1.200,50', 'Süd;300,25', 'West;(0,75)', 'Gesamt;1.500,00'),
    );
    expect(report.totals).toEqual(['Gesamt;1.500,00']);
  });

  test.each([
    [['task,client,time', 'Plan,Acme,01:30:00', 'Draw,Acme,00:45:00'], ['Total,,02:15:00']],
    [['region,sales,staff', 'North,110,1', 'South,20,2', 'East,30,3'], ['Total sales,160,6']],
    [
      ['campaign,status,clicks', 'Boots,On,10', 'Coats,On,25'],
      ['Total: Search, --,35', 'Total: Account, --,41'],
    ],
  ])('is found under %j', async (rows, totals) => {
    expect((await mended(lines(...rows, ...totals))).report.totals).toEqual(totals);
  });

  test('is dropped above an average, which is delivered with a warning', async () => {
    const { report } = await mended(lines(...BOOKS, 'Total,,10.75', 'Average,,2.69'));
    expect([report.totals, report.warnings.TOTAL_ROW.lines]).toEqual([['Total,,10.75'], [7]]);
  });

  test('an average that leaves a column of figures empty is delivered with a warning', async () => {
    const { rows, report } = await mended(lines('item,qty,price', 'bolt,4,1.5', 'nut,7,4.5', 'Average,,3'));
    expect([rows.length, report.warnings.TOTAL_ROW.lines]).toEqual([4, [4]]);
  });

  test('right under the header is dropped', async () => {
    const { rows } = await mended(lines(BOOKS[0], 'Total,,10.75', ...BOOKS.slice(1)));
    expect(rows).toEqual(cells(...BOOKS));
  });

  test.each(['Total,,75000', 'Total,60000 items,75000'])(
    'is found under more rows than are added up: %s',
    (total) => {
      const rows = readText(lines(BOOKS[0], ...manyRows(60_000), total));
      expect(rows.length).toBe(60_001);
    },
  );

  test('leaves subtotals out of its sum, and they are delivered with a warning', async () => {
    const { report } = await mended(
      lines(...BOOKS.slice(0, 3), ',Subtotal,5.50', ...BOOKS.slice(3), ',Total,10.75'),
    );
    expect([report.totals, report.warnings.TOTAL_ROW.lines]).toEqual([[',Total,10.75'], [4]]);
  });

  test.each([
    ['a firm named Total', [...FIRMS, 'Total,FR,1010'], undefined],
    ['a film', ['title,year', 'Alien,1979', 'Brazil,1985', 'Total Recall,1990'], undefined],
    [
      'a category',
      [
        'year,sex,n',
        '2020,Men,4',
        '2020,Women,5',
        '2020,Total,9',
        '2021,Men,6',
        '2021,Women,7',
        '2021,Total,13',
      ],
      undefined,
    ],
    ['a row that does not add up', ['town,staff', 'Leeds,210', 'York,340', 'Total,17'], [4]],
    ['a balance', [BOOKS[0], '2024-01-01,Opening balance,50.00', ...BOOKS.slice(1)], [2]],
  ])('%s is delivered', async (_, input, warned) => {
    const { rows, report } = await mended(lines(...input));
    expect([rows, report.warnings.TOTAL_ROW?.lines]).toEqual([cells(...input), warned]);
  });
});

describe('what the caller said holds', () => {
  const input = [...BOOKS, 'Total,,10.75', 'Source: our own books,,'];
  test.each([
    [{ totals: 'keep' }, 6, []],
    [{ totals: 'keep', footer: 'keep' }, 7, []],
    [{ skipFooter: 1 }, 6, []],
    [{ fieldsPerRecord: 'any' }, 7, []],
    [{ allow: ['BOM'] }, 7, ['TOTAL_ROW', 'FOOTER']],
  ] as const)('%j', async (options, count, warnings) => {
    const { rows, report } = await mended(lines(...input), options);
    expect([rows, Object.keys(report.warnings)]).toEqual([cells(...input.slice(0, count)), warnings]);
  });
});

test('rows are not held back while more input is awaited', async () => {
  const seen = [];
  async function* source() {
    yield Buffer.from(lines(BOOKS[0], ...manyRows(5000)));
    await new Promise(() => {});
  }
  const stream = read(source()).on('data', (row) => seen.push(row));
  await settle(200);
  expect(seen.length).toBe(5001);
  stream.destroy();
});

test('a plain table with sparse rows comes back whole', () => {
  const phrase = fc.array(fc.constantFrom('oak', 'Pine', 'and', 'red', 'Total', 'note', 'board', 'Source'), {
    minLength: 1,
    maxLength: 4,
  });
  const kinds = [
    phrase.map((words) => `Big ${words.join(' ')} box`),
    fc.nat(50).map(String),
    fc.constantFrom('2024-01-02', '2023-11-30'),
  ];
  const table = fc.array(fc.constantFrom(...kinds), { minLength: 1, maxLength: 5 }).chain((columns) => {
    const row = fc.tuple(...columns.map((kind) => fc.oneof(kind, kind, fc.constant(''))));
    const names = ['name', ...columns.map((_, index) => `field ${'abcde'[index]}`)];
    return fc
      .constantFrom(...kinds)
      .chain((key) =>
        fc
          .array(fc.tuple(key, row), { minLength: 1, maxLength: 40 })
          .map((rows) => [names, ...rows.map(([first, rest]) => [first, ...rest])]),
      );
  });
  return check(
    fc.asyncProperty(table, async (rows) => {
      deepStrictEqual(readText(lines(...rows.map(String)), { dialect: 'rfc4180' }), rows);
    }),
    500,
  );
});
