import fc from 'fast-check';
import iconv from 'iconv-lite';
import type { Dialect, ReadOptions } from '../../src/index.js';

const RFC: Dialect = {
  delimiter: ',',
  quote: '"',
  escape: 'double',
  comment: null,
  trim: false,
  wrapped: false,
};

const text = (units: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...units), { maxLength }).map((parts) => parts.join(''));

const WORDS = ['oak', 'Elm tree', '12', '3.5', '2031-05-01', '', 'x', 'é', '茶', '🍵', 'NA', 'name', 'id'];
const PUNCTUATION = ['"', '"', ',', ';', '\t', '|', '\n', '\r\n', '\r', ' ', "'", '\\', '#', '='];

export const word = fc.constantFrom(...WORDS);

export const cell = fc.oneof(
  { arbitrary: word, weight: 3 },
  { arbitrary: text([...WORDS, ...PUNCTUATION], 5), weight: 2 },
);

/** A rectangular table. A few are long enough to fill the samples that stages keep. */
export const table = fc
  .tuple(fc.integer({ min: 1, max: 5 }), fc.constantFrom(1, 1, 1, 1, 1, 1, 1, 40))
  .chain(([width, copies]) =>
    fc
      .array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 12 })
      .map((rows) => Array.from({ length: copies }, () => rows).flat()),
  );

export const lineEnd = fc.constantFrom('\n', '\r\n', '\r');

/** Well-formed RFC 4180, written without the product's help. */
export function toCsv(rows: string[][], end = '\n', delimiter = ',', always = false): string {
  const needsQuotes = (value: string) => always || /["\r\n]/.test(value) || value.includes(delimiter);
  const field = (value: string) => (needsQuotes(value) ? `"${value.replaceAll('"', '""')}"` : value);
  return rows.map((row) => (row.map(field).join(delimiter) || '""') + end).join('');
}

export const wellFormed = fc
  .tuple(table, lineEnd, fc.boolean(), fc.boolean())
  .map(([rows, end, always, isClosed]) => {
    const csv = toCsv(rows, end, ',', always);
    return { rows, csv: isClosed ? csv : csv.slice(0, -end.length) };
  });

const INSERTS = [
  ...PUNCTUATION,
  '""',
  '","',
  '\ufeff',
  '\0',
  '\x1a',
  '\n\n',
  ',,',
  'Title\n',
  'sep=;\n',
  '="1"',
  '\r\r\n',
  '\ufffd',
  'Ã©',
];

/** Text with things put in and taken out. */
function damage(csv: string, edits: [number, number, string][]): string {
  const units = [...csv];
  for (const [place, count, insert] of edits) units.splice(place % (units.length + 1), count, insert);
  return units.join('');
}

const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 0, 0, 1, 3), fc.constantFrom('', ...INSERTS)), {
  maxLength: 6,
});

const damagedText = fc
  .tuple(table, lineEnd, fc.constantFrom(',', ',', ';', '\t', '|'), fc.boolean(), edits)
  .map(([rows, end, delimiter, always, changes]) => damage(toCsv(rows, end, delimiter, always), changes));

const NOTE_PARTS = [
  'Gate sticks',
  'no answer',
  'ok',
  ', ',
  ',',
  '\n',
  '\n\n',
  '\r\n',
  '\r',
  '$1,250.00',
  '# 4',
  ';',
];

/** A table from an exporter that never quotes, with its notes in any column. */
const unquotedText = fc
  .tuple(fc.array(text(NOTE_PARTS, 4), { maxLength: 40 }), fc.nat(2), lineEnd, edits)
  .map(([notes, column, end, changes]) => {
    const rows = notes.map((note, index) => [`${index}`, `${index}.5`].toSpliced(column, 0, note));
    const all = [['id', 'hours'].toSpliced(column, 0, 'note'), ...rows];
    return damage(all.map((row) => row.join() + end).join(''), changes.slice(4));
  });

/** Long enough for the driver to skip rows uncut, with the odd lines of an export among them. */
export const exported = fc
  .tuple(
    fc.constantFrom(',', ';'),
    fc.constantFrom('\n', '\r\n'),
    fc.array(
      fc.oneof(
        fc.nat(45).map((count) => Array.from({ length: count }, (_, at) => `2024-01-02|Part ${at}|${at}.50`)),
        fc.constantFrom(
          ...[
            '',
            '||',
            'Date|Item|Amount',
            'Total||99.50',
            '|Subtotal|3',
            'Source: our books',
            'Prices 2024',
            'id|name',
            '7|Oak',
            '---|---|---',
            '|kg|EUR',
            '2024-01-06|CafÃ©|2',
            '2024-01-03|6" nail|1',
            '2024-01-03|"open|1',
            '2024-01-03|Cap|1|',
            '2024-01-03|Cap| zinc|1',
            '2024-01-03|Cap',
            '2024-01-04||',
            '2024-01-05|Total|4',
          ].map((line) => [line]),
        ),
      ),
      { maxLength: 12 },
    ),
  )
  .map(([delimiter, end, parts]) =>
    ['Date|Item|Amount', ...parts.flat(), ''].join(end).replaceAll('|', delimiter),
  );

export const messyText = fc.oneof(
  exported,
  { arbitrary: damagedText, weight: 4 },
  { arbitrary: unquotedText, weight: 1 },
);

const ENCODINGS = [
  'utf8',
  'utf8',
  'utf8',
  'utf8',
  'utf16le',
  'utf16be',
  'utf32le',
  'windows-1252',
  'shift_jis',
];

/** Messy text in one encoding, at times with its bytes mutated. */
const encodedBytes = fc
  .tuple(
    messyText,
    fc.constantFrom(...ENCODINGS),
    fc.boolean(),
    fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 2 }),
    fc.nat(3),
  )
  .map(([csv, encoding, addBOM, mutations, isMutated]) => {
    const bytes = iconv.encode(csv, encoding, { addBOM });
    if (isMutated === 0) for (const [place, byte] of mutations) bytes[place % bytes.length] = byte;
    return bytes;
  });

/** At times one file is appended to another, whose encoding may differ. */
export const messyBytes = fc.oneof(
  { arbitrary: encodedBytes, weight: 5 },
  { arbitrary: fc.tuple(encodedBytes, encodedBytes).map((parts) => Buffer.concat(parts)), weight: 1 },
);

export const dialect: fc.Arbitrary<Dialect> = fc.oneof(
  fc.constant(RFC),
  fc.record({
    delimiter: fc.constantFrom(',', ';', '\t', '||', ' ', '→'),
    quote: fc.constantFrom('"', '"', "'", null, '„'),
    escape: fc.constantFrom('double', 'double', 'backslash'),
    comment: fc.constantFrom(null, null, '#'),
    trim: fc.constantFrom(false, false, true),
    wrapped: fc.constantFrom(false, false, false, true),
  }),
);

export const ragged = {
  shortRows: fc.constantFrom('reject', 'pad', 'mend', 'mend'),
  longRows: fc.constantFrom('reject', 'truncate', 'mend', 'mend'),
};

export const surroundings = {
  skipLines: fc.constantFrom(0, 0, 1, 2),
  skipFooter: fc.constantFrom(0, 0, 1, 2),
  title: fc.constantFrom('drop', 'keep'),
  headerRows: fc.constantFrom(undefined, undefined, undefined, 2),
  table: fc.constantFrom(undefined, undefined, undefined, 1, 2),
  footer: fc.constantFrom(undefined, 'drop', 'keep'),
  totals: fc.constantFrom(undefined, 'drop', 'keep'),
  emptyRows: fc.constantFrom('drop', 'keep'),
  extraTables: fc.constantFrom('reject', 'drop', 'keep'),
};

export const maxRecordBytes = fc.constantFrom(undefined, undefined, undefined, 12, 40);

export const options: fc.Arbitrary<ReadOptions> = fc.oneof(
  fc.constant({}),
  fc.record(
    {
      ...ragged,
      ...surroundings,
      dialect,
      detect: fc.constantFrom(undefined, true, false),
      garbledText: fc.constantFrom('keep', 'mend'),
      maxRecordBytes,
      fieldsPerRecord: fc.constantFrom('first', 'first', 2, 3),
      allow: fc.constantFrom(undefined, undefined, [
        'DIALECT',
        'ENCODING',
        'ENCODING_GUESSED',
        'CONTROL_BYTES',
        'BOM',
      ]),
    },
    { requiredKeys: [] },
  ),
);

/** Chunk sizes, used in turn. */
export const sizes = fc.oneof(
  fc.constant([1]),
  fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1, maxLength: 5 }),
);

export function cut(bytes: Buffer, lengths: number[]): Buffer[] {
  const chunks: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += chunks[chunks.length - 1].length) {
    chunks.push(bytes.subarray(at, at + lengths[chunks.length % lengths.length]));
  }
  return chunks;
}
