import { expect, test } from 'vitest';
import { checkRecordOptions, RECORD_CHECKS, type RecordOptions } from '../../src/records/index.js';
import { checkOptions } from '../../src/support/options.js';

function check(options: object): void {
  checkOptions('read', options, RECORD_CHECKS);
  checkRecordOptions('read', options);
}

test.each<[object, string]>([
  [{ header: 'a,b' }, 'header must be'],
  [{ header: [] }, 'at least one'],
  [{ columns: true }, 'header: true'],
  [{ columns: [-1] }, 'columns must be'],
  [{ columns: [] }, 'at least one'],
  [{ columns: ['a'] }, 'header: [...]'],
  [{ header: true, columns: ['a', 'a'] }, 'twice'],
  [{ header: ['a'], columns: { x: 'b' } }, "header has 'a'"],
  [{ header: ['a'], columns: [1] }, "header has 'a'"],
  [{ header: true, types: { a: 'int' } }, "'integer'"],
  [{ types: { a: 'integer' } }, 'header: true'],
  [{ header: true, columns: { qty: 'Quantity' }, types: { Quantity: 'integer' } }, "the rows have 'qty'"],
  [{ columns: [2], types: { 0: 'integer' } }, "the rows have '2'"],
  [{ decimal: ',', thousands: ',' }, 'both'],
  [{ twoDigitYearsFrom: 50 }, 'twoDigitYearsFrom'],
  [{ nulls: 'NA' }, 'nulls must be'],
  [{ schema: null }, 'Standard Schema'],
])('%j fails at the call', (options, words) => {
  expect(() => check(options)).toThrow(
    expect.objectContaining({ code: 'INVALID_OPTION', message: expect.stringContaining(words) }),
  );
});

test.each<RecordOptions>([
  { header: true, columns: [0, 'b'], types: { a: 'date' } },
  { header: ['a', 'b'], columns: [1], types: { b: 'date' } },
  { header: ['a', 'a'], types: { a_2: 'date' } },
  { columns: { a: 0, b: 0 }, types: { b: Number } },
  { types: { 0: 'date' }, decimal: ',', thousands: '' },
])('%j is fine', (options) => {
  expect(() => check(options)).not.toThrow();
});
