import { describe, expect, it } from 'vitest';
import { type ReadOptions, readAll, readText } from '../../src/index.js';
import { cells, failureOf, fixture, lines, mended, places, STOCK } from '../support/reading.js';

describe('a row of the wrong width', () => {
  it.each([
    ['short-row', 'Cap,3'],
    ['long-row', 'Cap,3,0.15,spare'],
    ['shifted', 'Cap,,3,'],
  ])('is rejected: %s', async (name, raw) => {
    expect(await mended(fixture(`ragged/${name}.csv`))).toMatchObject({
      rows: cells(...STOCK),
      rejects: [{ code: 'FIELD_COUNT', line: 4, raw }],
      repairs: [],
    });
  });

  it.each<[string, ReadOptions, string, string, string]>([
    ['short-row', { shortRows: 'pad' }, 'PADDED', 'Cap,3', 'Cap,3,'],
    ['long-row', { longRows: 'truncate' }, 'TRUNCATED', 'Cap,3,0.15,spare', 'Cap,3,0.15'],
  ])('%s is mended by %j', async (name, options, code, raw, became) => {
    expect(await mended(fixture(`ragged/${name}.csv`), options)).toMatchObject({
      rows: cells(...STOCK.toSpliced(3, 0, became)),
      repairs: [{ code, line: 4, raw, became }],
    });
  });

  it('is not mended by the option for the other kind', async () => {
    expect(places((await mended(fixture('ragged/short-row.csv'), { longRows: 'truncate' })).rejects)).toEqual(
      ['FIELD_COUNT@4'],
    );
    expect(places((await mended(fixture('ragged/long-row.csv'), { shortRows: 'pad' })).rejects)).toEqual([
      'FIELD_COUNT@4',
    ]);
  });

  it.each(['Cap,,3,0.15', ',Cap,3,', 'Cap,,3,0.15,', 'Cap,zinc,3,'])(
    '%j does not come out shifted',
    async (raw) => {
      expect(await mended(lines(...STOCK, raw))).toMatchObject({
        rows: cells(...STOCK),
        rejects: [{ code: 'FIELD_COUNT', raw }],
      });
    },
  );

  it.each(['Pin,,red,', 'Pin, long,red,'])(
    '%j does not shift into a column that is mostly empty',
    async (raw) => {
      const table = ['item,colour,note', 'Bolt,grey,', 'Nut,black,'];
      expect(await mended(lines(...table, raw))).toMatchObject({ rows: cells(...table), rejects: [{ raw }] });
    },
  );
});

describe('trailing delimiters', () => {
  it.each<[string, string[], string[]]>([
    ['after an empty last value', [...STOCK, 'Cap,3,,'], [...STOCK, 'Cap,3,']],
    ['after an empty middle value', [...STOCK, 'Cap,,0.15,'], [...STOCK, 'Cap,,0.15']],
    ['on every row but the header', ['a,b', '1,2,', '3,,', ',6,'], ['a,b', '1,2', '3,', ',6']],
    ['on the first row of a headerless file', ['1,2,3,', '4,5,6', '7,8,9'], ['1,2,3', '4,5,6', '7,8,9']],
    ['on the header and some rows', ['a,b,', '1,2', '3,4,', '5,6'], ['a,b', '1,2', '3,4', '5,6']],
    ['are not a named column that is empty', ['a,b,note', '1,2,', '3,4,'], ['a,b,note', '1,2,', '3,4,']],
    ['are not an unnamed column with values', ['a,b,', '1,2,', '3,4,x'], ['a,b,', '1,2,', '3,4,x']],
    [
      'are not an empty value in a headerless first row',
      ['1,2,', '4,5,6', '7,8,9'],
      ['1,2,', '4,5,6', '7,8,9'],
    ],
  ])('%s', async (_, input, expected) => {
    const { rows, rejects } = await mended(lines(...input));
    expect({ rows, rejects }).toEqual({ rows: cells(...expected), rejects: [] });
  });

  it('do not cost the values of an unnamed column that starts late', async () => {
    const table = ['id,qty,', ...Array.from({ length: 30_000 }, (_, index) => `${index},4,`), '7,4,checked'];
    const rejected: string[] = [];
    const rows = await readAll(Buffer.from(table.join('\n')), { onReject: ({ raw }) => rejected.push(raw) });
    expect([rows.at(-1)?.join(), ...rejected]).toContain('7,4,checked');
  });
});

describe('a first row that disagrees with all the rows', () => {
  it.each([
    ['short by two', lines('item,qty', ...STOCK.slice(1).map((row) => `${row},zinc`)), 'item,qty'],
    ['long, in the middle', lines('item,name,qty,price', ...STOCK.slice(1)), 'item,name,qty,price'],
  ])('wins if it is a plain header: %s', async (_, input, header) => {
    const { rows, rejects } = await mended(input);
    expect(rows).toEqual(cells(header));
    expect(places(rejects)).toEqual(['FIELD_COUNT@2', 'FIELD_COUNT@3', 'FIELD_COUNT@4']);
  });

  const outvoted = lines('Cap,3', ...STOCK.slice(1));

  it('is rejected once if it is not', async () => {
    const { rows, rejects } = await mended(outvoted);
    expect([rows, places(rejects)]).toEqual([cells(...STOCK.slice(1)), ['FIELD_COUNT@1']]);
  });

  it('never gives way to a data row as the names', async () => {
    const error = await failureOf(readAll(Buffer.from(outvoted), { header: true, onReject() {} }));
    expect(error).toMatchObject({ code: 'FIELD_COUNT', line: 1, raw: 'Cap,3' });
  });

  it('can be replaced', () => {
    const rows = readText(outvoted, {
      header: true,
      onReject: (bad) => bad.replace(['item', 'qty', 'cost']),
    });
    expect(rows[0]).toEqual({ item: 'Bolt', qty: '4', cost: '0.20' });
  });

  it('sets the width when rows may be padded or cut', () => {
    expect(readText(lines('a,b,c', '1,2', '3,4'), { shortRows: 'pad' })).toEqual(
      cells('a,b,c', '1,2,', '3,4,'),
    );
    expect(readText(lines('a,b', '1,2,3', '4,5,6'), { longRows: 'truncate' })).toEqual(
      cells('a,b', '1,2', '4,5'),
    );
  });
});

it('says what to set if one name heads rows that may be lists', async () => {
  const text = lines('tags', '1;2;3;4', '5;6;7;8', '2;4;6;8', '1;3;5;7');
  expect((await mended(text)).rejects[0].message).toContain('If the file has one column, set dialect');
  expect((await mended(text, { dialect: 'rfc4180' })).rows[1]).toEqual(['1;2;3;4']);
});

it.each([{ allow: ['TITLE'] }, { title: 'keep' }] as const)(
  'a short header costs no rows under %j',
  async (options) => {
    const rows = ['r1,1,2', 'r2,3,4', 'r3,5,6', 'r4,5,6'];
    const read = await mended(lines('a,b', ...rows), options);
    expect([read.rows, places(read.rejects)]).toEqual([cells(...rows), ['FIELD_COUNT@1']]);
  },
);
