import { read } from 'csvmend';
import { all, any, like, not } from 'csvmend/rows';

const products = () => read('fixtures/shop/products.csv', { header: true });
const search = async (test) =>
  (
    await products()
      .filter(test)
      .map((row) => row.name)
      .toArray()
  ).join(', ');

console.log(await search(like({ category: 'office' })));
// → Desk lamp, Stapler
console.log(await search(like({ name: /^(kettle|tea)/i })));
// → Kettle, Teapot

const cheap = like({ price: (price) => Number(price) < 20 });
const forTheHome = any(like({ category: 'kitchen' }), like({ category: 'garden' }));
console.log(await search(all(cheap, forTheHome)));
// → Teapot, Watering can
console.log(await search(not(cheap)));
// → Kettle, Desk lamp

const page = await products().drop(1).take(2).toArray();
console.log(page.map((row) => row.sku).join(' '));
// → 00102 00205
