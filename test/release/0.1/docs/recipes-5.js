import { read } from 'csvmend';
import { toTable } from 'csvmend/table';

const open = (name) => toTable(read(`fixtures/shop/${name}.csv`, { header: true }));
const [orders, customers, products] = await Promise.all(['orders', 'customers', 'products'].map(open));

console.log('inner', orders.join(customers, 'customer_id').numRows());
// → inner 5
console.log('left', orders.join_left(customers, 'customer_id').numRows());
// → left 6
console.log('right', orders.join_right(customers, 'customer_id').numRows());
// → right 6
console.log('full', orders.join_full(customers, 'customer_id').numRows());
// → full 7
console.log('with orders:', customers.semijoin(orders, 'customer_id').array('city').join(' '));
// → with orders: Bergen Graz Ghent
console.log('without:', customers.antijoin(orders, 'customer_id').array('city').join(' '));
// → without: Porto
console.log('cross', customers.cross(products).numRows());
// → cross 20

// By a predicate. Names that clash get _1 and _2.
const cheaper = products.join(products, (a, b) => a.category === b.category && b.price < a.price);
console.log(
  cheaper
    .objects()
    .map((row) => `${row.name_1} > ${row.name_2}`)
    .join(', '),
);
// → Kettle > Teapot, Desk lamp > Stapler
