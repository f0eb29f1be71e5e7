// A rule that fills a blank cell from the row above. Its state lives inside defineRule, so each read has its own.
import { defineRule, read } from 'csvmend';

const fillTown = defineRule(() => {
  let above = '';
  return (row) => {
    above = row.get('town') || above;
    row.set('town', above, { code: 'FILLED', message: 'Took the town from the row above.' });
  };
});

const members = read(new URL('data/members.csv', import.meta.url), { header: true, rules: [fillTown] });
for await (const { name, town } of members) console.log(name, town);
