import { expect, it } from 'vitest';
import { readText, type Sniffed, sniff } from '../src/index.js';
import { chunked, fixture, type Input, lines, STOCK } from './support/reading.js';

const columns = ['item', 'qty', 'price'];

it.each<[string, Input, Partial<Record<keyof Sniffed, unknown>>]>([
  [
    'a plain file',
    lines(...STOCK),
    {
      encoding: 'utf-8',
      encodingIs: 'open',
      dialect: { delimiter: ',', quote: '"' },
      skipLines: 0,
      columns,
      hasHeader: true,
    },
  ],
  [
    'Unicode Text',
    fixture('excel/unicode-text.txt'),
    {
      encoding: 'utf-16le',
      encodingIs: 'known',
      dialect: { delimiter: '\t' },
      columns: ['dish', 'price', 'note'],
    },
  ],
  [
    'a legacy code page',
    Buffer.from('dish;qty\nCr\xe8me br\xfbl\xe9e;2\n', 'latin1'),
    { encoding: 'windows-1252', encodingIs: 'guessed' },
  ],
  [
    'a padded title',
    fixture('tables/title-padded.csv'),
    { skipLines: 2, title: ['Stock on hand,,'], columns, hasHeader: true },
  ],
  ['metadata', fixture('tables/metadata.csv'), { skipLines: 3, columns }],
  ['comments', lines('# made nightly', '# do not edit', ...STOCK), { dialect: { comment: '#' }, columns }],
  [
    'a sep= line',
    lines('sep=;', 'a,b;c', '1,5;2'),
    { dialect: { delimiter: ';' }, skipLines: 1, columns: ['a,b', 'c'] },
  ],
  ['no header', lines(...STOCK.slice(1)), { skipLines: 0, hasHeader: false }],
  ['a bad row', fixture('ragged/short-row.csv'), { columns, hasHeader: true }],
  ['nothing', '', { skipLines: 0, columns: [], hasHeader: false, rows: [] }],
])('sniffs %s, to a value that can be passed back', async (_, input, expected) => {
  const found = await sniff(chunked(input));
  expect(found).toMatchObject(expected);
  expect(await sniff(chunked(input, 1))).toEqual(found);
  const { encoding, dialect, skipLines } = JSON.parse(JSON.stringify(found));
  expect(readText(Buffer.from(input), { encoding, dialect, skipLines, onReject() {} })).toEqual(found.rows);
});

it('takes what is given', async () => {
  expect(
    await sniff(chunked('x\na;b,c\n1;2,3\n'), { dialect: { delimiter: ';' }, skipLines: 1 }),
  ).toMatchObject({ skipLines: 1, columns: ['a', 'b,c'] });
});

it('reads only the start of an endless source, and lets go of it', async () => {
  let isClosed = false;
  function* endless() {
    try {
      for (;;) yield '1;2\n'.repeat(1000);
    } finally {
      isClosed = true;
    }
  }
  const { dialect, rows } = await sniff(endless());
  expect([dialect.delimiter, rows.length, isClosed]).toEqual([';', 20, true]);
});
