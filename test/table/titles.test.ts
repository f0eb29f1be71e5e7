import { describe, expect, it } from 'vitest';
import { type ReadOptions, readText } from '../../src/index.js';
import { cells, fixture, lines, mended, places, STOCK } from '../support/reading.js';

describe('lines above the header are dropped, and kept in the report', () => {
  it.each([
    ['title', ['Stock on hand'], ['TITLE@1']],
    ['title-padded', ['Stock on hand,,'], ['TITLE@1', 'EMPTY_ROW@2']],
    ['metadata', ['Depot,North yard', 'Counted,2031-03-01'], ['TITLE@1', 'TITLE@2', 'EMPTY_ROW@3']],
  ])('%s.csv', async (name, title, expected) => {
    const { rows, repairs, report } = await mended(fixture(`tables/${name}.csv`));
    expect([rows, report.title, places(repairs)]).toEqual([cells(...STOCK), title, expected]);
    expect(repairs[0]).toMatchObject({ raw: title[0], became: null });
  });

  it.each<[string, string[]]>([
    ['a title with a comma', ['Stock, March']],
    ['a quoted title', ['"Stock, March"']],
    ['a quoted title of two lines', ['"Stock\nMarch",,']],
    ['a title with a stray quote', ['Stock of 12" pipes']],
    ['a title with a quote never closed', ['"Stock']],
    ['a title with another delimiter', ['Exported 2031-03-01; all depots']],
    ['an underlined title', ['Stock', '=====']],
    ['a title as wide as the table, set apart', ['Stock, March, north yard', '']],
    ['a title wider than the table', ['Stock, March, north, south, east', '']],
    ['a padded title in the second column, set apart', [',Stock,', ',,']],
    ['padded metadata, set apart', ['Account:,123,', 'Period:,March,', ',,']],
    ['a padded title and metadata', ['Statement,,', 'Account,123,', 'Period,March,', ',,']],
    ['metadata as wide as the table, set apart', ['Report,2031-03-01,14:00', '']],
  ])('%s', async (_, above) => {
    const { rows, rejects, report } = await mended(lines(...above, ...STOCK));
    expect({ rows, rejects }).toEqual({ rows: cells(...STOCK), rejects: [] });
    expect(report.title.join('\n')).toContain(above[0]);
  });

  it.each<[string, string[]]>([
    ['all text', ['name,colour,finish', 'Bolt,grey,matt', 'Nut,black,gloss']],
    ['years for names', ['country,2030,2031', 'Peru,34.1,34.5', 'Chad,18.2,18.9']],
    ['one row', ['item,qty,price', 'Bolt,4,0.20']],
    ['an empty first name', [',qty,price', 'Bolt,4,0.20', 'Nut,9,0.10']],
  ])('above a table with %s', async (_, table) => {
    for (const title of ['Yearly figures', 'Yearly figures,,'])
      expect((await mended(lines(title, ...table))).rows).toEqual(cells(...table));
  });

  it('a long block of settings', async () => {
    const settings = Array.from({ length: 12 }, (_, index) => `Setting ${index},on`);
    const table = ['tick,volts,amps', ...Array.from({ length: 30 }, (_, index) => `${index},3.3,0.2`)];
    const { rows, report } = await mended(lines(...settings, '', ...table));
    expect([rows, report.title]).toEqual([cells(...table), settings]);
  });

  it('before the header gives its names', () => {
    expect(readText(fixture('tables/title-padded.csv'), { header: true })[0]).toEqual({
      item: 'Bolt',
      qty: '4',
      price: '0.20',
    });
  });

  it.each(['Stock', 'Stock,,'])('when %j heads each of two concatenated files', async (title) => {
    const { rows } = await mended(lines(title, ...STOCK, title, ...STOCK));
    expect(rows[0]).toEqual(['item', 'qty', 'price']);
    expect(rows.filter(([item]) => item === 'Bolt')).toHaveLength(2);
  });
});

describe('a first row that is no title', () => {
  it.each([
    ['sparse-header', ',,price'],
    ['headerless', 'Washer,,'],
  ])('%s.csv', async (name, first) => {
    expect(await mended(fixture(`tables/${name}.csv`))).toMatchObject({
      rows: cells(first, ...STOCK.slice(1)),
      repairs: [],
    });
  });

  it.each<[string, string[], ReadOptions?]>([
    ['a header with one name, over text', ['name,,', 'Bolt,zinc,small', 'Nut,steel,big', 'Pin,brass,big']],
    ['a header with one name, over a word list', ['word,', 'cat,chat', 'dog,chien', 'bird,oiseau']],
    ['a header without an index name', [',count', 'Bolt,4', 'Nut,9']],
    ['a sparse row of numbers', ['1,,', '2,steel,big', '3,brass,small', '4,tin,big']],
    ['a sparse row over placeholders', ['Bolt,,', 'Nut,n/a,n/a', 'Pin,4,5', 'Cap,6,7']],
    ['a sparse row like later ones', ['Bolt,,', 'Nut,steel,small', 'Pin,,', 'Cap,tin,big']],

    ['the only row', ['Stock,,']],
    ['one column', ['Towns of note', 'Oban', 'Wick']],
    ["title: 'keep'", ['Stock,,', ...STOCK], { title: 'keep' }],
  ])('%s', async (...[, table, options]) => {
    const { rows, report } = await mended(lines(...table), options);
    expect([rows, report.title]).toEqual([cells(...table), []]);
  });

  it('a sparse row of a file that is said to have no header', async () => {
    const { rows } = await mended(lines('Bolt,,', 'Nut,some,few', 'Pin,4,5', 'Cap,5,6'), {
      header: ['item', 'low', 'high'],
    });
    expect(rows.map(({ item }) => item)).toEqual(['Bolt', 'Nut', 'Pin', 'Cap']);
  });

  it('a header that a blank line sets apart', async () => {
    expect((await mended(lines(STOCK[0], '', ...STOCK.slice(1)))).rows).toEqual(cells(...STOCK));
  });
});

describe('over a single column of figures', () => {
  const figures = ['12.5', '1300.75', '-4.25'];

  it.each(['', '""'])('a title that %j sets off is warned of, with advice that works', async (gap) => {
    const text = lines('Sales report', gap, 'amount', ...figures);
    const { rows, report } = await mended(text);
    expect([rows[0], report.warnings.TITLE?.lines]).toEqual([['Sales report'], [1]]);
    const skipLines = Number(/skipLines: (\d+)/.exec(report.warnings.TITLE.message)[1]);
    expect(readText(text, { skipLines })).toEqual(cells('amount', ...figures));
  });

  it.each([[''], ['""', 'n/a'], ['Unlimited']])('a header over %j is no title', async (...top) => {
    expect((await mended(lines('Net amount', ...top, ...figures))).report.warnings).toEqual({});
  });
});

describe('skipLines and skipFooter', () => {
  it('skipLines counts physical lines, blank or with quotes', async () => {
    const { rows, report } = await mended(lines('x,"y,z', '', 'p,q,r', ...STOCK), { skipLines: 3 });
    expect(rows).toEqual(cells(...STOCK));
    expect(report.title).toEqual(expect.arrayContaining(['x,"y,z', 'p,q,r']));
  });

  it('skipFooter counts records', async () => {
    const { rows, repairs } = await mended(fixture('tables/footer.csv'), { skipFooter: 2 });
    expect(rows).toEqual(cells(...STOCK));
    expect(repairs).toMatchObject([
      { code: 'FOOTER', line: 5, endLine: 6, became: null },
      { code: 'FOOTER', line: 7, raw: '3 rows' },
    ]);
  });

  it.each([
    ['blank lines round it', ['', 'Total,15,0.35', '', '']],
    ['empty rows after it', ['Total,15,0.35', ',,']],
    ['a stray quote', ['"End of 3 rows']],
  ])('skipFooter finds a footer with %s', async (_, footer) => {
    expect(await mended(lines(...STOCK, ...footer), { skipFooter: 1 })).toMatchObject({
      rows: cells(...STOCK),
      rejects: [],
    });
  });

  it('a footer is rejected by default, with the option to set', async () => {
    const { rows, rejects } = await mended(lines(...STOCK, '3 rows'));
    expect([rows, places(rejects)]).toEqual([cells(...STOCK), ['FIELD_COUNT@5']]);
    expect(rejects[0].message).toContain('skipFooter');
  });

  it.each([{ skipLines: 9 }, { skipFooter: 9 }])('%j leaves nothing of a short file', (options) => {
    expect(readText(lines(...STOCK), options)).toEqual([]);
  });
});

it('does not take a small first table for a title', async () => {
  const { report, rejects } = await mended(
    lines('id,qty', '1,2', '3,4', '', 'town,zip,rain', 'Graz,8010,81', 'Linz,4020,70'),
  );
  expect([report.title, report.records, places(rejects)]).toEqual([
    [],
    3,
    ['EXTRA_TABLE@5', 'EXTRA_TABLE@6', 'EXTRA_TABLE@7'],
  ]);
});

it.each([['Exported,2024-05-01'], ['Account:,Savings', 'Period,2024'], ['Report, May 2024']])(
  'drops %j, though it is as wide as the table',
  async (...above) => {
    const table = ['item,qty', 'Bolt,4', 'Nut,9'];
    expect(await mended(lines(...above, ...table))).toMatchObject({
      rows: cells(...table),
      report: { title: above },
    });
  },
);

it.each([
  [['Ann Lee,,', 'Bob Ray,Oslo,cook', 'Cy Fox,Rome,vet']],
  [['age,30', 'name,Bob', 'height,180', 'shoe,44']],
  [['source,target', 'a,1', 'b,2']],
])('finds no title in %j', async (table) => {
  expect(await mended(lines(...table))).toMatchObject({ rows: cells(...table), repairs: [] });
});

it('takes a line that starts with # for the header, under lines that start with ##', async () => {
  const { rows, report } = await mended(
    lines('##format=4.2', '##source=x', '#CHROM,POS', 'c1,5', 'c1,6', 'c2,7'),
  );
  expect([rows[0], rows.length, report.rejects]).toEqual([['#CHROM', 'POS'], 4, {}]);
});

describe('a full line with figures above the header', () => {
  const rows = ['bolt,1,2.5', 'nut,2,3.5', 'pin,3,4.5', 'cap,3,4.5'];

  it('is a title if the names are well known', () => {
    const table = ['item,qty,price', ...rows];
    expect(readText(lines('Acme Ltd,Report 7,2024-01-01', ...table))).toEqual(cells(...table));
  });

  it.each(['Probe,Tilt,Drift', 'second,Volt,Volt'])('stays, with a warning, above %s', async (second) => {
    const { rows: read, report } = await mended(lines('Logger,12,3', second, ...rows));
    expect([read.length, report.warnings.HEADER_ROW?.lines]).toEqual([6, [2]]);
  });
});

it("rejects a batch file's first and last line, and not the rows between them", async () => {
  const details = ['D,1,Ann,10.00', 'D,2,Bo,12.00', 'D,3,Cy,9.50'];
  const { rows, rejects } = await mended(lines('HDR,20240101', ...details, 'TRL,3'));
  expect([rows, rejects.map(({ line }) => line)]).toEqual([cells(...details), [1, 5]]);
});

it('warns of a second row whose label is its only sign', async () => {
  const rows = ['04US01,Alabama,5028092', '04US02,Alaska,734821', '04US04,Arizona,7172282'];
  const { report } = await mended(lines('GEO_ID,NAME,B01_001E', 'Geography,Area Name,Estimate', ...rows));
  expect(report.warnings.HEADER_ROW?.lines).toEqual([2]);
});
