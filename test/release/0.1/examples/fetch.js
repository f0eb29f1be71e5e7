// Reads a download as it arrives, and uses `normalize` as a web stream.
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer } from 'node:http';
import { Duplex } from 'node:stream';
import { normalize, read } from 'csvmend';

// A server to download from.
const file = new URL('data/rain.csv', import.meta.url);
const server = createServer((_request, response) => createReadStream(file).pipe(response));
await once(server.listen(0, '127.0.0.1'), 'listening');
const url = `http://127.0.0.1:${server.address().port}`;

// Pass the body, not `await response.text()`, which would decode every file as UTF-8.
const response = await fetch(url);
for await (const { Ort } of read(response.body, { header: true })) console.log(Ort);

const { body } = await fetch(url);
const mended = body.pipeThrough(Duplex.toWeb(normalize({ lineEnd: '\n' })));
process.stdout.write(await new Response(mended).text());

server.close();
