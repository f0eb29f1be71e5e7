// Columns as banks and shops export them.
import { describe, expect, test } from 'vitest';
import { pinFeed, type ReadOptions, read, readAll } from '../../src/index.js';

const fileOf = (cells: string[], name = 'x'): Buffer =>
  Buffer.from(`${name},text\n${cells.map((cell) => `"${cell}",a\n`).join('')}`);

async function column(cells: string[], types: ReadOptions['types'] = 'auto', name = 'x') {
  const rows = read(fileOf(cells, name), { header: true, types, onReject() {} });
  const values: unknown[] = [];
  for await (const row of rows) values.push((row as Record<string, unknown>)[name]);
  return { values, types: rows.report.types };
}

describe('amounts', () => {
  test.each([
    ['1.200,00 H', '12,50 S'],
    ['1.200,00H', '12,50S'],
    ['1.200,00 € H', '12,50 € S'],
    ['1.200,00 C', '12,50 D'],
    ['€ 1.200,00 Bij', '€ 12,50 Af'],
    ['1.200,00 (+)', '12,50 (-)'],
    ['1,200.00(Cr)', '12.50(Dr)'],
    ['1,200.00 CR', '12.50 DB'],
    ['£1,200.00', '£12.50 OD'],
    ['R 1 200,00', '-R 12,50'],
    ['R1,200.00', 'R-12.50'],
    ['R 1200', '(R12.50)'],
    ['1 200,00 euros', '-12,50 euros'],
    ['Euro 1.200,00', 'Euro -12,50'],
    ['€. 1.200,00', '€. -12,50'],
    ['S/.1200', 'S/. -12.50'],
    ['US $1,200.00', '-US $12.50'],
    ['Ksh1,200.00', '-Ksh12.50'],
    ['Dkr. 1.200,00', 'Dkr. -12,50'],
    ['1.200,00 Lei', '-12,50 Lei'],
    ['1 200,00 р.', '-12,50 р.'],
    ['1 200:-', '-12,50'],
    ['Rs. 1,200/-', 'Rs. -12.50'],
  ])('%s and %s', async (...cells) => {
    const { values, types } = await column(cells);
    expect(values).toEqual([1200, -12.5]);
    expect((await column(cells, types)).values).toEqual(values);
    expect((await column(cells, { x: 'decimal' })).values.map(Number)).toEqual(values);
  });

  test.each(['Rp1.200', 'Rp.1.200', 'Rp 1,200', '1.200 đ', '1.200 VNĐ', 'Rs. 1,200'])(
    '%s has no decimals',
    async (cell) => expect((await column([cell])).values).toEqual([1200]),
  );

  test('a comma under a Japanese name separates thousands, unless the column says otherwise', async () => {
    expect((await column(['1,200', '13'], 'auto', '金額')).values).toEqual([1200, 13]);
    expect((await column(['1,200', '1,5'], { 金額: 'number' }, '金額')).values).toEqual([1.2, 1.5]);
  });

  test.each([
    ['R$ 5,899', 'R$ 6,199'],
    ['7,50 H', '8,00 H'],
    ['1.25 D', '2.50 D'],
    ['3D', '4C'],
    ['R1', 'R2'],
    ['R 15', 'R 16'],
    ['R1.5', 'R2.0'],
    ['R10.13', 'R19.70'],
    ['12.50 R', '13.50 R'],
    ['Euro 5', 'Euro 6'],
    ['2024 р.', '2025 р.'],
  ])('%s and %s stay text', async (...cells) => {
    expect((await column(cells)).values).toEqual(cells);
  });

  test('a feed with both sides takes a month of debits alone', async () => {
    const feed = await pinFeed([fileOf(['1.200,00 H', '12,50 S'])]);
    expect(await readAll(fileOf(['3,20 S', '7,00 S']), feed)).toMatchObject([{ x: -3.2 }, { x: -7 }]);
  });
});

describe('dates', () => {
  test.each([
    '14/03/2025 ore 08:05',
    '14/03/2025 08:05 h',
    '14-03-2025 08:05 uur',
    '14/03/2025-08:05:00',
    '20250314;080500',
    '20250314 080500',
    '2025/03/14(金) 08:05',
    '2025年3月14日 08時05分',
    '2025年3月14日8時05分00秒',
  ])('%s', async (cell) => {
    const { values, types } = await column([cell]);
    expect(values).toEqual([new Date('2025-03-14T08:05Z')]);
    expect((await column([cell], types)).values).toEqual(values);
  });

  test('a format that was found on a Friday reads a Saturday', async () => {
    const { types } = await column(['2025年3月14日(金)']);
    expect((await column(['2025年3月15日(土)'], types)).values).toEqual(['2025-03-15']);
  });

  const fifths = ['05.01.2025', '05.02.2025', '05.03.2025', '05.04.2025', '05.06.2025'];

  test('the fifth of each month, with points, is not taken for days in May', async () => {
    expect((await column(fifths)).values).toEqual(fifths);
  });

  test('but a feed, which fears a swap, stops at it', async () => {
    const feed = await pinFeed([fileOf(['14.12.2024', '15.12.2024'])]);
    await expect(readAll(fileOf(fifths), feed)).rejects.toMatchObject({ code: 'FEED_CHANGED' });
  });

  test('days of one month with the year first are not spread over decades', async () => {
    const cells = ['25.03.03', '25.03.14', '25.03.28'];
    expect((await column(cells)).values).toEqual(cells);
    expect((await column(['31.12.22', '31.12.23', '31.12.24'])).values[0]).toBe('2022-12-31');
  });
});
