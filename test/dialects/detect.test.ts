import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { detectDialect, SAMPLE_BYTES, sepHint } from '../../src/dialects/detect.js';
import { type Dialect, givenDialect, RFC4180 } from '../../src/dialects/dialect.js';
import { ONE_COLUMN, QUOTES, RARE, RIVALS, SURROUNDINGS } from './samples.js';

const detect = (text: string, given: Partial<Dialect> = {}): Dialect =>
  detectDialect(Buffer.from(text), true, given);

describe.each([
  ['rival delimiters', RIVALS],
  ['rare delimiters', RARE],
  ['one column', ONE_COLUMN],
  ['quotes and escapes', QUOTES],
  ['spacing and comments', SURROUNDINGS],
])('%s', (_, samples) => {
  it.each(samples)('%s', (...[, text, expected]) => {
    expect(detect(text)).toEqual({ ...RFC4180, ...expected });
    expect(detect(text.replaceAll('\n', '\r\n'))).toEqual({ ...RFC4180, ...expected });
  });
});

it.each<[string, Partial<Dialect>]>([
  ['aligned.txt', { delimiter: ' ', trim: true, comment: '#' }],
  ['backslashes.csv', { escape: 'backslash' }],
  ['bank.csv', { delimiter: ';' }],
  ['dump.tsv', { delimiter: '\t', quote: null, escape: 'backslash' }],
  ['sep-hint.csv', { delimiter: ';' }],
  ['single-quotes.csv', { quote: "'", trim: true }],
  ['wrapped.csv', { wrapped: true }],
])('detects the dialect of %s', (name, expected) => {
  const file = readFileSync(new URL(`../../fixtures/dialects/${name}`, import.meta.url));
  expect(detectDialect(file, true, {})).toEqual({ ...RFC4180, ...expected });
});

it('finds that only LF ends the records of a dump with a raw CR', () => {
  const dump = { ...RFC4180, delimiter: '\t', quote: null, escape: 'backslash' };
  expect(detect('1\t1 Elm St\r\\\nYork\n2\tQuay\r\n3\tDock\n')).toEqual({ ...dump, terminator: '\n' });
  expect(detect('1\ta\rb\n2\t\\N\n')).toEqual({ ...dump, terminator: '\n' });
  expect(detect('1\t\\N\r2\tx\r')).toEqual(dump);
});

describe('what is given', () => {
  it.each<[string, string, Partial<Dialect>, Partial<Dialect>]>([
    ['a delimiter', "'a;b'%'c;d'\n'e;f'%'g;h'\n", { delimiter: '%' }, { quote: "'" }],
    ['a delimiter, against a hint', 'sep=;\na;b,c\n', { delimiter: ',' }, {}],
    ['a comma, against decimals', 'price\n1,5\n2,5\n', { delimiter: ',' }, {}],
    ['a quote', '~a,b,c~;1\n~d,e,f~;2\n', { quote: '~' }, { delimiter: ';' }],
    ['no quote', '"a\tb"\n"1\t2"\n', { quote: null }, { delimiter: '\t' }],
    ['an escape', '1\t\\N\n2\tx\n', { escape: 'double' }, { delimiter: '\t' }],
    ['a comment', ';a;b\n;c;d\n;e;f\n1|2\n', { comment: ';' }, { delimiter: '|' }],
    ['no comment', '# note\na,b\n1,2\n', { comment: null }, {}],
    ['no trim', 'a; b\n1; 2\n', { trim: false }, { delimiter: ';' }],
    ['wrapping', '"oak;ash"\n"elm;yew"\n', { wrapped: true }, { delimiter: ';' }],
    ['a terminator', 'a;b|$|1;2,5|$|', { terminator: '|$|' }, { delimiter: ';' }],
    ['curly quotes', '“a,b,c”;1\n', { quote: '“”' }, { delimiter: ';' }],
    ['no wrapping', '"id,name"\n"1,Oak"\n', { wrapped: false }, {}],
  ])('%s is kept, and the rest is found to fit', (_, text, given, found) => {
    expect(detect(text, given)).toEqual({ ...RFC4180, ...found, ...given });
  });
});

describe('a sample that is not the whole file', () => {
  it('gives the same dialect wherever it is cut', () => {
    const head = 'id;note\n1;"a,b\nc,d"\n2;é\n';
    const file = Buffer.from(`${head}3;"${'1,2,3\n'.repeat(20)}"\n4;"x, \\"\n`);
    for (let end = Buffer.byteLength(head); end <= file.length; end++) {
      expect(detectDialect(file.subarray(0, end), false, {})).toEqual({ ...RFC4180, delimiter: ';' });
    }
  });

  it('makes do with part of a very long line', () => {
    for (const title of ['', 'Spectra\n']) {
      const sample = Buffer.from(title + '0.5\t'.repeat(SAMPLE_BYTES));
      expect(detectDialect(sample, false, {}).delimiter).toBe('\t');
    }
  });
});

describe('any input', () => {
  it('may hold invalid bytes', () => {
    expect(detectDialect(Buffer.from('caf\xe9;1,5\nth\xe9;2,5\n', 'latin1'), true, {}).delimiter).toBe(';');
  });

  it.each(['"', ',', '\n', '"a\n', '\\"', '#\n'])('may be a megabyte of %j', (unit) => {
    expect(detectDialect(Buffer.alloc(1 << 20, unit), false, {}).delimiter).toBe(',');
  });

  it('gives a dialect that agrees with what is given and can be passed back', () => {
    const pieces = [
      ...',;\t| :#"\'\\\n\n\n\ra1é',
      'sep=',
      '\\N',
      '\x1e',
      '""z""',
      '“z”',
      '1,5',
      '# ',
      "'x'",
      '"y"',
    ];
    const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: 'max' });
    const givens = fc.constantFrom<Partial<Dialect>>(
      {},
      ...[' ', '#', "'", '\\', '→'].map((delimiter) => ({ delimiter })),
      ...[null, "'", '#', '|', ';', '\\'].map((quote) => ({ quote })),
      ...[',', ';', "'", '#'].map((comment) => ({ comment })),
      { escape: 'backslash' },
      { trim: true },
      { terminator: ';' },
      { quote: '“”' },
      { wrapped: true },
    );
    const property = fc.property(texts, givens, fc.boolean(), (text, given, isWhole) => {
      const dialect = detectDialect(Buffer.from(text.join('')), isWhole, given);
      expect(givenDialect(dialect)).toEqual({ ...RFC4180, ...dialect, ...given });
    });
    fc.assert(property, { seed: 4180, numRuns: 3000 });
  });
});

describe('sepHint', () => {
  it.each([
    ['sep=;', ';'],
    ['sep=,\r\n', ','],
    ['SEP=|', '|'],
    ['sep=\t', '\t'],
    ['sep=\\t', '\t'],
    ['sep=¦', '¦'],
    ['"sep=;"', ';'],
    ['sep=;;;;', ';'],
    ['"sep=,",,,', ','],
    ['sep=', undefined],
    ['sep=x', undefined],
    ['sep=;a;b', undefined],
    ['"sep=;', undefined],
    ['a,sep=;', undefined],
  ])('reads %j as %j', (line, delimiter) => {
    expect(sepHint(Buffer.from(line))).toBe(delimiter);
  });
});
