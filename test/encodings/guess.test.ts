import { expect, test } from 'vitest';
import { runDecode } from './run-decode.js';
import { type Sample, sampleOf, samples } from './samples.js';

function isReadRight({ file, text }: Sample): boolean {
  const result = runDecode(file);
  return result.text === text && result.rejects.length === 0;
}

test.each([
  ['windows-1252', 'café'],
  ['windows-1252', '12 €'],
  ['windows-1252', '£4.50'],
  ['windows-1252', 'men’s'],
  ['windows-1252', 'Zürich'],
  ['windows-1252', '5 m³'],
  ['windows-1252', 'España'],
  ['windows-1252', 'Tromsø'],
  ['windows-1250', 'Wrocław'],
  ['windows-1250', 'stół'],
  ['windows-1250', '12 zł'],
  ['windows-1250', 'Gdańsk'],
  ['windows-1250', 'PÓŁNOC Łódź'],
  ['windows-1251', 'Москва'],
  ['koi8-r', 'Москва'],
  ['macintosh', 'München'],
  ['shift_jis', '東京 りんご'],
  ['gbk', '北京 苹果'],
  ['big5', '台北 蘋果'],
  ['euc-kr', '서울 사과'],
])('%s is guessed from %s alone', (encoding, cell) => {
  const { file, text } = sampleOf('', encoding, [cell]);
  expect(runDecode(file)).toMatchObject({ text, rejects: [], repairs: [{ code: 'ENCODING_GUESSED' }] });
});

test.each([
  [1, 0.86],
  [2, 0.98],
  [5, 1],
])('files with %i cells beyond ASCII are read right at a rate of %d', (size, rate) => {
  const all = samples(size);
  const right = all.filter(isReadRight).length;
  expect(right / all.length, `${right} of ${all.length}`).toBeGreaterThanOrEqual(rate);
});

test('two cells are always enough for the Windows-1252 samples', () => {
  const western = samples(2).filter(({ encoding }) => encoding === 'windows-1252');
  expect(western.filter((sample) => !isReadRight(sample)).map(({ cells }) => cells)).toEqual([]);
});
