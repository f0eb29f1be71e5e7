import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readText } from '../../src/index.js';
import { folder, jsonLines } from './run.js';

const FILES = { 'a.csv': 'a;b\n1;2\n', 'b.csv': 'a,b\n1,2\n3\n4,5\n', 'c.csv': 'a,b\n1,2\n' };

const namesIn = ({ cwd }: { cwd: string }, name: string) => readdirSync(join(cwd, name)).sort();

test('writes each file, with a line for each, and goes on past a bad one', () => {
  const here = folder(FILES);
  const { status, out, err } = here.run('fix a.csv b.csv c.csv --out-dir new/clean');
  expect([status, out]).toEqual([1, '']);
  expect(err.replaceAll('\\', '/').split('\n')).toEqual([
    'a.csv: wrote 2 rows to new/clean/a.csv, made 1 repair (DIALECT)',
    expect.stringMatching(/^b\.csv:3:1: not written: FIELD_COUNT /),
    'c.csv: wrote 2 rows to new/clean/c.csv',
    'Wrote 2 of 3 files. To set such records aside and go on, add --rejects bad.csv.',
    '',
  ]);
  expect(namesIn(here, 'new/clean')).toEqual(['a.csv', 'c.csv']);
  expect(here.text('new/clean/a.csv')).toBe('a,b\n1,2\n');
});

test('goes on past a file that is missing or lacks a column', () => {
  const here = folder({ ...FILES, 'x.csv': 'x,y\n1,2\n' });
  const { status, err } = here.run('fix none.csv x.csv c.csv --columns b --out-dir clean -q');
  expect([status, namesIn(here, 'clean')]).toEqual([2, ['c.csv']]);
  expect(err).toMatch(/^csvmend: can't read none\.csv.*\ncsvmend: x\.csv: .*'b'.*\nWrote 1 of 3 files\.\n$/);
});

test('--rejects and --log name the file of each entry, and --raw-rejects is a folder', () => {
  const here = folder(FILES);
  const { status } = here.run(
    'fix a.csv b.csv --out-dir clean --rejects bad.csv --log log --raw-rejects raw',
  );
  expect([status, here.text('clean/b.csv'), here.text('raw/b.csv')]).toEqual([
    1,
    'a,b\n1,2\n4,5\n',
    'a,b\n3\n',
  ]);
  expect(readText(here.bytes('bad.csv'), { header: true })).toMatchObject([
    { file: 'b.csv', line: '3', raw: '3' },
  ]);
  expect(jsonLines(here.text('log'))).toMatchObject([{ file: 'a.csv', code: 'DIALECT' }]);
});

test('a name keeps its ending, unless that would belie the content', () => {
  const text = 'a\tb\n1\t2\n';
  const here = folder({ 'a.tsv': text, 'b.xls': text, 'c.txt.gz': gzipSync(text), '2024.01': text });
  expect(here.run('fix a.tsv b.xls c.txt.gz 2024.01 --out-dir same').status).toBe(0);
  expect(namesIn(here, 'same')).toEqual(['2024.01', 'a.tsv', 'b.csv', 'c.txt.gz']);
  expect([here.text('same/a.tsv'), here.text('same/b.csv')]).toEqual([text, 'a,b\n1,2\n']);
  here.run('fix a.tsv c.txt.gz 2024.01 --out-dir json --to jsonl');
  expect(namesIn(here, 'json')).toEqual(['2024.01.jsonl', 'a.jsonl', 'c.jsonl.gz']);
  expect(gunzipSync(here.bytes('json/c.jsonl.gz')).toString()).toBe('{"a":"1","b":"2"}\n');
});

test('may be the folder of the inputs, if their rejects are safe', () => {
  const here = folder(FILES);
  expect(here.run('fix a.csv b.csv --out-dir . --rejects bad.csv')).toMatchObject({
    status: 2,
    err: expect.stringContaining('add --raw-rejects'),
  });
  expect(here.text('a.csv')).toBe(FILES['a.csv']);
  expect(here.run('fix a.csv c.csv --out-dir .').status).toBe(0);
  expect(here.text('a.csv')).toBe('a,b\n1,2\n');
});

test.each([
  ['a.csv old/a.csv', 'is also the output of a.csv'],
  ['a.csv --raw-rejects .', 'is also the input'],
  ['a.csv c.csv --log c.csv', 'is also an input'],
  ['a.csv --raw-rejects clean', 'is also the output of a.csv'],
])('no file takes the place of another: %s', (args, complaint) => {
  const here = folder(FILES);
  mkdirSync(join(here.cwd, 'old'));
  here.write('old/a.csv', 'x,y\n');
  expect(here.run(`fix ${args} --out-dir clean`)).toMatchObject({
    status: 2,
    err: expect.stringContaining(complaint),
  });
  expect(existsSync(join(here.cwd, 'clean'))).toBe(false);
});
