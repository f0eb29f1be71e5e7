import { readFileSync } from 'node:fs';
import { readAll } from 'csvmend';

const options = JSON.parse(readFileSync('fixtures/cli/stock.config.json', 'utf8'));
const [row] = await readAll('fixtures/cli/stock.txt', options);
console.log(row.item, row.qty, row.price);
// → Bolt|M4 1200 0.25
