import { describe, expect, it } from 'vitest';
import { distinct, dropWhile, validate } from '../../src/rows/filters.js';
import { all, any, like, not } from '../../src/rows/predicates.js';
import { json, run, runToError, settle } from './helpers.js';

const numbered = (...values: number[]) => values.map((n) => ({ n: String(n) }));

describe('predicates', () => {
  const kettle = { name: 'Kettle', price: '24' };

  it('match values as text, patterns and functions', () => {
    expect(like({ name: /^ket/i, price: 24 })(kettle)).toBe(true);
    expect(like({ name: 'Kettle', price: (price) => Number(price) > 30 })(kettle)).toBe(false);
    expect(like({ name: 'Kett' })(kettle)).toBe(false);
    expect(like(json('{"__proto__":"x"}'))(json('{"__proto__":"y"}'))).toBe(false);
  });

  it('keep no state in a global pattern', () => {
    expect([kettle, kettle].map(like({ name: /K/g }))).toEqual([true, true]);
  });

  it('combine', () => {
    const [yes, no] = [like({ price: '24' }), like({ price: '1' })];
    const tests = [not(yes), not(no), all(yes, no), all(yes, yes), any(no, yes), any(no, no)];
    expect(tests.map((test) => test(kettle))).toEqual([false, true, false, true, true, false]);
  });

  it('refuse unknown columns, wrong arguments and promises', () => {
    expect(() => like({ name: 'x', cost: '1' })(kettle)).toThrow("The columns are 'name', 'price'");
    expect(() => like({ name: undefined })).toThrow("like: the pattern for 'name' must be");
    expect(() => like(/x/ as never)).toThrow('like: pattern must be');
    expect(() => all({} as never)).toThrow('all: tests must be');
    expect(() => not(async () => false)(kettle)).toThrow('must be synchronous');
  });
});

describe('dropWhile', () => {
  it('drops only the leading rows', async () => {
    expect(await run(numbered(1, 1, 2, 1), dropWhile(like({ n: 1 })))).toEqual(numbered(2, 1));
  });
});

describe('validate', () => {
  const isPositive = (row: { n: string }) => Number(row.n) > 0;

  it('delivers every row before the bad one', async () => {
    const good = numbered(...Array.from({ length: 100 }, (_, i) => i + 1));
    const stage = validate(isPositive, { field: 'n', message: 'must be positive.' });
    const { rows, error } = await runToError([...good, ...numbered(-1, 5)], stage);
    expect(rows).toEqual(good);
    expect(error).toMatchObject({ code: 'INVALID_VALUE', row: 101, field: 'n' });
    expect(error.message).toBe("validate: row 101, with '-1' in 'n', is invalid: must be positive.");
  });

  it('escapes what a message takes from the row', async () => {
    const { error } = await runToError([{ n: '\x1b[2J' }], validate(isPositive, { message: (row) => row.n }));
    expect(error.message).toContain('\\u001b[2J');
  });

  it('waits for onReject, and skips the row', async () => {
    const events: unknown[] = [];
    const stage = validate(isPositive, {
      async onReject(error, row) {
        await settle();
        events.push([error.row, row.n]);
        return row;
      },
    });
    stage.on('data', (row) => events.push(row.n));
    await run(numbered(1, 0, 3), stage);
    expect(events).toEqual(['1', [2, '0'], '3']);
  });

  it('fails when onReject does', async () => {
    const stage = validate(isPositive, { onReject: () => Promise.reject(new Error('log is full')) });
    expect(await runToError(numbered(1, 0), stage)).toMatchObject({
      rows: numbered(1),
      error: { message: 'log is full' },
    });
  });
});

describe('distinct', () => {
  it('keeps the first row of each key', async () => {
    const rows = [
      { k: 'a', v: 1 },
      { k: 'b', v: 2 },
      { k: 'a', v: 3 },
    ];
    expect(await run(rows, distinct('k'))).toEqual(rows.slice(0, 2));
  });

  it('compares whole rows by name and value, in any order', async () => {
    const different = [
      { a: '1', b: '2' },
      { a: '1', c: '2' },
      { a: '12', b: '' },
      { a: { x: 1 } },
      { a: { x: 2 } },
    ];
    expect(await run([...different, { b: '2', a: '1' }, { a: { x: 1 } }], distinct())).toEqual(different);
  });

  it.each([',', '\0', ':', '1:', '","'])('does not confuse keys that hold %j', async (mark) => {
    const rows = [
      { a: `x${mark}`, b: 'y' },
      { a: 'x', b: `${mark}y` },
    ];
    expect(await run(rows, distinct(['a', 'b']))).toEqual(rows);
  });
});
