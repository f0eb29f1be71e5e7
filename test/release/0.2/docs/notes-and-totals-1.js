import { forEachRecord } from 'csvmend';

const file = Buffer.from(`Date,Item,Amount
2024-01-02,Tea,3.50
2024-01-03,Bus,2.00
Total,,5.50

Source: our own books
`);
const report = await forEachRecord(file, () => {}, { header: true });
console.log(report.records, report.totals, report.footer);
