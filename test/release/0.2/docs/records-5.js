import { createRejectFile, readText } from 'csvmend';

const rejectFile = createRejectFile();
const rows = readText('item;qty\nbolt;12\nnut;many\n', {
  header: true,
  types: { qty: 'integer' },
  rejectFile,
});
console.log(rows.length, rejectFile.count, JSON.stringify(new TextDecoder().decode(rejectFile.take())));
