import { expect, it } from 'vitest';
import { cells, mended } from '../support/reading.js';

it('a capital and an apostrophe that are UTF-8 by chance do not outweigh an invalid byte', async () => {
  const { rows, report } = await mended(Buffer.from('brand,n\nNESTL\xc9\x92S,1\nCaf\xe9,2\n', 'latin1'));
  expect([rows, report.encoding]).toEqual([cells('brand,n', 'NESTLÉ’S,1', 'Café,2'), 'windows-1252']);
});
