import { readText } from 'csvmend';

readText('item,qty,day\nbolt,12,2024-02-01\nnut,many,2024-02-30\n', {
  header: true,
  types: { qty: 'integer', day: 'date' },
  onReject({ line, cells }) {
    for (const { problem } of cells) console.log(`Line ${line}: ${problem}`);
  },
});
