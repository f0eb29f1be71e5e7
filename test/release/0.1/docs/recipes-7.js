import { op } from 'arquero';
import { read } from 'csvmend';
import { toTable } from 'csvmend/table';

const open = (name) => toTable(read(`fixtures/shop/${name}.csv`, { header: true }));
const sales = (await open('orders')).join(await open('products'), 'sku');

const totals = sales.groupby('category').rollup({
  count: op.count(),
  sum: op.sum('quantity'),
  mean: op.mean('quantity'),
  variance: op.variance('quantity'),
  min: op.min('quantity'),
  max: op.max('quantity'),
  unitPrice: (row) => op.sum(row.quantity * row.price) / op.sum(row.quantity),
});

for (const row of totals) console.log(JSON.stringify(row));
// → {"category":"office","count":2,"sum":22,"mean":11,"variance":2,"min":10,"max":12,"unitPrice":17.954545454545453}
