import { defineRule } from 'csvmend';
import { checkRule } from 'csvmend/testing';

const dropTests = defineRule(() => (row) => {
  if (row.get('name') === 'test') row.drop({ code: 'TEST_ROW', message: 'Dropped a test row.' });
});

const { rows, repairs } = await checkRule(dropTests, 'name;fee\nAda;4\ntest;0\n');
console.log(rows.length, repairs.at(-1).raw);
