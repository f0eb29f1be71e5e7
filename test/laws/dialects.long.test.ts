import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { describe, test } from 'vitest';
import { resolveDialect } from '../../src/dialects/dialect.js';
import { type DialectOption, normalize, readText } from '../../src/index.js';
import * as any from './inputs.js';
import { check, observe, through } from './observe.js';

/** Dialects that are undone before records are cut, each with the marks that matter to it. */
const CASES: [DialectOption, string[]][] = [
  [{ terminator: '|$|' }, ['|$|', '|$|', '|$', '|', ',']],
  [{ terminator: '|$|', delimiter: '|', quote: null }, ['|$|', '|$|', '$', '|']],
  [{ terminator: '~', escape: 'backslash', comment: '#', trim: true }, ['~', '~', ',', '\\', '#']],
  [{ terminator: '\r\n' }, ['\r\n', ',', '="', '{"', '}']],
  [{ quote: '""' }, ['""', '""', ',', '\n']],
  [{ quote: '“”' }, ['“', '”', '”,“', ',', '\n']],
  [{ quote: '“”', terminator: '~', trim: true }, ['“', '”', ',', '~', '~']],
  [{ delimiter: '\t', quote: null, escape: 'backslash' }, ['\t', '\\', '\\N', '\n']],
  ['mysql', ['\t', '\\', '\\N', '\n']],
  ['postgres-text', ['\t', '\\', '\\N', '\\.', '\\12', '\n']],
];

describe.each(CASES)('%j', (option, marks) => {
  const dialect = resolveDialect(option);
  // Each word is numbered, so that it can be traced.
  const text = fc
    .array(fc.constantFrom(...marks, 'w', 'w', 'w', '"', ' ', '\n', '\r'), { maxLength: 40, size: 'max' })
    .map((units) => units.map((unit, index) => (unit === 'w' ? `w${index}é` : unit)).join(''));
  const wordsOf = (raw: string): string[] => raw.match(/w\d+é/g) ?? [];

  test('each word is in exactly one record, reject or reported drop', () =>
    check(
      fc.asyncProperty(text, async (csv) => {
        // A second header row would be in the header's record, and in a report of its own.
        const options = { dialect, headerRows: 1 };
        const { records, rejects, repairs, error } = await observe([Buffer.from(csv)], options);
        deepStrictEqual(error, undefined);
        const drops = repairs.filter(({ became }) => became === null);
        const found = [...records, ...rejects, ...drops].flatMap(({ raw }) => wordsOf(raw));
        deepStrictEqual(found.sort(), wordsOf(csv).sort());
        for (const { record, raw } of records) deepStrictEqual(wordsOf(record.join()), wordsOf(raw));
      }),
    ));

  test('chunking does not matter', () =>
    check(
      fc.asyncProperty(text, any.sizes, any.maxRecordBytes, async (csv, sizes, maxRecordBytes) => {
        const [bytes, options] = [Buffer.from(csv), { dialect, encoding: 'utf-8', maxRecordBytes }];
        deepStrictEqual(await observe(any.cut(bytes, sizes), options), await observe([bytes], options));
      }),
    ));

  test('normalize() gives as many records as read()', () =>
    check(
      fc.asyncProperty(text, any.sizes, async (csv, sizes) => {
        const options = { dialect, encoding: 'utf-8', onReject: () => {} };
        const stream = normalize(options);
        await through(any.cut(Buffer.from(csv), sizes), stream);
        deepStrictEqual(stream.report.records, readText(csv, options).length);
      }),
      100,
    ));
});
