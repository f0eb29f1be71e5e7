import { read } from 'csvmend';
import { indexOn, loadIndex } from 'csvmend/rows';

const index = await indexOn(read('fixtures/shop/products.csv', { header: true }), ['category', 'name']);
console.log(
  index
    .find('office')
    .map((row) => row.name)
    .join(' and '),
);
// → Desk lamp and Stapler

await index.save('products.index.csv');
const loaded = await loadIndex('products.index.csv', ['category', 'name'], { unique: true });
console.log(loaded.subIndex('kitchen').find('Teapot')[0].sku);
// → 00102
