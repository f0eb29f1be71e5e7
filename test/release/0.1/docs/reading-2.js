import { readText } from 'csvmend';

const rows = readText('sku,item,qty\nT1,Lamp,4\nF2,Fan\n', {
  onReject: (bad) => bad.replace([...bad.raw.split(','), '0']),
});
console.log(rows[2]);
// → [ 'F2', 'Fan', '0' ]
