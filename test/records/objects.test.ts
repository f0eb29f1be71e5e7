import { inspect, isDeepStrictEqual } from 'node:util';
import { afterEach, expect, test, vi } from 'vitest';
import { createObjectMaker, ROWS_BEFORE_COMPILING } from '../../src/records/objects.js';

afterEach(() => void vi.unstubAllGlobals());

const series = (prefix: string, length: number) => Array.from({ length }, (_, index) => prefix + index);

const HEADERS = [
  [],
  series('k', 5),
  series('k', 150),
  ['a', '__proto__', 'toString', 'constructor', 'b'],
  ['name', '2024', '7', '01', '4294967296'],
  ['"]; throw 1; //', '*/', '\\', '\n', 'k0', 'values', 'Row'],
];

/** Checks the first row, which the loop makes, and the first that a constructor can. */
function expectPlainRows(make: (values: unknown[]) => object, names: string[]): void {
  const values: unknown[] = names.map((_, at) => (at === 1 ? null : at));
  for (let count = 0; count <= ROWS_BEFORE_COMPILING; count++) {
    values[0] = count;
    const row = make(values);
    if (count % ROWS_BEFORE_COMPILING > 0) continue;
    const expected = Object.fromEntries(names.map((name, at) => [name, values[at]]));
    expect(isDeepStrictEqual(row, expected)).toBe(true);
    expect(Object.entries(row)).toEqual(Object.entries(expected));
    expect(inspect(row)).toBe(inspect(expected));
  }
}

test.each([false, true])('rows are plain objects before and after compiling, with reuse: %s', (reuse) => {
  for (const names of HEADERS) expectPlainRows(createObjectMaker(names, reuse), names);
});

test('a very wide row has all its keys', () => {
  const names = series('k', 2000);
  expect(Object.values(createObjectMaker(names, false)(names))).toEqual(names);
});

test('files with the same header share no row', () => {
  const [one, other, fresh] = [true, true, false].map((reuse) => createObjectMaker(['a'], reuse));
  const first = one([0]);
  for (let count = 0; count < 2 * ROWS_BEFORE_COMPILING; count++) {
    expect(one([count])).toBe(first);
    expect(other([-1])).not.toBe(first);
    expect(fresh([-1])).not.toBe(fresh([-1]));
    expect(first.a).toBe(count);
  }
});

test('a header is compiled once, after any number of others, and never for a small file', () => {
  const sources: string[] = [];
  const construct = (target: FunctionConstructor, texts: string[]) => {
    sources.push(texts.join());
    return new target(...texts);
  };
  vi.stubGlobal('Function', new Proxy(Function, { construct }));
  const readFile = (name: string, rows: number): void => {
    const make = createObjectMaker([name], false);
    for (let count = 0; count < rows; count++) make([count]);
  };
  for (const name of series('small', 200)) readFile(name, 100);
  expect(sources).toEqual([]);
  for (const name of [...series('secret', 200), 'secret199']) readFile(name, ROWS_BEFORE_COMPILING);
  expect([sources.length, new Set(sources).size]).toEqual([200, 200]);
  expect(sources.join()).not.toContain('secret');
});

test('where code may not be compiled, the loop goes on', async () => {
  vi.resetModules();
  const objects = await import('../../src/records/objects.js');
  const construct = vi.fn(() => {
    throw new EvalError('Code generation from strings disallowed for this context');
  });
  vi.stubGlobal('Function', new Proxy(Function, { construct }));
  for (const names of HEADERS) expectPlainRows(objects.createObjectMaker(names, false), names);
  expect(construct).toHaveBeenCalledTimes(1);
});
