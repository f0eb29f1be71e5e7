import { readFileSync } from 'node:fs';
import { readAll, writeFile } from 'csvmend';

let rows = await readAll('fixtures/shop/products.csv', { header: true });

// Look up a row, a cell and a column
const kettle = rows.find((row) => row.sku === '00101');
console.log(kettle.price, rows[2].name, rows.map((row) => row.category).join('/'));
// → 24.50 Desk lamp kitchen/kitchen/office/office/garden

// Edit a cell, and clear one
kettle.price = '26.00';
rows[1].price = '';

// Add a row at the end, insert one, and delete one
rows.push({ sku: '00311', name: 'Trowel', category: 'garden', price: '7.00' });
rows.splice(2, 0, { sku: '00103', name: 'Mug', category: 'kitchen', price: '4.00' });
rows = rows.filter((row) => row.name !== 'Stapler');

// Add a column, edit one, and delete one
for (const row of rows) {
  row.currency = 'EUR';
  row.name = row.name.toUpperCase();
  delete row.category;
}

await writeFile('products.csv', rows);
console.log(readFileSync('products.csv', 'utf8'));
// → sku,name,price,currency
// → 00101,KETTLE,26.00,EUR
// → 00102,TEAPOT,,EUR
// → 00311,TROWEL,7.00,EUR
