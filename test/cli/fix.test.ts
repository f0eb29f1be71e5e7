import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fixture, folder, jsonLines, run } from './run.js';

const RAGGED = 'a,b\n1,2\n3\n4,5\n';

describe('data and summary', () => {
  test('mends the catalog, and says what it did', () => {
    const { status, out, err } = run('fix', readFileSync(fixture('catalog.csv')));
    expect(out.split('\r\n')).toEqual([
      'sku,product,price,stock',
      'A-100,Desk lamp,"24,90",112',
      'A-101,"30"" Television","249,00",8',
      'A-102,"Cable; 2 m","4,50",340',
      'A-103,"Fan 16"" oscillating","39,95",27',
      'A-104,Café table,"89,00",5',
      '',
    ]);
    expect(err).toContain('<stdin>: wrote 6 rows, made 6 repairs');
    expect(err).toMatch(/2 STRAY_QUOTE +lines 5, 7/);
    expect(err).toMatch(/windows-1252, which is a guess.*set --encoding/);
    expect(err).not.toContain('\x1b');
    expect(status).toBe(0);
  });

  test.each(['', 'a,b\n1,"x\r\ny"\n', 'a,b\r\n"1",2\r\n'])('passes %j on in silence', (text) => {
    expect(run('fix', text)).toMatchObject({ status: 0, out: text, err: '' });
  });

  test('--quiet leaves the summary out', () => {
    expect(run('fix -q', 'a;b\n1;2\n')).toMatchObject({ status: 0, out: 'a,b\n1,2\n', err: '' });
  });

  test('stops at the first bad record, after the good ones, and shows it', () => {
    const { status, out, err } = run('fix', RAGGED);
    expect([status, out]).toEqual([1, 'a,b\n1,2\n']);
    expect(err).toMatch(
      /^<stdin>:3:1: FIELD_COUNT .*--short-rows mend.*\n +3 \| 3\n +\| \^\n with \| --short-rows mend: 3,\n.*--rejects/,
    );
  });

  test('names a file that is not CSV', () => {
    const { status, err } = run('fix', 'PK\x03\x04 and so on');
    expect([status, err]).toEqual([1, expect.stringContaining('Excel workbook')]);
  });
});

test('--log lists every repair', () => {
  const here = folder();
  here.run('fix --log log.jsonl', `id,item\n${'1,3" nail\n'.repeat(25)}`);
  const log = jsonLines(here.text('log.jsonl'));
  expect(log.map(({ line }) => line)).toEqual(Array.from({ length: 25 }, (_, index) => index + 2));
  expect(log[0]).toMatchObject({
    code: 'STRAY_QUOTE',
    at: { line: 2, column: 4 },
    raw: '1,3" nail',
    became: '1,"3"" nail"',
  });
});

test('JSON gets an infinity as a string, not as null', () => {
  expect(folder().run('fix --types b=number --to jsonl', 'a,b\nx,-inf\n').out).toBe(
    '{"a":"x","b":"-Infinity"}\n',
  );
});

test('a date without a time is written as one', () => {
  const input = 'id,day\n1,31.12.2025\n2,2025-12-31 00:00\n';
  expect(run('fix --types day=date', input).out).toBe('id,day\n1,2025-12-31\n2,2025-12-31T00:00:00.000Z\n');
  expect(run('fix --types day=date --to jsonl', input).out).toContain('{"id":"1","day":"2025-12-31"}');
});

describe('NULL, the empty string and the text \\N stay three values', () => {
  const CSV = 'id,v\n1,\n2,""\n3,\\N\n';
  test.each([
    ['', CSV],
    ['--columns id,v', CSV],
    ['--no-bom', CSV],
    ['--types id=integer', CSV],
    ['--to postgres-csv', CSV],
    ['--to tsv', CSV.replaceAll(',', '\t')],
  ])('with %j', (flags, out) => {
    expect(run(`fix ${flags}`, CSV).out).toBe(out);
    expect(run(`fix --dialect mysql ${flags}`, 'id\tv\n1\t\\N\n2\t\n3\t\\\\N\n').out).toBe(out);
  });

  test('but a NULL that is alone in its row is a blank line only for PostgreSQL', () => {
    expect(run('fix --columns v', CSV).out).toBe('v\n""\n""\n\\N\n');
    expect(run('fix --columns v --to postgres-csv', CSV).out).toBe('v\n\n""\n\\N\n');
  });
});

test('--terminator reads escapes, and --raw-rejects keeps it', () => {
  const here = folder();
  const { out } = here.run(
    'fix --terminator \\x1e --line-end lf --raw-rejects raw',
    'a,b\x1e1,2\x1e3\x1e4,5\x1e',
  );
  expect([out, here.text('raw')]).toEqual(['a,b\n1,2\n4,5\n', 'a,b\x1e3\x1e']);
});

describe('a value that the output cannot hold', () => {
  const NUL = 'id,note\n1,a\n2,b\0c\n3,d\n';

  test('stops the run at its line and column', () => {
    const { status, err } = run('fix --to postgres-csv', NUL);
    expect(err).toContain("<stdin>:3:3: UNWRITABLE_VALUE 'b\\u0000c' in column 'note' can't be written");
    expect(status).toBe(1);
  });

  test.each([
    ['--to postgres-csv --columns note,id', NUL, 'note,id\na,1\nd,3\n', '2,b\0c'],
    ['--to-encoding windows-1252', 'id,note\n1,Łódź\n2,b\n', 'id,note\n2,b\n', '1,Łódź'],
  ])('is a reject of that line with %s', (flags, input, out, bad) => {
    const dir = folder();
    expect(dir.run(`fix ${flags} --raw-rejects bad.csv`, input)).toMatchObject({ status: 1, out });
    expect(dir.text('bad.csv')).toBe(`id,note\n${bad}\n`);
  });
});
