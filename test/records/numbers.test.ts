import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { RecordOptions } from '../../src/records/index.js';
import { layoutOf, readCell, readColumn } from './cells.js';

const refused = (advice: string) => ({ refused: expect.stringContaining(advice) });

describe('number', () => {
  test.each<[string, number | null, RecordOptions?]>([
    ['', null],
    [' \u00a0', null],
    [' 12.5\t', 12.5],
    ['+5', 5],
    ['\u22125.5', -5.5],
    ['007', 7],
    ['.5', 0.5],
    ['5.', 5],
    ['1e3', 1000],
    ['1,5E-3', 0.0015],
    ['12,5', 12.5],
    ['0,123', 0.123],
    ['1234,567', 1234.567],
    ['3.141', Number('3.141')],
    ['1,234.5', 1234.5],
    ['1.234,5', 1234.5],
    ['1,234,567', 1234567],
    ['1.234.567', 1234567],
    ['12,34,567.5', 1234567.5],
    ['1 234', 1234],
    ['1\u00a0234,567', 1234.567],
    ['1\u202f234\u202f567', 1234567],
    ["1'234.50", 1234.5],
    ['1\u2019234', 1234],
    ['(1,234.50)', -1234.5],
    ['12,50-', -12.5],
    ['12,50+', 12.5],
    ['-$5.25', -5.25],
    ['$-5.25', -5.25],
    ['$ (5.25)', -5.25],
    ['12,50\u00a0€', 12.5],
    ['１，２３４．５０', 1234.5],
    ['12,00 EUR', 12],
    ['USD 5.00', 5],
    ['CHF-1’234.50', -1234.5],
    ['-USD5', -5],
    ['$5.00 USD', 5],
    ['R$ 1.234,50', 1234.5],
    ['US$5', 5],
    ['(5,00) €', -5],
    ['(EUR 5)', -5],
    ['12,50 zł', 12.5],
    ['kr. 12,50', 12.5],
    ['Rs.500', 500],
    ['$.50', 0.5],
    ['1200円', 1200],
    ['$1.234', 1.234],
    ['\u200e-5', -5],
    ['12,50 $US', 12.5],
    ['12,50 $ US', 12.5],
    ["'-3", -3],
    ['\u202a-5.5\u202c', -5.5],
    ['\u2066১২.৫\u2069', 12.5],
    ['495.43508911132812', 495.4350891113281],
    ['RM 12.50', 12.5],
    ['12,-', 12],
    ['€ 1.200,--', 1200],
    ['Fr. 12.–', 12],
    ['-12,-', -12],
    ['5.00 CR', 5],
    ['5.00 DR', -5],
    ['1,234.50Dr', -1234.5],
    ['$5.00 Dr.', -5],
    ['DR 5.00', -5],
    ['5 CRC', 5],
    [' -   ', 0],
    ['–', 0],
    [' $ -   ', 0],
    ['-   €', 0],
    ['EUR -', 0],
    ['-', null, { nulls: ['-'] }],
    ['-inf', -Infinity],
    ['0.10000000000000001', 0.1],
    ['1.000000000000000056e-01', 0.1],
    ['1.50000000000000000000000', 1.5],
    ['1,234', 1234, { thousands: ',' }],
    ['1,234', 1234, { decimal: '.' }],
    ['1,234', 1.234, { decimal: ',' }],
    ['1,234', 1.234, { thousands: ' ' }],
    ['1,234', 1.234, { thousands: '' }],
    ['1.234', 1234, { decimal: ',' }],
    ['1.234', 1234, { thousands: '.' }],
    [' NA', null, { nulls: ['NA'] }],
    ['-999', null, { nulls: ['-999'] }],
  ])('%j is %d with %j', (text, value, options) => {
    expect(readCell('number', text, options)).toBe(value);
  });

  test.each<[string, string, RecordOptions?]>([
    ['1,234', "thousands: ',' if it is 1234, or decimal: ','"],
    ['12.5', "decimal: '.'", { decimal: ',' }],
    ['12,5', "decimal: ','", { decimal: '.' }],
    ['1 234', "thousands: ','", { thousands: ',' }],
    ['9007199254740993', 'lose digits'],
    ['0.12345678901234567890123', 'lose digits'],
    ['1e999', 'lose digits'],
    ['1e-999', 'lose digits'],
    ['50%', "'percent'"],
    ['1.234 €', 'two ways'],
    ['EUR 1.234', 'two ways'],
    ...[
      'NA',
      'NaN',
      '10²',
      '--',
      '65+',
      '+-',
      '-.',
      ',-',
      '#DIV/0!',
      '#N/A',
      '—',
      '5 LBS',
      '5 eur',
      '-5 CR',
      '(5) DR',
      '5 CR DR',
      '$5 EUR',
      '$5$',
      '(5',
      '5)',
      'CR',
      'USD',
      '5-3',
      '.',
      '0x10',
      '1_000',
      '1 2',
      '1,23,4',
      '1.2.3',
      '31.12.2024',
      '--5',
      '(-5)',
      '5 kg',
      '1,234 567.5',
    ].map((text): [string, string] => [text, 'nulls']),
  ])('%j is refused with advice on %s', (text, advice, options) => {
    expect(readCell('number', text, options)).toEqual(refused(advice));
  });

  test('1.234 has a thousands separator once its column has had a decimal comma', () => {
    expect(readColumn('number', ['12,5', '1.234'])).toEqual([12.5, 1234]);
  });

  test('a decimal comma in any column exposes a point that was taken on trust', () => {
    const { shape } = layoutOf({ types: { qty: 'number', price: 'number' } }, ['qty', 'price']);
    expect(shape(['1.200', '12,50'])).toMatchObject({
      index: 1,
      message: expect.stringContaining("'1.200'"),
    });
    expect(shape(['1.300', '12'])).toMatchObject({ index: 0, message: expect.stringContaining('two ways') });
  });

  test('between semicolons, 1.234 is in doubt until a decimal point has been seen', () => {
    const options = { delimiterOf: () => ';' };
    expect(readColumn('number', ['1.234', '12'], options)).toEqual([refused("thousands: '.'"), 12]);
    expect(readColumn('number', ['0.076', '1.234'], options)).toEqual([0.076, 1.234]);
    expect(readColumn('number', ['7.4', '1.234'], options)).toEqual([7.4, 1.234]);
    expect(readCell('number', '1.234', { ...options, decimal: '.' })).toBe(1.234);
  });

  test('a column holds one currency', () => {
    expect(readColumn('number', ['$1', '2', '€3'])).toEqual([1, 2, refused('not in $')]);
  });

  test('a sign and its code are one currency', () => {
    expect(readColumn('number', ['1 €', '2 EUR', '3 USD'])).toEqual([1, 2, refused('not in EUR')]);
    expect(readColumn('number', ['$1', 'USD 2', '$3', 'CAD 4'])).toEqual([1, 2, 3, refused('not in USD')]);
  });

  test('a column follows the thousands separator that it has shown', () => {
    expect(readColumn('number', ['1,234.50', '1,234'])).toEqual([1234.5, 1234]);
    expect(readColumn('integer', ['1.234.567', '1.234'])).toEqual([1234567, 1234]);
    expect(readColumn('number', ['1,234.50', '2,5', '1,234'])).toEqual([1234.5, 2.5, refused('two ways')]);
  });

  test('every double comes back from its shortest and its 17-digit form', () => {
    fc.assert(
      fc.property(fc.double({ noNaN: true }), (double) => {
        fc.pre(double !== 0);
        expect(readColumn('number', [String(double), double.toPrecision(17)])).toEqual([double, double]);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  test('a single-precision float comes back from the 17 digits that C prints, which rounds ties to even', () => {
    fc.assert(
      fc.property(fc.float({ min: 1, max: 1e6, noNaN: true }), (float) => {
        const exact = float.toPrecision(40).replace(/0+$/, '');
        const roundsDown = exact.length === 19 && /[02468]5$/.test(exact);
        const printed = roundsDown ? exact.slice(0, -1) : float.toPrecision(17);
        expect(readCell('number', printed, { decimal: '.' })).toBe(float);
      }),
      { seed: 5, numRuns: 2000 },
    );
  });

  test.each([
    ['en-US', '.'],
    ['en-IN', '.'],
    ['de-CH', '.'],
    ['de-DE', ','],
    ['fr-FR', ','],
    ['sv-SE', ','],
  ] as const)('numbers as %s writes them', (locale, decimal) => {
    const { format } = new Intl.NumberFormat(locale);
    const thousandths = fc.oneof(
      fc.integer(),
      fc.integer({ min: -2e6, max: 2e6 }).map((whole) => whole * 1000),
    );
    fc.assert(
      fc.property(thousandths, (count) => {
        expect(readCell('number', format(count / 1000), { decimal })).toBe(count / 1000);
      }),
      { seed: 2, numRuns: 500 },
    );
  });
});

describe('percent', () => {
  test.each<[string, number | null, RecordOptions?]>([
    ['12,5 %', 0.125],
    ['12,5\u202f%', 0.125],
    ['1.1%', 0.011],
    ['-7%', -0.07],
    ['(7.5%)', -0.075],
    ['(7.5)%', -0.075],
    ['%12,5', 0.125],
    ['５０％', 0.5],
    ['1,250%', 12.5, { thousands: ',' }],
    ['0', 0],
    ['-', 0],
    ['', null],
  ])('%j is %d with %j', (text, value, options) => {
    expect(readCell('percent', text, options)).toBe(value);
  });

  test.each([
    ['12.5', 'no percent sign'],
    ['1,250%', 'two ways'],
    ['$5%', 'not a percentage'],
    ['5%%', 'not a percentage'],
    ['%', 'not a percentage'],
  ])('%j is refused: %s', (text, words) => {
    expect(readCell('percent', text)).toEqual(refused(words));
  });
});

describe('integer and bigint', () => {
  test.each<[string, number, RecordOptions?]>([
    ['-0', 0],
    ['+5', 5],
    ['007', 7],
    ['5.0', 5],
    ['5,00', 5],
    ['1e3', 1000],
    ['1.5e+07', 15_000_000],
    ['1 234', 1234],
    ['\u22121,234,567', -1234567],
    ['9007199254740991', Number.MAX_SAFE_INTEGER],
    ['1.000', 1000, { thousands: '.' }],
    ['1.000', 1, { decimal: '.' }],
  ])('%j is %d with %j', (text, value, options) => {
    expect(readCell('integer', text, options)).toBe(value);
    expect(readCell('bigint', text, options)).toBe(BigInt(value));
  });

  test.each([
    ['5.5', "'number'"],
    ['5.00000000000000000001', "'number'"],
    ['1.000', "thousands: '.'"],
    ['1,234', "thousands: ','"],
    ['1.23457E+11', 'spreadsheet'],
    ['1e999999999', "'string'"],
    ['Infinity', 'nulls'],
  ])('%j is refused with advice on %s', (text, advice) => {
    expect(readCell('integer', text)).toEqual(refused(advice));
    expect(readCell('bigint', text)).toEqual(refused(advice));
  });

  test("whole numbers follow the file's decimal mark, and others don't", () => {
    const shape = (fields: string[]) =>
      layoutOf({ types: { a: 'number', b: 'integer', c: 'number' } }, ['a', 'b', 'c']).shape(fields);
    expect(shape(['12.50', '1,200', '1'])).toEqual({ a: 12.5, b: 1200, c: 1 });
    expect(shape(['12,50', '1.200', '1'])).toEqual({ a: 12.5, b: 1200, c: 1 });
    expect(shape(['12.50', '1.000', '1'])).toMatchObject({ field: 'b' });
    expect(shape(['1.012,50', '1', '51.234'])).toMatchObject({ field: 'c' });
  });

  test('only bigint goes past 2 ** 53', () => {
    expect(readCell('integer', '9007199254740993')).toEqual(refused("'bigint'"));
    expect(readCell('bigint', '9 007 199 254 740 993')).toBe(9007199254740993n);
  });
});
