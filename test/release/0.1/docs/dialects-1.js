import { readAll, sniff } from 'csvmend';

const { dialect } = await sniff('fixtures/dialects/single-quotes.csv');
console.log(dialect.delimiter, dialect.quote, dialect.trim);
// → , ' true

const rows = await readAll('fixtures/dialects/single-quotes.csv', { dialect });
console.log(rows[1].join(' / '));
// → Hinge / brass, polished / 4
