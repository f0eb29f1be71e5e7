import { deepStrictEqual, strictEqual } from 'node:assert';
import { isUtf8 } from 'node:buffer';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellsOf } from '../../src/scan/cells.js';
import { scalarCensus, takeCensus } from '../../src/scan/census.js';
import { kernel } from '../../src/scan/kernel.js';
import { countByte, countLineEnds } from '../../src/scan/lines.js';
import { Pool } from '../../src/scan/pool.js';
import { readRecord } from '../../src/scan/record.js';
import { IS_COMMENT, SCAN_WINDOW } from '../../src/scan/run.js';
import { scanScalar } from '../../src/scan/scalar.js';
import { INVALID_UTF8 } from '../../src/scan/signs.js';
import { RFC_SYNTAX, Syntax } from '../../src/scan/syntax.js';
import { messyText } from '../laws/inputs.js';
import { check } from '../laws/observe.js';

const isTwinRun = process.env.CSVMEND_SCANNER === 'scalar';

test('the suite runs on the scanner that it says', () => {
  expect(kernel() === null).toBe(isTwinRun);
});

const listing = ({ entries, fields, summary }) => ({ entries: [...entries], fields: [...fields], summary });

test.skipIf(isTwinRun)(
  'the kernel and its twin list the same records and fields, and the conversion keeps them',
  () =>
    check(
      fc.asyncProperty(
        messyText,
        fc.constantFrom(',', ';', '\t'),
        fc.constantFrom('"', "'", null),
        fc.constantFrom(20, 1e6),
        fc.boolean(),
        fc.nat(70),
        fc.constantFrom(null, '#', 'o'),
        fc.constantFrom(0, 0, 1, 70),
        async (text, delimiter, quote, limit, listsFields, start, comment, padding) => {
          const spaces = ' '.repeat(padding);
          const bytes = Buffer.from(
            '-'.repeat(start) + text.replaceAll(delimiter, spaces + delimiter + spaces),
          ).subarray(0, SCAN_WINDOW);
          const syntax = new Syntax({ delimiter, quote, escape: 'double', comment, trim: padding > 0 });
          const options = { syntax, limit, pool: new Pool(), listsFields: syntax.isPlain && listsFields };
          const twin = scanScalar(bytes, start, options, false);
          // The kernel leaves comments to its twin.
          const first = [...new Array(twin.count).keys()].find((index) => twin.has(index, IS_COMMENT));
          const expected =
            first === undefined
              ? twin
              : scanScalar(bytes, start, options, false, twin.startOf(first) - start);
          const run = kernel().scan(bytes, start, bytes.length, options);
          deepStrictEqual(listing(run), listing(expected));
          if (run.isBeforeFault) strictEqual(readRecord(bytes, run.end, syntax, true).kind, 'faulty');
          if (quote !== '"' || expected.count === 0) return;
          const converted = Buffer.from(kernel().convert(bytes, start, expected.end, syntax).bytes);
          const filled = (text: Buffer, run) =>
            Array.from(
              { length: run.count },
              (_, index) => cellsOf(text, run.startOf(index), run.options.syntax).values,
            ).filter((values) => values.join() !== '');
          deepStrictEqual(
            filled(converted, scanScalar(converted, 0, { syntax: RFC_SYNTAX, limit: 1e6 }, true, 1e6)),
            filled(bytes, expected),
          );
        },
      ),
      2000,
    ),
);

test('line ends and bytes are counted right, in texts of any length', () =>
  check(
    fc.asyncProperty(messyText, fc.constantFrom(1, 30, 1000), async (text, copies) => {
      const long = text.slice(0, 300).repeat(copies);
      const bytes = Buffer.from(long);
      strictEqual(countLineEnds(bytes, 0, bytes.length), long.split(/\r\n|\r|\n/).length - 1);
      strictEqual(countByte(bytes, 0, bytes.length, 0x22), long.split('"').length - 1);
    }),
    100,
  ));

/** The bytes at the edges of UTF-8's ranges, and those that a census counts. */
const EDGES = Buffer.from('000a0d1a227f808f909fa0bbbfc0c1c2c3c4c5dfe0e1e2edeff0f1f4f5ff', 'hex');

test('a census is the same as its twin, wherever in a block the bytes stand', () =>
  check(
    fc.asyncProperty(
      fc.nat(140),
      fc.array(
        fc.oneof(
          fc.array(fc.constantFrom(...EDGES), { maxLength: 4 }).map((bytes) => Buffer.from(bytes)),
          fc.constantFrom(...'aéÃ©çã€東\ud7ff\ue000\ufeff🍵\u{10ffff}').map((text) => Buffer.from(text)),
        ),
        { maxLength: 4 },
      ),
      async (padding, pieces) => {
        const bytes = Buffer.concat([Buffer.alloc(padding, 'x'), ...pieces]);
        deepStrictEqual(takeCensus(bytes), scalarCensus(bytes));
        strictEqual((takeCensus(bytes).signs & INVALID_UTF8) === 0, isUtf8(bytes));
      },
    ),
    5000,
  ));
