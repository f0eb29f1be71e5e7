import { readAll } from 'csvmend';

const onReject = ({ code, line, column }) => console.log(code, line, column);
// → INVALID_ENCODING 3 2
const records = await readAll('fixtures/encodings/utf-8-stray-byte.csv', { onReject });
console.log(records.map(([city]) => city).join());
// → city,Zürich,Genève
