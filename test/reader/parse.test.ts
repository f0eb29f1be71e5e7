import { describe, expect, it } from 'vitest';
import { CsvError, type ParseOptions, parse } from '../../src/index.js';
import { cells, chunked, failureOf, lines, parsed, places, through, utf16 } from '../support/reading.js';

describe('well-formed input', () => {
  it.each<[string, string, unknown[], ParseOptions?]>([
    ['LF', 'a,b\n1,2\n', cells('a,b', '1,2')],
    ['CRLF', 'a,b\r\n1,2\r\n', cells('a,b', '1,2')],
    ['CR', 'a,b\r1,2\r', cells('a,b', '1,2')],
    ['mixed line ends', 'a,b\r1,2\n3,4\r\n5,6', cells('a,b', '1,2', '3,4', '5,6')],
    ['a last quoted field without a line end', 'a,"b"', cells('a,b')],
    ['a last empty field without a line end', 'a,', cells('a,')],
    ['nothing', '', []],
    ['only line ends', '\n\r\n\r', []],
    ['line ends in quotes', '"a\r\nb","c\rd","e\n\nf"\n', [['a\r\nb', 'c\rd', 'e\n\nf']]],
    ['doubled quotes', '"""","a""b","""c"""\n', [['"', 'a"b', '"c"']]],
    ['a delimiter in quotes', '"a,b",c\n', [['a,b', 'c']]],
    ['empty fields', ',"",\n,,\n', cells(',,', ',,')],
    ['a lone quoted empty field', 'a\n""\nb\n', cells('a', '', 'b')],
    ['spaces', ' a , b \n', [[' a ', ' b ']]],
    ["other dialects' marks", "#a;b\tc,'d\\\n", [['#a;b\tc', "'d\\"]]],
    ['characters of two to four bytes', 'é,"抹",🍵\n', cells('é,抹,🍵')],
    ['a real U+FFFD', 'a,\ufffd\n', cells('a,\ufffd')],
    [
      'quotes across 64-byte blocks',
      `"${'x'.repeat(62)}""${','.repeat(70)}",b\n`,
      [[`${'x'.repeat(62)}"${','.repeat(70)}`, 'b']],
    ],
    ['blank lines, skipped', '\na,b\n\n1,2\n\n', cells('a,b', '1,2')],
    ['blank lines, kept', 'a\n\nb\n', cells('a', '', 'b'), { blankLines: 'keep' }],
    ['blank lines, kept in a wide table', 'a,b\n\n1,2\n', cells('a,b', '', '1,2'), { blankLines: 'keep' }],
    ['any width', 'a\n1,2,3\n4,5\n', cells('a', '1,2,3', '4,5'), { fieldsPerRecord: 'any' }],
    ['a record of just the limit', 'abc,efgh\n', cells('abc,efgh'), { maxRecordBytes: 8 }],
    ['a header row', 'a,b\n1,2\n', [{ a: '1', b: '2' }], { header: true }],
    ['given names', '1,2\n', [{ a: '1', b: '2' }], { header: ['a', 'b'] }],
    ['a header and no rows', 'a,b\n', [], { header: true }],
  ])('%s', async (...[, text, rows, options]) => {
    expect(await parsed(text, options)).toEqual({ rows, rejects: [] });
  });
});

describe('a bad record', () => {
  const bad: [string, string | Buffer, Partial<CsvError>, ParseOptions?][] = [
    ['a bare quote', '1,30" set', { code: 'BARE_QUOTE', line: 2, column: 5 }],
    ['a bare quote after wide characters', 'é抹,3"', { code: 'BARE_QUOTE', line: 2, column: 8 }],
    ['a space before a quote', '1, "x"', { code: 'BARE_QUOTE', line: 2, column: 4 }],
    ['text after a closing quote', '1,"x"y', { code: 'INVALID_CLOSING_QUOTE', line: 2, column: 5 }],
    [
      'a fault on a later line',
      '"x\ny",3"',
      { code: 'BARE_QUOTE', line: 3, column: 5, startLine: 2, endLine: 3 },
    ],
    ['an unclosed quote', '1,"open', { code: 'UNCLOSED_QUOTE', line: 2, column: 3, endLine: 2 }],
    ['too few fields', '1', { code: 'FIELD_COUNT', line: 2 }],
    ['too many fields', '1,"x\r\ny",3', { code: 'FIELD_COUNT', startLine: 2, endLine: 3 }],
    ['a trailing delimiter', '1,2,', { code: 'FIELD_COUNT', line: 2 }],
    ['invalid UTF-8', Buffer.from('1,caf\xe9', 'latin1'), { code: 'INVALID_ENCODING', line: 2, column: 6 }],
    [
      'an overlong sequence',
      Buffer.from('1,\xc0\xaf', 'latin1'),
      { code: 'INVALID_ENCODING', line: 2, column: 3 },
    ],
  ];
  const between = (record: string | Buffer) =>
    Buffer.concat(['a,b\r\n', record, '\r\n8,9\r\n'].map((part) => Buffer.from(part)));

  it.each(bad)('%s is rejected alone', async (...[, record, expected, options]) => {
    const { rows, rejects } = await parsed(between(record), options);
    expect(rows).toEqual(cells('a,b', '8,9'));
    expect(rejects).toMatchObject([{ ...expected, raw: record.toString() }]);
  });

  it.each(bad)('%s throws without onReject', async (...[, record, expected, options]) => {
    const error = await failureOf(through(chunked(between(record)), parse(options)));
    expect(error).toBeInstanceOf(CsvError);
    expect(error).toMatchObject({ ...expected, name: 'CsvError', raw: record.toString() });
    expect(error.message).toContain(`Line ${error.line}, column ${error.column}`);
  });

  it.each<[string, string | Buffer, RegExp]>([
    ['a BOM', '\ufeffa,b\n', /stripBom\(\)/],
    ['a BOM before a quote', '\ufeff"a",b\n', /stripBom\(\)/],
    ['UTF-16LE', utf16('a,b\n'), /decode\(\)/],
    ['UTF-16BE', utf16('a,b\n').swap16(), /decode\(\)/],
    ['UTF-16 without a BOM', Buffer.from('a,b\n1,2\n', 'utf16le'), /decode\(\)/],
    ['Windows-1252', Buffer.from('a,caf\xe9\n', 'latin1'), /decode\(/],
    ['a stray quote', 'a,3" b\n', /repairQuotes\(\)/],
    ['a short row', 'a,b\n1\n', /fieldsPerRecord: 'any'/],
    ['a long row', 'a,b\n1,2,3\n', /fieldsPerRecord: 'any'/],
  ])('the error for %s names the cure', async (_, input, cure) => {
    for (const size of [Infinity, 1])
      expect((await failureOf(through(chunked(input, size), parse()))).message).toMatch(cure);
  });

  it('is measured against a given width, the first row too', async () => {
    const { rows, rejects } = await parsed(lines('a', '1,2'), { fieldsPerRecord: 2 });
    expect([rows, places(rejects)]).toEqual([cells('1,2'), ['FIELD_COUNT@1']]);
  });
});

describe('recovery', () => {
  it.each<[string, string[], string[], string[]]>([
    [
      'an open quote costs one line',
      ['a,b', '1,"open', '2,x', '3,"y"', '4,z'],
      ['a,b', '2,x', '3,y', '4,z'],
      ['1,"open'],
    ],
    [
      'two open quotes',
      ['a,b', '1,"open', '2,x', '3,"again', '4,z'],
      ['a,b', '2,x', '4,z'],
      ['1,"open', '3,"again'],
    ],
    ['bare quotes do not pair up', ['a,b', '1,10"', '2,x', '3,12"'], ['a,b', '2,x'], ['1,10"', '3,12"']],
    ['two faults, one reject', ['a,b', '1",2",3', '4,z'], ['a,b', '4,z'], ['1",2",3']],
    ['a bad first row', ['a",b', '1,2', '3,4'], ['1,2', '3,4'], ['a",b']],
    [
      'no phantom row from the end of a broken field',
      ['a,b,c', '1,"cut 9" first', 'sand, oil, wax",x', '2,y,z'],
      ['a,b,c', '2,y,z'],
      ['1,"cut 9" first\nsand, oil, wax",x'],
    ],
    [
      'no phantom row from a long record',
      ['a,b', '1,"one', '2,two', 'three",x', '4,z'],
      ['a,b', '4,z'],
      ['1,"one\n2,two\nthree",x'],
    ],
    [
      'no phantom row after an early fault',
      ['a,b', '1","one', '2,two', 'three"', '4,z'],
      ['a,b', '4,z'],
      ['1","one\n2,two\nthree"'],
    ],
  ])('%s', async (_, input, kept, rejected) => {
    const { rows, rejects } = await parsed(lines(...input));
    expect({ rows, raw: rejects.map(({ raw }) => raw) }).toEqual({ rows: cells(...kept), raw: rejected });
  });

  it.each([
    ['plain', `1,${'x'.repeat(500)}`, 3],
    ['quoted', `1,"${'x,'.repeat(250)}"`, 3],
  ])('resumes after a %s record past the limit', async (_, record, next) => {
    const { rows, rejects } = await parsed(lines('a,b', record, 'short', '8,9'), { maxRecordBytes: 100 });
    expect(rows).toEqual(cells('a,b', '8,9'));
    expect(rejects).toMatchObject([
      { code: 'RECORD_TOO_LARGE', line: 2, truncated: true },
      { line: next, raw: 'short' },
    ]);
    expect(rejects[0].message).toContain('maxRecordBytes');
    expect(rejects[0].raw.length).toBeLessThanOrEqual(100);
    expect(rejects[0].raw).toBe(`${record.slice(0, rejects[0].raw.length - 1)}…`);
  });

  it('keeps the rows after an open quote, however many pass the limit', async () => {
    const rest = Array.from({ length: 60 }, (_, index) => `${index},x`);
    const { rows, rejects } = await parsed(lines('a,b', '1,"open', ...rest), { maxRecordBytes: 100 });
    expect(rows).toEqual(cells('a,b', ...rest));
    expect(rejects).toMatchObject([{ line: 2, endLine: 2, raw: '1,"open' }]);
  });
});

it('reads a record of very many fields between two others', async () => {
  const rows = [['é'], Array.from({ length: 40_000 }, (_, index) => `é${index}`), ['ü', 'x']];
  const text = rows.map((row) => `${row.join(',')}\n`).join('');
  expect(await parse({ fieldsPerRecord: 'any' }).end(text).toArray()).toEqual(rows);
});
