import { read } from 'csvmend';
import { toTable } from 'csvmend/table';

const customers = await toTable(read('fixtures/shop/customers.csv', { header: true }));
const more = await toTable([
  { customer_id: 'C4', name: 'Station Kiosk', city: 'Porto' },
  { customer_id: 'C5', name: 'River Library', city: 'Graz' },
]);

const both = customers.concat(more);
console.log(both.numRows(), 'rows,', both.dedupe().numRows(), 'unique');
// → 6 rows, 5 unique
console.log(both.dedupe('city').array('city').join(' '));
// → Bergen Graz Ghent Porto
