import { PassThrough } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { createRejectFile, forEachRecord, parse, type ReadOptions, read, readAll } from '../../src/index.js';
import { chunked, fixture } from '../support/reading.js';
import { columnOf, csv, outcomeOf } from './cells.js';

const OPEN = '<AMBIGUOUS>';

const cases: {
  id: string;
  kind: string;
  text: string;
  options: ReadOptions;
  rows: object[];
  rejects?: number;
}[] = JSON.parse(fixture('trust.json').toString());

test.each(cases.filter(({ kind }) => kind === 'values'))(
  '$id',
  async ({ text, options, rows, rejects = 0 }) => {
    for (const size of [Infinity, 1]) {
      const outcome = await outcomeOf(text, options, size);
      expect([JSON.parse(JSON.stringify(outcome.rows)), outcome.rejects.length]).toEqual([rows, rejects]);
    }
  },
);

describe("a column's own cells settle it", () => {
  test.each<[string[], unknown[], string?]>([
    [
      ['1.200', '12,50', '1.234,50'],
      [1200, 12.5, 1234.5],
    ],
    [
      ['1,200', '12.5'],
      [1200, 12.5],
    ],
    [
      ['1,200', '12,5'],
      [1.2, 12.5],
    ],
    [['1.200', '0.5'], [1.2, 0.5], ';'],
    [
      ['1.200', '3'],
      [1.2, 3],
    ],
    [['1.200', '3'], [OPEN, 3], ';'],
    [
      ['7.5', '1.200', '12,5'],
      [7.5, OPEN, 12.5],
    ],
    [
      ['950', '1,200', '2,345', '13,000', '4,567', '5,678'],
      [950, 1200, 2345, 13000, 4567, 5678],
    ],
    [['950', '1,200', '2,345', '13,000', '4,567', '5,678'], [950, ...Array(5).fill(OPEN)], ';'],
  ])('%j are %j', async (cells, values, delimiter) => {
    expect((await columnOf('number', cells, { delimiter })).values).toEqual(values);
  });

  test.each<[string, string]>([
    ['01.02.2025 13.02.2025', '2025-02-01'],
    ['01/02/2025 02/13/2025', '2025-01-02'],
    ['01/02/2025 13.02.2025', OPEN],
    ['01/02/2025 13/02/2025 02/13/2025', OPEN],
    ['01/02/25 13/02/25', '2025-02-01'],
    ['01/02/25 13/02/25 31/02/25', '2025-02-01'],
    ['01/02/03 99/12/31', '2001-02-03'],
    ['24/02/28 24/02/29 24/03/01 24/03/02', '2024-02-28'],
    // They run on from day to day, in any order and over a weekend.
    ['05/04/2024 03/04/2024 04/04/2024 08/04/2024 09/04/2024', '2024-04-05'],
    ['04/03/2024 04/04/2024 04/05/2024 04/06/2024', '2024-04-03'],
    ['03/04/2024 04/04/2024 05/04/2024', OPEN],
    ['03/04/2024 07/04/2024 11/04/2024 12/04/2024', OPEN],
    // These may as well be the first of each month, and are if they go on for a year.
    ['01/02/2024 01/03/2024 01/04/2024 01/05/2024', OPEN],
    ['01/04/2023 01/07/2023 01/10/2023 01/01/2024 01/04/2024', '2023-04-01'],
  ])('%s starts with %s', async (cells, first) => {
    expect((await columnOf('day', cells.split(' '), { twoDigitYearsFrom: 1950 })).values[0]).toBe(first);
  });
});

describe('other columns settle it next', () => {
  const firstOf = async (rows: string[][], types: ReadOptions['types']) =>
    (await outcomeOf(csv(rows), { types })).rows[0];

  test.each(['auto', { a: 'number', b: 'number', lat: 'number' }] as const)(
    'numbers, under %j',
    async (types) => {
      const rows = [
        ['a', 'b', 'lat'],
        ['1.200', '3', '51.234'],
        ['2.500', '12,50', '48.137'],
      ];
      expect(await firstOf(rows, types)).toEqual({ a: 1200, b: 3, lat: 51.234 });
      expect(await firstOf([...rows, ['0.5', '1', '1']], types)).toMatchObject({ a: 1.2 });
    },
  );

  test('dates, before the way they run on', async () => {
    const rows = [['a', 'b'], ...[3, 4, 5, 6].map((month) => [`0${month}/07/2024`, `0${month}/20/2024`])];
    expect(await firstOf(rows, { a: 'day', b: 'day' })).toMatchObject({ a: '2024-03-07' });
    expect(await firstOf(rows, { a: 'day', b: { type: 'day', format: 'MM/dd/yyyy' } })).toMatchObject({
      a: '2024-03-07',
    });
    expect(await firstOf(rows, { a: 'day' })).toMatchObject({ a: '2024-07-03' });
  });

  test('unless they disagree', async () => {
    const rows = [
      ['a', 'b', 'c'],
      ['01/02/2024', '13/02/2024', '02/13/2024'],
    ];
    expect(await firstOf(rows, { a: 'day', b: 'day', c: 'day' })).toBeUndefined();
  });
});

describe('rows that wait', () => {
  const types = { n: 'number' } as const;
  const filler = (count: number) => `1;${'x'.repeat(997)}\n`.repeat(count);

  test.each([Infinity, 4099])('do so for a MiB from the cell in doubt, in chunks of %d', async (size) => {
    const fileOf = (count: number) => `n;note\n${filler(300)}1.200;a\n${filler(count)}2,5;b\n`;
    expect((await outcomeOf(fileOf(1040), { types }, size)).rows[300].n).toBe(1200);
    expect((await outcomeOf(fileOf(1050), { types }, size)).rejects).toMatchObject([{ line: 302 }]);
  });

  test("a column whose doubt arises late in another's wait has its own MiB", async () => {
    const rows = (count: number) => `1;01/01/2024;${'x'.repeat(985)}\n`.repeat(count);
    const text = `n;day;note\n1.200;01/01/2024;a\n${rows(900)}1;01/02/2024;b\n${rows(900)}1;13/02/2024;c\n`;
    const outcome = await outcomeOf(text, { types: { ...types, day: 'day' } });
    expect([outcome.rows[900].day, outcome.rejects.length]).toEqual(['2024-02-01', 1]);
  });

  test('a cell that belies a point taken on trust is rejected', async () => {
    const text = `n;note\n1.200;a\n${filler(1050)}"2,5";b\n`.replaceAll(';', ',');
    const { rows, rejects } = await outcomeOf(text, { types });
    expect([rows[0].n, rejects[0].problem]).toEqual([1.2, expect.stringContaining("'1.200' before it")]);
  });

  /** What a stream gives for `text` while its source stays open. */
  async function whileOpen(open: (source: PassThrough) => NodeJS.ReadableStream, text: string) {
    const [source, rows] = [new PassThrough(), [] as unknown[]];
    open(source).on('data', ({ n }) => rows.push(n));
    source.write(text);
    for (let turn = 0; turn < 200; turn++) await setImmediate();
    const given = [...rows];
    source.end();
    return given;
  }

  test('go on once the column is settled', async () => {
    const open = (source: PassThrough) => read(source, { header: true, types, onReject() {} });
    const start = `n;note\n${filler(100)}1.200;a\n${filler(100)}`;
    expect(await whileOpen(open, start)).toHaveLength(100);
    expect((await whileOpen(open, `${start}2,5;b\n${filler(100)}`))[100]).toBe(1200);
  });

  test('a live feed has none', async () => {
    const options = { header: ['n', 'note'], types } as const;
    for (const open of [
      (source: PassThrough) => read(source, { ...options, encoding: 'utf-8', dialect: 'rfc4180' }),
      (source: PassThrough) => read(source, { ...options, detect: false }),
      (source: PassThrough) => source.pipe(parse(options)),
    ])
      expect((await whileOpen(open, '1.200,a\n2.500,b\n3,c\n'))[0]).toBe(1.2);
  });

  test('keep their order, places and reports, and functions see each cell once', async () => {
    const text = 'note;n\na;1\n6" b;1.200\nc;many\nd;1;2;3\ne;2,5\n';
    for (const size of [Infinity, 1]) {
      const [events, rejectFile] = [[] as unknown[], createRejectFile()];
      await forEachRecord(
        chunked(text, Math.min(size, text.length)),
        ({ record, line }) => events.push([line, record.n]),
        {
          header: true,
          positions: true,
          rejectFile,
          types: { note: (cell: string) => void events.push(cell), n: 'number' },
          onRepair: ({ code, line }) => code !== 'DIALECT' && events.push([line, code]),
          onReject: async ({ code, line }) => events.push([line, code]),
        },
      );
      expect(events.join(' ')).toBe(
        'a 2,1 3,STRAY_QUOTE 6" b 3,1200 c 4,INVALID_VALUE 5,FIELD_COUNT e 6,2.5',
      );
      expect(Buffer.from(rejectFile.take()).toString()).toBe('note;n\nc;many\nd;1;2;3\n');
    }
  });

  test('wait behind a slow onHeader, and in parse', async () => {
    const text = '1.200,a\n"2,5",b\n';
    const rows = await readAll(Buffer.from(text), { header: ['n', 'note'], types, onHeader: async () => {} });
    expect(rows.map(({ n }) => n)).toEqual([1200, 2.5]);
    const parsed = await chunked(`n,note\n${text}`, 1)
      .pipe(parse({ header: true, types }))
      .toArray();
    expect(parsed).toEqual(rows);
  });
});
