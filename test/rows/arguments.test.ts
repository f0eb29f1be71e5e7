import { expect, it } from 'vitest';
import { distinct, like, omit, sort, surrogateKey, toInflux, uniquify } from '../../src/rows/index.js';
import { toTable } from '../../src/rows/table.js';

it.each([
  ['sort', () => sort('a', { numeric: true })],
  ['omit', () => omit('a', 'b')],
  ['distinct', () => distinct('a', 'b')],
  ['uniquify', () => uniquify('a', 'b', 'n')],
  ['surrogateKey', () => surrogateKey('a', 'b', 'n')],
])('%s refuses an argument that it would ignore', (name, call) => {
  expect(call).toThrow(`${name} got too many arguments. Write it as ${name}([`);
});

it.each([
  ['toTable', () => toTable([], { types: { b: 'text' } })],
  ['toInflux', () => toInflux({ measurement: 'm', values: 'b', types: { b: 'text' } })],
  ['like', () => like({ a: 1, b: ['text'] })],
])('%s names the column whose setting is wrong', (_, call) => {
  expect(call).toThrow(/ 'b' must be /);
});
