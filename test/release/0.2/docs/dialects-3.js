import { readText } from 'csvmend';

console.log(readText('\\N\t\t\\\\N\n', { dialect: 'mysql', nulls: ['\\N'] }));
