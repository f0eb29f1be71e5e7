import { readText } from 'csvmend';

console.log(readText('Part,Size\nname,mm\nbolt,long\n', { header: true, headerRows: 2 }));
