import { read } from 'csvmend';

const rows = read('fixtures/catalog.csv', {
  header: true,
  types: { price: 'number', stock: 'integer' },
  decimal: ',',
  onReject: (bad) => console.warn(bad.line, bad.code, bad.raw),
});
for await (const { product, price } of rows) console.log(product, price);
// → Fan 16" oscillating 39.95

console.log(rows.report.encoding, rows.report.repairs.STRAY_QUOTE.lines);
// → windows-1252 [ 5, 7 ]
