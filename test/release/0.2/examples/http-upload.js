// An import from start to end: a file is uploaded, its bad lines go back as a file, and the corrected lines come in.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { CsvError, createRejectFile, readAll } from 'csvmend';

// A real server keeps these in its database, and limits the size of an upload.
const stock = [];
const downloads = new Map();

async function upload(request) {
  const rejectFile = createRejectFile({ bom: true });
  const problems = [];
  const rows = await readAll(request, {
    header: true,
    types: { qty: 'integer' },
    rejectFile,
    // `problem` is for the sender. `advice` and `message` name options, which only you can change.
    onReject: ({ line, problem }) => problems.push({ line, problem }),
  });
  for (const row of rows) stock.push(row);
  if (rejectFile.count === 0) return { imported: rows.length, problems };
  const badLines = `/bad-lines/${randomUUID()}`;
  downloads.set(badLines, rejectFile.take());
  return { imported: rows.length, problems, badLines };
}

const server = createServer(async (request, response) => {
  const answer = (status, body) =>
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  if (request.method !== 'POST') {
    if (!downloads.has(request.url)) return answer(404, { problem: 'There is no such file.' });
    response.setHeader('content-type', 'text/csv; charset=utf-8');
    response.setHeader('content-disposition', 'attachment; filename="bad-lines.csv"');
    return response.end(downloads.get(request.url));
  }
  try {
    answer(200, await upload(request));
  } catch (error) {
    // A CsvError here is about the whole file: it is empty, or lacks a column, or is no CSV.
    if (error instanceof CsvError) answer(422, { problem: error.problem });
    else answer(500, { problem: 'The upload failed.' });
    request.resume();
  }
});
await once(server.listen(0, '127.0.0.1'), 'listening');

// The customer's side.
const site = `http://127.0.0.1:${server.address().port}`;

async function send(body) {
  const response = await fetch(site, { method: 'POST', body });
  const { imported, problem, problems = [], badLines } = await response.json();
  console.log(response.status, problem ?? `Rows imported: ${imported}`);
  for (const { line, problem } of problems) console.log(`  line ${line}: ${problem}`);
  return badLines;
}

const badLines = await send(await readFile(new URL('data/order.csv', import.meta.url)));
const returned = await (await fetch(site + badLines)).text();
console.log(returned.trimEnd());
await send(returned.replace('a dozen', '12').replace('2.5', '25'));
await send('');
console.log(stock.map(({ item, qty }) => `${qty} ${item}`).join(', '));
server.close();
