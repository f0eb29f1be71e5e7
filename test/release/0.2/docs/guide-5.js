import { readFileSync } from 'node:fs';
import { read, writeFile } from 'csvmend';

const sales = read('fixtures/excel/sales.csv', {
  header: true,
  types: { Day: 'date', Amount: 'number' },
  decimal: ',',
  dateOrder: 'dmy',
});
const large = sales
  .filter((sale) => sale.Amount > 1000)
  .map((sale) => ({ ...sale, Day: sale.Day.toISOString().slice(0, 10) }));

await writeFile('large-sales.csv', large, { dialect: 'excel-semicolon', textColumns: ['Postcode'] });

console.log(sales.report.title, sales.report.totals);
console.log(readFileSync('large-sales.csv', 'utf8'));
