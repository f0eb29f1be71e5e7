import fc from 'fast-check';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { DAYS_AS_TEXT, type RecordOptions } from '../../src/records/index.js';
import { readCell, readColumn } from './cells.js';

// Far from UTC, so that any use of local time shows.
beforeAll(() => void vi.stubEnv('TZ', 'Pacific/Auckland'));
afterAll(() => void vi.unstubAllEnvs());

test.each([
  '2024-12-31',
  ' 2024/12/31 ',
  '2024.12.31',
  '2024. 12. 31.',
  '20241231',
  '2024年12月31日',
  '2024-Dec-31',
  '31/12/2024',
  '31.12.2024',
  '31. 12. 2024',
  '31-12-2024',
  '12/31/2024',
  '12/31/2024 0:00',
  '31 Dec 2024',
  '31-DEC-2024',
  '31DEC2024',
  '31st of December, 2024',
  '31. Dezember 2024',
  '31 déc. 2024',
  '31 de diciembre de 2024',
  'Dec. 31, 2024',
  'Tuesday, December 31st, 2024',
  '2024-12-30T24:00',
  'Di, 31.12.2024',
  'Dienstag, 31. Dezember 2024',
  'mardi 31 décembre 2024',
  '31 decembre 2024',
  'terça-feira, 31 de dezembro de 2024',
  '31.12.2024 r.',
  '31 декабря 2024 г.',
  '\u200e31/\u200e12/\u200e2024',
])('%j is the last day of 2024', (text) => {
  expect(readCell('date', text)).toEqual(new Date('2024-12-31T00:00Z'));
});

test.each([
  '31.12.2024 14.05',
  '31.12.2024 klo 14.05.00',
  '31.12.2024, 14:05 Uhr',
  '31/12/2024 14h05',
  '31.12.2024 - 14:05',
  '2024-12-31;14:05:00',
  '31-DEC-2024 02.05.00.000000 PM',
  '31DEC2024:14:05:00',
  '31/Dec/2024:15:05:00 +0100',
  'Dec 31 2024  2:05:00:000PM',
  'Tue Dec 31 14:05:00 UTC 2024',
  'Tue Dec 31 14:05:00 2024',
  'Tue Dec 31 02:05:00 PM UTC 2024',
  'Tue 31 Dec 2024 09:05:00 AM EST',
  'Tue 31 Dec 14:05:00 GMT 2024',
  'mar, 31 dic 2024, 14:05',
  '31.12.2024 15:05 MEZ',
  'Tue Dec 31 15:05:00 +0100 2024',
  '2024-12-31-14.05.00.000000',
  '2024-12-31T15:05:00+01:00[Europe/Paris]',
  '2024/12/31 下午 2:05:00',
  '2024. 12. 31. 오후 2:05',
])('%j is five past two on that day', (text) => {
  expect(readCell('date', text)).toEqual(new Date('2024-12-31T14:05Z'));
});

test.each<[string, string, RecordOptions?]>([
  ['12/31/2024 2 PM', '2024-12-31T14:00Z'],
  ['2024-02-29', '2024-02-29T00:00Z'],
  ['0001-01-01', '0001-01-01T00:00Z'],
  ['2024-06-01T10:20:30', '2024-06-01T10:20:30Z'],
  ['2024-06-01 10:20', '2024-06-01T10:20Z'],
  ['2024-06-01T10:20:30.5+05:30', '2024-06-01T04:50:30.500Z'],
  ['2024-06-01 10:20:30.123456-03', '2024-06-01T13:20:30.123Z'],
  ['2024-06-01 10:20:30 +0200 CEST', '2024-06-01T08:20:30Z'],
  ['2024-06-01 10:20:30 UTC', '2024-06-01T10:20:30Z'],
  ['20240601T102030Z', '2024-06-01T10:20:30Z'],
  ['Sat, 01 Jun 2024 10:20:30 GMT', '2024-06-01T10:20:30Z'],
  ['Sat Jun 01 2024 10:20:30 GMT+0200 (Central European Summer Time)', '2024-06-01T08:20:30Z'],
  ['6/13/2024, 12:05\u202fAM', '2024-06-13T00:05Z'],
  ['June 13, 2024 at 12:05 p.m.', '2024-06-13T12:05Z'],
  ['13.6.2024 1:05:09 PM', '2024-06-13T13:05:09Z'],
  ['Mar 5 2024', '2024-03-05T00:00Z'],
  ['02/02/2024', '2024-02-02T00:00Z'],
  ['01/02/2024', '2024-02-01T00:00Z', { dateOrder: 'dmy' }],
  ['01/02/2024', '2024-01-02T00:00Z', { dateOrder: 'mdy' }],
  ['2024-01-02', '2024-01-02T00:00Z', { dateOrder: 'dmy' }],
  ['1/2/49', '2049-01-02T00:00Z', { dateOrder: 'mdy', twoDigitYearsFrom: 1950 }],
  ['5-Jan-50', '1950-01-05T00:00Z', { twoDigitYearsFrom: 1950 }],
])('%j is %s with %j', (text, moment, options) => {
  expect(readCell('date', text, options)).toEqual(new Date(moment));
});

test.each<[string, string, RecordOptions?]>([
  ['01/02/2024', 'dateOrder'],
  ['01.02.2024', 'dateOrder'],
  ['31/12/2024', "with dateOrder: 'dmy'", { dateOrder: 'mdy' }],
  ['31/12/24', 'dateOrder', { twoDigitYearsFrom: 1950 }],
  ['31/12/24', 'twoDigitYearsFrom', { dateOrder: 'dmy' }],
  ['5-Jan-24', 'twoDigitYearsFrom'],
  ['2024-02-30', 'calendar'],
  ['1900-02-29', 'calendar'],
  ['30/02/2024', 'calendar'],
  ['2024-13-01', 'calendar'],
  ['0000-00-00', 'nulls'],
  ['2024-06-01T24:01', 'time'],
  ['2024-06-01T10:60:00', 'time'],
  ['2024-06-01 13:00 PM', 'time'],
  ['2024-06-01 10:00 CST', 'time'],
  ['2024-06-01 10:00 (CET)', 'time'],
  ['2024-06-01T10:00:00+25:00', 'time'],
  ['45292', "spreadsheet's number"],
  ['2024-12-31-05:00', 'not a date'],
  ['Foo, 31.12.2024', 'not a date'],
  ['31.12.2024 14', 'not a date'],
  ['31.12.2024 14.5', 'not a date'],
  ['#####', "spreadsheet's error"],
  ['2024', 'function'],
  ['Dec 2024', 'function'],
  ['01022024', 'function'],
  ['1 Floor 2024', 'function'],
])('%j is refused with advice on %s', (text, advice, options) => {
  expect(readCell('date', text, options)).toEqual({ refused: expect.stringContaining(advice) });
});

test('any moment comes back from its ISO form', () => {
  const moments = fc.date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  fc.assert(
    fc.property(moments, (moment) => void expect(readCell('date', moment.toISOString())).toEqual(moment)),
    { seed: 3, numRuns: 1000 },
  );
});

const LOCALES =
  'en-US en-GB en-CA de de-AT fr fr-CA es es-MX it pt-BR pt-PT nl sv da nb pl ru tr fi cs sk hu ro uk el id bg';

test.each(LOCALES.split(' '))('what Intl prints in %s', (locale) => {
  for (const dateStyle of ['full', 'long', 'medium'] as const) {
    for (const timeStyle of [undefined, 'short', 'long'] as const) {
      const { format } = new Intl.DateTimeFormat(locale, { dateStyle, timeStyle, timeZone: 'UTC' });
      for (let month = 0; month < 12; month++) {
        const moment = new Date(Date.UTC(2024, month, 15, ...(timeStyle ? [2 * month, 5] : [])));
        expect(readCell('date', format(moment)), format(moment)).toEqual(moment);
      }
    }
  }
});

const refused = (words: string) => ({ refused: expect.stringContaining(words) });

test.each<[string[], unknown[]]>([
  [
    ['31.12.2025', '01.12.2025'],
    ['2025-12-31', '2025-12-01'],
  ],
  [
    ['12/31/2025', '1/12/2025'],
    ['2025-12-31', '2025-01-12'],
  ],
  [
    ['12/31/25', '1/12/25'],
    ['2025-12-31', '2025-01-12'],
  ],
  [
    ['31/12/2025', '01/12/25'],
    ['2025-12-31', '2025-12-01'],
  ],
  [
    ['01.12.2025', '31.12.2025'],
    [refused('dateOrder'), '2025-12-31'],
  ],
  [
    ['31.12.2025', '01/12/2025'],
    ['2025-12-31', refused('dateOrder')],
  ],
  [
    ['02.02.2025', '01.12.2025'],
    ['2025-02-02', refused('dateOrder')],
  ],
  [
    ['31.31.2025', '01.12.2025'],
    [refused('calendar'), refused('dateOrder')],
  ],
  [
    ['31/12/2025', '12/31/2025', '01/12/2025'],
    ['2025-12-31', refused('another order'), refused('day or the month')],
  ],
])('a column follows the order that it has shown: %j', (texts, days) => {
  const dates = days.map((day) => (typeof day === 'string' ? new Date(day) : day));
  expect(readColumn('date', texts, { twoDigitYearsFrom: 1950 })).toEqual(dates);
});

test('for the command line, a date without a time stays one', () => {
  const texts = ['31.12.2025', '2025-12-31', '31.12.2025 00:00', '2025-12-31T00:00:00Z'];
  const midnight = new Date('2025-12-31');
  expect(readColumn('date', texts, { [DAYS_AS_TEXT]: true })).toEqual([
    '2025-12-31',
    '2025-12-31',
    midnight,
    midnight,
  ]);
});
