import { spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readText } from '../../src/index.js';
import { CLI, folder } from './run.js';

describe('--rejects', () => {
  test.each(['csv', 'tsv'])('goes on to %s, and lists each reject as text', (format) => {
    const here = folder();
    const { status, out, err } = here.run(
      `fix --to ${format} --rejects bad.csv`,
      'a,b\n1,2\n=1+1\n"x\ny",é,3\n4,5\n',
    );
    expect([status, out.replaceAll('\t', ',')]).toEqual([1, 'a,b\n1,2\n4,5\n']);
    expect(err).toContain('rejected 2 records (see bad.csv)');
    expect(here.text('bad.csv')).toMatch(/^\ufeffline,code,message,raw\r\n/);
    expect(readText(here.bytes('bad.csv'), { header: true })).toEqual([
      { line: '3', code: 'FIELD_COUNT', message: expect.stringContaining('--short-rows'), raw: "'=1+1" },
      {
        line: '4',
        code: 'FIELD_COUNT',
        message: 'The record has 3 fields, and the table has 2. Correct it in the file.',
        raw: '"x\ny",é,3',
      },
    ]);
  });

  test('holds no formula for a spreadsheet that splits at semicolons or tabs', () => {
    const here = folder();
    const lines = ['5;=1+1;7', '"5";=1+1;7'];
    here.run('fix --delimiter ; --rejects bad.csv', `a;b\n1;2\n3;4\n${lines.join('\n')}\n5;6\n7;8\n`);
    const raws = readText(here.bytes('bad.csv'), { header: true }).map(({ raw }) => raw);
    expect(raws.map((raw) => raw.replaceAll("'", ''))).toEqual(lines);
    expect(here.text('bad.csv')).toMatch(/^"4","FIELD_COUNT",".*","5;=1\+1;7"\r$/m);
    expect(raws[1]).toBe(`"5";'=1+1;7`);
  });

  test('replaces the list of an earlier run, even with none', () => {
    const here = folder({ 'bad.csv': 'old' });
    expect(here.run('fix --rejects bad.csv', 'a,b\n1,2\n')).toMatchObject({ status: 0, err: '' });
    expect(here.text('bad.csv')).toBe('\ufeffline,code,message,raw\r\n');
  });

  test('says when only the start of a record is kept', () => {
    const here = folder();
    const input = `a,b\n1,${'x'.repeat(500)}\n2,3\n`;
    const { out, err } = here.run(
      'fix --max-record-bytes 100 --rejects bad.csv --raw-rejects raw.csv',
      input,
    );
    expect(out).toBe('a,b\n2,3\n');
    expect(err).toContain('Only the start of 1 record is kept');
    expect(here.text('bad.csv')).toMatch(/RECORD_TOO_LARGE.*Only the start/);
    expect(here.text('raw.csv')).toMatch(/^a,b\n1,x+…\n$/);
  });

  test.each(['--rejects in.csv', '--log ./in.csv', '-o x --raw-rejects x', '--rejects x --log x', '--log -'])(
    'no file takes the place of another: %s',
    (flags) => {
      const here = folder({ 'in.csv': 'a,b\n1\n' });
      expect(here.run(`fix in.csv ${flags}`)).toMatchObject({ status: 2, out: '' });
      expect([here.list(), here.text('in.csv')]).toEqual([['in.csv'], 'a,b\n1\n']);
    },
  );
});

describe('--raw-rejects', () => {
  const ROWS = 'bolt;1\nnut;2\ncafé\npin;4\n';
  const HEADED = `"item";qty\n${ROWS}`;
  const FIXED = '"item",qty\ncafé,3\n';

  test.each([
    ['a title', '', 'utf8', `Stock\n\n${HEADED}`, '"item";qty\ncafé\n', FIXED],
    ['a sep= line', '', 'utf8', `sep=;\n${HEADED}`, 'sep=;\n"item";qty\ncafé\n', FIXED],
    [
      'skipped lines',
      '--skip-lines 2 --skip-footer 1',
      'utf8',
      `A\n\n${HEADED}Sum\n`,
      'A\n\n"item";qty\ncafé\nSum\n',
      FIXED,
    ],
    ['a given encoding', '--encoding latin1', 'latin1', HEADED, '"item";qty\ncafé\n', FIXED],
    ['UTF-16', '--encoding utf-16', 'utf16le', `\ufeff${HEADED}`, '\ufeff"item";qty\ncafé\n', FIXED],
    ['an overruling BOM', '--encoding latin1', 'utf8', `\ufeff${HEADED}`, '\ufeff"item";qty\ncafé\n', FIXED],
    ['no header', '--no-header --delimiter ;', 'utf8', ROWS, 'café\n', 'café,3\n'],
    ['picked columns', '--columns qty', 'utf8', HEADED, '"item";qty\ncafé\n', 'qty\n3\n'],
  ] as const)('with %s, can be corrected and fed in again', (_, flags, encoding, input, raw, fixed) => {
    const here = folder();
    expect(here.run(`fix ${flags} --raw-rejects raw.csv`, Buffer.from(input, encoding)).status).toBe(1);
    expect(here.bytes('raw.csv').toString(encoding)).toBe(raw);
    here.write('raw.csv', Buffer.from(raw.replace('café', 'café;3'), encoding));
    expect(here.run(`fix raw.csv ${flags}`)).toMatchObject({ status: 0, out: fixed });
  });

  test('a guessed encoding becomes UTF-8', () => {
    const here = folder();
    here.run('fix --raw-rejects raw.csv', Buffer.from(HEADED, 'latin1'));
    expect(here.text('raw.csv')).toBe('"item";qty\ncafé\n');
  });

  test('a rejected header is written once', () => {
    const here = folder();
    here.run('fix --allow none --raw-rejects raw.csv', 'item,size"\nbolt,1\nnut,2"\n');
    expect(here.text('raw.csv')).toBe('item,size"\nnut,2"\n');
  });
});

test('no side file may replace the file that standard input comes from', () => {
  const here = folder({ 'in.csv': 'a,b\n1,2\n' });
  const stdin = openSync(join(here.cwd, 'in.csv'), 'r');
  const options = { cwd: here.cwd, stdio: [stdin], encoding: 'utf8' };
  const { status, stderr } = spawnSync(process.execPath, [CLI, 'fix', '--log', 'in.csv'], options);
  closeSync(stdin);
  expect([status, here.text('in.csv')]).toEqual([2, 'a,b\n1,2\n']);
  expect(stderr).toContain('is also the input');
});

test('the advice never names the input as the file for rejects', () => {
  expect(folder({ 'bad.csv': 'a,b\n1,2\n3\n' }).run('fix bad.csv').err).toContain('--rejects rejects.csv');
});
