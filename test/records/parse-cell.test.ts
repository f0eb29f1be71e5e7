import { expect, test } from 'vitest';
import { parseDate, parseNumber, type Reject, readText } from '../../src/index.js';

test('parseNumber reads what the types read', () => {
  expect(parseNumber(' 1.234,50 € ')).toBe(1234.5);
  expect(parseNumber('1.234', { decimal: ',' })).toBe(1234);
  expect(parseNumber('12,5 %', { type: 'percent' })).toBe(0.125);
  expect(parseNumber('1,000', { type: 'integer', thousands: ',' })).toBe(1000);
  expect(parseNumber(' ')).toBeNull();
});

test('parseDate reads what the type reads', () => {
  expect(parseDate('31.12.2025')).toEqual(new Date('2025-12-31'));
  expect(parseDate('1/2/25', { dateOrder: 'mdy', twoDigitYearsFrom: 1950 })).toEqual(new Date('2025-01-02'));
  expect(parseDate('')).toBeNull();
});

test('no call learns from another', () => {
  parseDate('31.12.2025');
  expect(() => parseDate('01.12.2025')).toThrow('dateOrder');
  expect([parseNumber('$1'), parseNumber('€2')]).toEqual([1, 2]);
});

test('bad text throws, or gives orElse', () => {
  const error = { code: 'INVALID_VALUE', problem: "'many' is not a number." };
  expect(() => parseNumber('many')).toThrow(expect.objectContaining(error));
  expect(parseNumber('many', { orElse: NaN })).toBeNaN();
  expect(parseDate('soon', { orElse: null })).toBeNull();
});

test('wrong arguments are named', () => {
  expect(() => parseNumber(5 as never)).toThrow('parseNumber takes a string, not 5.');
  expect(() => parseNumber('5', { decimal: ',', thousands: ',' })).toThrow("can't both be");
  expect(() => parseDate('5', { order: 'dmy' } as never)).toThrow("no option 'order'");
});

test("in a user's function, the advice stays apart from the problem", () => {
  const rejects: Reject[] = [];
  const rows = readText('weight\n"2,5 kg"\n"1,234 kg"\n', {
    header: true,
    types: { weight: (text) => parseNumber(text.replace('kg', '')) },
    onReject: (reject) => rejects.push(reject),
  });
  expect(rows).toEqual([{ weight: 2.5 }]);
  expect(rejects[0].problem).toMatch(
    /^'1,234 kg' in column 'weight' is not valid: .* with three decimals\.$/,
  );
  expect(rejects[0].advice).toMatch(/^Set thousands: ','/);
});
