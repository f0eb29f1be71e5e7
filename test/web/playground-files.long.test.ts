import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { lines } from '../support/reading.js';
import {
  choose,
  downloaded,
  facts,
  folder,
  give,
  LONG_ROW,
  open,
  page,
  press,
  setOption,
  settled,
  texts,
  visit,
} from './playground.js';

const numbered = (count: number, row: (index: number) => string): string[] =>
  Array.from({ length: count }, (_, index) => row(index + 1));

describe('another table', () => {
  const people = (count: number) => [
    'id,name,amount',
    ...numbered(count, (id) => `${id},Name ${id},${id}.50`),
  ];
  const STOCK = ['sku,product,city,price,stock', ...numbered(12, (id) => `A${id},Lamp,York,2.50,${id}`)];

  test('is offered though it starts 8,000 rows down', async () => {
    await open(lines(...people(8000), '', ...STOCK));
    expect(await page.textContent('#other-tables p')).toContain('makes up 13 of the bad lines');
    await setOption('Table', '2');
    expect(await texts('tbody:not(.dropped) th.line')).toHaveLength(STOCK.length);
    expect(await downloaded()).toEqual(STOCK);
    await setOption('Table', '');
    await choose('Read only table 1');
    expect(await facts()).toMatchObject({ Table: '8,000 rows, 3 columns', Bad: '0 lines' });
  });

  test.each(['A0,Stool, low,York,1.00,3', 'A0,Stool', 'A0,"Stool, low,York,1.00,3'])(
    'is offered though %s stands near its top',
    async (bad) => {
      await open(lines(...people(5), '', ...STOCK.toSpliced(2, 0, bad)));
      await choose('Read table 2: sku, product, city, price, stock');
      expect(await page.inputValue('textarea')).toBe(bad);
      expect(await downloaded()).toEqual(STOCK);
    },
  );

  test('that has most of the lines is the first thing said', async () => {
    await open(lines(...people(5), '', ...STOCK));
    expect(await page.locator('#result p').first().textContent()).toMatch(/^Most lines .* another table/);
    await choose('Read table 2: sku, product, city, price, stock');
    expect(await downloaded()).toEqual(STOCK);
    expect(await page.isVisible('#other-tables')).toBe(false);
  });
});

describe('a new file', () => {
  const error = () => page.textContent('#error');

  /** Drops what is on the disk, as a file manager does. */
  async function drop(...files: string[]): Promise<void> {
    const session = await page.context().newCDPSession(page);
    const data = { items: [], files, dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await session.send('Input.dispatchDragEvent', { type, x: 100, y: 100, data });
  }

  test('starts with the default options, and no corrections', async () => {
    const rows = ['item,qty', 'Bolt,4', 'Nut,9', 'Rod,1'];
    await open(lines(...rows, 'Total,14'));
    await setOption('Total rows', false);
    await press('Edit line 2');
    await choose('Leave out');
    expect(await downloaded()).toEqual(['item,qty', 'Nut,9', 'Rod,1', 'Total,14']);
    await give(lines(...rows, 'Total,14'));
    expect(await downloaded()).toEqual(rows);
  });

  test('that is empty is called so, and has no download', async () => {
    await visit();
    for (const content of ['', '\ufeff', '\r\n \r\n', gzipSync('')]) {
      await give(LONG_ROW);
      expect(await error()).toBe('');
      await give(content);
      expect(await error()).toBe('given.csv: The file is empty.');
      expect(await page.isVisible('#download-csv')).toBe(false);
    }
  });

  test('that is gzipped is unpacked, if it can be', async () => {
    await visit();
    const packed = gzipSync('a;b\n1;2\n');
    await give(packed, 'night.csv.gz');
    expect(await downloaded()).toEqual(['a,b', '1,2']);
    expect(await page.textContent('#status')).toBe('Wrote night.clean.csv.');
    await give(packed.subarray(0, -9));
    expect(await error()).toMatch(/^given\.csv: This gzip file can’t be unpacked/);
    await give(gzipSync(packed));
    expect(await error()).toBe(
      'given.csv: This is a gzip file, not CSV. Unpack it, or save its table as CSV, and try again.',
    );
  });

  test('is not a folder or several files, which leave the open one alone', async () => {
    const inbox = join(folder, 'inbox');
    await mkdir(inbox);
    const paths = ['a.csv', 'b.csv'].map((name) => join(inbox, name));
    for (const path of paths) await writeFile(path, 'a,b\n1,2\n');
    await open(LONG_ROW);
    await drop(inbox);
    await expect.poll(error).toBe('inbox is a folder. Open it, and drop one of its files.');
    await drop(...paths);
    await expect.poll(error).toBe('Those are 2 files. Drop one at a time.');
    expect(await texts('th.line')).toHaveLength(5);
  });

  test('stays as it was when it changes on disk', async () => {
    const path = join(folder, 'changing.csv');
    await writeFile(path, LONG_ROW);
    await visit();
    await page.setInputFiles('#file', path);
    await settled();
    await writeFile(path, 'x\n');
    await setOption('longRows', true);
    expect(await downloaded()).toContain('"Pin, steel",2,0.05');
  });
});

test("at a phone's width, Next shows the top of the new page", async () => {
  await open(lines('id,n', ...numbered(250, (id) => `${id},7`)), { viewport: { width: 360, height: 640 } });
  await choose('Next');
  const box = await page.getByRole('button', { name: 'Edit line 101' }).boundingBox();
  expect(box?.y).toBeGreaterThan(0);
  expect(box?.y).toBeLessThan(200);
});
