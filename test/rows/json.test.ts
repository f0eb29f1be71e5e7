import { describe, expect, it } from 'vitest';
import { fromJsonLines, toJsonArray, toJsonLines } from '../../src/rows/json.js';
import { flatten, nest } from '../../src/rows/nesting.js';
import { json, run, runText, runToError } from './helpers.js';

describe('nest and flatten', () => {
  it('undo each other', async () => {
    const flat = { id: '1', 'size.box.cm': '4', 'size.kg': '2', 'a..b': '', '.': 'x' };
    const nested = { id: '1', size: { box: { cm: '4' }, kg: '2' }, a: { '': { b: '' } }, '': { '': 'x' } };
    expect(await run([flat], nest())).toEqual([nested]);
    expect(await run([nested], flatten())).toEqual([flat]);
  });

  it('parse JSON values on request, losing no digits', async () => {
    const text = { a: '007', b: '12345678901234567890', c: '[1', d: '', e: '1e999' };
    const row = { ...text, n: '1.5', t: 'true', z: 'null', list: '[1,{"x":12345678901234567890}]' };
    expect(await run([row], nest({ parseJson: true }))).toEqual([
      { ...text, n: 1.5, t: true, z: null, list: [1, { x: '12345678901234567890' }] },
    ]);
  });

  it('write arrays and empty objects as JSON, and leave other values alone', async () => {
    const date = new Date(0);
    expect(await run([{ a: { list: [1, 'b'], none: {} }, date, z: null }], flatten())).toEqual([
      { 'a.list': '[1,"b"]', 'a.none': '{}', date, z: null },
    ]);
  });

  it('leave prototypes alone', async () => {
    const text = '{"__proto__.x":"1","constructor.prototype.x":"2","a.__proto__":"3"}';
    const nested = await run([json(text)], nest());
    expect(JSON.stringify(nested[0])).toBe(
      '{"__proto__":{"x":"1"},"constructor":{"prototype":{"x":"2"}},"a":{"__proto__":"3"}}',
    );
    expect('x' in {}).toBe(false);
    expect(JSON.stringify((await run(nested, flatten()))[0])).toBe(text);
  });

  it('refuse to put two values in one place', async () => {
    const clash = { code: 'DUPLICATE_COLUMN', row: 1 };
    expect((await runToError([{ 'a.b': '1', a: '2' }], nest())).error).toMatchObject({
      ...clash,
      field: 'a',
    });
    expect((await runToError([{ 'a.b': 1, a: { b: 2 } }], flatten())).error).toMatchObject({
      ...clash,
      field: 'a.b',
    });
  });

  it.each([flatten(), toJsonLines(), toJsonArray()])(
    'refuse a row that contains itself (%#)',
    async (stage) => {
      const row: Record<string, unknown> = {};
      row.inner = { row };
      expect((await runToError([{}, row], stage)).error).toMatchObject({ code: 'UNWRITABLE_VALUE', row: 2 });
    },
  );
});

describe('JSON output', () => {
  it.each([0, 1, 5000])('is an array of %i rows', async (length) => {
    const rows = Array.from({ length }, (_, n) => ({ n, text: 'é\n"' }));
    expect(JSON.parse(await runText(rows, toJsonArray()))).toEqual(rows);
  });

  it('has a row to a line, with bigints as strings', async () => {
    expect(await runText([{ a: 'x\ny' }, { a: 5n }], toJsonLines())).toBe('{"a":"x\\ny"}\n{"a":"5"}\n');
  });
});

describe('fromJsonLines', () => {
  it('gives the same rows for any chunking', async () => {
    const bytes = Buffer.from(
      '\ufeff{"a":"é€\u2028"}\r\n\n  \n{"id":9007199254740993,"s":"\\" 9007199254740993"}',
    );
    for (const size of [1, 2, 3, 7, 1000]) {
      const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
        bytes.subarray(i * size, (i + 1) * size),
      );
      expect(await run(chunks, fromJsonLines())).toEqual([
        { a: 'é€\u2028' },
        { id: '9007199254740993', s: '" 9007199254740993' },
      ]);
    }
  });

  it.each([
    ['{"a":', 'INVALID_VALUE', '{"a":'],
    ['[1]', 'INVALID_VALUE', '[1]'],
    ['null', 'INVALID_VALUE', 'null'],
    ['{"a":"\xe9"}', 'INVALID_ENCODING', '{"a":"\ufffd"}'],
    ['{"a":"1234567890"}', 'RECORD_TOO_LARGE', '{"a":"123456'],
  ])('places the bad line %j, after the rows before it', async (line, code, raw) => {
    const bytes = Buffer.from(`${'{"a":1}\n'.repeat(40)}\n${line}\n{}`, 'latin1');
    const { rows, error } = await runToError([bytes], fromJsonLines({ maxRecordBytes: 12 }));
    expect(rows).toHaveLength(40);
    expect(error).toMatchObject({ code, line: 42, raw });
  });
});
