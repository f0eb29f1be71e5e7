import { describe, expect, it } from 'vitest';
import { lines, mended } from '../support/reading.js';

describe.each([',', ';', '\t'])('between %j', (delimiter) => {
  /** A table with `spelled` in two rows, one after the other. */
  const tableOf = (spelled: string) => [
    ['id', 'item', 'price'],
    ['1', spelled, '28.64'],
    ['2', spelled, '86.31'],
    ['3', 'Lamp', '4.00'],
    ['4', 'Fan', '9.50'],
  ];
  const read = (spelled: string) => mended(lines(...tableOf(spelled).map((row) => row.join(delimiter))));

  it.each([
    'the end"',
    '"Throw pillow, blue',
    '"Hello there',
    '{"k":""}',
    'Size 5"\nblue',
    'Dear Bob,\nthe "big" one, please, now\nthanks',
  ])('%j comes back from inside quotes', async (value) => {
    expect(await read(`"${value}"`)).toMatchObject({ rows: tableOf(value), rejects: [] });
  });

  it.each(['{"a":1,"b":["x","y"]}', '["a","b; c"]', '[1, {"a": "\\"]"}]'])(
    '%j comes back from without them',
    async (value) => {
      expect(await read(value)).toMatchObject({ rows: tableOf(value), rejects: [] });
    },
  );

  it('an inch mark before every closing quote does not hide the delimiter', async () => {
    const rows = [['item', 'price'], ...Array.from({ length: 9 }, (_, at) => [`Screen 2${at}"`, `${at}.50`])];
    const text = lines(...rows.map((row) => row.map((cell) => `"${cell}"`).join(delimiter)));
    expect((await mended(text)).rows).toEqual(rows);
  });
});

it('one escaped quote does not turn Windows paths into escapes', async () => {
  const { rows } = await mended(lines('id,item,path', '1,"5\\" nail",C:\\temp\\new', '2,"pin",D:\\reports'));
  expect(rows.slice(1)).toEqual([
    ['1', '5" nail', 'C:\\temp\\new'],
    ['2', 'pin', 'D:\\reports'],
  ]);
});

it('text that speaks of an escape is no database dump', async () => {
  expect((await mended('id\ttip\n1\tuse \\n for a break\n2\tplain\n')).rows[1][1]).toBe(
    'use \\n for a break',
  );
});

it('lines of prose with one comma do not teach a column of numbers to expect text', async () => {
  const review = (at: number) =>
    `It came on day ${at}, in a wet box.\n"Fine," said the driver.\nWe dried it, and waited.\nIt ran, at last.\nAll good.`;
  const rows = [['review', 'stars']];
  for (let at = 0; at < 20; at++) rows.push([review(at), `${at % 5}`], [`Works ${at}`, '4'], ['Good', '5']);
  const text = lines(...rows.map(([note, stars]) => `${note.includes('\n') ? `"${note}"` : note},${stars}`));
  expect(await mended(text)).toMatchObject({ rows, rejects: [] });
});
