import { normalize } from 'csvmend/web';

const file = new File(['sku;product\nA-101;30" Television\nA-102;Cable, 2 m\n'], 'catalog.csv');

const chunks = [];
const mending = normalize({ lineEnd: '\n' });
await file
  .stream()
  .pipeThrough(mending)
  .pipeTo(new WritableStream({ write: (chunk) => void chunks.push(chunk) }));
const clean = new Blob(chunks, { type: 'text/csv' });

console.log(await clean.text());
console.log(mending.report.repairs.STRAY_QUOTE.lines);
