// Inputs on which `npm run fuzz` broke a law.
import { expect, it } from 'vitest';
import { lines, mended, places } from '../support/reading.js';

it('reports each blank line of a wrapped cell that holds nothing else', async () => {
  const { repairs } = await mended(lines('a,b', '"', '"', '1,2'), { dialect: { wrapped: true } });
  expect(places(repairs)).toEqual(['DIALECT@2', 'EMPTY_ROW@2', 'EMPTY_ROW@3']);
});
