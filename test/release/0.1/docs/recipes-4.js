import { desc, op } from 'arquero';
import { read, writeFile } from 'csvmend';
import { fromTable, toTable } from 'csvmend/table';

const products = await toTable(read('fixtures/shop/products.csv', { header: true }));

console.log(products.slice(1, 3).array('sku').join(' '));
// → 00102 00205

const dear = products
  .params({ least: 15 })
  .filter((row, $) => row.price >= $.least)
  .derive({ gross: (row) => op.round(row.price * 1.2) })
  .orderby(desc('price'), 'name')
  .select('name', 'gross');

dear.print();
// → │ 0       │ 'Desk lamp' │ 38    │
console.log(JSON.stringify(dear.object(0)));
// → {"name":"Desk lamp","gross":38}

await writeFile('dear.csv', fromTable(dear));
