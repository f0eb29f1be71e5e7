import { defineRule, readAll } from 'csvmend';

const maskEmail = defineRule(() => (row) => {
  row.set('email', '***', { code: 'MASKED', message: 'Masked an address.' });
});

const members = await readAll('fixtures/members.csv', {
  header: true,
  rules: [maskEmail],
  onRepair: ({ code, line, raw }) => code === 'MASKED' && console.log(line, raw),
});
console.log(members.at(-1).email);
