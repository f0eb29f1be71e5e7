import { readFileSync, writeFileSync } from 'node:fs';
import { createRejectFile, readText } from 'csvmend';

const orders = `id,customer,qty
1,Harbour Cafe,4
2,Mill Bakery,a dozen
3,Smith, Jones & Co,7
4,Station Kiosk,2
`;

const rejectFile = createRejectFile();
const rows = readText(orders, { header: true, types: { qty: 'integer' }, longRows: 'mend', rejectFile });
console.log(rows.map(({ customer }) => customer));

writeFileSync('bad-lines.csv', rejectFile.take());
console.log(readFileSync('bad-lines.csv', 'utf8'));
