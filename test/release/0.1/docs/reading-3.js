import { readText } from 'csvmend';

readText('sku,item\nT1,30" Television\n', { allow: ['BOM'], onReject: (bad) => console.log(bad.code) });
// → STRAY_QUOTE
