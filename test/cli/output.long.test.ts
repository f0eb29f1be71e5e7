import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { CLI, folder, run, table } from './run.js';

const RAGGED = 'a,b\n1,2\n3\n4,5\n';

describe('--to', () => {
  const INPUT = 'item;price\n=bolt;"1,5"\n';
  test.each([
    ['csv', 'item,price\n=bolt,"1,5"\n'],
    ['tsv', 'item\tprice\n=bolt\t1,5\n'],
    ['excel', '\ufeffitem,price\r\n\'=bolt,"1,5"\r\n'],
    ['excel-semicolon', '\ufeffitem;price\r\n\'=bolt;"1,5"\r\n'],
    ['json', '[\n{"item":"=bolt","price":"1,5"}\n]\n'],
    ['jsonl', '{"item":"=bolt","price":"1,5"}\n'],
    ['jsonl --no-header', '["item","price"]\n["=bolt","1,5"]\n'],
    ['jsonl --header-names a,b --skip-lines 1', '{"a":"=bolt","b":"1,5"}\n'],
    ['jsonl --columns cost=price --types cost=number', '{"cost":1.5}\n'],
    ['csv --columns price,item', 'price,item\n"1,5",=bolt\n'],
    ['csv --columns 1', 'price\n"1,5"\n'],
    ['csv --columns cost=1 --skip-lines 1 --delimiter ;', 'cost\n"1,5"\n'],
    ['csv --line-end crlf', 'item,price\r\n=bolt,"1,5"\r\n'],
    ['csv --quoting always --bom', '\ufeff"item","price"\n"=bolt","1,5"\n'],
    ['excel --no-bom --no-guard-formulas --line-end lf', 'item,price\n=bolt,"1,5"\n'],
    ['tsv --text-columns price', 'item\tprice\n=bolt\t="1,5"\n'],
  ])('%s', (flags, out) => {
    expect(run(`fix --to ${flags}`, INPUT)).toMatchObject({ status: 0, out });
  });

  test('other encodings', () => {
    expect(run('fix --to excel-utf16', 'é,b\n').bytes).toEqual(Buffer.from('\ufeffé\tb\r\n', 'utf16le'));
    expect(run('fix --to-encoding latin1', 'é,b\n').bytes).toEqual(Buffer.from('é,b\n', 'latin1'));
    expect(run('fix --to-encoding latin1', 'Ł,b\n').status).toBe(1);
  });

  test('columns that are named by numbers keep their place', () => {
    const text = 'town,2025,2024\nGraz,1,2\n';
    expect(run('fix --to jsonl', text).out).toBe('{"town":"Graz","2025":"1","2024":"2"}\n');
    expect(run('fix --header', text).out).toBe(text);
  });

  test('surplus fields and a lone header are not lost', () => {
    expect(run('fix --header --fields-per-record any', 'a,b\n1,2,3\n').out).toBe('a,b\n1,2,3\n');
    expect(run('fix --header', 'a,b\n').out).toBe('a,b\n');
    expect(run('fix --to json', 'a,b\n').out).toBe('[]\n');
  });

  test('JSON says so when its keys look like data', () => {
    expect(run('fix --to jsonl', '1,2\n3,4\n')).toMatchObject({
      status: 0,
      err: expect.stringMatching(/NO_HEADER.*--no-header/),
    });
    expect(run('fix --to jsonl --no-header', '1,2\n3,4\n').err).toBe('');
  });

  test('JSON that was cut short is not closed', () => {
    expect(run('fix --to json', RAGGED)).toMatchObject({ status: 1, out: '[\n{"a":"1","b":"2"}\n' });
  });
});

describe('-o', () => {
  test('may name the input', () => {
    const here = folder({ 'in.csv': table(30_000).replaceAll(',', ';') });
    expect(here.run('fix in.csv -o in.csv')).toMatchObject({ status: 0, out: '' });
    expect(here.text('in.csv')).toBe(table(30_000));
    expect(here.list()).toEqual(['in.csv']);
  });

  test('takes format and gzip from the name, unless told', () => {
    const here = folder();
    here.run('fix -o out.jsonl.gz', 'a,b\n1,2\n');
    here.run('fix -o out.tsv --to csv', 'a,b\n1,2\n');
    expect(gunzipSync(here.bytes('out.jsonl.gz')).toString()).toBe('{"a":"1","b":"2"}\n');
    expect(here.text('out.tsv')).toBe('a,b\n1,2\n');
  });

  test.each([
    ['a bad record', '', RAGGED, 1],
    ['a cut gzip file', '', gzipSync(table(30_000)).subarray(0, 50_000), 2],
    ['a rejects file that cannot be written', '--rejects none/bad.csv', RAGGED, 2],
  ])('leaves the old file whole after %s', (_, flags, input, status) => {
    const here = folder({ 'out.csv': 'old' });
    expect(here.run(`fix -o out.csv ${flags}`, input).status).toBe(status);
    expect([here.list(), here.text('out.csv')]).toEqual([['out.csv'], 'old']);
  });

  test.skipIf(process.platform === 'win32').each(['SIGINT', 'SIGTERM'] as const)(
    'and after %s',
    async (signal) => {
      const here = folder({ 'out.csv': 'old' });
      const { child, ended } = here.start('fix -o out.csv --rejects bad.csv');
      child.stdin.write(table(30_000));
      await vi.waitFor(() => expect(here.list()).toHaveLength(3), 60_000);
      child.kill(signal);
      expect(await ended).toEqual({ status: null, signal, err: '' });
      expect([here.list(), here.text('out.csv')]).toEqual([['out.csv'], 'old']);
    },
  );
});

describe('streams', () => {
  test.skipIf(process.platform === 'win32').each(['fix', 'fix --to jsonl', 'check --json --delimiter ,'])(
    '%s fails when standard output takes only a part of its last write',
    (args) => {
      const { cwd } = folder({ 'in.csv': table(2000).replaceAll('bolt ', 'bolt "') });
      const line = `ulimit -f 16; exec "$0" "$1" ${args} in.csv > out`;
      const { status, stderr } = spawnSync('sh', ['-c', line, process.execPath, CLI], {
        cwd,
        encoding: 'utf8',
      });
      expect([status, stderr]).toEqual([2, "csvmend: can't write <stdout>: file too large.\n"]);
    },
  );

  test.each([1, 512, 200_000])('gzip members behind %i zeros are read', (zeros) => {
    const [first, padding] = [gzipSync(table(30_000)), Buffer.alloc(zeros)];
    const input = Buffer.concat([first, padding, gzipSync('1,nut\n'), gzipSync('2,pin\n'), padding]);
    expect(run('fix', input)).toMatchObject({ status: 0, out: `${table(30_000)}1,nut\n2,pin\n` });
    expect(run('fix', Buffer.concat([first, padding, Buffer.from('1,nut\n')]))).toMatchObject({
      status: 2,
      err: expect.stringContaining('the gzip data is damaged'),
    });
  });

  test('gzip is known by its content, in a file and on standard input', () => {
    const packed = gzipSync(table(30_000));
    const here = folder({ 'packed.csv': packed, 'plain.gz': 'a,b\n' });
    expect(here.run('fix packed.csv').out).toBe(table(30_000));
    expect(here.run('fix -', packed).out).toBe(table(30_000));
    expect(here.run('fix plain.gz').out).toBe('a,b\n');
  });

  test.each(['fix', 'fix --to jsonl'])(
    '%s writes before its input ends, and ends quietly with its reader',
    async (args) => {
      const { child, ended } = folder().start(args);
      child.stdin.write(table(100_000));
      await once(child.stdout, 'data');
      child.stdout.destroy();
      expect(await ended).toEqual({ status: 0, signal: null, err: '' });
    },
  );

  test.each(['fix', 'fix --to jsonl'])(
    '%s stops at a bad record though its input stays open',
    async (args) => {
      const { child, ended } = folder().start(args);
      child.stdout.resume();
      child.stdin.write(`${table(10_000)}short\n${table(10_000).slice('id,item\n'.length)}`);
      expect(await ended).toMatchObject({ status: 1, err: expect.stringContaining(':10002:1: FIELD_COUNT') });
    },
  );
});
