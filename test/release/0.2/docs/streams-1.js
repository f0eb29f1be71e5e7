import { createReadStream } from 'node:fs';
import { readAll, sniff } from 'csvmend';

const upload = createReadStream('fixtures/shop/products.csv');
const { hasHeader, source } = await sniff(upload, { keepOpen: true });
const products = await readAll(source, { header: hasHeader });
console.log(products[0].sku);
