import { writeText } from 'csvmend';

const rows = [{ zip: '00123', note: '=1+1', change: -2.5 }];
console.log(writeText(rows, { dialect: 'excel-semicolon', textColumns: ['zip'], lineEnd: '\n' }));
// → ="00123";'=1+1;-2,5
