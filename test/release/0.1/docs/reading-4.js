import { readText } from 'csvmend';

const [row] = readText('Stock list\nitem;qty\n30" Television;-4\n', { header: true, positions: true });
console.log(row.fieldPos('qty'), row.raw);
// → { line: 3, column: 16 } 30" Television;-4
