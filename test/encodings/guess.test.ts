import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { bytes, runDecode } from './run-decode.js';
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

const survey = (...cells: string[]): string =>
  `id,question\n${cells.map((cell, id) => `${id},${cell}\n`).join('')}9,Which of the films have you seen?\n`;

test.each([
  ...[
    'Kids’ hat',
    'don’t',
    'O’Brien',
    'the ’90s',
    'rock ’n’ roll',
    '“large”',
    '‘single’',
    'well—and so',
    'A – B',
    'wait…',
  ],
  ...[
    'Reed\u00a0for Mayor',
    'Harbour\u00a0Trust',
    'Smith\u00a0',
    '5\u00a0kg',
    '£m',
    '€5',
    '25°C',
    'Acme™',
    'Smith†',
  ],
])('%s is a sign of Windows-1252 in its usual place', (cell) => {
  const { file, text } = sampleOf('', 'windows-1252', [cell]);
  expect(runDecode(file)).toMatchObject({ text, encodings: ['windows-1252'] });
});

test('many words with the same odd byte are little more evidence than one', () => {
  const text = survey(...Array.from('bcdfghjklmnprstvw', (letter) => `Ma${letter}en’s coat`));
  expect(runDecode(iconv.encode(text, 'windows-1252')).text).toBe(text);
});

test.each([
  'the series?Œæ',
  'it‰Ûªs so',
  'this ‰ÛÒ that',
  'for GarcÌ_a',
  'oneåÊtwo',
  'only å£5',
  'the end ÿÿ',
  'so ¤¤ on',
])('the junk in %s does not make English another script', (cell) => {
  const text = survey(cell, 'Fine', cell);
  expect(runDecode(iconv.encode(text, 'windows-1252'))).toMatchObject({ text, rejects: [] });
});

test.each([
  ['windows-1251', 'Москва'],
  ['shift_jis', '東京'],
  ['windows-1250', 'Wrocław'],
  ['macintosh', 'Men’s café'],
  ['cp850', 'München'],
])('real words in %s are found in an English table', (encoding, cell) => {
  const text = survey('Where do you live?', cell);
  expect(runDecode(iconv.encode(text, encoding)).text).toBe(text);
});

test.each([
  ['\x93\x8c\x8b\x9e', '\x93 or so'],
  ['caf\xe9', 'the end\x81'],
  ['the \xa4\xa2', 'so \xa4'],
])('a guess under which %j or %j is invalid is refuted', (...cells) => {
  expect(runDecode(bytes(survey(...cells))).rejects).toEqual([]);
});

test.each([
  ['shift_jis', '東京都 大阪府 北海道 りんご テレビ 冷蔵庫 商品名 コーヒー 価格 数量', '\x93'],
  ['windows-1252', 'Men’s café crème 12€ Zürich “large” Orléans', '\x81'],
])('one damaged line does not refute %s where the rest is sound', (encoding, words, damage) => {
  const text = survey(...words.split(' '));
  const result = runDecode(Buffer.concat([iconv.encode(text, encoding), bytes(`10,${damage}\n`)]));
  expect(result).toMatchObject({ text: `${text}10,\ufffd\n`, rejects: [{ code: 'INVALID_ENCODING' }] });
});

test('a character that the sample cuts in two refutes nothing', () => {
  const text = `東京\n${'x'.repeat(65_529)}\n東京\n`;
  expect(runDecode(iconv.encode(text, 'shift_jis')).encodings).toEqual(['shift_jis']);
});

test('English with many different pieces of junk is still Windows-1252', () => {
  const text = survey(
    ...Array.from({ length: 60 }, (_, index) => `the end _Ù÷${String.fromCharCode(0xa1 + index)}`),
  );
  expect(runDecode(iconv.encode(text, 'windows-1252')).encodings).toEqual(['windows-1252']);
});
