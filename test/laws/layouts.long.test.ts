import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type ReadOptions, readAll, readText, sniff } from '../../src/index.js';
import { chunked, lines } from '../support/reading.js';
import { check } from './observe.js';

const PIECES = [
  [''],
  [',,'],
  ['""'],
  ['Stock on hand'],
  ['Stock on hand,,'],
  ['[Data]'],
  ['Account:,123'],
  ['Source: our books'],
  ['----,----,----'],
  ['+---+---+', '| a | b |', '+---+---+', '| 1 | 2 |'],
  ['item,qty,price'],
  ['item,qty,price', 'Bolt,4,0.20', 'Nut,9,0.10', 'Pin,2,0.05'],
  ['Item,Year,', ',2023,2024'],
  [',pcs,EUR'],
  ['Cap,6,0.30', 'Rod,1,0.40'],
  ['time,volts', '1,2', '2,3', '3,4'],
  ['site,lat,lon,zone', 'Oslo,59.9,10.7,1'],
  ['30" Television,"a,1'],
];

const layouts = fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map((pieces) => pieces.flat());

const options: fc.Arbitrary<ReadOptions> = fc.record(
  {
    table: fc.constantFrom(1, 2, 'qty'),
    headerRows: fc.constantFrom(1, 2, 3),
    extraTables: fc.constantFrom('drop', 'keep'),
    title: fc.constant('keep'),
  },
  { requiredKeys: [] },
);

/** The lines of each record, reject and drop, and of each warning; or the code that the read fails with. */
async function observe(text: string, given: ReadOptions, size: number) {
  const spans: [string, number, number][] = [];
  const warnings: string[] = [];
  try {
    const records = await readAll(chunked(text, size), {
      ...given,
      positions: true,
      onReject: ({ code, startLine, endLine }) => void spans.push([code, startLine, endLine]),
      onRepair: ({ code, line, endLine, became }) => became === null && spans.push([code, line, endLine]),
      onWarning: ({ code, line }) => warnings.push(`${code}@${line}`),
    });
    for (const { record, line, endLine } of records) spans.push([JSON.stringify(record), line, endLine]);
    return { spans, warnings };
  } catch (error) {
    return { code: (error as { code?: string }).code };
  }
}

test('in any layout, each line is accounted for once, whatever the chunks', () =>
  check(
    fc.asyncProperty(layouts, options, async (layout, given) => {
      const whole = await observe(lines(...layout), given, Infinity);
      expect(await observe(lines(...layout), given, 3)).toEqual(whole);
      if (!whole.spans)
        return void expect(whole.code).toBe(given.table === 2 ? 'EXTRA_TABLE' : 'UNKNOWN_COLUMN');
      const uses = layout.map(
        (_, at) => whole.spans.filter(([, from, to]) => from <= at + 1 && at < to).length,
      );
      expect(uses).toEqual(layout.map(() => 1));
    }),
    1000,
  ));

test('each table that sniff lists can be read by its number', () =>
  check(
    fc.asyncProperty(layouts, async (layout) => {
      const text = lines(...layout);
      const { tables } = await sniff(Buffer.from(text));
      for (const index of tables.keys())
        expect(() => readText(text, { table: index + 1, onReject() {} })).not.toThrow();
    }),
    500,
  ));
