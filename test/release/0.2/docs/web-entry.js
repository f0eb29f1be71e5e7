import { createRejectFile, defineRule, parseDate, parseNumber, readAll, sniff, writeText } from 'csvmend/web';

const file = new Blob(['Stock\n\nitem;qty\nbolt;4\nnut;x\nhinge;8\n']);
const { dialect } = await sniff(file);
console.log(dialect.delimiter);

const rejectFile = createRejectFile();
const upper = defineRule(() => (row) => row.set('item', row.get('item').toUpperCase(), { code: 'UPPER', message: 'Upper.' }));
const rows = await readAll(file, { header: true, types: { qty: 'integer' }, rules: [upper], rejectFile });
console.log(JSON.stringify(writeText(rows, { dialect: 'excel-semicolon' })));
console.log(parseNumber('1.234,5', { decimal: ',' }), parseDate('2025-01-13').toISOString());
