import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { desc } from 'arquero';
import { build } from 'tsup';
import { describe, expect, it, onTestFinished } from 'vitest';
import { read } from '../../src/index.js';
import { fromTable, toTable } from '../../src/rows/table.js';
import { json } from './helpers.js';

const column = (values: unknown[]) => values.map((v) => ({ v }));

describe('toTable', () => {
  it.each([
    [
      ['1', '', '-2', 'NA'],
      [1, null, -2, null],
    ],
    [
      ['1', '0.50', '1e3', '-.5'],
      [1, 0.5, 1000, -0.5],
    ],
    [
      ['true', 'FALSE', ''],
      [true, false, null],
    ],
    [
      ['1', '2', 'x', ''],
      ['1', '2', 'x', null],
    ],
    [
      ['1', 'true'],
      ['1', 'true'],
    ],
    [
      ['1', '01234'],
      ['1', '01234'],
    ],
    [
      ['1', '+4420'],
      ['1', '+4420'],
    ],
    [
      ['1.5', '9007199254740993'],
      ['1.5', '9007199254740993'],
    ],
    [
      ['0x10', '1e999'],
      ['0x10', '1e999'],
    ],
    [
      [1, '2', null],
      [1, 2, null],
    ],
    [
      [new Date(0), undefined],
      [new Date(0), null],
    ],
  ])('reads %j as %j', async (values, expected) => {
    expect((await toTable(Readable.from(column(values)))).array('v')).toEqual(expected);
  });

  it('takes given types', async () => {
    const types = { a: 'integer', b: 'string', c: 'integer', d: 'string' } as const;
    const table = await toTable([{ a: '007', b: '12', c: '9007199254740993', d: 'NA' }], { types });
    expect(table.objects()).toEqual([{ a: 7, b: '12', c: 9007199254740993n, d: 'NA' }]);
  });

  it('places a value that is not of the given type, and an unknown column', async () => {
    const rows = column(['1', '1.5']);
    await expect(toTable(rows, { types: { v: 'integer' } })).rejects.toMatchObject({
      code: 'INVALID_VALUE',
      row: 2,
      field: 'v',
    });
    await expect(toTable(rows, { types: { w: 'integer' } })).rejects.toMatchObject({
      code: 'UNKNOWN_COLUMN',
      field: 'w',
    });
  });

  it('has every column of every row', async () => {
    expect((await toTable([{ a: '1' }, { b: 'x' }])).objects()).toEqual([
      { a: 1, b: null },
      { a: null, b: 'x' },
    ]);
    expect((await toTable([])).numRows()).toBe(0);
    expect((await toTable([], { types: { a: 'number' } })).columnNames()).toEqual(['a']);
  });

  it('passes on the error of its source', async () => {
    const source = new Readable({ objectMode: true }).destroy(new Error('no such file'));
    await expect(toTable(source)).rejects.toThrow('no such file');
  });

  it('says how to get Arquero where it is not installed', async () => {
    const outDir = mkdtempSync(join(tmpdir(), 'csvmend-'));
    onTestFinished(() => rmSync(outDir, { recursive: true }));
    await build({ entry: ['src/rows/table.ts'], format: 'cjs', outDir, config: false, silent: true });
    const script = "require('./table.cjs').toTable([]).catch((error) => console.log(error.message))";
    const { stdout } = spawnSync(process.execPath, ['-e', script], {
      cwd: outDir,
      env: {},
      encoding: 'utf8',
    });
    expect(stdout).toContain('npm install arquero');
  });

  it('checks arguments at the call', () => {
    expect(() => toTable('a.csv' as never)).toThrow('toTable: rows must be');
    expect(() => toTable([], { types: { a: 'int' as never } })).toThrow("toTable: the type of 'a' must be");
    expect(() => fromTable([] as never)).toThrow('an Arquero table');
  });
});

describe('fromTable', () => {
  it('follows the filter and the order', async () => {
    const table = (await toTable(column(['1', '3', '2']))).filter('d => d.v > 1').orderby(desc('v'));
    expect(await fromTable(table).toArray()).toEqual(column([3, 2]));
  });

  it('keeps a column named __proto__', async () => {
    const text = '[{"__proto__":"x","constructor":"y"}]';
    expect(JSON.stringify(await fromTable(await toTable(json(text))).toArray())).toBe(text);
  });
});

it('keeps a column as text if a number would lose its digits', async () => {
  const table = await toTable([{ long: '12345678901234567.89', exact: '0.30000000000000004' }]);
  expect(table.objects()).toEqual([{ long: '12345678901234567.89', exact: 0.30000000000000004 }]);
});

it.each([
  ['name,2024,2023\nx,1,2\n', ['name', '2024', '2023']],
  ['sku,qty\n', ['sku', 'qty']],
])('has the columns of %j in their order', async (text, names) => {
  expect((await toTable(read(Buffer.from(text), { header: true }))).columnNames()).toEqual(names);
});

it("the Table type names every method of Arquero's tables", async () => {
  const declared = readFileSync(new URL('../../src/rows/arquero-table.ts', import.meta.url), 'utf8');
  const own = Object.getPrototypeOf(await toTable([{ a: 1 }]));
  const names = [own, Object.getPrototypeOf(own)].flatMap(Object.getOwnPropertyNames);
  const missing = names.filter((name) => !new RegExp(`[ ']${name}['(:]`).test(declared));
  expect(missing).toEqual(['constructor', 'constructor']);
});

it('does not infer again what a read has left as text by its format', async () => {
  const text = Buffer.from('card;sum;n\n4011111111333333;1.200;1\n4011111111333334;2.500;2\n');
  const found = await toTable(read(text, { header: true, types: 'auto' }));
  expect(found.object(0)).toEqual({ card: '4011111111333333', sum: '1.200', n: 1 });
  const exact = await toTable(read(text, { header: true, types: { sum: 'decimal' }, decimal: '.' }));
  expect(exact.object(0)).toMatchObject({ sum: '1.200', n: 1 });
});
