// The laws where the start of a file is held against what is expected of it.
import { deepStrictEqual, notStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { test } from 'vitest';
import { pinFeed } from '../../src/index.js';
import * as any from './inputs.js';
import { check, interrupted, observe, plain } from './observe.js';
import * as typed from './typed-inputs.js';

const reading = fc.oneof(
  fc.tuple(
    any.messyBytes,
    any.options.map((options) => ({ ...options, header: true })),
  ),
  fc.tuple(typed.file, typed.options),
);

/** With `detect: false`, only a read that holds a sample has the rows below to rank a bad row's readings by. */
const fatesOf = ({ records, rejects, repairs, error }) => ({
  records,
  rejects: rejects.map(({ code, startLine, endLine, raw }) => ({ code, startLine, endLine, raw })),
  repairs,
  error,
});

test("a file's own columns change nothing, or else stop the read before its first row", () =>
  check(
    fc.asyncProperty(reading, async ([bytes, options]) => {
      const free = await observe([bytes], options);
      fc.pre(free.report?.columns?.length > 0);
      const held = await observe([bytes], { ...options, expectColumns: free.report.columns });
      if (held.error?.code !== 'FEED_CHANGED') deepStrictEqual(fatesOf(held), fatesOf(free));
      else deepStrictEqual([held.records, held.rejects, held.repairs], [[], [], []]);
    }),
    150,
  ));

test('other columns never give a row', () =>
  check(
    fc.asyncProperty(reading, async ([bytes, options]) => {
      const { records } = await observe([bytes], { ...options, expectColumns: [...typed.NAMES, 'delta'] });
      deepStrictEqual(records, []);
    }),
    150,
  ));

test("chunks and pauses don't matter to it", () =>
  check(
    fc.asyncProperty(reading, any.sizes, async ([bytes, some], sizes) => {
      const { report } = await observe([bytes], some);
      const options = { ...some, expectColumns: report?.columns?.length ? report.columns : typed.NAMES };
      deepStrictEqual(
        await interrupted(3, () => observe(any.cut(bytes, sizes), options)),
        await observe([bytes], options),
      );
    }),
    100,
  ));

test('pinFeed refuses a file, or gives a feed that takes it', () =>
  check(
    fc.asyncProperty(fc.oneof(any.messyBytes, typed.file), async (bytes) => {
      const feed = await pinFeed([bytes]).catch(plain);
      fc.pre('expectColumns' in feed);
      notStrictEqual((await observe([bytes], JSON.parse(JSON.stringify(feed)))).error?.code, 'FEED_CHANGED');
    }),
    100,
  ));
