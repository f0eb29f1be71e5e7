import { once } from 'node:events';
import { createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { type AddressInfo, connect, createServer as createTcpServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished } from 'vitest';
import { select } from '../../src/rows/columns.js';
import { takeWhile } from '../../src/rows/filters.js';
import { fromJsonLines, toJsonLines } from '../../src/rows/json.js';
import { collectInto, run, settle } from './helpers.js';

const below = (limit: number) => takeWhile<{ n: number }>((row) => row.n < limit);
const upTo = (length: number) => Array.from({ length }, (_, n) => ({ n }));
const linesUpTo = (length: number) =>
  upTo(length)
    .map((row) => `${JSON.stringify(row)}\n`)
    .join('');

function endless() {
  const state = { made: 0, isClosed: false };
  function* rows() {
    try {
      for (;;) yield { n: state.made++ };
    } finally {
      state.isClosed = true;
    }
  }
  return { state, source: Readable.from(rows()) };
}

describe('takeWhile', () => {
  it.each([0, 1, 50])('ends a pipeline from an endless source after %i rows', async (limit) => {
    const { state, source } = endless();
    const rows: unknown[] = [];
    await pipeline(source, select('n'), select('n'), below(limit), select('n'), collectInto(rows));
    await settle();
    expect(rows).toEqual(upTo(limit));
    expect(state.isClosed).toBe(true);
    expect(state.made).toBeLessThan(limit + 150);
  });

  it('closes a file behind streams that would fail if they were cut short', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'csvmend-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const bytes = gzipSync(linesUpTo(200_000));
    writeFileSync(join(folder, 'rows.gz'), bytes);
    const file = createReadStream(join(folder, 'rows.gz'), { highWaterMark: 1024 });
    const rows: unknown[] = [];
    await pipeline(file, createGunzip(), fromJsonLines(), below(3), collectInto(rows));
    expect(rows).toEqual(upTo(3));
    expect(file.destroyed).toBe(true);
    expect(file.bytesRead).toBeLessThan(bytes.length / 4);
  });

  it('works with pipe, compose and a function at the end', async () => {
    const piped = endless();
    expect(await piped.source.pipe(select('n')).pipe(below(2)).toArray()).toEqual(upTo(2));
    expect(piped.source.destroyed).toBe(true);
    expect(await endless().source.compose(below(2)).toArray()).toEqual(upTo(2));
    expect(await pipeline(endless().source, below(2), (rows) => Readable.from(rows).toArray())).toEqual(
      upTo(2),
    );
  });

  it('works twice in one pipeline, whichever stops first', async () => {
    for (const [first, second] of [
      [3, 5],
      [5, 3],
      [3, 90],
    ]) {
      const rows: unknown[] = [];
      await pipeline(endless().source, below(first), below(second), collectInto(rows));
      expect(rows).toEqual(upTo(3));
    }
  });

  it('ends cleanly wherever the source ends', async () => {
    for (let length = 0; length < 70; length += 3) {
      const rows: unknown[] = [];
      await pipeline(Readable.from(upTo(length)), select('n'), below(30), collectInto(rows));
      expect(rows).toEqual(upTo(Math.min(length, 30)));
    }
    expect(await run(upTo(3), below(9))).toEqual(upTo(3));
  });

  it('throws the rest away when it comes from a bare iterable', async () => {
    const [direct, indirect]: unknown[][] = [[], []];
    await pipeline(upTo(200), below(2), collectInto(direct));
    await pipeline(upTo(200), select('n'), select('n'), below(2), collectInto(indirect));
    expect([direct, indirect]).toEqual([upTo(2), upTo(2)]);
  });

  it('leaves a shared source to its other reader', async () => {
    const source = Readable.from(upTo(200));
    const [some, every]: unknown[][] = [[], []];
    await Promise.all([
      pipeline(source, select('n'), below(2), collectInto(some)),
      pipeline(source, new PassThrough({ objectMode: true }), collectInto(every)),
    ]);
    expect([some, every]).toEqual([upTo(2), upTo(200)]);
  });

  it('lets a server answer the request that it reads', async () => {
    let handled: Promise<void> | undefined;
    const server = createServer((request, response) => {
      handled = pipeline(request, fromJsonLines(), below(2), toJsonLines(), response);
    }).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close().closeAllConnections());
    await once(server, 'listening');
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    const response = await fetch(url, { method: 'POST', body: linesUpTo(1000) });
    expect(await response.text()).toBe(linesUpTo(2));
    await handled;
  });

  it('lets a socket carry the answer to what was read from it', async () => {
    let handled: Promise<void> | undefined;
    const server = createTcpServer({ allowHalfOpen: true }, (socket) => {
      handled = pipeline(socket, fromJsonLines(), below(50), toJsonLines(), socket);
    }).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    const client = connect((server.address() as AddressInfo).port, '127.0.0.1').end(linesUpTo(1000));
    expect((await client.toArray()).join('')).toBe(linesUpTo(50));
    await handled;
  });
});
