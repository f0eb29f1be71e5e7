import { desc, op } from 'arquero';
import { read, writeFile } from 'csvmend';
import { fromTable, toTable } from 'csvmend/table';

const products = await toTable(read('fixtures/shop/products.csv', { header: true }));

console.log(products.slice(1, 3).array('sku').join(' '));

const expensive = products
  .params({ least: 15 })
  .filter((row, $) => row.price >= $.least)
  .derive({ gross: (row) => op.round(row.price * 1.2) })
  .orderby(desc('price'), 'name')
  .select('name', 'gross');

expensive.print();
console.log(JSON.stringify(expensive.object(0)));

await writeFile('expensive.csv', fromTable(expensive));
