import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { alignFields, findTable, type ReadOptions, readText, sniff } from '../../src/index.js';
import { cells, fixture, lines, mended, parsed, places, STOCK } from '../support/reading.js';

const [NAMES, ...ROWS] = STOCK;
const TRADE = ['North,41.5,44.0,30.2,28.9', 'South,12.0,13.5,22.8,25.1', 'West,7.7,8.1,9.4,9.0'];
const MERGED = ['Region,Exports,,Imports,', ',2023,2024,2023,2024'];
const JOINED = 'Region,Exports 2023,Exports 2024,Imports 2023,Imports 2024';

describe('a header of several rows', () => {
  it('is joined, and its further rows are kept in the report', async () => {
    const { rows, repairs, report } = await mended(lines('Trade,,,,', ...MERGED, ...TRADE));
    expect([rows, report.title, report.headerRows]).toEqual([
      cells(JOINED, ...TRADE),
      ['Trade,,,,'],
      [MERGED[1]],
    ]);
    expect(places(repairs)).toEqual(['TITLE@1', 'HEADER_ROW@2', 'HEADER_ROW@3']);
  });

  it.each<[string, string[], string, string[]?]>([
    ['units', [NAMES, ',pcs,EUR'], NAMES],
    ['labelled units', [NAMES, 'Unit,box,crown'], NAMES],
    ['units in brackets', [NAMES, '(name),(boxes),(crowns)'], NAMES],
    ['types', [NAMES, 'string,int,float'], NAMES],
    ['tags', [NAMES, '#item,#count+boxes,#value'], NAMES],
    [
      'units over figures alone',
      ['time,speed,load', 's,m/s,kg'],
      'time,speed,load',
      ['1,2.5,40', '2,2.7,41'],
    ],
    ['a group over the names', [',Stock,', NAMES], NAMES],
    ['years under a group', ['Item,Year,', ',2023,2024'], ',2023,2024'],
    ['empty rows between', [MERGED[0], ',,,,', MERGED[1], ',,,,'], JOINED, TRADE],
    [
      'three levels',
      ['Region,Goods,,,', ',Out,,In,', ',t,EUR,t,EUR'],
      'Region,Goods Out t,Goods Out EUR,Goods In t,Goods In EUR',
      TRADE,
    ],
    [
      "pandas's name of the index",
      [',a,a,b,b', ',min,max,min,max', 'region,,,,'],
      'region,a min,a max,b min,b max',
      TRADE,
    ],
    [
      'the choices of a survey',
      ['id,wave,Colour?,', ',,Red,Blue'],
      'id,wave,Colour? Red,Colour? Blue',
      ['101,1,Red,', '102,1,Red,Blue', '103,2,,Blue'],
    ],
  ])('with %s', async (...[, header, names, body = ROWS]) => {
    const { rows, rejects } = await mended(lines(...header, ...body));
    expect([rows, rejects]).toEqual([cells(names, ...body), []]);
  });

  it('leaves a heading of the rows under it', () => {
    const body = ['Inland,,,,', ...TRADE];
    expect(readText(lines(...MERGED, ...body))).toEqual(cells(JOINED, ...body));
  });

  it('is dropped whole where it comes again', async () => {
    const { rows } = await mended(lines(...MERGED, ...TRADE, ...MERGED, ...TRADE));
    expect(rows).toEqual(cells(JOINED, ...TRADE, ...TRADE));
  });

  it('is found by stages put together by hand', async () => {
    const { rows } = await parsed(lines(...MERGED, ...TRADE), {}, () => [findTable(), alignFields()]);
    expect(rows).toEqual(cells(JOINED, ...TRADE));
  });

  it.each([
    'Cap,n/a,n/a',
    'Cap,absent,not known',
    'Cap,<1,trace',
    'Cap,,',
    'Cap,L,',
    ',2000,1950',
    'Cap,F,F',
  ])('does not take the first row %s', (first) => {
    const table = [NAMES, first, ...ROWS];
    expect(readText(lines(...table))).toEqual(cells(...table));
  });

  it.each([
    [
      [
        'Rally,,',
        ',Union Hall,with guests',
        'Speech,,',
        'Rally,,',
        ...new Array(12).fill('Speech,Club,late'),
      ],
    ],
    [['**,**', '**,**', '4.4,3.7', '3.6,3.4', '0.2,2.6']],
  ])('is not seen, nor a preamble, in the rows %j', (table) => {
    expect(readText(lines(...table))).toEqual(cells(...table));
  });

  it('in doubt delivers the row, with a warning whose advice works', async () => {
    const table = [NAMES, 'Part,Boxes,Cost', ...ROWS];
    const { rows, report } = await mended(lines(...table));
    expect([rows, report.warnings.HEADER_ROW?.lines]).toEqual([cells(...table), [2]]);
    expect(report.warnings.HEADER_ROW?.message).toContain('headerRows: 2');
    expect(readText(lines(...table), { headerRows: 2 })).toEqual(
      cells('item Part,qty Boxes,price Cost', ...ROWS),
    );
  });

  it.each([
    [[2], 'Details,Values', 'sku,price'],
    [[2], 'Goods,Sales', 'code,weight'],
    [undefined, 'Details,Values', 'A-090,Unlimited'],
    [undefined, 'sku,price', 'Sample,free'],
  ])('over one column of figures, warns at %j of %s and %s', async (warned, ...top) => {
    const table = [...top, 'A-100,19.99', 'B-220,1450.5', 'C-310,7.25'];
    const { rows, report } = await mended(lines(...table));
    expect([rows, report.warnings.HEADER_ROW?.lines]).toEqual([cells(...table), warned]);
  });
});

describe('headerRows', () => {
  it.each<[string, string[], string]>([
    ['under a title', ['Stock', '', NAMES, 'a,b,c'], 'item a,qty b,price c'],
    ['takes a line that would pass for a title', ['Stock,,', NAMES], 'Stock item,Stock qty,Stock price'],
    ['may count a ruler', [NAMES, '----,---,-----'], NAMES],
    ['may count an empty row', [NAMES, ',,'], NAMES],
  ])('%s', async (_, top, names) => {
    expect((await mended(lines(...top, ...ROWS), { headerRows: 2 })).rows).toEqual(cells(names, ...ROWS));
  });

  it('of 1 turns the search off', () => {
    expect(readText(lines(...MERGED, ...TRADE), { headerRows: 1 })).toEqual(cells(...MERGED, ...TRADE));
  });

  it('gives way to a list of names', () => {
    const rows = readText(lines('a,b', 'c,d', 'e,f'), { headerRows: 2, header: ['x', 'y'] });
    expect(rows).toEqual([{ x: 'e', y: 'f' }]);
  });

  it("settles header: 'auto'", () => {
    expect(readText(lines('1,2', '3,4'), { headerRows: 1, header: 'auto' })).toEqual([{ 1: '3', 2: '4' }]);
  });
});

describe('rulers and frames', () => {
  it.each([
    ['sqlcmd', ['id,town', '--,-----', '1,Ashby', '2,Brill']],
    ['psql', [' id | town', '----+-------', '  1 | Ashby', '  2 | Brill', '(2 rows)']],
    [
      'mysql',
      [
        '+----+-------+',
        '| id | town  |',
        '+----+-------+',
        '|  1 | Ashby |',
        '|  2 | Brill |',
        '+----+-------+',
      ],
    ],
    ['Markdown', ['# Towns', '', '| id | town |', '|--:|:--|', '| 1 | Ashby |', '| 2 | Brill |']],
    ['tight Markdown', ['|id|town|', '|-|-|', '|1|Ashby|', '|2|Brill|']],
    ['Markdown without a frame', ['id | town', '--- | ---', '1 | Ashby', '2 | Brill']],
    [
      'a grid',
      ['+---+---+', '| id | town |', '+===+===+', '| 1 | Ashby |', '+---+---+', '| 2 | Brill |', '+---+---+'],
    ],
    ['box characters', ['┌──┬──┐', '│ id │ town │', '├──┼──┤', '│ 1 │ Ashby │', '│ 2 │ Brill │', '└──┴──┘']],
  ])('of %s', async (_, table) => {
    const { rows, rejects, report } = await mended(lines(...table));
    expect([rows, rejects]).toEqual([cells('id,town', '1,Ashby', '2,Brill'), []]);
    expect(report.repairs.RULER).toBeDefined();
  });

  it('round one column', () => {
    expect(readText(lines('+------+', '| town |', '+------+', '| Eye  |', '+------+'))).toEqual(
      cells('town', 'Eye'),
    );
  });

  it('keep a bar in a cell, and an empty cell', () => {
    const rows = readText(lines('| a | b |', '|---|---|', '| x \\| y | 1 |', '| z | 2 |', '| w | |'));
    expect(rows).toEqual(cells('a,b', 'x | y,1', 'z,2', 'w,'));
  });

  it.each([
    [['a,b,c', '-,-,-', '1,2,3']],
    [['a,b,c', '---,---,---', '1,---,3']],
    [['a,b', '1,2', '---,---', '3,4']],
  ])('are not the missing values of %j', (table) =>
    expect(readText(lines(...table))).toEqual(cells(...table)),
  );

  it('are not empty columns without a ruler', () => {
    expect(readText('|a|b|\n|1|2|\n|3|4|\n')).toEqual(cells(',a,b,', ',1,2,', ',3,4,'));
  });
});

describe('a header that is one name short', () => {
  it.each([
    ['row names', lines('s1,s2', 'gA,1,2', 'gB,4,5'), ',s1,s2'],
    ['row numbers', lines('"name","age"', '"1","Ann",30', '"2","Bob",31'), ',name,age'],
    ['a last column', fixture('ragged/short-header.csv'), 'item,qty,'],
  ])('gets an empty one for %s', async (_, input, names) => {
    const { rows, rejects, repairs } = await mended(input);
    expect([rows[0], rejects, places(repairs)]).toEqual([names.split(','), [], ['SHORT_HEADER@1']]);
  });

  it.each([
    ['names', ['name,age', 'Lee, Ann,30', 'Ray, Bob,31', 'Fox, Cy,32']],
    ['decimals', ['item,price', 'Bolt,0,20', 'Nut,1,50', 'Pin,2,05']],
    ['thousands', ['item,price', 'Van,$1,234.56', 'Roof,$2,100.00', 'Door,$3,050.10']],
  ])('is not the reason for long rows with commas in %s', async (_, table) => {
    expect(places((await mended(lines(...table))).rejects)).toEqual([
      'FIELD_COUNT@2',
      'FIELD_COUNT@3',
      'FIELD_COUNT@4',
    ]);
  });
});

describe('whether the first row is a header', () => {
  it.each<[boolean, string[]]>([
    [true, STOCK],
    [true, ['country,2030,2031', 'Peru,34.1,34.5', 'Chad,18.2,18.9']],
    [true, [',0,1,2', 'a,5,9,3', 'b,7,2,8']],
    [true, ['from,to', 'Oban,Wick', 'Ayr,Tain']],
    [true, ['who,contact', 'Ann,ann@example.org', 'Bob,bob@example.org']],
    [false, ROWS],
    [false, ['2024-01-01,5', '2024-01-02,6']],
    [false, ['Bolt,grey', 'Nut,black', 'Pin,grey']],
    [false, ['Kansas City,508', 'Omaha,486', 'Tulsa,413']],
  ])('is %s for %j', async (hasHeader, table) => {
    const text = lines(...table);
    expect(readText(text, { header: 'auto' })).toHaveLength(table.length - Number(hasHeader));
    expect((await sniff(Buffer.from(text))).hasHeader).toBe(hasHeader);
  });

  it('header: true warns over plain data, and only there', async () => {
    const { rows, report } = await mended(lines(...ROWS), { header: true });
    expect([rows.length, report.warnings.NO_HEADER?.lines]).toEqual([2, [1]]);
    for (const table of [STOCK, ['Bolt,grey', 'Nut,black'], ['site,2030,2031', 'A,1,2']])
      expect((await mended(lines(...table), { header: true })).report.warnings).toEqual({});
  });
});

describe('what the caller has said holds', () => {
  const table = [NAMES, '----,----,-----', ',pcs,EUR', ...ROWS];

  it.each<ReadOptions>([{ title: 'keep' }, { fieldsPerRecord: 'any' }, { allow: ['BOM'] }])(
    '%j',
    async (options) => {
      const { rows, rejects } = await mended(lines(...table), options);
      expect([rows, rejects]).toEqual([cells(...table), []]);
    },
  );

  it('skipLines, and a list of names', () => {
    expect(readText(lines('x', ...table), { skipLines: 1 })).toEqual(cells(...table));
    expect(readText(lines(...table), { header: ['a', 'b', 'c'] })).toHaveLength(table.length);
  });

  it.each([
    ['HEADER_ROW', [...MERGED, ...TRADE], 2],
    ['RULER', [NAMES, '----,----,-----', ...ROWS], 2],
    ['SHORT_HEADER', ['s1,s2', 'gA,1,2', 'gB,4,5'], 1],
  ])('where allow leaves out %s, it is a warning', async (code, text, line) => {
    const { repairs, report } = await mended(lines(...text), { allow: ['BOM'] });
    expect([repairs, report.warnings[code]?.lines]).toEqual([[], [line]]);
  });
});

it('a plain table with sparse rows keeps its header and every row', () => {
  const values = [
    fc.constantFrom('Ann Lee', 'Bo', 'Cy Fox', 'Oban', 'New York'),
    fc.integer({ min: 0, max: 3000 }).map(String),
    fc.constantFrom('1.5', '20.25', 'n/a', '-3'),
    fc.constantFrom('2024-01-05', '2023-11-30'),
  ];
  const tables = fc.array(fc.constantFrom(...values), { minLength: 1, maxLength: 5 }).chain((columns) =>
    fc.array(fc.tuple(values[0], ...columns.map((value) => fc.oneof(value, fc.constant('')))), {
      minLength: 1,
      maxLength: 12,
    }),
  );
  fc.assert(
    fc.property(tables, (rows) => {
      const table = [rows[0].map((_, column) => `field ${'abcdef'[column]}`), ...rows];
      expect(readText(lines(...table.map(String)), { dialect: 'rfc4180', footer: 'keep' })).toEqual(table);
    }),
    { seed: 4180, numRuns: 300 },
  );
});
