import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forEachRecord, readText } from '../../src/index.js';
import { check } from '../laws/observe.js';

const HEADER = 'id,item,price';
const row = (id: number) => `${id},Oak ${id % 7},${id % 90}.50`;

function* chunksOf(text: string, size: number) {
  for (let at = 0; at < text.length; at += size) yield Buffer.from(text.slice(at, at + size));
}

async function read(text: string, size: number, options = {}) {
  const records: unknown[] = [];
  const report = await forEachRecord(chunksOf(text, size), (record) => void records.push(record), {
    onReject() {},
    ...options,
  });
  return { records: records.join('\n'), report };
}

test.each([
  ['blank lines', '\n\n', 'EMPTY_ROW', [3, 5], null],
  ['trailing delimiters', ',\n', 'TRAILING_DELIMITER', [2, 3], row(4999)],
])(
  '%s on every row are each reported, and counted if nobody listens',
  async (_, end, code, lines, became) => {
    const rows = Array.from({ length: 5000 }, (_, id) => row(id));
    const text = `${HEADER}\n${rows.join(end)}${end}`;
    const repairs = [];
    const heard = await read(text, 65_536, { onRepair: (repair) => repairs.push(repair) });
    expect(heard.records).toBe([HEADER, ...rows].join('\n'));
    const step = lines[1] - lines[0];
    expect(repairs.map(({ line }) => line)).toEqual(rows.map((_, index) => lines[0] + step * index));
    expect(repairs.at(-1)).toMatchObject({ code, became });
    expect(heard.report.repairs[code].count).toBe(5000);
    expect(await read(text, 65_536)).toEqual(heard);
  },
);

test('a total and a second table are still found where each row has a blank line under it', () => {
  const rows = Array.from({ length: 2000 }, (_, id) => `item ${id},2`);
  const text = (foot: string) => `name,count\n${rows.join('\n\n')}\n\n${foot}\n`;
  expect(readText(text('Total,4000')).length).toBe(2001);
  expect(readText(text('sku,town,price\nA1,York,2.50\nA2,Hull,7.50'), { onReject() {} }).length).toBe(2001);
});

test('what is done by routine does not depend on the chunks', () =>
  check(
    fc.asyncProperty(
      fc.constantFrom('\n\n', ',\n', ',,\r\n\r\n', '\r\r\n', ',\r\r\n'),
      fc.array(
        fc.tuple(
          fc.integer({ min: 1, max: 3999 }),
          fc.constantFrom('', '1,a', '1,a,2.50,x', HEADER, 'Total,,9', '1,6" pipe,2.50', ',,'),
        ),
        { maxLength: 6 },
      ),
      fc.constantFrom(61, 997, 7001),
      fc.boolean(),
      async (end, oddities, size, listens) => {
        const rows = Array.from({ length: 4000 }, (_, id) => row(id));
        for (const [at, text] of oddities) rows[at] = text;
        const text = `${HEADER}\n${rows.join(end)}${end}`;
        const observe = async (chunkSize: number) => {
          const repairs = [];
          const onRepair = listens ? (repair) => repairs.push(repair) : undefined;
          return JSON.stringify([await read(text, chunkSize, { onRepair }), repairs]);
        };
        expect((await observe(size)) === (await observe(text.length))).toBe(true);
      },
    ),
    12,
  ));
