// Reads what a German Excel saves (Windows-1252, semicolons, decimal commas), and writes a file for it.
import { read, writeFile } from 'csvmend';

const rows = read(new URL('data/rain.csv', import.meta.url), {
  header: true,
  types: { Regen: 'number' },
  decimal: ',',
});
const wet = rows.filter(({ Regen }) => Regen > 40);

// `textColumns` keeps the leading zero of a postcode.
await writeFile('rain-out.csv', wet, { dialect: 'excel-semicolon', textColumns: ['PLZ'] });

const { records, encoding, dialect } = rows.report;
console.log(`Read ${records} rows in ${encoding}, separated by ${dialect.delimiter}`);
