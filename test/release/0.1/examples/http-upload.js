// A server that reads an upload as it arrives, and tells the sender which lines were bad.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { CsvError, forEachRecord } from 'csvmend';

async function countStock(request) {
  let total = 0;
  const { records, rejects } = await forEachRecord(request, ({ qty }) => (total += qty), {
    header: true,
    types: { qty: 'integer' },
    onReject() {}, // Go on after a bad line; the report lists the first ten of each kind.
  });
  return { records, total, badLines: Object.values(rejects).flatMap(({ lines }) => lines) };
}

const server = createServer(async (request, response) => {
  try {
    response.end(JSON.stringify(await countStock(request)));
  } catch (error) {
    response.statusCode = error instanceof CsvError ? 422 : 500;
    response.end(JSON.stringify({ error: error.code }));
    request.resume();
  }
});
await once(server.listen(0, '127.0.0.1'), 'listening');

for (const name of ['stock.csv', 'rain.csv']) {
  const body = await readFile(new URL(`data/${name}`, import.meta.url));
  const response = await fetch(`http://127.0.0.1:${server.address().port}`, { method: 'POST', body });
  console.log(name, response.status, await response.text());
}
server.close();
