import { expect, test } from 'vitest';
import { countryTables, LANGUAGES } from './countries.js';
import { runDecode } from './run-decode.js';
import { type Sample, samples } from './samples.js';

function isReadRight({ file, text }: Pick<Sample, 'file' | 'text'>): boolean {
  const result = runDecode(file);
  return result.text === text && result.rejects.length === 0;
}

test.each([
  [1, 0.87],
  [2, 0.98],
  [5, 1],
])('files with %i cells beyond ASCII are read right at a rate of %d', (size, rate) => {
  const all = samples(size);
  const right = all.filter(isReadRight).length;
  expect(right / all.length, `${right} of ${all.length}`).toBeGreaterThanOrEqual(rate);
});

test('two cells are always enough for the Windows-1252 samples', () => {
  const western = samples(2).filter(({ encoding }) => encoding === 'windows-1252');
  expect(western.filter((sample) => !isReadRight(sample)).map(({ cells }) => cells)).toEqual([]);
});

test('tables of ten country names, in 23 languages, are read right at a rate of 0.98', () => {
  const all = LANGUAGES.flatMap(countryTables);
  const right = all.filter(isReadRight).length;
  expect(all.length).toBeGreaterThan(500);
  expect(right / all.length, `${right} of ${all.length}`).toBeGreaterThanOrEqual(0.98);
});
