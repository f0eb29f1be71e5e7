import { describe, expect, it } from 'vitest';
import { readText } from '../../src/index.js';
import { cells, lines, mended, places } from '../support/reading.js';

const ROWS = ['A10,Oak shelf,4', 'A11,Pine stool,12', 'A12,Elm table,2', 'A13,Ash bench,7', 'A14,Tray,30'];
const spelled = (delimiter: string, ...texts: string[]) =>
  texts.map((text) => text.replaceAll(',', delimiter));

it('a first line of many names is read though its last cell is none', () => {
  const names = [...Array.from({ length: 60 }, (_, index) => `c${index}`), '(other)'];
  expect(readText(lines(names.join(), names.map((_, index) => index).join()))[0]).toEqual(names);
});

describe('a header with another delimiter', () => {
  it.each([
    [',', ';'],
    [';', ','],
    [',', '\t'],
    ['\t', '|'],
  ])('%j over %j is read with its own', async (own, delimiter) => {
    const text = lines(...spelled(own, 'code,"product name",stock'), ...spelled(delimiter, ...ROWS));
    const { rows, repairs, report } = await mended(text);
    expect(rows).toEqual(cells('code,product name,stock', ...ROWS));
    expect(repairs.filter(({ message }) => message.includes('header'))).toMatchObject([
      { code: 'DIALECT', line: 1 },
    ]);
    expect((await mended(text, { dialect: report.dialect })).rows).toEqual(rows);
  });

  it('needs no figures under three names, and does under two', async () => {
    const towns = ['Ann;Leeds;north', 'Bo;York;north', 'Cy;Ely;east', 'Di;Bath;west'];
    expect((await mended(lines('name,town,region', ...towns))).rows[0]).toEqual(['name', 'town', 'region']);
    expect((await mended(lines('name,age', 'Ann;41', 'Bo;7', 'Cy;19'))).rows[0]).toEqual(['name', 'age']);
  });

  it.each([
    ['Sales, by region, in EUR', 'region;2023;2024', 'North;4;5', 'South;6;7', 'East;1;2'],
    ['Account,Savings', 'day;amount', '2024-01-02;4', '2024-01-03;5', '2024-01-04;6'],
    ['Report,2024,final', 'code;name;stock', 'A1;Oak;4', 'A2;Elm;5', 'A3;Ash;6'],
  ])('%s is none', async (title, header, ...rows) => {
    expect((await mended(lines(title, header, ...rows))).rows[0]).toEqual(header.split(';'));
  });

  it('is not guessed at with detect: false', () => {
    const text = lines('code,product,stock', ...spelled(';', ...ROWS));
    const options = { detect: false, dialect: { delimiter: ';' }, fieldsPerRecord: 'any' } as const;
    expect(readText(text, options)[0]).toEqual(['code,product,stock']);
  });
});

describe('a number with an exponent', () => {
  function warningsOf(...ids: string[]): string[] {
    const warnings = [];
    const text = lines('item;ean', ...ids.map((id, index) => `Part ${index};${id}`));
    expect(readText(text, { onWarning: (warning) => warnings.push(warning) })).toHaveLength(1 + ids.length);
    return places(warnings);
  }

  it('among long ids gets one warning', () => {
    expect(warningsOf('4012345678901', '4,01235E+12', '', '40123456', '4.01236E+12')).toEqual([
      'ROUNDED_NUMBER@3',
    ]);
  });

  it.each([
    ['3,2E+11', '4,01235E+12', '7E+13'],
    ['12,5', '4,01235E+12', '310'],
    ['4012345678901', '4,012345678902E+12', '4012345678903'],
  ])('gets none among measurements, or if it has all its digits: %s, %s', (...values) => {
    expect(warningsOf(...values)).toEqual([]);
  });
});
