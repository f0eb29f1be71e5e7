import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sort } from '../../src/rows/sort.js';
import { run, runToError } from './helpers.js';

async function sorted(values: unknown[], how: { numeric?: boolean; descending?: boolean } = {}) {
  const rows = await run(
    values.map((v) => ({ v })),
    sort({ column: 'v', ...how }),
  );
  return rows.map((row) => (row as { v: unknown }).v);
}

describe('sort', () => {
  it('compares text by code unit, and typed values by value', async () => {
    expect(await sorted(['b', '10', '9', 'B', ''])).toEqual(['', '10', '9', 'B', 'b']);
    expect(await sorted([10, null, 'a', 9n, -1])).toEqual([-1, 9n, 10, 'a', null]);
    expect(await sorted([new Date(5), new Date(-5)])).toEqual([new Date(-5), new Date(5)]);
  });

  it('compares numbers in text, with missing ones last in both directions', async () => {
    const values = ['', '10', 'NA', ' 9 ', '-1e1'];
    expect(await sorted(values, { numeric: true })).toEqual(['-1e1', ' 9 ', '10', '', 'NA']);
    expect(await sorted(values, { numeric: true, descending: true })).toEqual([
      '10',
      ' 9 ',
      '-1e1',
      '',
      'NA',
    ]);
  });

  it('tells long integers apart', async () => {
    const ids = ['9007199254740992', '9007199254740993'];
    expect(await sorted(ids.toReversed(), { numeric: true })).toEqual(ids);
  });

  it('is stable over several keys', async () => {
    const table = fc.array(fc.tuple(fc.constantFrom('a', 'b'), fc.integer({ min: 8, max: 11 })), {
      size: 'medium',
    });
    const property = fc.asyncProperty(table, async (pairs) => {
      const rows = pairs.map(([k, n], at) => ({ k, n: String(n), at }));
      const expected = rows.toSorted((a, b) => a.k.localeCompare(b.k) || +b.n - +a.n || a.at - b.at);
      expect(await run(rows, sort(['k', { column: 'n', numeric: true, descending: true }]))).toEqual(
        expected,
      );
    });
    await fc.assert(property, { seed: 8 });
  });

  it('names a value that is no number', async () => {
    const { error } = await runToError([{ v: '1' }, { v: '1,5' }], sort({ column: 'v', numeric: true }));
    expect(error).toMatchObject({ code: 'INVALID_VALUE', row: 2, field: 'v' });
  });

  it('checks its keys at the call', () => {
    expect(() => sort([])).toThrow('sort: keys must be');
    expect(() => sort({ numeric: true } as never)).toThrow('sort: keys must be');
    expect(() => sort({ column: 'a', descend: true } as never)).toThrow("Did you mean 'descending'?");
  });
});
