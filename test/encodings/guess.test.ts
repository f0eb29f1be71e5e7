import { expect, test } from 'vitest';
import { runDecode } from './run-decode.js';
import { sampleOf } from './samples.js';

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
