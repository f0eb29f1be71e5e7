import { readText } from 'csvmend';

const rows = readText('id|@|note|$|1|@|two\nlines|$|', { dialect: { delimiter: '|@|', terminator: '|$|' } });
console.log(JSON.stringify(rows));
