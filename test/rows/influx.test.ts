import { describe, expect, it, vi } from 'vitest';
import { toInflux } from '../../src/rows/influx.js';
import { runText, runToError } from './helpers.js';

const timed = (precision?: 's' | 'ms') => toInflux({ measurement: 'm', values: 'v', time: 't', precision });

describe('toInflux', () => {
  it('sorts tags, types values and leaves out what is empty', async () => {
    const row = { z: 'NA', a: '1', none: '', n: '1.50', i: '3', ok: 'TRUE', code: '007', gap: 'NA' };
    const values = ['gap', 'n', 'i', 'ok', 'code'];
    const stage = toInflux({ measurement: 'm', tags: ['z', 'none', 'a'], values, types: { i: 'integer' } });
    expect(await runText([row], stage)).toBe('m,a=1,z=NA n=1.5,i=3i,ok=true,code="007"\n');
  });

  it.each([{ values: 'time' }, { tags: 'time' }, { tags: '_field' }, { tags: ['a', '_measurement'] }])(
    'refuses a name that the server keeps for itself: %j',
    (options) => {
      expect(() => toInflux({ measurement: 'm', values: 'v', ...options })).toThrow(/keeps the name/);
    },
  );

  it('warns once of points that would overwrite each other, and writes them', async () => {
    const rows = ['a', 'b', 'a', 'b'].map((k, v) => ({ k, v, time: v }));
    const onWarning = vi.fn();
    const options = { measurement: 'm', tags: 'k', values: 'v' };
    await runText(rows.slice(0, 2), toInflux({ ...options, onWarning }));
    await runText(rows, toInflux({ ...options, time: 'time', onWarning }));
    expect(onWarning).not.toHaveBeenCalled();
    expect((await runText(rows, toInflux({ ...options, onWarning }))).split('\n')).toHaveLength(5);
    expect(onWarning.mock.calls).toEqual([
      [{ code: 'DUPLICATE_KEY', message: expect.stringMatching(/rows 1 and 3/), line: 3, raw: 'm,k=a v=2' }],
    ]);

    const emitWarning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    await runText(rows, toInflux({ measurement: 'm', values: 'v' }));
    expect(emitWarning.mock.calls).toEqual([
      [expect.stringMatching(/rows 1 and 2/), { code: 'DUPLICATE_KEY' }],
    ]);
    emitWarning.mockRestore();
  });

  it('escapes each part in its own way', async () => {
    const stage = toInflux({ measurement: 'a b,c=d', tags: 't =,', values: 'v =,' });
    expect(await runText([{ 't =,': 'x =,"\\y', 'v =,': 'say "a", \\' }], stage)).toBe(
      `${String.raw`a\ b\,c=d,t\ \=\,=x\ \=\,"\y v\ \=\,="say \"a\", \\"`}\n`,
    );
  });

  it.each([
    ['1970-01-02', undefined, '86400000000000'],
    ['1970-01-01 00:00:01.123456789', undefined, '1123456789'],
    ['1970-01-01T02:00+0130', 's', '1800'],
    ['1969-12-31T23:59:59.5Z', 's', '-1'],
    [new Date(1234), 'ms', '1234'],
    ['1700000000123456789', undefined, '1700000000123456789'],
  ] as const)('writes the time %s', async (t, precision, expected) => {
    expect(await runText([{ v: '1', t }], timed(precision))).toBe(`m v=1 ${expected}\n`);
  });

  it.each(['', '01/02/2024', '2023-02-30', '2023-13-01', '2023-01-01T25:00', '2300-01-01'])(
    'refuses the time %j',
    async (t) => {
      expect((await runToError([{ v: '1', t }], timed())).error).toMatchObject({
        code: 'UNWRITABLE_VALUE',
        field: 't',
      });
    },
  );

  it.each([
    { tag: 'a\nb' },
    { tag: 'a\\' },
    { tag: 'a\\,b' },
    { s: 'a\nb' },
    { n: 'high' },
    { n: Number.POSITIVE_INFINITY },
    { i: '1.5' },
    { i: '9223372036854775808' },
    { s: '', n: '', i: '' },
  ])('refuses %j, after the lines before', async (change) => {
    const row = { tag: 'a', s: 'b', n: '1', i: '2' };
    const stage = toInflux({
      measurement: 'm',
      tags: 'tag',
      values: ['s', 'n', 'i'],
      types: { i: 'integer' },
    });
    const { rows, error } = await runToError([row, { ...row, ...change }], stage);
    expect(rows.join('')).toBe('m,tag=a s="b",n=1,i=2i\n');
    expect(error).toMatchObject({ code: 'UNWRITABLE_VALUE', row: 2, field: Object.keys(change)[0] });
  });

  it('checks its options at the call', () => {
    expect(() => toInflux({ values: 'v' } as never)).toThrow('measurement must be');
    expect(() => toInflux({ measurement: 'm' } as never)).toThrow('values must be');
    expect(() => toInflux({ measurement: '#m', values: 'v' })).toThrow('comment');
    expect(() => toInflux({ measurement: 'm', values: 'a\nb' })).toThrow('each of values');
    expect(() => toInflux({ measurement: 'm', values: 'v', types: { w: 'number' } })).toThrow(
      'not in values',
    );
  });
});
