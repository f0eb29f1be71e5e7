import { describe, expect, test } from 'vitest';
import { type ColumnFormat, parseDate, readText } from '../../src/index.js';
import { columnOf, readCell } from './cells.js';

const at = (moment: string) => new Date(moment);

describe("'decimal'", () => {
  test.each([
    ['-1.234,50', '-1234.50'],
    ['0,123456789012345678', '0.123456789012345678'],
    ['123456789012345678901234567890', '123456789012345678901234567890'],
    ['(12.00)', '-12.00'],
    ['+007.10', '7.10'],
    ['.5', '0.5'],
    ['5.', '5'],
    ['-0.00', '0.00'],
    ['12,- €', '12.00'],
    ['1.50e3', '1500'],
    ['1.50e-3', '0.00150'],
    ['0e5', '0'],
  ])('%j is %j', (text, value) => expect(readCell('decimal', text)).toBe(value));

  test('has no infinity, no percentage and no rounded id', async () => {
    const { values } = await columnOf('decimal', ['inf', '5%', '1.23457E+11', '1e999999999', '1e-99999999']);
    expect(values).toEqual(['<NOT_A_NUMBER>', '<NOT_A_NUMBER>', '<INEXACT>', '<INEXACT>', '<INEXACT>']);
  });
});

test("'day' is the day as written, whatever the time and the zones", async () => {
  const cells = [
    '13.01.2025',
    '2025-01-13T23:30:00-05:00',
    '13 Jan 2025 00:10 CST',
    '0099-01-13',
    '2025-01-13 25:00',
  ];
  const { values } = await columnOf('day', cells, { timeZone: 'Pacific/Auckland' });
  expect(values).toEqual(['2025-01-13', '2025-01-13', '2025-01-13', '0099-01-13', '<NOT_A_DATE>']);
});

describe('a format of numbers', () => {
  test('takes its spelling and no other', async () => {
    const format = {
      type: 'number',
      decimal: ',',
      thousands: '.',
      currency: 'EUR',
      nulls: ['offen'],
    } as const;
    const good = await columnOf(format, ['1.234', '-5,5 €', 'EUR 7', '(2)', ' offen ', '']);
    expect(good.values).toEqual([1234, -5.5, 7, -2, null, null]);
    const bad = await columnOf(format, ['1.5', '1 234', '-', 'inf', '$5', '007']);
    expect(bad.values).toEqual([...Array(4).fill('<NOT_A_NUMBER>'), '<CURRENCY>', '<INEXACT>']);
  });

  test('finds what it leaves out, and outranks the options', async () => {
    expect((await columnOf({ type: 'number' }, ['1.200', '3,5', '5 €'])).values).toEqual([
      1200,
      3.5,
      '<CURRENCY>',
    ]);
    expect((await columnOf({ type: 'number' }, ['1.200'], { decimal: ',' })).values).toEqual([1200]);
    const own = await columnOf({ type: 'number', decimal: '.' }, ['1.200'], { thousands: '.' });
    expect(own.values).toEqual([1.2]);
  });

  test('is not needed for a dash, which is then warned of once', async () => {
    const { values, warnings, format } = await columnOf('number', ['0', '-', '$ -', 'inf']);
    expect([values, format]).toEqual([[0, 0, 0, Infinity], 'number']);
    expect(warnings).toMatchObject([{ code: 'DASH_AS_ZERO', line: 3 }]);
  });
});

describe('a date pattern', () => {
  test.each([
    ['dd.MM.yyyy', '01.02.2025', '2025-02-01T00:00Z', '1.2.2025'],
    ['M/d/yy', '2/1/69', '1969-02-01T00:00Z', '2/1/1969'],
    ['yy/MM/dd', '68/02/01', '2068-02-01T00:00Z', '68-02-01'],
    ['ddMMyyyy', '01022025', '2025-02-01T00:00Z', '31022025'],
    ['MM/yyyy', '02/2025', '2025-02-01T00:00Z', '13/2025'],
    ['EEE, do MMMM y', 'Sat, 1st February 2025', '2025-02-01T00:00Z', 'Foo, 1st February 2025'],
    ["d. MMM yyyy 'um' HH:mm", '1. Jän. 2025 um 14:05', '2025-01-01T14:05Z', '1. Jän. 2025 14:05'],
    ['M/d/yyyy h:mm a', '2/1/2025 12:05\u202fAM', '2025-02-01T00:05Z', '2/1/2025 13:05 PM'],
    [
      'yyyy-MM-ddTHH:mm:ss.SSSXXX',
      '2025-02-01T10:00:00.5+01:00',
      '2025-02-01T09:00:00.500Z',
      '2025-02-01T10:00:00.5',
    ],
    ['yyyy-MM-dd HH:mm:ss.SSS', '2025-02-01 10:00:00', '2025-02-01T10:00Z', '2025-02-01 10:00:00.1234'],
    ['yyyy-MM-dd HH:mmxxx', '2025-02-01 09:00-11:00', '2025-02-01T20:00Z', '2025-02-01 09:00-17:00'],
    ['yyyy-MM-dd HH:mm z', '2025-02-01 10:00 CET', '2025-02-01T09:00Z', '2025-02-01 10:00 ABC'],
    ["yyyy年M月d日 H 'o''clock'", "2025年2月1日 9 o'clock", '2025-02-01T09:00Z', '2025年2月1日'],
  ])('%s reads %j, and not %4$j', async (format, text, moment, other) => {
    const { values } = await columnOf({ type: 'date', format }, [text, other]);
    expect(values).toEqual([at(moment), '<NOT_A_DATE>']);
  });
});

test.each<[object, string]>([
  [{}, 'must have the type'],
  [{ type: 'day', fromat: 'yyyy' }, "Did you mean 'format'?"],
  [{ type: 'number', format: 'yyyy' }, "one of type 'number' takes"],
  [{ type: 'number', decimal: ',', thousands: ',' }, 'both'],
  [{ type: 'number', currency: 'euros' }, "currency's sign or code"],
  [{ type: 'date', timeZone: 'Mars/Olympus' }, 'IANA'],
  [{ type: 'day', format: 'DD.MM.YYYY' }, 'Write d for the day'],
  [{ type: 'day', format: 'dd.mm.yyyy' }, 'MM is the month'],
  [{ type: 'day', format: 'dd.MM.' }, 'no year'],
  [{ type: 'date', format: 'yyyy-MM-dd HH:MM' }, 'month twice'],
  [{ type: 'date', format: 'yyyy-MM-dd hh:mm' }, 'HH for 24 hours'],
  [{ type: 'date', format: "yyyy 'at" }, 'not closed'],
  [{ type: 'day', format: 'dd.MM.yyyy', dateOrder: 'mdy' }, 'Leave dateOrder out'],
])('the format %j fails at the call', (format, words) => {
  expect(() => readText('', { header: true, types: { x: format as ColumnFormat } })).toThrow(
    expect.objectContaining({ code: 'INVALID_OPTION', message: expect.stringContaining(words) }),
  );
});

describe('zones', () => {
  test('timeZone is for times without an offset, and rejects those that it skips or has twice', async () => {
    const cells = ['01:59', '02:30', '03:00', '02:30Z'].map((time) => `2024-03-31 ${time}`);
    const { values } = await columnOf('date', [...cells, '2024-10-27 02:30', '2024-07-01'], {
      timeZone: 'Europe/Berlin',
    });
    expect(values).toEqual([
      at('2024-03-31T00:59Z'),
      '<NOT_A_DATE>',
      at('2024-03-31T01:00Z'),
      at('2024-03-31T02:30Z'),
      '<AMBIGUOUS>',
      at('2024-06-30T22:00Z'),
    ]);
  });

  test('a day without a midnight starts when its clocks do', () => {
    expect(parseDate('2018-11-04', { timeZone: 'America/Sao_Paulo' })).toEqual(at('2018-11-04T03:00Z'));
  });

  test.each(['America/St_Johns', 'Australia/Lord_Howe', 'Asia/Kathmandu', 'Pacific/Apia'])(
    'the clocks of %s are read back',
    (timeZone) => {
      const { format } = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
      for (let day = 0; day < 400; day += 7) {
        const moment = new Date(Date.UTC(2011, 5, day, 22));
        expect(parseDate(format(moment), { timeZone })).toEqual(moment);
      }
    },
  );

  test('a name with several meanings is rejected by name, unless timeZone tells which', async () => {
    expect(() => parseDate('2024-07-01 12:00 BST')).toThrow('BST, which is the name of several zones');
    expect(parseDate('2024-07-01 12:00 BST', { timeZone: 'Europe/London' })).toEqual(at('2024-07-01T11:00Z'));
    expect(() => parseDate('2024-07-01 12:00 BST', { timeZone: 'Europe/Paris' })).toThrow('several zones');
    expect(parseDate('2024-07-01 12:00 PDT', { timeZone: 'Europe/Paris' })).toEqual(at('2024-07-01T19:00Z'));
  });

  test.each<[string[], unknown[]]>([
    [
      ['09:00-17:00', '09:00+15:00', '09:00+14:00'],
      ['<NOT_A_DATE>', '<NOT_A_DATE>', at('2024-12-30T19:00Z')],
    ],
    [
      ['09:00-11:00', '22:00-06:00', '09:00-05:00'],
      ['<AMBIGUOUS>', '<AMBIGUOUS>', '<AMBIGUOUS>'],
    ],
    [
      ['09:00-05:00', '14:07-05:00'],
      [at('2024-12-31T14:00Z'), at('2024-12-31T19:07Z')],
    ],
    [
      ['09:00-11:00', '10:00Z', '09:00-17:00'],
      ['<AMBIGUOUS>', at('2024-12-31T10:00Z'), '<NOT_A_DATE>'],
    ],
    [['09:00:00-11:00'], [at('2024-12-31T20:00Z')]],
  ])('an offset that could end a range needs its column: %j', async (times, values) => {
    expect(
      (
        await columnOf(
          'date',
          times.map((time) => `2024-12-31 ${time}`),
        )
      ).values,
    ).toEqual(values);
  });
});
