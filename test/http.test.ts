import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, it } from 'vitest';
import { readAll } from '../src/index.js';

it('lets a server answer an upload that it gave up on', async () => {
  const server = createServer((request, response) => {
    readAll(request).catch(({ code, line }) => response.writeHead(422).end(`${code}@${line}`));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    const body = `a,b\n${'1,2\n'.repeat(9)}3\n${'4,5\n'.repeat(500_000)}`;
    const response = await fetch(`http://127.0.0.1:${server.address().port}`, { method: 'POST', body });
    expect([response.status, await response.text()]).toEqual([422, 'FIELD_COUNT@11']);
  } finally {
    server.close().closeAllConnections();
  }
});
