import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type Dialect, type DialectName, PRESETS, resolveDialect } from '../../src/dialects/dialect.js';
import { readText } from '../../src/index.js';
import { stringify, type WriteOptions } from '../../src/node/write.js';

const AWKWARD = [...'ab1N0 ,;|:\t\r\n"\'\\#=-@/\0\x1a', '\r\n', '""', '\\N', '="1"', 'sep='];
const UNICODE = [...'é€語😀§“\ufeff\ufffd\u2028'];
const ALPHABETS: Record<string, string[]> = {
  'utf-8': UNICODE,
  'utf-16': UNICODE,
  'utf-16le': UNICODE,
  'utf-16be': UNICODE,
  'utf-32le': UNICODE,
  'utf-32be': UNICODE,
  'windows-1252': [...'é€ß'],
  'iso-8859-2': [...'Łź'],
  'koi8-r': [...'жЯ'],
  // The second bytes of these are those of a backslash and a bar.
  shift_jis: [...'表ポｱ'],
  big5: [...'功會'],
  gb18030: [...'語😀'],
  'euc-kr': [...'한글'],
};

const DIALECTS: Partial<Dialect>[] = [
  { delimiter: '||' },
  { delimiter: ':|:' },
  { delimiter: '§', quote: '“' },
  { quote: "'" },
  { escape: 'backslash' },
  { comment: '#' },
  { delimiter: '/', comment: '//' },
  { trim: true },
  { delimiter: ' ', trim: true },
  { wrapped: true },
  { terminator: '\n' },
  { delimiter: '|', terminator: '|\n' },
  { delimiter: '|:|', terminator: '|#|' },
  { delimiter: '|', terminator: '|#|', trim: true },
  { terminator: ';;', escape: 'backslash' },
  { terminator: ';', quote: null, escape: 'backslash' },
  { terminator: ';', wrapped: true },
  { delimiter: ';', wrapped: true },
  { delimiter: '||', quote: null, escape: 'backslash', comment: '#', trim: true },
];

function tables(alphabet: string[]): fc.Arbitrary<string[][]> {
  const field = fc.string({ unit: fc.constantFrom(...alphabet), maxLength: 5 });
  return fc
    .integer({ min: 1, max: 4 })
    .chain((width) => fc.array(fc.array(field, { minLength: width, maxLength: width }), { maxLength: 6 }));
}

async function expectRoundTrip(options: WriteOptions, alphabet: string[]): Promise<void> {
  const { encoding = 'utf-8' } = options;
  const dialect = resolveDialect(options.dialect);
  const property = fc.asyncProperty(tables(alphabet), async (rows) => {
    const stream = stringify({ guardFormulas: false, ...options });
    for (const row of rows) stream.write(row);
    const records = readText(await buffer(stream.end()), {
      dialect,
      encoding,
      title: 'keep',
      emptyRows: 'keep',
      extraTables: 'keep',
      // Without quotes, a blank line is the only way to write a lone empty field.
      blankLines: dialect.quote === null ? 'keep' : 'skip',
    });
    expect(records).toEqual(rows);
  });
  await fc.assert(property, { seed: 6, numRuns: 150 });
}

describe.each(Object.keys(PRESETS) as DialectName[])('%s', (dialect) => {
  test.each(Object.keys(ALPHABETS))('reads back in %s', (encoding) => {
    const alphabet = [...AWKWARD, ...ALPHABETS[encoding]];
    const writable = alphabet.filter((unit) => !dialect.startsWith('postgres') || unit !== '\0');
    return expectRoundTrip({ dialect, encoding }, writable);
  });
});

test.each(DIALECTS)('%j reads back', (dialect) => expectRoundTrip({ dialect }, [...AWKWARD, ...UNICODE]));

// Padding is dropped before these dialects are undone, and their quotes don't protect it.
test.each<Partial<Dialect>>([{ quote: '""' }, { quote: '“”' }, { terminator: '\x1e' }])(
  '%j reads back, but for NUL and Ctrl-Z',
  (dialect) =>
    expectRoundTrip(
      { dialect },
      AWKWARD.filter((unit) => unit !== '\0' && unit !== '\x1a'),
    ),
);

test.each<WriteOptions>([{ quoting: 'always' }, { lineEnd: '\n' }, { bom: true }])(
  '%j reads back',
  (options) => expectRoundTrip(options, [...AWKWARD, ...UNICODE]),
);

test.each<DialectName>(['rfc4180', 'excel-semicolon', 'tsv'])('text columns read back in %s', (dialect) =>
  expectRoundTrip({ dialect, textColumns: [0, 2] }, [...'001a ,;"\n\\é']),
);
