import { read } from 'csvmend';

const csv = Buffer.from('Stock, May\n\nsku;item;qty\nT1;30" Television;4\nF2;Fan\nL3;Lamp;9\n');
const rows = read(csv, { header: true, onReject: (bad) => console.log(bad.line, bad.code, bad.raw) });
// → 5 FIELD_COUNT F2;Fan
for await (const row of rows) console.log(row.item);
// → 30" Television
console.log(rows.report.dialect.delimiter, rows.report.title);
// → ; [ 'Stock, May' ]
