// Reads the good records, and saves the bad lines as the file had them, to be corrected later.
import { open } from 'node:fs/promises';
import { read } from 'csvmend';

const rejects = await open('rejects.txt', 'w');

const rows = read(new URL('data/stock.csv', import.meta.url), {
  header: true,
  onRepair: ({ line, code }) => console.log(`line ${line}: mended ${code}`),
  // The read waits for the promise, so a slow disk can't fill the memory.
  async onReject({ line, code, raw }) {
    console.log(`line ${line}: rejected ${code}`);
    await rejects.appendFile(`${raw}\n`);
  },
});

try {
  const items = [];
  for await (const { item, size } of rows) items.push(`${item} (${size})`);
  console.log(items.join(', '));
} finally {
  await rejects.close();
}
