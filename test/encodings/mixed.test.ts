import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { cells, lines, mended, places } from '../support/reading.js';
import { bytes, runDecode } from './run-decode.js';

const MEND = { garbledText: 'mend' } as const;

/** A file of lines, each of which is in `encoding` if it starts with `*`, and else in UTF-8. */
const mix = (encoding: string, ...texts: string[]): Buffer =>
  Buffer.concat(
    texts.map((text) => iconv.encode(`${text.replace('*', '')}\n`, text[0] === '*' ? encoding : 'utf-8')),
  );

it('a capital and an apostrophe that are UTF-8 by chance do not outweigh an invalid byte', async () => {
  const { rows, report } = await mended(bytes('brand,n\nNESTL\xc9\x92S,1\nCaf\xe9,2\n'));
  expect([rows, report.encoding]).toEqual([cells('brand,n', 'NESTLÉ’S,1', 'Café,2'), 'windows-1252']);
});

describe.each([
  [
    'windows-1252',
    'utf-8',
    ['Zürich,1', 'Genève,2', '*Málaga,3', 'Köln,4', '*Peña’s,5', '*NESTLÉ’S,6', 'Ísland,7'],
    [4, 6, 7],
  ],
  [
    'windows-1252',
    'windows-1252',
    ['*Málaga,1', 'Zürich,2', '*NESTLÉ’S,3', '*„Fuß“,4', '*Orléans,5', 'są,6'],
    [3, 7],
  ],
  ['windows-1250', 'windows-1250', ['*Wrocław,1', '*PÓŁNOC,2', 'Gdańsk,3', '*Częstochowa,4'], [4]],
  ['windows-1251', 'utf-8', ['Москва,1', 'Казань,2', '*Новгород,3', '*Самара,4'], [4, 5]],
  ['windows-1251', 'windows-1251', ['*Новгород,1', '*Самара,2', 'Да,3', '*Казань,4'], [4]],
  ['shift_jis', 'shift_jis', ['*東京,1', '*りんご,2', '*大阪府,3', '北海道,4', '*お茶,5'], [5]],
  ['gbk', 'gb18030', ['*北京市,1', '*女,2', '*商品名称,3', '上海,4', '*苹果价格,5'], [5]],
])('UTF-8 and %s, in a file that is mostly %s', (other, encoding, texts, exceptions) => {
  it('is read line by line on request', async () => {
    const { rows, rejects, repairs, report } = await mended(mix(other, 'name,n', ...texts), MEND);
    expect(rows).toEqual(cells('name,n', ...texts.map((text) => text.replace('*', ''))));
    expect([rejects, report.encoding, report.warnings]).toEqual([[], encoding, {}]);
    expect(repairs.filter(({ code }) => code === 'GARBLED_TEXT').map(({ line }) => line)).toEqual(exceptions);
  });
});

describe.each([
  ['UTF-8', mix('windows-1252', 'name,n', 'Zürich,1', '*Málaga,2', 'Genève,3')],
  ['a code page', mix('windows-1252', 'name,n', '*Zürich,1', 'Málaga,2', '*Genève,3')],
])('the odd line in %s', (_, file) => {
  it('is rejected by default, with advice that works', async () => {
    const { rejects } = await mended(file);
    expect(places(rejects)).toEqual(['INVALID_ENCODING@3']);
    expect(rejects[0].advice).toContain("garbledText: 'mend'");
    expect((await mended(file, MEND)).rows[2]).toEqual(['Málaga', '2']);
  });

  it('is rejected as invalid where allow leaves the repair out', async () => {
    const { rejects } = await mended(file, { ...MEND, allow: ['ENCODING_GUESSED'] });
    expect(places(rejects)).toEqual(['INVALID_ENCODING@3']);
    expect(rejects[0].advice).not.toContain('garbledText');
  });
});

it('guesses no code page where allow refuses guesses', async () => {
  const file = mix('windows-1252', 'name,n', 'Zürich,1', '*Málaga,2');
  expect(places((await mended(file, { ...MEND, allow: ['GARBLED_TEXT'] })).rejects)).toEqual([
    'INVALID_ENCODING@3',
  ]);
});

it.each(['Z\xc3\xbcrich Gen\xc3', '\xff Z\xc3\xbcrich'])(
  'damaged UTF-8 is no code page: %j',
  async (cell) => {
    const file = bytes(lines('name,n', 'K\xc3\xb6ln,1', `${cell},2`));
    for (const options of [{}, MEND]) {
      const { rejects } = await mended(file, options);
      expect(places(rejects)).toEqual(['INVALID_ENCODING@3']);
      expect(rejects[0].advice).not.toContain('garbledText');
    }
  },
);

it('works behind a byte-order mark, and with either encoding named', async () => {
  const expected = cells('name,n', 'Málaga,1', '”Łódź”,2');
  const file = mix('windows-1252', 'name,n', '*Málaga,1', '”Łódź”,2');
  expect((await mended(Buffer.concat([Buffer.from('\ufeff'), file]), MEND)).rows).toEqual(expected);
  for (const encoding of ['utf-8', 'cp1252'])
    expect((await mended(file, { ...MEND, encoding })).rows).toEqual(expected);
});

it('reads a last line without a line end, and lines far apart', () => {
  const filler = 'Zürich,1\n'.repeat(20_000);
  const long = 'crème brûlée '.repeat(4000);
  const file = Buffer.concat([
    Buffer.from(filler),
    bytes(`${long}\n`),
    Buffer.from(filler),
    bytes('caf\xe9'),
  ]);
  const result = runDecode(file, MEND, [5000]);
  expect(result.text).toBe(`${filler}${long}\n${filler}café`);
  expect(result).toEqual(runDecode(file, MEND));
});

it('chunking changes nothing', () => {
  const piece = fc.constantFrom(
    'a',
    'S',
    ',',
    '\n',
    '\r\n',
    '\xe9',
    '\xc3\xa9',
    '\xc9\x92',
    '\xc3',
    '\x81',
    '\xe2\x80\x99',
  );
  const options = fc.record({
    garbledText: fc.constantFrom('mend', 'keep'),
    encoding: fc.constantFrom(undefined, 'utf-8', 'cp1252', 'gbk'),
  });
  const property = fc.property(
    fc.array(piece, { maxLength: 30, size: 'max' }),
    options,
    fc.integer({ min: 1, max: 7 }),
    (pieces, given, size) => {
      const file = bytes(pieces.join(''));
      expect(runDecode(file, given, [size])).toEqual(runDecode(file, given));
    },
  );
  fc.assert(property, { seed: 16, numRuns: 1000 });
});

it('rejects Cyrillic UTF-8 in Windows-1251, though each of its letters could be chance', async () => {
  const file = mix('windows-1251', 'name,n', '*Новгород,1', '*Самара,2', 'Москва,3', '*Білі,4');
  const { rejects } = await mended(file);
  expect(places(rejects)).toEqual(['INVALID_ENCODING@4']);
  expect((await mended(file, MEND)).rows[3]).toEqual(['Москва', '3']);
});

describe.each([
  ['L’été à Sète', 'Lefèvre', 'windows-1252'],
  ['Zürich', 'it’s £5', 'windows-1252'],
  ['Łódź', 'Général Lefèvre à Orléans', 'windows-1252'],
  ['Санкт-Петербург', 'Иванов', 'windows-1251'],
])('%s in UTF-8 beside %s in %s', (sound, legacy, encoding) => {
  const row = Buffer.concat([Buffer.from(`${sound},`), iconv.encode(`${legacy}\n`, encoding)]);

  it('is rejected with advice that works', async () => {
    const file = Buffer.concat([Buffer.from(lines('a,b', `${sound},${sound} ${sound}`)), row]);
    const { rejects } = await mended(file);
    expect(places(rejects)).toEqual(['INVALID_ENCODING@3']);
    expect(rejects[0].advice).toContain("garbledText: 'mend'");
    const { rows, repairs } = await mended(file, MEND);
    expect([rows[2], places(repairs)]).toEqual([[sound, legacy], ['GARBLED_TEXT@3']]);
  });

  it('is read where every row is like that', async () => {
    const { rows } = await mended(Buffer.concat([bytes('a,b\n'), row, row]), MEND);
    expect(rows).toEqual(cells('a,b', `${sound},${legacy}`, `${sound},${legacy}`));
  });
});

it('warns once of U+FFFD in the file, and not of what it puts for invalid bytes', async () => {
  const lost = '\xef\xbf\xbd';
  const file = bytes(lines('a,b', 'K\xc3\xb6ln,1', 'Gen\xc3,\xc3', `Z${lost}rich,2`, `M${lost}laga,3`));
  const { rows, report } = await mended(file);
  expect(rows).toHaveLength(4);
  expect(report.warnings).toMatchObject({ GARBLED_TEXT: { count: 1, lines: [4] } });
});
