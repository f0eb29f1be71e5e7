import { read } from 'csvmend';

const rows = read('fixtures/catalog.csv', { header: true, types: { price: 'number' } });
for await (const { sku, product, price } of rows) console.log(sku, product, price);

for (const [code, { lines }] of Object.entries(rows.report.repairs)) console.log(code, lines);
