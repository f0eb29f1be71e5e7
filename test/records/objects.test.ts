import { expect, test } from 'vitest';
import { STORE_SITES, storeAll } from '../../src/records/store-sites.js';
import { layoutOf } from './cells.js';

const series = (prefix: string, length: number) => Array.from({ length }, (_, index) => prefix + index);

test('every first site stores every value', () => {
  for (let firstSite = 0; firstSite <= STORE_SITES + 1; firstSite++) {
    for (const width of [0, 1, 2, STORE_SITES + 2]) {
      const [row, keys, values] = [{}, series('k', width), series('v', width)];
      storeAll(row, keys, values, firstSite);
      expect([Object.keys(row), Object.values(row)]).toEqual([keys, values]);
    }
  }
});

test('rows are the same before and after the sites run out', () => {
  for (const [file, width] of [5, 5, 20, 20, 20, 100, 2000, 5].entries()) {
    const [names, fields] = [series(`f${file}_`, width), series('v', width)];
    for (const header of [names, names.with(1, '__proto__')]) {
      const row = layoutOf({}, header).shape(fields) as object;
      expect([Object.keys(row), Object.values(row)]).toEqual([header, fields]);
    }
  }
});
