import { pipeline } from 'node:stream/promises';
import { read } from 'csvmend';
import { toInflux } from 'csvmend/rows';

await pipeline(
  read('fixtures/shop/orders.csv', { header: true }),
  toInflux({ measurement: 'orders', tags: 'sku', values: 'quantity', time: 'date', precision: 's' }),
  process.stdout,
);
// → orders,sku=00101 quantity=2 1709251200
