// The laws where rows wait for their columns' formats.
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { test } from 'vitest';
import { read, readText, sniff } from '../../src/index.js';
import { cut, sizes } from './inputs.js';
import { check, interrupted, observe, plain } from './observe.js';
import * as typed from './typed-inputs.js';

const AUTO = { header: true, types: 'auto' } as const;
const recordsOf = ({ records }) => records.map(({ record }) => record);
const linesOf = (items) => items.map(({ line, startLine = line }) => startLine);
const inOrder = (lines: number[]) => lines.toSorted((a, b) => a - b);

test('types lose no line, and keep records and rejects in order', () =>
  check(
    fc.asyncProperty(typed.file, typed.options, async (bytes, options) => {
      const [seen, asText] = [
        await observe([bytes], options),
        await observe([bytes], { ...options, types: undefined }),
      ];
      fc.pre(!seen.error);
      const all = ({ records, rejects }) => inOrder(linesOf([...records, ...rejects]));
      deepStrictEqual(all(seen), all(asText));
      for (const lines of [linesOf(seen.records), linesOf(seen.rejects)])
        deepStrictEqual(lines, inOrder(lines));
    }),
  ));

test("'auto' rejects nothing in its sample, and keeps every digit", () =>
  check(
    fc.asyncProperty(typed.file, async (bytes) => {
      const [seen, asText] = [await observe([bytes], AUTO), await observe([bytes], { header: true })];
      deepStrictEqual([seen.rejects, seen.error], [asText.rejects, asText.error]);
      const digitsOf = (text: string) => text.replace(/e\d+$|\D/g, '').replace(/^0+|0+$/g, '');
      for (const [row, record] of recordsOf(seen).entries()) {
        for (const [name, value] of Object.entries(record)) {
          const text = asText.records[row].record[name];
          if ((seen.report.types?.[name]?.type ?? 'string') === 'string') strictEqual(value, text);
          else if (value === null) ok(!/\d/.test(text), text);
          else if (typeof value === 'number') strictEqual(digitsOf(String(value)), digitsOf(text));
          if (typeof value === 'number') ok(!/^[0+]\d/.test(text), text);
        }
      }
    }),
  ));

test("chunks and pauses don't matter to types", () =>
  check(
    fc.asyncProperty(typed.file, typed.options, sizes, async (bytes, options, lengths) => {
      deepStrictEqual(
        await interrupted(3, () => observe(cut(bytes, lengths), options)),
        await observe([bytes], options),
      );
    }),
  ));

test('the front doors agree on typed rows', () =>
  check(
    fc.asyncProperty(typed.file, typed.options, sizes, async (bytes, some, lengths) => {
      const options = { ...some, onReject() {} };
      const rows = await read(cut(bytes, lengths), options).toArray().catch(plain);
      fc.pre(Array.isArray(rows));
      deepStrictEqual(readText(bytes, options), rows);
    }),
  ));

test('the formats that a read reports give the same rows again', () =>
  check(
    fc.asyncProperty(typed.file, typed.options, async (bytes, options) => {
      const seen = await observe([bytes], options);
      fc.pre(!seen.error);
      const types = JSON.parse(JSON.stringify(seen.report.types ?? {}));
      deepStrictEqual(recordsOf(await observe([bytes], { ...options, types })), recordsOf(seen));
    }),
  ));

test("sniff finds the formats that 'auto' does", () =>
  check(
    fc.asyncProperty(typed.figures, async (text) => {
      const { hasHeader, types } = await sniff(Buffer.from(text));
      const { report } = await observe([Buffer.from(text)], { ...AUTO, header: hasHeader });
      deepStrictEqual(types, report.types);
    }),
  ));
