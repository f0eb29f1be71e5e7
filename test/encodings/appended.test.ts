import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { readText } from '../../src/index.js';
import { cells, mended, places } from '../support/reading.js';
import { bytes, runDecode } from './run-decode.js';

const MEND = { garbledText: 'mend' } as const;

/** Lines with CRLF in one encoding. `+bom` behind its name puts a mark in front. */
const part = (encoding: string, ...texts: string[]): Buffer =>
  iconv.encode(texts.map((text) => `${text}\r\n`).join(''), encoding.replace('+bom', ''), {
    addBOM: encoding.endsWith('+bom'),
  });

describe.each([
  ['utf-8', 'utf-16le', 'utf-8', ['oak,3', 'elm,4']],
  ['utf-8', 'utf-16le+bom', 'utf-8', ['oak,3', 'Łódź,4']],
  ['utf-8', 'utf-16le', 'utf-8', ['Москва,3', '上海,4']],
  ['utf-8', 'utf-16le', 'utf-8', ['élm,4', '東京都,本店']],
  ['utf-8', 'utf-16be', 'utf-8', ['oak,3', 'Łódź,4']],
  ['utf-8+bom', 'utf-16be+bom', 'utf-8', ['Łódź,3', 'oak,4']],
  ['windows-1252', 'utf-16le', 'windows-1252', ['oak,3', 'Łódź,4']],
  ['utf-16le+bom', 'utf-8', 'utf-16le', ['oak,3', 'elm,14']],
  ['utf-16le+bom', 'utf-8+bom', 'utf-16le', ['Москва,3', 'Łódź,4']],
  ['utf-16be+bom', 'windows-1252', 'utf-16be', ['Genève,3', 'Málaga,4']],
])('%s with %s appended', (own, other, encoding, added) => {
  const start = ['name,count', 'Zürich,1'];
  const atEnd = Buffer.concat([part(own, ...start), part(other, ...added)]);
  const amid = Buffer.concat([atEnd, part(own.replace('+bom', ''), 'ash,5', 'fir,6')]);

  it.each([
    ['at the end', atEnd, []],
    ['amid the file', amid, ['ash,5', 'fir,6']],
  ])('%s is rejected by name, or read on request', async (_, file, later) => {
    const kept = await mended(file);
    expect([kept.rows, kept.report.encoding]).toEqual([cells(...start, ...later), encoding]);
    expect(places(kept.rejects)).toEqual(['INVALID_ENCODING@3', 'INVALID_ENCODING@4']);
    for (const { message } of kept.rejects) expect(message).toMatch(/UTF-16.*garbledText: 'mend'/);

    const { rows, rejects, repairs } = await mended(file, MEND);
    expect([rows, rejects]).toEqual([cells(...start, ...added, ...later), []]);
    expect(new Set(places(repairs).filter((place) => place.startsWith('GARBLED')))).toEqual(
      new Set(['GARBLED_TEXT@3', 'GARBLED_TEXT@4']),
    );
  });
});

it('a rejected line has its text as raw, and makes an ASCII file no code page', async () => {
  const file = Buffer.concat([part('utf-8', 'name,n'), part('utf-16le+bom', 'oak,3', 'Łódź,4')]);
  const { rejects, report } = await mended(file);
  expect([rejects.map(({ raw }) => raw), report.encoding]).toEqual([['oak,3', 'Łódź,4'], 'utf-8']);
});

it('UTF-16 that starts with the line end which the file lacked is read', async () => {
  const file = Buffer.concat([bytes('name,n\r\nash,1'), part('utf-16le', '', 'oak,3', 'Łódź,4')]);
  expect((await mended(file, MEND)).rows).toEqual(cells('name,n', 'ash,1', 'oak,3', 'Łódź,4'));
});

it('a first line whose start has passed for narrow text costs no other', async () => {
  const file = Buffer.concat([part('utf-8', 'name,n', 'Zürich,1'), part('utf-16le', '東京都,本店', 'oak,4')]);
  const { rows, rejects } = await mended(file);
  expect(rows).toEqual(cells('name,n', 'Zürich,1'));
  expect(places(rejects)).toEqual(['INVALID_ENCODING@3', 'INVALID_ENCODING@4']);
  expect((await mended(file, MEND)).rows[2]).toEqual(['東京都', '本店']);
});

it('a line in which the encoding changes is rejected, and those behind it are read', async () => {
  const file = Buffer.concat([bytes('name,n\r\nash,1\r\nbirch and '), part('utf-16le', 'beech,3', 'Łódź,4')]);
  const { rows, rejects } = await mended(file, MEND);
  expect([rows, places(rejects)]).toEqual([cells('name,n', 'ash,1', 'Łódź,4'), ['INVALID_ENCODING@3']]);
});

it('is not offered where allow leaves the repair out', async () => {
  const file = Buffer.concat([part('utf-8', 'name,n'), part('utf-16le', 'oak,3')]);
  const { rejects } = await mended(file, { ...MEND, allow: [] });
  expect(rejects.map(({ advice }) => advice)).toEqual(['Convert the parts of the file one by one.']);
});

it.each([
  '本名',
  '筷子',
  '本上本上',
  'ぼくたちぼくたち',
  'ありがとう',
  'नाममाऊमामामा',
  'ਬਸਬਸ',
  'മലയാളം',
  '上海',
  '塔吉克斯坦',
])('UTF-16 whose bytes look like ASCII stays UTF-16: %s', (word) => {
  for (const encoding of ['utf-16le', 'utf-16be']) {
    const text = `name\n${word}\n${word}${word}\n${word},${word}\n${word}`;
    const result = runDecode(iconv.encode(text, encoding, { addBOM: true }));
    expect(result).toMatchObject({ text, rejects: [] });
  }
});

it.each(['1,a\0b\0c\0d\0,x\n2,e,y\n', '1,2\0\n\x003,4\0\n\0', '1\0a\0b\n2\0c\0d\n', '1,ab\0\0\0\n\0\0\0\0'])(
  'NULs in a narrow line are no UTF-16: %j',
  (rows) => expect(runDecode(bytes(`n,x\n${rows}`))).toMatchObject({ text: `n,x\n${rows}`, rejects: [] }),
);

it('reads parts that are larger than a chunk', () => {
  const rows = Array.from({ length: 9000 }, (_, index) => `Zürich ${index},${index}`);
  const file = Buffer.concat(['utf-8', 'utf-16le', 'utf-8'].map((encoding) => part(encoding, ...rows)));
  expect(readText(file, MEND).join('\n')).toBe([...rows, ...rows, ...rows].join('\n'));
});

it('chunking changes nothing', () => {
  const piece = fc.constantFrom(
    ...[
      'oak,1',
      '\r\n',
      '\n',
      'a\0,\0b\0',
      '\r\0\n\0',
      '\n\0',
      '\0',
      '\xff\xfe',
      '\xe9',
      '\xc3\xa9',
      '\x1f\x04',
    ],
  );
  const start = fc.constantFrom('a,b\n', '\xff\xfea\0\n\0', '');
  const options = fc.record({
    garbledText: fc.constantFrom('mend', 'keep'),
    encoding: fc.constantFrom(undefined, 'utf-8', 'cp1252'),
  });
  const pieces = fc.array(piece, { maxLength: 20, size: 'max' });
  const property = fc.property(start, pieces, options, fc.nat(6), (first, rest, given, size) => {
    const file = bytes(first + rest.join(''));
    expect(runDecode(file, given, [1 + size])).toEqual(runDecode(file, given));
  });
  fc.assert(property, { seed: 16, numRuns: 500 });
});
