import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { memfs } from 'memfs';
import { describe, expect, it } from 'vitest';
import { forEachRecord, read, readAll, readText, type Source } from '../src/index.js';
import {
  cells,
  chunked,
  failureOrStuck,
  fixture,
  lines,
  mended,
  places,
  STOCK,
  settle,
} from './support/reading.js';

const MENU = [
  ['dish', 'price', 'note'],
  ['Crème brûlée', '6,50', 'cold; "torched"'],
  ['抹茶', '3,00', 'two\nlines'],
];

it.each([
  ['unicode-text.txt', 'utf-16le', '\t'],
  ['semicolon-bom.csv', 'utf-8', ';'],
  ['comma-bom.csv', 'utf-8', ','],
])("reads Excel's %s with no options", async (name, encoding, delimiter) => {
  const { rows, report, repairs } = await mended(fixture(`excel/${name}`));
  expect(rows).toEqual(MENU);
  expect(report).toMatchObject({ encoding, dialect: { delimiter }, records: 3 });
  expect(repairs.length).toBeGreaterThan(0);
  expect(places(repairs)).toEqual([...new Set(repairs.map(({ code }) => `${code}@1`))]);
});

it.each([',', ';', '\t', '|'])('detects %j', (delimiter) => {
  expect(readText(lines(...STOCK).replaceAll(',', delimiter))).toEqual(cells(...STOCK));
});

it.each(['', '\n', '\ufeff', ',,\n'])('finds no records in %j', async (text) => {
  expect((await mended(text, { header: true })).rows).toEqual([]);
});

describe('sources', () => {
  const url = new URL('../fixtures/excel/semicolon-bom.csv', import.meta.url);
  const bytes = fixture('excel/semicolon-bom.csv');

  it.each<[string, () => Source]>([
    ['a path', () => fileURLToPath(url)],
    ['a file URL', () => url],
    ['a file URL as a string', () => url.href],
    ['a Buffer', () => bytes],
    ['a view into a larger array', () => new Uint8Array([0, ...bytes, 0]).subarray(1, -1)],
    ['an ArrayBuffer', () => new Uint8Array(bytes).buffer],
    ['a Node stream', () => createReadStream(url, { highWaterMark: 7 })],
    ['a Node stream of strings', () => createReadStream(url, 'utf8')],
    ['a web stream', () => new Blob([bytes]).stream()],
    ['strings and empty chunks', () => ['', ...bytes.toString(), new Uint8Array()]],
    [
      'an async iterable that reuses its buffer',
      async function* () {
        const reused = new Uint8Array(1);
        for (const byte of bytes) yield reused.fill(byte);
      },
    ],
  ])('%s', async (_, source) => {
    expect(await readAll(source())).toEqual(MENU);
    expect(await read(source()).toArray()).toEqual(MENU);
  });

  it('a path in another file system', async () => {
    expect(await readAll('/menu.csv', { fs: memfs({ '/menu.csv': bytes }).fs as never })).toEqual(MENU);
  });

  it('strings cut inside a character', async () =>
    expect(await readAll('a,🍵\n'.split(''))).toEqual(cells('a,🍵')));

  it('strings are not decoded a second time', async () => {
    expect(readText('a,é\n', { encoding: 'windows-1252' })).toEqual(cells('a,é'));
    expect(await readAll(Readable.from(['a,é\n']), { encoding: 'windows-1252' })).toEqual(cells('a,é'));
  });

  it('bytes are left unchanged', async () => {
    const input = fixture('quotes/json.csv');
    await readAll(input);
    expect(input).toEqual(fixture('quotes/json.csv'));
  });

  it('a missing file', async () => {
    expect(await failureOrStuck(readAll('/none.csv', { fs: memfs().fs as never }))).toMatchObject({
      code: 'ENOENT',
    });
  });

  it.each<[string, unknown, RegExp]>([
    ['CSV text', 'a,b\n1,2\n', /readText/],
    ['a number', 7, /source/],
    ['nothing', undefined, /source/],
    ['an array of rows', [['a', 'b']], /bytes or strings/],
  ])('%s is refused', async (_, source, message) => {
    await expect(readAll(source as Source)).rejects.toThrow(message);
  });
});

describe('report', () => {
  it('counts records, rejects and repairs by code, with the first lines', async () => {
    const text = lines(
      'Stock',
      ...STOCK,
      ...Array.from({ length: 25 }, () => 'Pipe 3",1,0.50'),
      'Cap',
      'Rod,1,0.30',
    );
    const { report } = await mended(text, { header: true });
    expect(report).toMatchObject({
      records: 29,
      title: ['Stock'],
      columns: ['item', 'qty', 'price'],
      rejects: { FIELD_COUNT: { count: 1, lines: [31] } },
      repairs: {
        TITLE: { count: 1, lines: [1] },
        STRAY_QUOTE: { count: 25, lines: [6, 7, 8, 9, 10, 11, 12, 13, 14, 15] },
      },
    });
    expect(JSON.parse(JSON.stringify(report))).toEqual(report);
    expect(await forEachRecord(Buffer.from(text), () => {}, { header: true, onReject() {} })).toEqual(report);
  });

  it('is empty for a clean file', async () => {
    const { report } = await mended(lines(...STOCK));
    expect([report.records, report.rejects, report.repairs, report.title]).toEqual([4, {}, {}, []]);
  });
});

describe('forEachRecord', () => {
  it.each([false, true])('reuses one record only if asked, with header: %s', async (header) => {
    for (const reuse of [false, true]) {
      const seen = new Set<unknown>();
      const copies: unknown[] = [];
      await forEachRecord(
        chunked(lines(...STOCK), 9),
        (record) => seen.add(record) && copies.push(structuredClone(record)),
        { header, reuse },
      );
      expect([copies, seen.size]).toEqual([readText(lines(...STOCK), { header }), reuse ? 1 : copies.length]);
    }
  });

  it('leaves no old fields in a reused array', async () => {
    const copies: string[][] = [];
    await forEachRecord(chunked('1,2,3\n4\n'), (record) => copies.push([...record]), {
      reuse: true,
      fieldsPerRecord: 'any',
    });
    expect(copies).toEqual(cells('1,2,3', '4'));
  });

  it('waits for a promise', async () => {
    const log: string[] = [];
    await forEachRecord(
      chunked('a\nb\n'),
      async (record) => {
        log.push(record[0]);
        await settle(2);
        log.push(record[0]);
      },
      { reuse: true },
    );
    expect(log).toEqual(['a', 'a', 'b', 'b']);
  });
});

describe('readText', () => {
  it('throws the first bad record', () => {
    expect(() => readText(lines(...STOCK, 'Cap', 'Rod'))).toThrow(
      expect.objectContaining({ code: 'FIELD_COUNT', line: 5, raw: 'Cap' }),
    );
  });

  it('refuses to wait for a promise', () => {
    expect(() => readText(lines(...STOCK, 'Cap'), { async onReject() {} })).toThrow(/readAll/);
  });

  it('may be called from a handler of another read', () => {
    const rows = readText(lines(...STOCK, 'Cap;3;0.15', 'Rod,1,0.30'), {
      onReject: (bad) => bad.replace(readText(bad.raw, { dialect: 'excel-semicolon' })[0]),
    });
    expect(rows).toEqual(cells(...STOCK, 'Cap,3,0.15', 'Rod,1,0.30'));
  });
});

it.each([
  ['item,qty\n6" bolt,4\nnut,2\n', 'A quote inside a field is not escaped.'],
  ['item;qty\nbolt;4\n', 'The file is semicolon-separated.'],
  [Buffer.from('\ufeffitem,qty\n', 'utf16le'), 'The file is not UTF-8 but utf-16le.'],
  ['Stock list\n\nitem,qty\nbolt,4\nnut,2\n', 'The line stands above the table.'],
])('a repair that is not allowed is told as a fault: %j', (input, problem) => {
  expect(() => readText(input, { allow: [] })).toThrow(expect.objectContaining({ problem }));
});

it.runIf(Symbol.asyncDispose)("disposing of read()'s iterator closes the source", async () => {
  const source = chunked(lines(...STOCK).repeat(5000), 1000);
  const iterator = read(source)[Symbol.asyncIterator]();
  await iterator.next();
  await iterator[Symbol.asyncDispose]();
  expect([source.destroyed, source.readableEnded, (await iterator.next()).done]).toEqual([true, false, true]);
});
