import { defineRule, readAll } from 'csvmend';

const maskEmail = defineRule(() => (row) => {
  row.set('email', '***', { code: 'MASKED', message: 'Masked an address.' });
});

const members = await readAll('fixtures/members.csv', { header: true, rules: [maskEmail] });
console.log(members[1].name, members[1].email);
