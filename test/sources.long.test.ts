import { Readable } from 'node:stream';
import { memfs } from 'memfs';
import { describe, expect, it } from 'vitest';
import { forEachRecord, read, readAll, type Source, sniff, writeFile } from '../src/index.js';
import { indexOn } from '../src/rows/index.js';
import { toTable } from '../src/rows/table.js';
import { cells, chunked, failureOf, settle, utf16 } from './support/reading.js';

const SMALL = 'town;n\nZürich;1\n';
const LARGE = SMALL + 'Graz;2\n'.repeat(40_000);
const USED_UP = { name: 'TypeError', message: expect.stringMatching(/already been read/) };

function* pieces(text: string): Generator<string> {
  for (let at = 0; at < text.length; at += 5000) yield text.slice(at, at + 5000);
}

describe.each<[string, (text: string) => Source]>([
  ['a Blob', (text) => new Blob([utf16(text)])],
  ['a File', (text) => new File([utf16(text)], 'towns.csv')],
  ['an array', (text) => [...pieces(text)]],
])('%s', (_, open) => {
  it('can be sniffed, and read again and again', async () => {
    const source = open(SMALL);
    expect((await sniff(source)).columns).toEqual(['town', 'n']);
    expect(await readAll(source)).toEqual(cells('town,n', 'Zürich,1'));
    expect(await read(source).toArray()).toEqual(cells('town,n', 'Zürich,1'));
  });
});

describe.each<[string, (text: string) => Source]>([
  ['a Readable', (text) => chunked(utf16(text), 5001)],
  ['a web stream', (text) => new Blob([text]).stream()],
  ['a Response', (text) => new Response(utf16(text))],
  ['a Request', (body) => new Request('http://localhost/', { method: 'POST', body })],
  ['a generator', pieces],
  [
    'an async generator that refills its buffer',
    async function* (text) {
      const buffer = Buffer.alloc(6000);
      for (const piece of pieces(text)) yield buffer.subarray(0, buffer.write(piece));
    },
  ],
])('%s', (_, open) => {
  it.each([SMALL, LARGE])('is an error once it is used up (%#)', async (text) => {
    const source = open(text);
    await sniff(source);
    expect(await failureOf(readAll(source))).toMatchObject(USED_UP);
    expect(await failureOf(forEachRecord(source, () => {}))).toMatchObject(USED_UP);
    expect(() => read(source)).toThrow(/already been read/);
  });

  it.each([SMALL, LARGE])('is given back whole by sniff with keepOpen (%#)', async (text) => {
    const { source, columns } = await sniff(open(text), { keepOpen: true });
    expect(columns).toEqual(['town', 'n']);
    expect((await readAll(source)).map((row) => `${row.join(';')}\n`).join('')).toBe(text);
  });
});

it('a stream that someone else has read to its end is an error, and the rest of one is not', async () => {
  const [whole, part] = [chunked('a,b\n1,2\n', 4), chunked('x;y\n1,2\n', 4)];
  await whole.toArray();
  part.read();
  expect(await failureOf(readAll(whole))).toMatchObject(USED_UP);
  expect(await readAll(part)).toEqual(cells('1,2'));

  const web = new Blob(['a,b\n']).stream();
  for await (const _ of web);
  expect(await failureOf(readAll(web))).toMatchObject(USED_UP);
});

it('a used-up stream of rows is an error, and the old file stays', async () => {
  const rows = Readable.from([{ a: '1' }]);
  await rows.toArray();
  const { fs, vol } = memfs({ '/out.csv': 'old' });
  for (const use of [
    () => writeFile('/out.csv', rows, { fs }),
    () => indexOn(rows, 'a'),
    () => toTable(rows),
  ])
    expect(await failureOf(use())).toMatchObject(USED_UP);
  expect(vol.toJSON()).toEqual({ '/out.csv': 'old' });
});

it('a Response without a body is empty, and an error page is no file', async () => {
  expect(await readAll(new Response(null, { status: 204 }))).toEqual([]);
  const missing = new Response('Not found', { status: 404 });
  expect((await failureOf(readAll(missing))).message).toMatch(/status 404/);
  expect(await readAll(missing.body as ReadableStream)).toEqual([['Not found']]);
});

it('sniff with keepOpen closes the source when what it gave is destroyed, and when it fails', async () => {
  // More than the MiB that sniff reads.
  const text = LARGE + 'Graz;2\n'.repeat(200_000);
  const [kept, refused] = [chunked(text, 5000), chunked(`%PDF-1.7\n${text}`, 5000)];
  const { source } = await sniff(kept, { keepOpen: true });
  expect(kept.destroyed).toBe(false);
  source.destroy();
  expect((await failureOf(sniff(refused, { keepOpen: true }))).code).toBe('NOT_CSV');
  await settle();
  expect([kept.destroyed, refused.destroyed]).toEqual([true, true]);
});
