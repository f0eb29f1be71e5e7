import { readText } from 'csvmend';

console.log(JSON.stringify(readText('bolt,M4,12\n', { columns: [2, 0], types: { 2: 'integer' } })));
// → [[12,"bolt"]]
