// Loads a sender's file into PostgreSQL: node nightly-load.js orders.csv
// The first night's file pins the feed. psql finds its server through PGHOST, PGDATABASE and their like.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRejectFile, pinFeed, read, writeFile } from 'csvmend';

const [path] = process.argv.slice(2);
if (!existsSync('feed.json')) {
  const pinned = await pinFeed([path], { types: { id: 'integer', amount: 'decimal' } });
  writeFileSync('feed.json', JSON.stringify(pinned, null, 2));
}
const feed = JSON.parse(readFileSync('feed.json', 'utf8'));

const rejectFile = createRejectFile();
const onReject = ({ line, problem }) => console.log(`Line ${line}: ${problem}`);
const rows = read(path, { ...feed, rejectFile, onReject });
try {
  // The file comes first, so that a read that fails halfway loads nothing.
  await writeFile('load.txt', rows, { dialect: 'postgres-text', header: false });
  const copy = "\\copy orders (id, customer, amount, booked) FROM 'load.txt' (ENCODING 'UTF8')";
  execFileSync('psql', ['-Xq', '-v', 'ON_ERROR_STOP=1', '-c', copy], { stdio: 'inherit' });
  writeFileSync('rejects.csv', rejectFile.take());
  console.log(`Rows loaded: ${rows.report.records}. Lines to correct, in rejects.csv: ${rejectFile.count}.`);
} catch (error) {
  if (error.code !== 'FEED_CHANGED') throw error;
  console.log(`Nothing was loaded. ${error.problem}`);
  process.exitCode = 1;
}
