// A rule that masks a column by its name. The file is UTF-16 with semicolons, a title and stray quotes.
import { defineRule, read } from 'csvmend';

const maskEmail = defineRule(() => (row) => {
  row.set('email', '***', { code: 'MASKED', message: 'Masked an address.' });
});

const members = read(new URL('data/members.csv', import.meta.url), { header: true, rules: [maskEmail] });
for await (const { name, email } of members) console.log(name, email);
console.log(`Masked lines ${members.report.repairs.MASKED.lines}`);
