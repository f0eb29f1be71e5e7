import { describe, expect, test } from 'vitest';
import { readText } from '../../src/index.js';
import { lines } from '../support/reading.js';
import { choose, correct, download, open, page, press, setOption, texts } from './playground.js';

const BANK = lines(
  'Tag;Text;Betrag;Zins;Zahl',
  '13.01.2025;Miete;-1.200,00 €;1,5 %;3',
  '14.01.2025;Version 1.5;24,90 €;0,25 %;12',
  '01.02.2025;Lohn;2.500,10 €;2 %;n/a',
);

const forExcel = async (): Promise<string[]> =>
  (await download(() => press('Download for Excel'))).split('\r\n').slice(0, -1);

describe("a column's type and format", () => {
  const formats = () => texts('.formats td:not(.line)');

  test('stand under its name', async () => {
    await open(BANK);
    expect(await formats()).toEqual([
      'day · dd.MM.yyyy',
      'text',
      'number · 1.234,5 €',
      'percent · 12,5%',
      'integer',
    ]);
  });

  test('are shown without a header too, and follow the corrections', async () => {
    await open(lines('1,2.50', '2,3.75', '3,open', '4,1.00'));
    expect(await formats()).toEqual(['integer', 'text']);
    await press('Edit line 3');
    await choose('Leave out');
    expect(await formats()).toEqual(['integer', 'number · 1234.5']);
  });
});

describe('the download for Excel', () => {
  test.each([
    ['en-US', '\ufeffzip,note,n', '="01234",\'=1+1,-24.90'],
    ['de-DE', '\ufeffzip;note;n', '="01234";\'=1+1;"-24,90"'],
  ])('in %s has one BOM, text as text, and numbers as numbers', async (locale, header, row) => {
    await open(`zip,note,n\n${'01234,=1+1,-24.90\n'.repeat(250)}`, { locale });
    expect(await forExcel()).toEqual([header, ...Array(250).fill(row)]);
  });

  test('has the decimal mark that the visitor chooses', async () => {
    await open(BANK, { locale: 'de-DE' });
    await page.getByLabel('How your Excel writes numbers').selectOption('with 24.90');
    expect((await forExcel()).slice(1)).toEqual([
      '13.01.2025,Miete,-1200.00,1.5%,3',
      '14.01.2025,Version 1.5,24.90,0.25%,12',
      '01.02.2025,Lohn,2500.10,2%,n/a',
    ]);
  });

  test('leaves a cell alone that comes late and has another format', async () => {
    const rows = Array(31_000).fill('Tee;2,50 €');
    await open(lines('Text;Betrag', ...rows, 'Reis;500 ¥', 'Brot;-', 'Salz;1.000,00 €'));
    expect((await forExcel()).slice(-3)).toEqual(['Reis,500 ¥', "Brot,'-", 'Salz,1000.00']);
  });

  test('keeps the zero of a corrected code, and makes no text of a column for one that was left out', async () => {
    await open(
      lines('city,zip,n', 'Berlin,10115,4', 'Dresden, Altstadt,01067,5', 'Bonn,53111,007', 'Kiel,24103,6'),
    );
    await correct('line 3', 'Dresden,01067,5');
    await press('Edit line 4');
    await choose('Leave out');
    expect((await forExcel()).slice(1)).toEqual([
      'Berlin,="10115",4',
      'Dresden,="01067",5',
      'Kiel,="24103",6',
    ]);
  });
});

describe('the pinned options', () => {
  const pinned = async () => JSON.parse(await download(() => press('Download options for code')));

  test("read the sender's next file in code, and fail on one that has changed", async () => {
    await open(`Kontoauszug\n\n${BANK}02.02.2025;Tee;lose;grün;1,00 €;1 %;1\n`);
    const feed = await pinned();
    expect(await page.textContent('#status')).toBe('Wrote given.options.json.');
    const next = lines('Kontoauszug', '', 'Tag;Text;Betrag;Zins;Zahl', '03.04.2025;Gas;-1.060 €;2 %;1');
    expect(readText(next, feed)).toEqual([
      { Tag: '2025-04-03', Text: 'Gas', Betrag: -1060, Zins: 0.02, Zahl: 1 },
    ]);
    expect(() => readText(next.replace('Zahl', 'Menge'), feed)).toThrow(
      expect.objectContaining({ code: 'FEED_CHANGED' }),
    );
  });

  test('hold what the visitor has chosen', async () => {
    const content = lines('part,size', 'name,length', 'bolt,long', 'nut, hex,wide', 'rod,short', 'pin,thin');
    await open(content);
    await setOption('longRows', true);
    await press('Edit line 2');
    await choose('Use as header');
    const rows = readText(content, await pinned());
    expect(rows.slice(0, 2)).toEqual([
      { name: 'bolt', length: 'long' },
      { name: 'nut, hex', length: 'wide' },
    ]);
  });
});
