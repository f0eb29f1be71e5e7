import { defineRule, read } from 'csvmend';

const checkMembers = defineRule(() => (row) => {
  if (row.get('name') === 'Test Test') row.drop({ code: 'TEST_ROW', message: 'Dropped a test row.' });
  else if (!/^[\w.+-]+@/.test(row.get('email')))
    row.reject({ code: 'BAD_EMAIL', message: 'This is no email address.', column: 'email' });
});

const fillTown = defineRule(() => {
  let above = '';
  return (row) => {
    above = row.get('town') || above;
    row.set('town', above, { code: 'FILLED', message: 'Took the town from the row above.' });
  };
});

const members = read('fixtures/members.csv', {
  header: true,
  rules: [checkMembers, fillTown],
  onReject: ({ message }) => console.log(message),
});
const rows = await members.toArray();
for (const { name, town } of rows) console.log(name, 'of', town);

const { TEST_ROW, FILLED } = members.report.repairs;
console.log('dropped', TEST_ROW.lines, 'filled', FILLED.lines);
