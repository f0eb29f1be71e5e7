import { expect, test } from 'vitest';
import { type ReadOptions, read, readText } from '../../src/index.js';
import { cells, lines, mended, places, STOCK, settle } from '../support/reading.js';

const OFF = { detect: false } as const;
const [NAMES, ...ROWS] = STOCK;

test.each([
  ['a title', ['Stock,,', ...STOCK]],
  ['a row of units', [NAMES, ',pcs,EUR', ...ROWS]],
  ['a ruler', [NAMES, '----,----,----', ...ROWS]],
  ['a total and a note', [...STOCK, 'Total,15,', 'Source: our books,,']],
  ['an empty row and a second table', [...STOCK, ',,', 'depot,city,bays', 'North,Oslo,4', 'South,Rome,9']],
  ['a repeated header', [...STOCK, ...STOCK]],
  ['trailing delimiters', STOCK.map((line) => `${line},`)],
  ['semicolons', ['a;b', '1;2']],
  ['a sep= line', ['sep=,', 'a,b']],
])('detect: false reads %s as RFC 4180 does', async (_, table) => {
  const { rows, repairs, rejects, report } = await mended(lines(...table), OFF);
  expect([rows, repairs, rejects, report.warnings]).toEqual([cells(...table), [], [], {}]);
});

test('the first row sets the width, and the text is UTF-8 or what its mark says', async () => {
  const outvoted = await mended(lines('Stock', ...STOCK), OFF);
  expect([outvoted.rows, outvoted.rejects.length]).toEqual([[['Stock']], 4]);
  expect(places((await mended(Buffer.from('a\ncaf\xe9\n', 'latin1'), OFF)).rejects)).toEqual([
    'INVALID_ENCODING@2',
  ]);
  expect(readText(Buffer.from('\ufeffa,é\n', 'utf16le'), OFF)).toEqual([['a', 'é']]);
});

test.each<[ReadOptions, string[]]>([
  [{ title: 'drop' }, ['Stock,,', ...STOCK]],
  [{ skipLines: 1 }, ['Stock', ...STOCK]],
  [{ totals: 'drop' }, [...STOCK, 'Total,15,0.35']],
  [{ footer: 'drop' }, [...STOCK, 'Source: our books,,']],
  [{ emptyRows: 'drop' }, [...STOCK, ',,']],
  [{ dialect: { delimiter: ';' } }, ['sep=;', ...STOCK.map((line) => line.replaceAll(',', ';'))]],
  [{ allow: ['REPEATED_HEADER'] }, [...STOCK, NAMES]],
  [{ allow: ['HEADER_ROW'] }, [NAMES, ',pcs,EUR', ...ROWS]],
  [{ allow: ['TRAILING_DELIMITER'] }, STOCK.map((line) => `${line},`)],
])('%j runs its search, and needs no more in allow', (options, table) => {
  expect(readText(lines(...table), { ...OFF, allow: [], ...options })).toEqual(cells(...STOCK));
});

test('quote repair follows allow', async () => {
  const text = lines('item,size', 'Screen,30" wide');
  expect(readText(text, OFF)[1]).toEqual(['Screen', '30" wide']);
  expect(places((await mended(text, { ...OFF, allow: [] })).rejects)).toEqual(['STRAY_QUOTE@2']);
});

test.each<ReadOptions>([OFF, { ...OFF, header: true }])('no row waits with %j', async (options) => {
  async function* source() {
    yield Buffer.from(lines('id,name,qty', ',Ann,3', 'Total,,3'));
    await new Promise(() => {});
  }
  const seen = [];
  const stream = read(source(), options).on('data', (row) => seen.push(row));
  await settle(50);
  expect(seen.length).toBe(options.header ? 2 : 3);
  stream.destroy();
});
