import { escape, op } from 'arquero';
import { read } from 'csvmend';
import { toTable } from 'csvmend/table';

const orders = await toTable(read('fixtures/shop/orders.csv', { header: true }));
const numeric = ['order_id', 'quantity'];

// By row
const label = (row) => `${row.quantity} x ${row.sku}`;
console.log(orders.derive({ label: escape(label) }).get('label', 0));
// → 2 x 00101

// By column: a value for each, or a new column for each
const eachColumn = (make) => Object.fromEntries(numeric.map((name) => [name, make(name)]));
console.log(JSON.stringify(orders.rollup(eachColumn(op.max)).object()));
// → {"order_id":6,"quantity":12}
const doubled = orders.derive(eachColumn((name) => escape((row) => row[name] * 2)));
console.log(doubled.array('quantity').join(' '));
// → 4 12 20 2 24 6

// A matrix, by rows or as typed columns
console.log(JSON.stringify(orders.objects().map((row) => numeric.map((name) => row[name]))));
// → [[1,2],[2,6],[3,10],[4,1],[5,12],[6,3]]
const columns = numeric.map((name) => orders.array(name, Float64Array));
console.log(columns[1]);
// → Float64Array(6) [ 2, 6, 10, 1, 12, 3 ]
