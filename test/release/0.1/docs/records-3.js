import { readText } from 'csvmend';

readText('item,qty\nbolt,12\nnut,many\n', {
  header: true,
  types: { qty: 'integer' },
  onReject: (bad) => console.log(bad.code, bad.field, bad.line, bad.column, bad.raw),
});
// → INVALID_VALUE qty 3 5 nut,many
