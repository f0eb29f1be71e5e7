import { writeText } from 'csvmend';

console.log(writeText([{ item: '6" bolt', qty: 40 }], { lineEnd: '\n' }));
// → item,qty
// → "6"" bolt",40
