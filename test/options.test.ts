import { PassThrough } from 'node:stream';
import { describe, expect, it } from 'vitest';
import * as csvmend from '../src/index.js';
import { cells } from './support/reading.js';

const { read, readAll, readText, parse, normalize, sniff, forEachRecord } = csvmend;
const BYTES = Buffer.from('a,b\n1,2\n');
const refusal = (message: RegExp | string) =>
  expect.objectContaining({
    name: 'TypeError',
    code: 'INVALID_OPTION',
    message: expect.stringMatching(message),
  });

describe('an unknown option fails at the call, by name', () => {
  const wrong = { colour: 'red' } as never;

  it.each<[string, () => unknown]>([
    ...[
      parse,
      normalize,
      csvmend.decode,
      csvmend.stripBom,
      csvmend.captureLines,
      csvmend.stripControls,
      csvmend.findTable,
      csvmend.repairQuotes,
      csvmend.alignFields,
    ].map((create): [string, () => unknown] => [create.name, () => create(wrong)]),
    ['read', () => read(BYTES, wrong)],
    ['readText', () => readText(BYTES, wrong)],
    ['mapLines', () => csvmend.mapLines(String, wrong)],
    ['convertDialect', () => csvmend.convertDialect('tsv', wrong)],
    ['defineStage', () => csvmend.defineStage(() => ({ write() {} }), wrong)],
  ])('%s', (name, call) => expect(call).toThrow(refusal(`^${name} .*'colour'`)));

  it.each<[string, () => Promise<unknown>]>([
    ['readAll', () => readAll(BYTES, wrong)],
    ['forEachRecord', () => forEachRecord(BYTES, () => {}, wrong)],
    ['sniff', () => sniff(BYTES, wrong)],
  ])('%s', (name, call) => expect(call()).rejects.toEqual(refusal(`^${name} .*'colour'`)));

  it('with the name that was meant', () => {
    expect(() => read(BYTES, { skiplines: 1 } as never)).toThrow(/Did you mean 'skipLines'/);
  });
});

it.each<[string, unknown]>([
  ['header', 'yes'],
  ['fieldsPerRecord', 0],
  ['fieldsPerRecord', '3'],
  ['blankLines', true],
  ['maxRecordBytes', -1],
  ['positions', 1],
  ['onReject', 'skip'],
  ['onRepair', true],
  ['encoding', 'utf-9'],
  ['dialect', ';'],
  ['skipLines', 1.5],
  ['skipFooter', -1],
  ['title', false],
  ['emptyRows', 'skip'],
  ['extraTables', 'merge'],
  ['shortRows', 'truncate'],
  ['longRows', 'pad'],
  ['allow', 'BOM'],
  ['allow', ['STRAY_QUOTES']],
  ['stages', [csvmend.stripBom]],
  ['signal', new AbortController()],
  ['fs', 'memfs'],
  ['fs', {}],
])('read refuses %s: %j', (name, value) => {
  expect(() => read('any.csv', { [name]: value })).toThrow(refusal(name));
});

it.each<[object, string]>([
  [{ delimiter: '' }, 'delimiter'],
  [{ delimiter: '\n' }, 'delimiter'],
  [{ delimiter: '"', quote: '"' }, 'delimiter'],
  [{ escape: '\\' }, 'escape'],
  [{ seperator: ';' }, 'seperator'],
])('read refuses the dialect %j', (dialect, name) => {
  expect(() => read(BYTES, { dialect })).toThrow(refusal(name));
});

describe('habits from csv-parse and PapaParse get our way', () => {
  it.each<[object, RegExp]>([
    [{ delimiter: ';' }, /dialect: \{ delimiter/],
    [{ quoteChar: "'" }, /dialect: \{ quote/],
    [{ comments: '#' }, /dialect: \{ comment/],
    [{ trim: true }, /trim: true/],
    [{ columns: true }, /header: true/],
    [{ headers: true }, /header: true/],
    [{ relax_quotes: true }, /repairQuotes/],
    [{ lazyQuotes: true }, /repairQuotes/],
    [{ relax_column_count: true }, /fieldsPerRecord/],
    [{ bom: true }, /stripBom/],
    [{ from_line: 2 }, /skipLines/],
    [{ skipEmptyLines: true }, /blankLines/],
    [{ dynamicTyping: true }, /types/],
    [{ cast: true }, /types/],
    [{ skip_records_with_error: true }, /onReject/],
    [{ preview: 5 }, /take/],
    [{ complete() {} }, /readAll/],
    [{ info: true }, /positions/],
  ])('%o', (options, advice) => {
    expect(() => read(BYTES, options)).toThrow(refusal(advice));
    expect(() => parse(options)).toThrow(refusal(advice));
  });

  it.each<[string, () => unknown, RegExp]>([
    ['parse(text)', () => parse('a,b\n1,2' as never), /readText/],
    ['parse({ dialect })', () => parse({ dialect: 'tsv' } as never), /convertDialect/],
    ['parse({ encoding })', () => parse({ encoding: 'latin1' } as never), /decode/],
    ['normalize({ header })', () => normalize({ header: true } as never), /read\(\)/],
    ['read({ reuse })', () => read(BYTES, { reuse: true } as never), /forEachRecord/],
    ['repairQuotes({ onReject })', () => csvmend.repairQuotes({ onReject() {} } as never), /parse\(/],
    ['readText with a foreign stage', () => readText('a', { stages: [new PassThrough()] }), /readAll/],
    ['mapLines()', () => csvmend.mapLines(undefined as never), /function/],
    ["convertDialect(';')", () => csvmend.convertDialect(';' as never), /dialect/],
  ])('%s', (_, call, advice) => expect(call).toThrow(refusal(advice)));
});

it('takes undefined as not given', () => {
  expect(readText(BYTES, { header: undefined, dialect: { delimiter: undefined }, allow: undefined })).toEqual(
    cells('a,b', '1,2'),
  );
});

it('takes frozen options that were kept as JSON', () => {
  const options = Object.freeze(
    JSON.parse('{"dialect":{"delimiter":";","quote":null},"skipLines":1,"shortRows":"pad"}'),
  );
  expect(readText('x\na;b\n"1\n', options)).toEqual(cells('a,b', '"1,'));
});

it('does not see changes to the options after the call', async () => {
  const options = { skipLines: 0 };
  const stream = read(BYTES, options);
  options.skipLines = 1;
  expect(await stream.toArray()).toEqual(cells('a,b', '1,2'));
});
