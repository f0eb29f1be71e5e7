// Compiled without skipLibCheck, never run.
import { fromTable, toTable } from '../../src/rows/table.js';

const table = await toTable([{ sku: 'a', price: 2 }]);
const dear = table
  .filter((d) => d.price > 1)
  .derive({ double: (d) => d.price * 2 }, { after: 'sku' })
  .params({ least: 3 })
  .filter((d, $) => d.double > $.least)
  .join_left(table, (a, b) => a.sku === b.sku)
  .groupby('sku', { initial: (d) => d.sku[0] })
  .orderby(['sku', (d) => -d.price]);

export const total: number = dear.numRows() + dear.get('price', 0) + dear.objects()[0].price;
export const text: string = dear.toCSV({ delimiter: ';' });
export const rows = fromTable(dear);

// @ts-expect-error no such verb
table.sortBy('sku');
