import { deepStrictEqual, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { kernel } from '../../src/scan/kernel.js';
import { countByte, countLineEnds } from '../../src/scan/lines.js';
import { scanScalar } from '../../src/scan/scalar.js';
import { Syntax } from '../../src/scan/syntax.js';
import { messyText } from '../laws/inputs.js';
import { check } from '../laws/observe.js';

const isTwinRun = process.env.CSVMEND_SCANNER === 'scalar';

test('the suite runs on the scanner that it says', () => {
  expect(kernel() === null).toBe(isTwinRun);
});

const listing = ({ entries, fields, summary }) => ({ entries: [...entries], fields: [...fields], summary });

test.skipIf(isTwinRun)('the kernel and its twin list the same records and fields', () =>
  check(
    fc.asyncProperty(
      messyText,
      fc.constantFrom(',', ';', '\t'),
      fc.constantFrom('"', "'", null),
      fc.constantFrom(20, 1e6),
      fc.constantFrom('bytes', 'utf16'),
      fc.nat(70),
      async (text, delimiter, quote, limit, unit, start) => {
        const bytes = Buffer.from(`${'-'.repeat(start)}${text}`);
        const syntax = new Syntax({ delimiter, quote, escape: 'double', comment: null, trim: false });
        const options = { syntax, limit, unit };
        deepStrictEqual(
          listing(kernel().scan(bytes, start, bytes.length, options)),
          listing(scanScalar(bytes, start, options, false)),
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
