import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { readText, writeText } from '../../src/index.js';
import { fixture } from '../support/reading.js';
import { FILES } from './chromium.js';
import {
  change,
  choose,
  download,
  facts,
  folder,
  give,
  LONG_ROW,
  open,
  page,
  press,
  requests,
  setOption,
  texts,
  url,
  visit,
} from './playground.js';

describe('a file', () => {
  test('shows what was detected, mended and dropped', async () => {
    await open(fixture('catalog.csv'));
    expect(await facts()).toEqual({
      Encoding: 'windows-1252 (a guess)',
      'Separated by': 'Semicolons',
      Header: 'Line 3',
      Table: '5 rows, 4 columns',
      Mended: '2 rows',
      Dropped: '2 lines',
      Bad: '0 lines',
    });
    expect(await texts('th.line')).toEqual(['1', '2', '3', '4', '5', '6', '7', '8']);
    expect(await texts('th[scope=col]')).toEqual(['sku', 'product', 'price', 'stock']);
    expect(await texts('mark')).toEqual(['30" Television', 'Fan 16" oscillating']);
    expect((await texts('tbody.dropped'))[0]).toMatch(/Product catalog, spring 2025.*above the table/);

    await page.getByLabel('Changed').check();
    await expect.poll(() => texts('th.line')).toEqual(['3', '1', '2', '5', '7']);
  });

  test.each([
    ['two in a row', 'a,b,c,d\n1,2" x,3,4" y\n1,2,3,4\n5,6,7,8\n', ['2" x', '4" y']],
    ['one beside a sound quoted cell', 'a,b,c\n"x ""1""",2" x,"3,4"\n1,2,3\n5,6,7\n', ['2" x']],
    ['a formula for text', fixture('quotes/excel-text.csv'), ['00123']],
    ['none for a frame', '| a | b |\n|---|---|\n| 1 | 2 |\n', []],
    ['one that ended in Ctrl-Z', 'a,b\n1,2\n3,4\x1a', ['4']],
    ['none for a trailing delimiter', fixture('ragged/trailing-on-rows.csv'), []],
  ])('has its mended cells marked: %s', async (_, content, marked) => {
    await open(content);
    expect(await texts('tbody.mended')).not.toEqual([]);
    expect(await texts('mark')).toEqual(marked);
  });

  test('can be dropped on the page, also when that is opened from disk', async () => {
    await visit({}, pathToFileURL(join(folder, 'index.html')).href);
    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(['a;b\n1;2\n'], 'dropped.csv'));
      return transfer;
    });
    await page.dispatchEvent('h1', 'drop', { dataTransfer });
    expect(await download()).toBe('a,b\r\n1,2\r\n');
  });

  test('is shown as text, and goes nowhere', async () => {
    const tag = '<img src=x.png>';
    await visit();
    await give(
      `Report ${tag}\n\nid,${tag},n\n1,${tag},5\n2,3" ${tag},6\n3,</textarea>${tag},7,8\n4,b,9\n`,
      `${tag}.csv`,
    );
    for (const place of ['#status', 'tbody.dropped', 'th[scope=col]', 'td', 'mark'])
      expect((await texts(place)).join()).toContain(tag);
    expect(await page.inputValue('textarea')).toBe(`3,</textarea>${tag},7,8`);
    expect(await page.locator('img').count()).toBe(0);
    await download();
    const sent = requests.filter((request) => !request.startsWith('blob:'));
    expect(sent.map((request) => request.replace(url, '')).sort()).toEqual(['', 'page.js', 'style.css']);
    const tryToConnect = () =>
      fetch(location.origin).then(
        () => 'sent',
        () => 'refused',
      );
    expect([await page.evaluate(tryToConnect), await page.workers()[0].evaluate(tryToConnect)]).toEqual([
      'refused',
      'refused',
    ]);
  });
});

describe('a bad line', () => {
  test('is corrected in place, once the correction is sound', async () => {
    await open(LONG_ROW);
    expect(await page.inputValue('textarea')).toBe('Pin, steel,2,0.05');
    expect(await page.textContent('#unsettled')).toContain('will lack 1 bad line');
    expect(await download(() => press('Download bad lines'))).toBe('item,qty,price\r\nPin, steel,2,0.05\r\n');

    await page.fill('textarea', 'Pin,2');
    await press('Apply');
    await expect.poll(() => page.textContent('.refusal')).toMatch(/2 fields, and the table has 3/);
    await page.fill('textarea', '"Pin, steel",2,0.05\nTotal,2,0.05');
    await press('Apply');
    await page.locator('tbody.settled').waitFor();
    expect(await facts()).toMatchObject({ Table: '5 rows, 3 columns', Bad: '0 lines' });
    expect(await page.isVisible('#unsettled')).toBe(false);
    expect(await download()).toContain('Nut,9,0.10\r\n"Pin, steel",2,0.05\r\nTotal,2,0.05\r\nRod');
  });

  test('is settled by a reading, which survives another read and can be undone', async () => {
    await open(fixture('quotes/ambiguous.csv'));
    await change(() => page.locator('.reading').nth(1).click());
    await setOption('Total rows', false);
    expect(readText(await download())[2]).toEqual(['elm 2" wide","fir 3" wide', 'yew 4" wide']);
    await choose('Undo line 3');
    expect(await download()).toBe('left,right\r\noak,ash\r\nbox,bay\r\n');
  });

  test('of the wrong width offers its reading, and an option mends it', async () => {
    await visit();
    await press('Try an example');
    await page.locator('.reading').first().waitFor();
    expect((await texts('.reading span')).slice(0, 3)).toEqual(['A-103', 'Stool, low', 'Nordvik']);
    await setOption('longRows', true);
    expect(await texts('mark')).toEqual(['30" Television', 'Stool, low', 'Fan 16" oscillating']);
    expect((await facts()).Bad).toBe('0 lines');
  });

  test('can be left out, as can a row with a warning', async () => {
    await open('town,n\nBern,1\nKÃ¶ln,2\nRom,3,4\nOslo,5\n');
    expect(await facts()).toMatchObject({ 'To check': '1 row', Bad: '1 line' });
    await choose('Leave out line 3');
    await choose('Leave out');
    expect(await facts()).toMatchObject({ Table: '2 rows, 2 columns', Dropped: '2 lines', Bad: '0 lines' });
    expect(await download()).toBe('town,n\r\nBern,1\r\nOslo,5\r\n');
  });
});

describe('the options', () => {
  test('mend garbled text, and overrule what was detected', async () => {
    await open('town;n\nBern;1\nKÃ¶ln;2\n');
    await setOption('garbledText', true);
    expect(await texts('mark')).toEqual(['Köln']);
    await setOption('Separated by', ',');
    await setOption('Encoding', 'windows-1251');
    expect(await facts()).toMatchObject({
      Encoding: 'windows-1251',
      Table: expect.stringContaining('1 column'),
    });
  });

  test('choose among tables', async () => {
    const content = fixture('tables/second-table.csv');
    await open(content);
    await setOption('Table', '2');
    expect(await download()).toBe(writeText(readText(content, { table: 2 })));
  });
});

describe('the download', () => {
  const cases = JSON.parse(fixture('exports.json').toString());
  const inputs: [string, Buffer][] = [
    ...FILES.filter((name) => !/\.(gz|json)$/.test(name)).map((name) => [name, fixture(name)]),
    ...cases
      .filter(({ rows }) => rows)
      .map(({ id, text, encoding }) => [id, iconv.encode(text, encoding, { addBOM: false })]),
  ];

  test('of every fixture has the rows that Node reads', { timeout: 600_000 }, async () => {
    await visit();
    for (const [name, content] of inputs) {
      await give(content);
      let bad = 0;
      const rows = readText(content, { onReject: () => void bad++ });
      expect(await page.isVisible('#download-csv'), name).toBe(rows.length > 0);
      if (rows.length === 0) continue;
      expect(await download(() => page.dispatchEvent('#download-csv', 'click')), name).toBe(writeText(rows));
      expect(Number.parseInt((await facts()).Bad, 10), name).toBe(bad);
    }
  });
});

describe('the page', () => {
  test('works by keyboard alone', async () => {
    await visit();
    const { keyboard } = page;
    const focused = (): Promise<string> =>
      page.evaluate(() => document.activeElement?.ariaLabel ?? document.activeElement?.textContent ?? '');
    async function moveTo(name: string, key = 'Tab'): Promise<void> {
      for (let presses = 0; presses < 20 && (await focused()) !== name; presses++) await keyboard.press(key);
      expect(await focused()).toBe(name);
    }

    const choosing = page.waitForEvent('filechooser');
    await keyboard.press('Tab');
    // This round trip also lets Playwright start to watch for the chooser before it opens.
    await page.locator('#file:focus').waitFor({ state: 'attached' });
    await keyboard.press('Enter');
    await (await choosing).setFiles({ name: 'a.csv', mimeType: 'text/csv', buffer: Buffer.from(LONG_ROW) });
    await page.locator('textarea').waitFor();
    await moveTo('Text of line 4');
    await keyboard.press('ControlOrMeta+A');
    await keyboard.type('Pin,2,0.05\n');
    await expect.poll(focused).toBe('Undo line 4');
    await moveTo('Download clean CSV', 'Shift+Tab');
    expect(await download(() => keyboard.press('Enter'))).toContain('\r\nPin,2,0.05\r\n');
  });

  test("fits a phone's width, with a bad line's form in view", async () => {
    await visit({ viewport: { width: 320, height: 640 } });
    await press('Try an example');
    await page.click('summary');
    await page.locator('textarea').waitFor();
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320);
    await page.evaluate('scroller.scrollLeft = 1000');
    expect(await page.evaluate('scroller.scrollLeft')).toBeGreaterThan(0);
    const box = await page.locator('tbody.bad form').boundingBox();
    expect(box?.x).toBeGreaterThan(0);
    expect(Number(box?.x) + Number(box?.width)).toBeLessThan(320);
  });

  test('shows progress and stays alive through 100 MB', { timeout: 600_000 }, async () => {
    const row =
      '1001,Ada Brook,"12 Quay Road, Port Town",ada@example.org,2025-03-14,249.00,Café table with a glass top\r\n';
    const text = `id,name,address,email,day,price,item\r\n${row.repeat(1_000_000)}`;
    const path = join(folder, 'large.csv');
    await writeFile(path, `${text}1002,Bo Clay,Mill Lane,bo@example.org,2025-03-15,9.00,Lamp,extra\r\n`);
    await visit();
    // A page that froze could not look at its own progress bar.
    await page.evaluate('shares = new Set(); void setInterval(() => shares.add(progress.value), 20)');
    await page.setInputFiles('#file', path);
    await page.locator('#result').waitFor({ timeout: 500_000 });
    expect(
      await page.evaluate('[...shares].filter((share) => share > 0 && share < 1).length'),
    ).toBeGreaterThan(5);
    expect(await facts()).toMatchObject({ Table: '1,000,000 rows, 7 columns', Bad: '1 line' });
    expect(await texts('th.line')).toHaveLength(100);

    await press('Next');
    await expect.poll(async () => (await texts('th.line')).slice(0, 2)).toEqual(['1', '101']);
    await page.getByLabel('Bad', { exact: true }).check();
    await expect.poll(() => texts('th.line')).toEqual(['1', '1000002']);
    expect((await download()) === text).toBe(true);
  });
});
