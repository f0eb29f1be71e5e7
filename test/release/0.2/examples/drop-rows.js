// A rule that drops test rows. Each drop is reported with the line as the file had it.
import { defineRule, readAll } from 'csvmend';

const dropTests = defineRule(() => (row) => {
  if (row.get('email')?.startsWith('test@')) row.drop({ code: 'TEST_ROW', message: 'Dropped a test row.' });
});

const members = await readAll(new URL('data/members.csv', import.meta.url), {
  header: true,
  rules: [dropTests],
  onRepair: ({ code, line, raw }) => code === 'TEST_ROW' && console.log(`Dropped line ${line}: ${raw}`),
});
console.log(`${members.length} members`);
