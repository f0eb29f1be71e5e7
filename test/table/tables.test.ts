import { describe, expect, it } from 'vitest';
import { readAll, readText, sniff } from '../../src/index.js';
import { cells, chunked, failureOf, lines, mended, places, STOCK } from '../support/reading.js';

const times = (count: number, line: (index: number) => string): string[] =>
  Array.from({ length: count }, (_, index) => line(index));

const DEPOTS = ['depot,city,bays,open', 'North,Oslo,4,y', 'South,Rome,9,n'];
const YEARS = ['country,2030,2031', 'Peru,34.1,34.5', 'Chad,18.2,18.9'];
const SIGNAL = ['time,volts', ...times(30, (index) => `${index}.5,${index % 7}`)];
const SETTINGS = times(150, (index) => `Setting ${index},${index % 3 ? index : 'on'}`);

it('settings as wide as the table, behind a gap under it, are delivered with a warning', async () => {
  const { rows, report } = await mended(lines(...SIGNAL, '', 'Gain,4', 'Mode,fast'));
  expect([rows, report.warnings.FOOTER?.lines]).toEqual([cells(...SIGNAL, 'Gain,4', 'Mode,fast'), [33]]);
});

describe('a preamble is dropped', () => {
  it.each<[string, string[], string[]]>([
    ['long, and as wide as the table', SETTINGS, SIGNAL],
    [
      'short, and ending in words like the header',
      ['Gain,4', 'Mode,fast', 'Operator,Ann'],
      ['t,v', ...SIGNAL.slice(1, 5)],
    ],
    ['long, over a short table', SETTINGS, STOCK],
    [
      'of many widths',
      times(
        90,
        (index) => [`[Part ${index}]`, `gain,${index}`, `slit,fixed,${index}`, 'a,b,c,d,e'][index % 4],
      ),
      ['well,count,flag', ...times(40, (index) => `A${index},${index},ok`)],
    ],
    [
      'in padded sections, over text',
      ['[Header],,', 'Version,4,', '[Reads],,', '151,,', '[Data],,'],
      ['Sample,Tissue,Index', 'S1,liver,ACGT', 'S2,lung,TTGA'],
    ],
    ['over rows without a header', ['[Scan]', 'Anode:,Cu', 'Slit:,fixed'], SIGNAL.slice(1)],
    [
      'with a table of one row that is as wide',
      ['Source,Site,Latitude', 'Model,Oslo,59.9'],
      ['Year,Month,Sun', ...times(8, (index) => `2020,${index + 1},${40 * index}`)],
    ],
  ])('%s', async (_, above, table) => {
    const text = lines(...above, ...table);
    for (const size of [7, Infinity]) expect(await readAll(chunked(text, size))).toEqual(cells(...table));
  });

  it('but not where allow leaves out TITLE, which gives a warning whose advice works', async () => {
    const text = lines(...SETTINGS.slice(0, 9), ...SIGNAL);
    const { rows, report } = await mended(text, { allow: [] });
    expect([rows.length, report.warnings.TITLE?.message]).toEqual([
      40,
      expect.stringContaining('skipLines: 9'),
    ]);
    expect(readText(text, { skipLines: 9 })).toEqual(cells(...SIGNAL));
  });

  it('but not a table of two columns above a wider one', async () => {
    const words = ['en,fr', ...times(20, (index) => `${'abc'[index % 3]}x,${'def'[index % 3]}y`)];
    expect((await mended(lines(...words, ...DEPOTS))).rows).toEqual(cells(...words));
  });
});

describe('a small table above a long one', () => {
  const SUMMARY = ['entry,sum', 'Money in,10', 'Money out,4', 'Fees,1'];
  const LONG = ['day,text,amount', ...times(40, (index) => `2024-01-10,Tea,${index}.50`)];
  const text = lines(...SUMMARY, '', ...LONG);

  it('is metadata, with a warning', async () => {
    const { rows, report } = await mended(text);
    expect([rows, report.title]).toEqual([cells(...LONG), SUMMARY]);
    expect(report.warnings.TITLE?.message).toContain('table: 1');
  });

  it('keeps its number, and so do those after it', async () => {
    expect(readText(text, { table: 1 })).toEqual(cells(...SUMMARY));
    expect(readText(text, { table: 2 })).toEqual(cells(...LONG));
    expect((await mended(text + lines('', ...DEPOTS))).rejects[0].advice).toContain('table: 3');
  });

  it('stays the table with extraTables', () => {
    expect(readText(text, { extraTables: 'drop' })).toEqual(cells(...SUMMARY));
  });
});

describe('several tables', () => {
  const text = lines('Stock', ...STOCK, '', 'Depots', '(open ones)', ...DEPOTS, '', 'People,,', ...YEARS);

  it.each<[number | string, string[], string[]]>([
    [1, STOCK, ['Stock']],
    [2, DEPOTS, ['Depots', '(open ones)']],
    [3, YEARS, ['People,,']],
    ['City', DEPOTS, ['Depots', '(open ones)']],
    ['2031', YEARS, ['People,,']],
  ])('table: %j reads one, and reports the others', async (table, expected, title) => {
    const { rows, rejects, report } = await mended(text, { table });
    expect([rows, rejects, report.title]).toEqual([cells(...expected), [], title]);
    expect(report.repairs.EXTRA_TABLE?.count).toBe(14 - expected.length - title.length);
  });

  it('the advice has the number of the table that the row is in', async () => {
    const { rejects } = await mended(text);
    expect(rejects.map(({ advice }) => /table: (\d)/.exec(advice)?.[1]).join('')).toBe('222223333');
  });

  it('sniff lists them', async () => {
    const [stock, depots, years] = cells(STOCK[0], DEPOTS[0], YEARS[0]);
    expect((await sniff(Buffer.from(text))).tables).toEqual([
      { line: 2, endLine: 5, columns: stock, title: ['Stock'] },
      { line: 9, endLine: 11, columns: depots, title: ['Depots', '(open ones)'] },
      { line: 14, endLine: 16, columns: years, title: ['People,,'] },
    ]);
  });

  it("rows of other widths start none with fieldsPerRecord: 'any'", () => {
    const rows = ['logger,north,1,2,3', 'time,volts', 'TS,V', '1,2', '2,3', '3,4'];
    expect(readText(lines(...rows), { fieldsPerRecord: 'any', title: 'keep' })).toEqual(cells(...rows));
  });

  it('one is found far down a file', () => {
    const long = lines(...STOCK, ...times(6000, (index) => `Rod,${index},0.30`), '', ...DEPOTS);
    expect(readText(long, { table: 'bays' })).toEqual(cells(...DEPOTS));
  });

  it.each([
    ['years', YEARS, YEARS],
    ['two rows', ['Country,2030,', ',men,women', ...YEARS.slice(1)], [',men,women', ...YEARS.slice(1)]],
  ])('one of the same width is told by a header of %s', async (_, second, expected) => {
    const both = lines(...STOCK, '', 'People,,', ...second);
    expect((await mended(both)).rows).toEqual(cells(...STOCK));
    expect(readText(both, { table: 2 })).toEqual(cells(...expected));
  });

  it('a note above such a one is dropped', () => {
    expect(readText(lines(...STOCK, 'Source: our books,,', '', 'People,,', ...YEARS), { table: 1 })).toEqual(
      cells(...STOCK),
    );
  });

  it('such a one is only warned of where allow leaves out EXTRA_TABLE', async () => {
    const { rejects, report } = await mended(lines(...STOCK, '', 'People,,', ...YEARS), {
      allow: ['EMPTY_ROW'],
    });
    expect([rejects, report.warnings.EXTRA_TABLE?.lines[0]]).toEqual([[], 6]);
  });

  it.each([
    [4, 'EXTRA_TABLE', 'has 3 tables'],
    ['bay', 'UNKNOWN_COLUMN', 'bays'],
  ])('table: %j fails the read', async (table, code, words) => {
    const error = await failureOf(readAll(Buffer.from(text), { table, onReject() {} }));
    expect([error.code, error.message]).toEqual([code, expect.stringContaining(words)]);
  });
});

describe('sections that repeat the header', () => {
  it.each([
    ['after a gap', [], ['', 'South,,']],
    ['on a line of its own', [], ['South']],
    ['like that of the first', ['North,,'], ['South,,']],
    ['of labels and values', ['Depot,North', 'Week,4'], ['Depot,South', 'Week,5']],
  ])('lose a title %s', async (_, first, second) => {
    const { rows, rejects, report } = await mended(lines(...first, ...STOCK, ...second, ...STOCK));
    expect([rows, rejects]).toEqual([cells(...STOCK, ...STOCK.slice(1)), []]);
    expect(report.title).toEqual([...first, ...second.filter(Boolean)]);
  });

  it('keep a sparse last row', async () => {
    const { rows, repairs } = await mended(lines(...STOCK, 'Cap,,', ...STOCK));
    expect([rows, places(repairs)]).toEqual([
      cells(...STOCK, 'Cap,,', ...STOCK.slice(1)),
      ['REPEATED_HEADER@6'],
    ]);
  });
});
