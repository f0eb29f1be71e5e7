import { pipeline } from 'node:stream/promises';
import { read, stringify } from 'csvmend';
import { except, indexOn, join, rename, select } from 'csvmend/rows';

const open = (name) => read(`fixtures/shop/${name}.csv`, { header: true });
const customers = await indexOn(open('customers'), 'customer_id', { unique: true });
const products = await indexOn(open('products'), 'sku', { unique: true });

for await (const order of open('orders').compose(except(customers))) {
  console.log(`Order ${order.order_id} has no customer`);
}
// → Order 6 has no customer

await pipeline(
  open('orders'),
  join(customers, { kind: 'left' }),
  rename({ name: 'customer' }), // products have a name too
  join(products),
  select(['order_id', 'customer', 'name', 'quantity', 'price']),
  stringify(),
  process.stdout,
);
// → 1,Harbour Cafe,Kettle,2,24.50
// → 6,,Teapot,3,18.00
