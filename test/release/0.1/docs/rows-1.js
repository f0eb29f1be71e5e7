import { pipeline } from 'node:stream/promises';
import { read, stringify } from 'csvmend';
import { select, sort } from 'csvmend/rows';

await pipeline(
  read('fixtures/shop/products.csv', { header: true }),
  sort({ column: 'price', numeric: true, descending: true }),
  select(['name', 'price']),
  stringify(),
  process.stdout,
);
// → Desk lamp,32.00
