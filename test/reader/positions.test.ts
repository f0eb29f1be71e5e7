import { describe, expect, it } from 'vitest';
import { mapLines, type Positioned, parse, type ReadOptions, readAll, readText } from '../../src/index.js';
import { chunked, type Input, lines, mended, STOCK, through, utf16 } from '../support/reading.js';

/** `line:column` of each field. */
const starts = ({ record, fieldPos }: Positioned<string[]>): string =>
  record.map((_, index) => `${fieldPos(index).line}:${fieldPos(index).column}`).join(' ');

describe('the last record points into the original file', () => {
  it.each<[string, Input, string, string, (() => ReadOptions)?]>([
    ['plain', 'a,b,c\n1,,333', '1,,333', '2:1 2:3 2:4'],
    ['quoted', 'a,b,c\r\n"x""y","",z\r\n', '"x""y","",z', '2:1 2:8 2:11'],
    ['wide characters', 'a,b,c\né,抹🍵,z\n', 'é,抹🍵,z', '2:1 2:4 2:12'],
    ['several lines', 'a,b,c\r\n1,"x\r\nyy",z\r\n', '1,"x\r\nyy",z', '2:1 2:3 3:5'],
    ['CR line ends and blank lines', 'a,b\r\r\r1,2\r', '1,2', '4:1 4:3'],
    ['UTF-16', utf16('a\tb\tc\r\né\t抹\tz\r\n'), 'é\t抹\tz', '2:1 2:4 2:8'],
    ['Windows-1252', Buffer.from('a,b\ncaf\xe9,2\n', 'latin1'), 'café,2', '2:1 2:7'],
    ['a title', lines('Stock', '', ...STOCK), 'Pin,2,0.05', '6:1 6:5 6:7'],
    ['skipLines', lines('x', 'y', 'a,b', '1,2'), '1,2', '4:1 4:3', () => ({ skipLines: 2 })],
    ['a sep= line', lines('sep=;', 'a;b', '1;2'), '1;2', '3:1 3:3'],
    ['fields that gain quotes', lines('a;b;c', '1,5;2,25;x'), '1,5;2,25;x', '2:1 2:5 2:10'],
    [
      'a long delimiter',
      lines('a||b||c', '1||||3'),
      '1||||3',
      '2:1 2:4 2:6',
      () => ({ dialect: { delimiter: '||' } }),
    ],
    [
      'trimmed spaces',
      lines('a, b, c', '1,   "x", z'),
      '1,   "x", z',
      '2:1 2:6 2:11',
      () => ({ dialect: { trim: true } }),
    ],
    ['backslashes', lines('a\tb', 'x\\ty\tz'), 'x\\ty\tz', '2:1 2:6', () => ({ dialect: 'mysql' })],
    [
      'wrapped lines',
      lines('"a,b,c"', '"1,""x,y"",z"'),
      '"1,""x,y"",z"',
      '2:2 2:4 2:12',
      () => ({ dialect: { wrapped: true } }),
    ],
    ['a stray quote', lines('a,b,c', '1,30" set,z'), '1,30" set,z', '2:1 2:3 2:11'],
    [
      'stray quotes in quotes',
      lines('"a","b","c"', '"1","x "y" w","z"'),
      '"1","x "y" w","z"',
      '2:1 2:5 2:15',
    ],
    ['a trailing delimiter', lines(...STOCK, 'Cap,3,0.15,'), 'Cap,3,0.15,', '5:1 5:5 5:7'],
    ['padding', lines(...STOCK, 'Cap,3'), 'Cap,3', '5:1 5:5 5:6', () => ({ shortRows: 'pad' })],
    [
      'a mapped line',
      lines('a,b,c', '1,NULL,z'),
      '1,NULL,z',
      '2:1 2:3 2:8',
      () => ({ stages: [mapLines((text) => text.replace('NULL', '-'))] }),
    ],
    [
      'all at once',
      utf16(lines('Menu', '', 'dish;size;price', 'Tart;small;2,5', 'Crêpe;9" round;4,5')),
      'Crêpe;9" round;4,5',
      '5:1 5:8 5:17',
    ],
  ])('%s', async (...[, input, raw, expected, options]) => {
    for (const size of [Infinity, 1]) {
      const records = await readAll(chunked(input, size), { ...options?.(), positions: true });
      const last = records.at(-1) as Positioned<string[]>;
      const line = Number.parseInt(expected, 10);
      expect(last).toMatchObject({ raw, line, endLine: line + raw.split('\n').length - 1 });
      expect(starts(last)).toBe(expected);
    }
  });
});

describe('fieldPos', () => {
  it('takes a name, also of a picked column', () => {
    const [row] = readText(lines(...STOCK), { header: true, columns: ['price'], positions: true });
    expect([row.record, row.fieldPos('price')]).toEqual([{ price: '0.20' }, { line: 2, column: 8 }]);
  });

  it.each([3, -1, 0.5, 'cost'])('refuses %j', (column) => {
    const [row] = readText(lines(...STOCK), { header: true, positions: true });
    expect(() => row.fieldPos(column)).toThrow(RangeError);
  });

  it('still works long after the record went by', async () => {
    const text = `a,bb\n${`1,${'x'.repeat(1000)}\n`.repeat(3000)}`;
    const records = await through<Positioned<string[]>>(chunked(text, 65536), parse({ positions: true }));
    expect([records[0].raw, starts(records[0]), starts(records[3000])]).toEqual([
      'a,bb',
      '1:1 1:3',
      '3001:1 3001:3',
    ]);
  });
});

it('gives a replacement the place of the record that it stands for', () => {
  const rows = readText(lines(...STOCK, 'Cap'), {
    positions: true,
    onReject: (bad) => bad.replace(['Cap', '1', '2']),
  });
  expect(rows.at(-1)).toMatchObject({ record: ['Cap', '1', '2'], line: 5, raw: 'Cap' });
});

it('gives a reject its true line and original text, behind every stage', async () => {
  const text = lines(
    'Menu',
    '',
    'dish;size;price',
    'Tart;"two\nlines";2,5',
    ';;',
    'Crêpe;9" round;4,5',
    'Flan;1,5',
    'Bun;small;1,0',
  );
  const { rejects } = await mended(utf16(text));
  expect(rejects).toMatchObject([
    { code: 'FIELD_COUNT', line: 8, startLine: 8, endLine: 8, raw: 'Flan;1,5' },
  ]);
});

it('points at a bad value in the unrepaired line', async () => {
  const { rejects } = await mended(lines('dish;qty', 'Tart;1', 'Crêpe 9", thin;many'), {
    header: true,
    types: { qty: 'integer' },
  });
  expect(rejects).toMatchObject([{ code: 'INVALID_VALUE', line: 3, column: 17, raw: 'Crêpe 9", thin;many' }]);
});
