import { once } from 'node:events';
import { createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { type AddressInfo, connect, createServer as createTcpServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough, Readable, type Transform } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished } from 'vitest';
import { decode, parse, read, repairQuotes } from '../../src/index.js';
import { select } from '../../src/rows/columns.js';
import { takeWhile } from '../../src/rows/filters.js';
import { fromJsonLines, toJsonLines } from '../../src/rows/json.js';
import { compose } from '../support/compose.js';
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

  describe('on a file', () => {
    function open(bytes: Buffer | string) {
      const folder = mkdtempSync(join(tmpdir(), 'csvmend-'));
      onTestFinished(() => rmSync(folder, { recursive: true }));
      writeFileSync(join(folder, 'rows'), bytes);
      return createReadStream(join(folder, 'rows'), { highWaterMark: 1024 });
    }
    const csv = `n\n${upTo(200_000)
      .map(({ n }) => `${n}\n`)
      .join('')}`;
    const typed = { header: true, types: { n: 'number' } } as const;
    const foreign = () => new PassThrough({ objectMode: true });

    it.each<[string, Buffer | string, (file: Readable) => Readable[]]>([
      ['our stages', csv, (file) => [file, decode(), repairQuotes(), parse(typed)]],
      ["someone else's stage for rows", csv, (file) => [file, parse(typed), foreign()]],
      ['read', csv, (file) => [read(file, typed), foreign()]],
      ['read and a gunzip', gzipSync(csv), (file) => [read(file.compose(createGunzip()), typed)]],
    ])('closes it behind %s', async (_, bytes, connect) => {
      const file = open(bytes);
      const rows: unknown[] = [];
      await pipeline([...connect(file), below(3), collectInto(rows)]);
      await settle();
      expect(rows).toEqual(upTo(3));
      expect(file.destroyed).toBe(true);
      expect(file.bytesRead).toBeLessThan(bytes.length / 2);
    });

    it('unpacks the rest for a gunzip, which would fail if cut short, but parses none of it', async () => {
      const file = open(gzipSync(`${linesUpTo(20_000)}not JSON\n`));
      const rows: unknown[] = [];
      await pipeline(file, createGunzip(), fromJsonLines(), below(3), collectInto(rows));
      expect([rows, file.readableEnded]).toEqual([upTo(3), true]);
    });
  });

  it.each<[string, (text: string) => unknown]>([
    ['a web stream', (text) => new Blob([text]).stream()],
    ['an array', (text) => text.split(/(?<=\n)/)],
    [
      'an async generator',
      async function* (text) {
        yield* text.split(/(?<=\n)/);
      },
    ],
    ['a Readable', (text) => Readable.from([text])],
  ])('ends a pipeline from %s, also inside compose, and minds no bad row further down', async (_, open) => {
    const text = `n\n${upTo(900)
      .map(({ n }) => `${n}\n`)
      .join('')}1,2\n`;
    const stages = () => [parse({ header: true, types: { n: 'number' } }), below(40)];
    for (const middle of [stages(), [compose(...stages())]]) {
      const rows: unknown[] = [];
      await pipeline([open(text) as Readable, ...middle, collectInto(rows)]);
      expect(rows).toEqual(upTo(40));
    }
  });

  it('has every stream tell the truth about its end', async () => {
    const streams = [endless().source, select('n'), below(2)] as Transform[];
    const claims: unknown[] = [];
    for (const stream of streams) {
      stream.on('end', () => claims.push(stream.readableEnded));
      stream.on('finish', () => claims.push(stream.writableFinished));
    }
    await pipeline([...streams, collectInto([])]);
    expect(claims).toEqual(Array(5).fill(true));
  });

  it('closes a shared source once all its readers have had enough', async () => {
    const { state, source } = endless();
    await Promise.all([2, 40].map((limit) => pipeline(source, below(limit), collectInto([]))));
    await settle();
    expect(state.isClosed).toBe(true);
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
