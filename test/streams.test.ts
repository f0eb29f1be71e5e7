import { PassThrough, Readable, type Transform } from 'node:stream';
import { memfs } from 'memfs';
import { describe, expect, it } from 'vitest';
import {
  alignFields,
  captureLines,
  convertDialect,
  decode,
  findTable,
  forEachRecord,
  mapLines,
  normalize,
  parse,
  type ReadOptions,
  read,
  readAll,
  repairQuotes,
  sniff,
  stripBom,
  stripControls,
} from '../src/index.js';
import { cells, chunked, failureOf, settle, through } from './support/reading.js';

const rowsOf = (count: number): string =>
  Array.from({ length: count }, (_, index) => `${index},some text\n`).join('');
const closing = (stream: Readable) => new Promise((resolve) => stream.once('close', resolve));

describe('backpressure', () => {
  const piped = (create: () => Transform) => (source: Readable) => source.pipe(create());

  it.each<[string, (source: Readable) => Readable]>([
    ...[
      decode,
      stripBom,
      captureLines,
      stripControls,
      findTable,
      repairQuotes,
      alignFields,
      parse,
      normalize,
    ].map((create): [string, (source: Readable) => Readable] => [create.name, piped(create)]),
    ['mapLines', piped(() => mapLines((text) => text))],
    ['convertDialect', piped(() => convertDialect('tsv'))],
    ['linked stages', (source) => source.pipe(decode()).pipe(repairQuotes()).pipe(parse())],
    ['read', (source) => read(source)],
    ['read with a foreign stage', (source) => read(source, { stages: [new PassThrough()] })],
  ])('%s stops pulling while nobody reads, and goes on after', async (_, connect) => {
    const chunk = Buffer.from(rowsOf(1000));
    let pulled = 0;
    const source = new Readable({
      read() {
        this.push(++pulled > 200 ? null : chunk);
      },
    });
    const stream = connect(source);
    await new Promise((resolve) => stream.once('readable', resolve));
    await settle(300);
    expect(pulled).toBeLessThan(100);
    await closing(stream.resume());
    expect([pulled, stream.readableEnded]).toEqual([201, true]);
  });
});

describe.each<[string, (text: string) => Readable]>([
  ['parse', (text) => chunked(text).pipe(parse())],
  ['parse behind stages', (text) => chunked(text).pipe(decode()).pipe(repairQuotes()).pipe(parse())],
  ['read', (text) => read(chunked(text))],
])('%s', (_, open) => {
  const failing = `${rowsOf(100)}bad\n${rowsOf(5)}`;

  it.each([0, 1])('gives for await every record before an error, with %i turns between', async (turns) => {
    let count = 0;
    const loop = async () => {
      for await (const _ of open(failing)) {
        count++;
        await settle(turns);
      }
    };
    expect([(await failureOf(loop())).line, count]).toEqual([101, 100]);
  });

  it.each([
    [failing, ['error', 'close']],
    [rowsOf(100), ['end', 'close']],
  ])('emits its records, one last event, then close (%#)', async (text, last) => {
    const stream = open(text);
    const events: string[] = [];
    for (const name of ['data', 'end', 'error', 'close']) stream.on(name, () => events.push(name));
    await closing(stream);
    await settle();
    expect(events).toEqual([...Array(100).fill('data'), ...last]);
  });

  it('works with take', async () => {
    expect(await open(rowsOf(100)).take(2).toArray()).toEqual(cells('0,some text', '1,some text'));
  });
});

it('normalize gives the bytes before an error', async () => {
  let text = '';
  const loop = async () => {
    for await (const chunk of chunked(`${rowsOf(100)}bad\n`).pipe(normalize())) text += chunk;
  };
  expect([(await failureOf(loop())).line, text]).toEqual([101, rowsOf(100)]);
});

describe('the file is closed', () => {
  const stop = new Error('Enough.');
  const aborting = (options: ReadOptions) => {
    const controller = new AbortController();
    return [{ ...options, signal: controller.signal }, () => controller.abort()] as const;
  };

  it.each<[string, (options: ReadOptions) => Promise<unknown>, object?]>([
    [
      'at the end',
      async (options) => {
        for await (const _ of read('/good.csv', options));
      },
    ],
    ['at the end of readAll', (options) => readAll('/good.csv', options)],
    ['after sniff', (options) => sniff('/good.csv', options)],
    [
      'on break',
      async (options) => {
        for await (const _ of read('/good.csv', options)) break;
      },
    ],
    [
      'on destroy',
      (options) => {
        const stream = read('/good.csv', options);
        return closing(stream.once('data', () => stream.destroy()));
      },
    ],
    [
      'on an error',
      async (options) => {
        for await (const _ of read('/bad.csv', options));
      },
      { code: 'FIELD_COUNT' },
    ],
    ['on an error in readAll', (options) => readAll('/bad.csv', options), { code: 'FIELD_COUNT' }],
    [
      'when the callback throws',
      (options) =>
        forEachRecord(
          '/good.csv',
          () => {
            throw stop;
          },
          options,
        ),
      stop,
    ],
    [
      'on abort',
      async (options) => {
        const [given, abort] = aborting(options);
        for await (const _ of read('/good.csv', given)) abort();
      },
      { name: 'AbortError' },
    ],
    [
      'on abort of forEachRecord',
      (options) => {
        const [given, abort] = aborting(options);
        return forEachRecord('/good.csv', abort, given);
      },
      { name: 'AbortError' },
    ],
    [
      'on abort while a handler hangs',
      (options) => {
        const [given, abort] = aborting(options);
        return readAll('/bad.csv', { ...given, onReject: () => new Promise(() => setImmediate(abort)) });
      },
      { name: 'AbortError' },
    ],
  ])('%s', async (...[, use, failure]) => {
    const { fs } = memfs({ '/good.csv': rowsOf(50_000), '/bad.csv': `${rowsOf(5)}bad\n${rowsOf(50_000)}` });
    const opened: Readable[] = [];
    const createReadStream = (path: string) => opened[opened.push(fs.createReadStream(path) as never) - 1];
    const using = use({ fs: { ...fs, createReadStream } as never });
    if (failure) expect(await failureOf(using)).toMatchObject(failure);
    else await using;
    expect(opened).toMatchObject([{ destroyed: true, fd: null }]);
  });
});

describe('other sources', () => {
  it('a web stream is cancelled on break', async () => {
    let isCancelled = false;
    const source = new ReadableStream({
      pull: (controller) => controller.enqueue(Buffer.from(rowsOf(1000))),
      cancel() {
        isCancelled = true;
      },
    });
    for await (const _ of read(source)) break;
    await settle();
    expect(isCancelled).toBe(true);
  });

  it('a silent source is destroyed on abort', async () => {
    const [source, controller] = [new PassThrough(), new AbortController()];
    setImmediate(() => controller.abort());
    expect((await failureOf(readAll(source, { signal: controller.signal }))).name).toBe('AbortError');
    expect(source.destroyed).toBe(true);
  });

  it('a signal that is already aborted stops every front door', async () => {
    const signal = AbortSignal.abort();
    const runs = [
      read(chunked('a\n'), { signal }).toArray(),
      readAll(chunked('a\n'), { signal }),
      sniff(chunked('a\n'), { signal }),
      through(chunked('a\n'), normalize({ signal })),
    ];
    for (const error of await Promise.all(runs.map(failureOf))) expect(error.name).toBe('AbortError');
  });

  it("the source's error comes through, and its half line is no record", async () => {
    const error = new Error('The line went dead.');
    async function* source() {
      yield 'a,b\n1,2\n3,hal';
      throw error;
    }
    const rows: string[][] = [];
    const options = { encoding: 'utf-8', dialect: 'rfc4180', fieldsPerRecord: 2 } as const;
    expect(await failureOf(forEachRecord(source(), (row) => rows.push(row), options))).toBe(error);
    expect(rows).toEqual(cells('a,b', '1,2'));
  });
});

describe('records flow as they arrive', () => {
  const given = { encoding: 'utf-8', dialect: 'excel-semicolon', fieldsPerRecord: 2 } as const;

  it.each<[string, (source: Readable) => Readable, string[]]>([
    ['parse', (source) => source.pipe(parse()), ['a,b\n', '1,"x\ny"\r\n', '2,z\n']],
    ['read', (source) => read(source, given), ['item;qty\n', 'Bolt;4\r\n', 'Nut;9\n']],
    [
      'read, with names for the width',
      (source) => read(source, { encoding: 'utf-8', dialect: 'rfc4180', header: ['a', 'b'] }),
      ['1,2\n', '3,4\n'],
    ],
    ['read, from a sparse row', (source) => read(source, given), ['Bolt;\n', 'Nut;9\n']],
    ['read, after a blank line', (source) => read(source, given), ['item;qty\n', 'Bolt;4\n', '\nNut;9\n']],
    [
      'read, with a stray quote, once the next record has settled it',
      (source) => read(source, given),
      ['item;qty\n', 'Pipe 3" long;4\nNut;9\n', 'Pin;2\n'],
    ],
    [
      'read, with a trailing delimiter',
      (source) => read(source, given),
      ['item;qty\n', 'Bolt;4;\n', 'Nut;9\n'],
    ],
    ['normalize', (source) => source.pipe(normalize(given)).pipe(parse()), ['item;qty\n', 'Bolt;4\n']],
  ])('%s', async (_, connect, records) => {
    const source = new PassThrough();
    let count = 0;
    const stream = connect(source).on('data', () => count++);
    const counts: number[] = [];
    const expected: number[] = [];
    let text = '';
    for (const record of records) {
      source.write(record);
      await settle();
      counts.push(count);
      text += record;
      expected.push(
        text
          .replace(/"x\ny"/, '')
          .trim()
          .split(/\n+/).length,
      );
    }
    source.end();
    await closing(stream);
    expect(counts).toEqual(expected);
  });
});
