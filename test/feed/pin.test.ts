import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { pinFeed, readAll, readText } from '../../src/index.js';
import { pinFeed as pinInBrowser } from '../../src/web/index.js';
import { fixture } from '../support/reading.js';

const [JANUARY, FEBRUARY, MARCH] = ['january', 'february', 'march'].map((month) =>
  fixture(`orders/${month}.csv`),
);

const pin = async (files: (string | Buffer)[], options = {}) =>
  JSON.parse(
    JSON.stringify(
      await pinFeed(
        files.map((file) => Buffer.from(file)),
        options,
      ),
    ),
  );

test('pins what a file needed, and no more', async () => {
  const feed = await pinFeed([JANUARY]);
  expect(feed).toStrictEqual({
    detect: false,
    encoding: 'windows-1252',
    dialect: { delimiter: ';', quote: '"', escape: 'double', comment: null, trim: false, wrapped: false },
    header: true,
    expectColumns: ['id', 'customer', 'amount', 'booked'],
    types: {
      id: { type: 'number', decimal: ',' },
      amount: { type: 'number', decimal: ',', thousands: '.' },
      booked: { type: 'day', format: 'dd.MM.yyyy' },
    },
    title: 'drop',
    emptyRows: 'drop',
    totals: 'drop',
    allow: [],
  });
  expect(await pinInBrowser([new Blob([JANUARY])])).toEqual(feed);
});

test('the next file may have a longer title, no total and bad lines; but not another shape', async () => {
  const feed = await pin([JANUARY]);
  const lines: number[] = [];
  const rows = await readAll(FEBRUARY, { ...feed, onReject: ({ line }) => lines.push(line) });
  expect([rows.map(({ amount }) => amount), lines]).toEqual([
    [12, 2040.25, 7.1],
    [6, 8],
  ]);
  await expect(readAll(MARCH, feed)).rejects.toMatchObject({ code: 'FEED_CHANGED' });
});

test('an unquoted comma is not taken for a trailing delimiter', async () => {
  const feed = { ...(await pin(['id,price,hours\n1,$9,2\n'])), allow: ['TRAILING_DELIMITER'], types: {} };
  const file = `id,price,hours\n0,$1,250.00,\n${'1,"$2,100.00",\n2,$35.00,4\n'.repeat(4)}`;
  const read = (options: object) => readText(file, { ...options, onReject() {} });
  expect(read(feed)).toHaveLength(8);
  expect(read(feed)).toEqual(read({ header: true }));
});

test('blank lines are no fault in a feed that had none', async () => {
  const feed = await pin(['item,qty\nnut,2\n']);
  expect(readText('\nitem,qty\npin,1\n\nbolt,4\n\n\n', feed).map(({ qty }) => qty)).toEqual([1, 4]);
});

test.each([
  ['a header with another delimiter', 'code,item,qty\nA1;Oak;4\nA2;Elm;2\nA3;Ash;7\n', 3],
  ['a second table', 'id,qty\n1,4\n2,5\n3,6\n\ntown,zip,rain\nGraz,8010,81\nLinz,4020,70\n', 3],
  [
    'settings above rows without a header',
    `[Run]\nSample,\n${'Comment,none\n'.repeat(5)}[Points]\n${'20.02,118\n'.repeat(30)}`,
    30,
  ],
])('holds on to %s', async (_, file, count) => {
  const read = (options: object) => readText(file, { ...options, onReject() {} });
  const rows = read(await pin([file]));
  expect(rows).toEqual(read({ header: 'auto', types: 'auto' }));
  expect(rows).toHaveLength(count);
});

test('allows the repairs that the files needed, and refuses others', async () => {
  const feed = await pin(['item,qty\n6" bolt,4\nnut,2\n', 'item,qty\npin,1\n']);
  expect(feed.allow).toEqual(['STRAY_QUOTE']);
  expect(() => readText('item,qty\n"nut" ,2\n', feed)).toThrow(
    expect.objectContaining({ code: 'SPACED_QUOTE' }),
  );
});

test('finds what only the end of a large file shows', async () => {
  const file = Buffer.from(
    `id,item,qty\n${`A1,${'bolt'.repeat(150)},1\n`.repeat(2000)}A2,Köln,1\n\nTotal,,2001\n`,
    'latin1',
  );
  expect(await pin([file])).toMatchObject({
    encoding: 'windows-1252',
    totals: 'drop',
    types: { qty: { type: 'integer' } },
  });
});

test('names the columns of a file without a header', async () => {
  const file = '1,2025-01-13,2.5\n2,2025-01-14,3.5\n3,2025-01-15,4.5\n';
  const feed = await pin([file]);
  expect(feed.header).toEqual(['column_1', 'column_2', 'column_3']);
  expect(readText(file, feed)[0]).toEqual({ column_1: 1, column_2: '2025-01-13', column_3: 2.5 });
  expect(readText(file, await pin([file], { header: false }))[0]).toEqual([1, '2025-01-13', 2.5]);
});

test("passes the caller's options on, and adds the spellings to their types", async () => {
  const feed = await pin([JANUARY], {
    columns: { sum: 'amount', id: 'id' },
    types: { sum: 'decimal', id: 'string' },
  });
  expect(feed.types).toEqual({ sum: { type: 'decimal', decimal: ',', thousands: '.' }, id: 'string' });
  expect(readText(JANUARY, feed)[0]).toEqual({ sum: '1250.50', id: '1' });
});

describe('a column is typed so that later values fit', () => {
  test.each<[string, string[][], string, unknown]>([
    ['round prices', [['10', '20']], '10.5', 10.5],
    ['small amounts', [['9,5', '12,25']], '1.250,5', 1250.5],
    ['days that all have two digits', [['13.12.2024', '24.12.2024']], '1.2.2025', '2025-02-01'],
    [
      'an order that only the second file shows',
      [['05/03/2025'], ['28/03/2025']],
      '04/07/2025',
      '2025-07-04',
    ],
    ['a mark that only the second file shows', [['1,250'], ['2,5']], '3,125', 3.125],
    ['zeros in front, in one file', [['12345'], ['01067']], '00501', '00501'],
    ['an empty column', [['', '']], 'late', 'late'],
    ['a word for no value, in one file', [['1.5'], ['NA']], 'NA', null],
  ])('%s', async (_, files, cell, value) => {
    const fileOf = (cells: string[]) => `key\tcell\n${cells.map((text) => `k\t${text}\n`).join('')}`;
    const feed = await pin(files.map(fileOf), { header: true });
    expect(readText(fileOf([cell]), feed)).toEqual([{ key: 'k', cell: value }]);
  });
});

describe('several files', () => {
  const towns = 'id,town\n1,Köln\n2,York\n';

  test('of which one is plain ASCII have the encoding of the other', async () => {
    const feed = await pin(['id,town\n1,Hull\n', iconv.encode(towns, 'windows-1252')]);
    expect(feed.encoding).toBe('windows-1252');
  });

  test.each<[string, string, string | Buffer]>([
    ['encoding', towns, iconv.encode(towns, 'windows-1252')],
    ['dialect', towns, towns.replaceAll(',', ';')],
    ['columns', towns, towns.replace('town', 'city')],
    ['format', 'id,day\n1,13/01/2025\n', 'id,day\n1,01/13/2025\n'],
    ['format', 'id,sum\n1,"2,5"\n', 'id,sum\n1,2.5\n'],
  ])('that differ in their %s are an error that says so', async (what, ...files) => {
    await expect(pin(files)).rejects.toMatchObject({
      code: 'FEED_CHANGED',
      changes: [{ what }],
      message: expect.stringMatching(/^File 2 is not like/),
    });
  });
});

test.each<[string, () => Promise<unknown>, RegExp]>([
  ['no files', () => pinFeed([]), /array of the files/],
  ['a function', () => pinFeed([JANUARY], { types: { id: Number } }), /JSON can't hold a function/],
  ['an empty file', () => pin(['a,b\n1,2\n', '']), /File 2 is empty/],
  ['a web page', () => pin(['a,b\n1,2\n', '<!DOCTYPE html>\n<html></html>']), /^File 2: .*HTML/],
  ['an abort', () => pinFeed([JANUARY], { signal: AbortSignal.abort() }), /aborted/],
])('fails on %s', (_, call, message) => expect(call()).rejects.toThrow(message));
