// A writer may refill its buffer once its write has settled, and a source once it is asked for more.
import { PassThrough, type Transform } from 'node:stream';
import { describe, expect, test } from 'vitest';
import * as web from '../dist/web.js';
import * as csvmend from '../src/index.js';

const FILE = Buffer.from(Array.from({ length: 25_000 }, (_, id) => `${id},Łódź ${id},${id % 7}\n`).join(''));
const TEXT = FILE.toString();
const linesOf = (rows: string[][]): string => `${rows.join('\n')}\n`;

describe.each([4099, 256 * 1024])('a buffer of %i bytes', (size) => {
  function* refilled(): Generator<Buffer> {
    const buffer = Buffer.alloc(size);
    for (let at = 0; at < FILE.length; at += size) {
      yield buffer.subarray(0, FILE.copy(buffer, 0, at, at + size));
      buffer.fill('x');
    }
  }

  async function written(stream: Transform) {
    const output = stream.toArray();
    for (const chunk of refilled()) await new Promise((resolve) => stream.write(chunk, resolve));
    stream.end();
    return output;
  }

  const SOURCES = {
    readAll: () => csvmend.readAll(refilled()),
    read: () => csvmend.read(refilled()).toArray(),
    'a stage of any kind': () => csvmend.readAll(refilled(), { stages: [new PassThrough()] }),
    sniff: async () => csvmend.readAll((await csvmend.sniff(refilled(), { keepOpen: true })).source),
    parse: () => written(csvmend.parse()),
    'the web readAll': () => web.readAll(refilled()),
    'the web sniff': async () => web.readAll((await web.sniff(refilled(), { keepOpen: true })).source),
  };

  test.each(Object.entries(SOURCES))('serves %s', async (_, read) => {
    expect(linesOf(await read()) === TEXT).toBe(true);
  });

  const { normalize, decode, stripBom, repairQuotes, alignFields, captureLines } = csvmend;
  const STREAMS = { normalize, decode, stripBom, repairQuotes, alignFields, captureLines };

  test.each(Object.entries(STREAMS))('serves %s', async (_, create) => {
    expect(Buffer.concat(await written(create())).equals(FILE)).toBe(true);
  });

  test('serves the web normalize', async () => {
    const { readable, writable } = web.normalize();
    const output = new Response(readable).text();
    const writer = writable.getWriter();
    for (const chunk of refilled()) await writer.write(chunk);
    await writer.close();
    expect((await output) === TEXT).toBe(true);
  });
});
