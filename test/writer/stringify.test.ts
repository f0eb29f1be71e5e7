import { once } from 'node:events';
import { Readable, Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { setImmediate as nextTurn } from 'node:timers/promises';
import iconv from 'iconv-lite';
import { memfs } from 'memfs';
import { expect, test } from 'vitest';
import { parse, read } from '../../src/index.js';
import { stringify, type WriteOptions, writeFile, writeText } from '../../src/node/write.js';
import { fromTable, toTable } from '../../src/rows/table.js';

const rows = Array.from({ length: 9000 }, (_, id) => ({ id, town: 'Zürich, Süd', size: '6"' }));

test.each<[WriteOptions, string]>([
  [{}, 'utf-8'],
  [{ dialect: 'excel' }, 'utf-8'],
  [{ dialect: 'excel-utf16' }, 'utf-16le'],
  [{ encoding: 'utf-16' }, 'utf-16le'],
  [{ encoding: 'utf-32be', bom: true }, 'utf-32be'],
  [{ encoding: 'windows-1252' }, 'windows-1252'],
])('the three writers agree with %j', async (options, encoding) => {
  const expected = iconv.encode(writeText(rows, options), encoding);
  const { fs } = memfs();
  await writeFile('/out.csv', rows, { ...options, fs });
  expect(expected.equals(fs.readFileSync('/out.csv') as Buffer)).toBe(true);
  expect(expected.equals(await buffer(Readable.from(rows).pipe(stringify(options))))).toBe(true);
});

test('the BOM and the header are written for no rows', async () => {
  const bytes = await buffer(stringify({ dialect: 'excel-utf16', columns: ['a'] }).end());
  expect(bytes.toString('hex')).toBe('fffe61000d000a00');
});

test('the rows before an error are delivered, and no part of the bad one', async () => {
  const stream = Readable.from([...rows, { id: 1, town: Symbol() }]).pipe(stringify());
  const chunks: Buffer[] = [];
  const reading = async (): Promise<void> => {
    for await (const chunk of stream) chunks.push(chunk);
  };
  await expect(reading()).rejects.toMatchObject({ code: 'UNWRITABLE_VALUE', row: 9001, field: 'town' });
  expect(Buffer.concat(chunks).toString()).toBe(writeText(rows));
});

test('a header that fails at the end fails the stream', async () => {
  const stream = stringify({ columns: ['é'], encoding: 'ascii' }).end();
  await expect(buffer(stream)).rejects.toMatchObject({ code: 'UNWRITABLE_VALUE' });
});

test('a row comes out without waiting for the next', async () => {
  const stream = stringify();
  for (const town of ['Oslo', 'Graz']) {
    stream.write([town]);
    expect(String(await once(stream, 'data'))).toBe(`${town}\r\n`);
  }
});

test('a slow consumer gets every row', async () => {
  const chunks: Buffer[] = [];
  const write = (chunk: Buffer, _encoding: string, done: () => void): void => {
    chunks.push(chunk);
    setImmediate(done);
  };
  await pipeline(rows, stringify(), new Writable({ write }));
  expect(Buffer.concat(chunks).toString()).toBe(writeText(rows));
});

test('a stalled consumer holds back even a slow source', async () => {
  const stream = stringify();
  stream.read(0);
  let count = 0;
  while (count < 1000 && stream.write(['x'.repeat(1000)])) {
    count++;
    await nextTurn();
  }
  expect(count).toBeLessThan(300);
  expect((await buffer(stream.end())).length).toBe((count + 1) * 1002);
});

test.each(['name,2024,2023\r\nx,1,2\r\n', 'sku,qty\r\n'])(
  'keeps the columns that a source knows: %j',
  async (text) => {
    const reading = () => read(Buffer.from(text), { header: true });
    const sources = [reading(), parse({ header: true }).end(text), fromTable(await toTable(reading()))];
    for (const source of sources) expect(String(await buffer(source.pipe(stringify())))).toBe(text);
    const { fs } = memfs({ '/': null });
    await writeFile('/out.csv', reading(), { fs });
    expect(fs.readFileSync('/out.csv', 'utf8')).toBe(text);
  },
);

test('a row after the end is an error, and one after destroy is refused', async () => {
  const ended = stringify();
  ended.write(['a']);
  ended.end().write(['b']);
  expect(await once(ended, 'error')).toMatchObject([{ code: 'ERR_STREAM_WRITE_AFTER_END' }]);

  const destroyed = stringify();
  destroyed.write(['a']);
  expect(destroyed.destroy().write(['b'])).toBe(false);
});

test('cork holds back the rows after it', async () => {
  let text = '';
  const stream = stringify().on('data', (chunk) => (text += chunk));
  await nextTurn();
  stream.write(['a']);
  stream.cork();
  stream.write(['b']);
  await nextTurn();
  expect(text).toBe('a\r\n');
  await once(stream.end(), 'end');
  expect(text).toBe('a\r\nb\r\n');
});

test('a consumer that pauses holds back a source that never waits by itself', async () => {
  const chunks: Buffer[] = [];
  const stream = stringify().on('data', (chunk) => chunks.push(chunk) === 2 && stream.pause());
  await nextTurn();
  const written: string[][] = [];
  do written.push([`${written.length}`.padEnd(50)]);
  while (stream.write(written.at(-1)) && written.length < 50_000);
  expect(written.length).toBeLessThan(7000);
  await once(stream.end().resume(), 'end');
  expect(Buffer.concat(chunks).toString()).toBe(writeText(written));
});
