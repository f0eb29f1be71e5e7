import { describe, expect, it } from 'vitest';
import { type ReadOptions, readText } from '../../src/index.js';
import { cells, fixture, lines, mended, places, STOCK } from '../support/reading.js';

describe('a file gives the same records as a clean one', () => {
  it.each([
    ['tables/empty-rows', ['EMPTY_ROW@3', 'EMPTY_ROW@5', 'EMPTY_ROW@7']],
    ['tables/nul-padding', ['CONTROL_BYTES@5']],
    ['tables/ctrl-z', ['CONTROL_BYTES@5']],
    ['tables/concatenated', ['BOM@1', 'BOM@4', 'REPEATED_HEADER@4']],
    ['ragged/trailing-on-rows', ['TRAILING_DELIMITER@2', 'TRAILING_DELIMITER@4']],
    ['ragged/trailing-on-header', ['TRAILING_DELIMITER@1']],
    ['ragged/trailing-everywhere', [1, 2, 3, 4].map((line) => `TRAILING_DELIMITER@${line}`)],
  ])('%s', async (name, expected) => {
    const { rows, repairs, rejects } = await mended(fixture(`${name}.csv`));
    expect([rows, places(repairs), rejects]).toEqual([cells(...STOCK), expected, []]);
  });

  it('CR CR LF, which is reported once', async () => {
    const { rows, repairs } = await mended(fixture('tables/cr-cr-lf.csv'));
    expect([rows, repairs.length]).toEqual([cells(...STOCK), 1]);
  });

  it("emptyRows: 'keep' keeps rows of delimiters", () => {
    expect(readText(lines(...STOCK, ',,'), { emptyRows: 'keep' })).toEqual(cells(...STOCK, ',,'));
  });

  it("blankLines: 'keep' keeps the gaps in one column", () => {
    expect(readText('qty\n4\n\n9\n', { blankLines: 'keep' })).toEqual(cells('qty', '4', '', '9'));
  });
});

describe('a repeated first row', () => {
  it.each([
    ['as it was', [STOCK[0]]],
    ['in quotes', ['"item","qty","price"']],
    ['after a blank line', ['', STOCK[0]]],
    ['with a trailing delimiter', [`${STOCK[0]},`]],
  ])('is dropped if it is a header: %s', async (_, again) => {
    const { rows, report } = await mended(lines(...STOCK, ...again, 'Rod,1,0.30'));
    expect([rows, report.repairs.REPEATED_HEADER?.count]).toEqual([cells(...STOCK, 'Rod,1,0.30'), 1]);
  });

  it('is dropped after a file without rows', () => {
    expect(readText(lines(STOCK[0], ...STOCK))).toEqual(cells(...STOCK));
  });

  it('is dropped where the caller says that it is a header', () => {
    expect(readText(lines('from,to', 'Oban,Wick', 'from,to', 'Ayr,Tain'), { header: true })).toEqual([
      { from: 'Oban', to: 'Wick' },
      { from: 'Ayr', to: 'Tain' },
    ]);
  });

  it.each<[string, string[], ReadOptions?]>([
    ['numbers', ['1,2', '3,4', '1,2']],
    ['text and numbers', ['Bolt,4', 'Nut,5', 'Bolt,4']],
    ['text', ['Bolt,grey', 'Nut,black', 'Bolt,grey', 'Pin,red']],
    ['answers', ['yes,no', 'no,no', 'yes,no', 'yes,yes']],
    ['placeholders', ['none,none', '1,2', '3,4', 'none,none', '5,6']],
    ['one column', ['red', 'green', 'red']],
    ["extraTables: 'keep'", [...STOCK, ...STOCK], { extraTables: 'keep' }],
  ])('is data: %s', async (...[, table, options]) => {
    expect(await mended(lines(...table), options)).toMatchObject({ rows: cells(...table), repairs: [] });
  });
});

describe('a second table', () => {
  const file = fixture('tables/second-table.csv');
  const SECOND = ['depot,city,bays', 'North,Oslo,4', 'South,Rome,9'];

  it('is rejected, with the option that settles it', async () => {
    const { rows, rejects } = await mended(file);
    expect(rows).toEqual(cells(...STOCK));
    expect(rejects).toMatchObject(
      SECOND.map((raw, index) => ({ code: 'EXTRA_TABLE', line: 6 + index, raw })),
    );
    expect(rejects[0].message).toContain('extraTables');
  });

  it('is dropped and reported, kept, or read alone', async () => {
    const { rows, report } = await mended(file, { extraTables: 'drop' });
    expect([rows, report.repairs.EXTRA_TABLE?.lines, report.rejects]).toEqual([
      cells(...STOCK),
      [6, 7, 8],
      {},
    ]);
    expect(readText(file, { extraTables: 'keep' })).toEqual(cells(...STOCK, ...SECOND));
    expect(readText(file, { skipLines: 5 })).toEqual(cells(...SECOND));
  });

  it.each<[string, string[]]>([
    ['after an empty row', [',,', ...SECOND]],
    ['under a title', ['', 'Depots', ...SECOND]],
    ['under a padded title', [',,', 'Depots,,', ...SECOND]],
    ['narrower', ['', 'depot,city', 'North,Oslo']],
    ['narrower and padded', [',,', 'depot,bays,', 'North,4,', 'South,9,']],
    ['wider', ['', 'depot,city,bays,open', 'North,Oslo,4,y']],
    ['with columns of the same kinds', ['', 'depot,bays,rent', 'North,4,9.50', 'South,9,7.25']],
    ['with the columns in another order', ['item,price,qty', 'Rod,0.30,1']],
    ['with no gap', SECOND],
  ])('does not run into the first: %s', async (_, rest) => {
    expect((await mended(lines(...STOCK, ...rest))).rows).toEqual(cells(...STOCK));
  });

  it.each<[string, string[]]>([
    ['more rows after a gap', [...STOCK, '', 'Rod,1,0.30']],
    ['placeholders after a gap', [...STOCK, '', 'Cap,n/a,n/a', 'Rod,1,0.30']],
    ['words for numbers', [...STOCK, 'Cap,unknown,free', 'Rod,1,0.30']],
    ['a section heading', [...STOCK, '', 'Washers,,', 'Rod,1,0.30', 'Cap,3,0.20']],
    ['a total', [...STOCK, '', 'Total,15,0.35']],
    ['groups of text', ['name,colour', 'Bolt,grey', 'Nut,black', '', 'Pin,red', 'Cap,blue']],
    [
      'double-spaced text',
      [
        'shelf 0 left,oak,dry',
        '',
        'shelf 1 left,oak,dry',
        '',
        'shelf 2 left,oak,dry',
        '',
        'shelf 3 left,oak,dry',
      ],
    ],
    [
      'a group whose first row shares words with a headerless first row',
      ['Bolt,steel,grey', 'Nut,brass,gold', '', 'Pin,steel,grey', 'Cap,tin,white'],
    ],
  ])('is not seen in %s', async (_, table) => {
    const { rows, rejects } = await mended(lines(...table), { totals: 'keep' });
    expect([rows, places(rejects)]).toEqual([cells(...table.filter(Boolean)), []]);
  });

  it('is not seen in a note between rows', async () => {
    const { rows, rejects } = await mended(lines(...STOCK, '', 'counted later', 'Rod,1,0.30'));
    expect([rows, places(rejects)]).toEqual([cells(...STOCK, 'Rod,1,0.30'), ['FIELD_COUNT@6']]);
  });
});

it('drops the Markdown fences round a table', async () => {
  const { rows, repairs } = await mended(lines('```csv', ...STOCK, '```'));
  expect([rows, places(repairs)]).toEqual([cells(...STOCK), ['TITLE@1', 'FOOTER@6']]);
});

it.each([
  [['name,math,art', 'Ann,20,5', 'Al,21,5', 'Bob,ill,away', 'Cy,30,6', 'Di,31,7']],
  [['Name,Math,Art', 'Ann,20,5', 'Al,21,5', 'Bob,Absent,Excused', 'Cy,30,6', 'Di,31,7']],
  [['name,type,size', 'age,int,4', 'qty,int,8', 'name,text,variable', 'city,text,20']],
])('a row of words among figures starts no second table in %j', async (table) => {
  expect(await mended(lines(...table))).toMatchObject({ rows: cells(...table), rejects: [] });
});

it('words in a column of figures, after a blank line, are a second table', async () => {
  const { rejects } = await mended(
    lines('name,age', 'Ann,30', 'Bob,40', '', 'product,colour', 'Lamp,red', 'Fan,blue'),
  );
  expect(places(rejects)).toEqual(['EXTRA_TABLE@5', 'EXTRA_TABLE@6', 'EXTRA_TABLE@7']);
});
