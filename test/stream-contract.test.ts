import { once } from 'node:events';
import { addAbortSignal, Duplex, PassThrough, Readable, Transform, Writable } from 'node:stream';
import { finished, pipeline } from 'node:stream/promises';
import { describe, expect, it, vi } from 'vitest';
import * as main from '../src/index.js';
import * as rows from '../src/rows/index.js';
import { fromTable, toTable } from '../src/rows/table.js';
import { compose } from './support/compose.js';
import { settle } from './support/reading.js';

// What hangs should fail soon: there are a thousand cases.
vi.setConfig({ testTimeout: 10_000 });

/** A stream under test: two good inputs, and one that it fails on at once, if there is any. */
interface Subject {
  create(): Transform;
  good: unknown[];
  bad?: unknown;
}

const native: Subject = {
  create: () =>
    new Transform({
      objectMode: true,
      transform: (input, _, done) => (input === 'bad' ? done(new Error('Bad.')) : done(null, input)),
    }),
  good: ['one', 'two'],
  bad: 'bad',
};

const ofBytes = (create: () => Transform, bad?: string): Subject => ({
  create,
  good: ['a,b\n', '1,2\n'].map((text) => Buffer.from(text)),
  bad: bad && Buffer.from(bad, 'latin1'),
});
const ofRows = (create: () => Transform): Subject => ({
  create,
  good: [
    { k: 'a', v: '1' },
    { k: 'b', v: '2' },
  ],
  bad: 7,
});
const refuseBang = <Text>(text: Text): Text => {
  if (String(text).includes('!')) throw new Error('Bang.');
  return text;
};
const index = await rows.indexOn([{ k: 'a', w: 'x' }], 'k');
const eager = { encoding: 'utf-8', dialect: 'rfc4180', fieldsPerRecord: 2 } as const;

const subjects: Record<string, Subject> = {
  alignFields: ofBytes(() => main.alignFields()),
  captureLines: ofBytes(() => main.captureLines()),
  convertDialect: ofBytes(() => main.convertDialect('tsv')),
  decode: ofBytes(() => main.decode({ encoding: 'utf-8' }), '\xff,2\n'),
  defineStage: ofBytes(
    () => main.defineStage((output) => ({ write: (bytes) => output.keep(refuseBang(bytes).length) })),
    '!\n',
  ),
  findTable: ofBytes(() => main.findTable()),
  mapLines: ofBytes(() => main.mapLines(refuseBang), '!\n'),
  normalize: ofBytes(() => main.normalize(eager), '\xff,2\n'),
  parse: ofBytes(() => main.parse({ fieldsPerRecord: 2 }), '5\n'),
  repairQuotes: ofBytes(() => main.repairQuotes()),
  stringify: ofRows(() => main.stringify()),
  stripBom: ofBytes(() => main.stripBom()),
  stripControls: ofBytes(() => main.stripControls()),
  distinct: ofRows(() => rows.distinct()),
  dropWhile: ofRows(() => rows.dropWhile(() => false)),
  except: ofRows(() => rows.except(index)),
  flatten: ofRows(() => rows.flatten()),
  fromJsonLines: { create: () => rows.fromJsonLines(), good: ['{"a":1}\n', '{"a":2}\n'], bad: '5\n' },
  join: ofRows(() => rows.join(index, { kind: 'left' })),
  nest: ofRows(() => rows.nest()),
  omit: ofRows(() => rows.omit('v')),
  rename: ofRows(() => rows.rename({ v: 'w' })),
  select: ofRows(() => rows.select('k')),
  sort: ofRows(() => rows.sort('k')),
  surrogateKey: ofRows(() => rows.surrogateKey('k', 'id')),
  takeWhile: ofRows(() => rows.takeWhile(() => true)),
  toInflux: ofRows(() => rows.toInflux({ measurement: 'm', tags: 'k', values: 'v' })),
  toJsonArray: ofRows(() => rows.toJsonArray()),
  toJsonLines: ofRows(() => rows.toJsonLines()),
  uniquify: ofRows(() => rows.uniquify('k', 'n')),
  validate: { ...ofRows(() => rows.validate(({ v }) => v !== '0')), bad: { k: 'c', v: '0' } },
};

/** One use of a stream, with ways to describe what happened that hold for any subject. */
class Trial {
  readonly stream: Transform;
  readonly good: unknown[];
  readonly bad: unknown;
  readonly output: unknown[] = [];
  readonly log: string[] = [];

  constructor({ create, good, bad }: Subject) {
    this.stream = create().on('error', () => {});
    [this.good, this.bad] = [good, bad];
  }

  sink(): Writable {
    return new Writable({
      objectMode: true,
      write: (item, _, done) => void setImmediate(done, null, this.output.push(item)),
    });
  }

  async collect(items: AsyncIterable<unknown>): Promise<void> {
    for await (const item of items) this.output.push(item);
  }

  /** A callback that logs what it gets. */
  callback(name: string) {
    return (error?: Error | null) => void this.log.push(`${name}: ${this.nameOf(error)}`);
  }

  watch(...events: string[]): Transform {
    for (const event of events) this.stream.on(event, () => this.log.push(event));
    return this.stream;
  }

  writeAll(): Transform {
    for (const input of this.good) this.stream.write(input);
    return this.stream;
  }

  nameOf(error?: (Error & { code?: string }) | null): string {
    if (!error) return 'ok';
    if (/^(ERR_STREAM|ABORT)/.test(error.code ?? '')) return `${error.code}`;
    return error === STOP ? 'stop' : error === this.stream.errored ? 'its own error' : error.message;
  }
}

const STOP = new Error('Stop.');
const closed = (stream: Readable) => stream.closed || new Promise((resolve) => stream.once('close', resolve));
const textOf = (items: unknown[]): string =>
  items.map((item) => (item instanceof Uint8Array ? Buffer.from(item) : JSON.stringify(item))).join('');

type Usage = (trial: Trial) => unknown;

/** Each of these must also give the whole output. */
const reading: Record<string, Usage> = {
  'pipeline from a Readable': (t) => pipeline(Readable.from(t.good), t.stream, t.sink()),
  'pipeline from an array': (t) => pipeline(t.good, t.stream, t.sink()),
  'pipeline from a web stream': (t) =>
    pipeline(Readable.toWeb(Readable.from(t.good)) as never, t.stream, t.sink()),
  'pipeline into a function': (t) => pipeline(t.good, t.stream, (items) => t.collect(items)),
  compose: (t) => pipeline(t.good, compose(t.stream, new PassThrough({ objectMode: true })), t.sink()),
  pipe: (t) => finished(Readable.from(t.good).pipe(t.watch('finish', 'close')).pipe(t.sink())),
  toWeb: (t) =>
    t.collect(
      (Readable.toWeb(Readable.from(t.good)) as ReadableStream).pipeThrough(Duplex.toWeb(t.stream) as never),
    ),
  'write and end with callbacks': (t) => {
    t.stream.write(t.good[0], t.callback('write'));
    return t.collect(t.stream.end(t.good[1], t.callback('end')));
  },
  'a reader who comes late': async (t) => {
    t.writeAll().end();
    await settle();
    await t.collect(t.stream);
  },
  'read on readable': (t) => {
    t.writeAll().end();
    t.stream.on('readable', () => {
      for (let item = t.stream.read(); item !== null; item = t.stream.read()) t.output.push(item);
    });
    return once(t.stream, 'end');
  },
  cork: async (t) => {
    t.stream.on('data', (item) => t.output.push(item)).cork();
    t.writeAll();
    await settle();
    t.log.push(`${t.output.length} out, ${t.stream.writableLength > 0 ? 'some' : 'none'} queued`);
    await finished(t.stream.end());
  },
};

const others: Record<string, Usage> = {
  'pipeline that nobody reads': (t) => pipeline(Readable.from(t.good), t.stream),
  'write after end': (t) => t.stream.end().write(t.good[0], t.callback('write')),
  'write after destroy': (t) => t.log.push(`${t.stream.destroy().write(t.good[0], t.callback('write'))}`),
  'write of null': (t) => t.stream.write(null),
  'end twice': (t) => finished(t.writeAll().end().end(t.callback('end')).resume()),
  'end after destroy': (t) => t.stream.end().destroy().end(t.callback('end')),
  destroy: (t) => finished(t.watch('end', 'finish', 'error', 'close').destroy()),
  'destroy with an error': (t) => finished(t.watch('end', 'finish', 'error', 'close').destroy(STOP)),
  abort: (t) => finished(addAbortSignal(AbortSignal.abort(), t.writeAll())),
  'a source that fails': (t) => {
    function* source() {
      yield t.good[0];
      throw STOP;
    }
    return pipeline(Readable.from(source()), t.stream, t.sink());
  },
  'a sink that fails': (t) =>
    pipeline(t.good, t.stream, new Writable({ objectMode: true, write: (_, __, done) => done(STOP) })),
  break: async (t) => {
    for await (const _ of t.writeAll().end()) break;
    t.log.push(`destroyed: ${t.stream.destroyed}`);
  },
};

const failing: Record<string, Usage> = {
  'write with a callback': (t) => t.watch('error', 'close').write(t.bad, t.callback('write')),
  'end with a callback': (t) => t.stream.end(t.bad, t.callback('end')),
  'callbacks before, on and after, with nobody reading': (t) => {
    t.writeAll().write(t.bad, t.callback('bad'));
    t.stream.write(t.good[0], t.callback('later'));
    return closed(t.stream.end(t.callback('end')));
  },
  'callbacks with a reader': (t) => {
    t.writeAll().write(t.bad, t.callback('bad'));
    return t.collect(t.stream.end(t.callback('end')));
  },
  'pipeline into a sink': (t) => pipeline([...t.good, t.bad], t.stream, t.sink()),
  'pipeline that nobody reads': (t) => pipeline(Readable.from([...t.good, t.bad]), t.stream),
  'pipeline whose next stage nobody reads': (t) =>
    pipeline([...t.good, t.bad], t.stream, new PassThrough({ objectMode: true, highWaterMark: 1 })),
  compose: (t) =>
    pipeline([...t.good, t.bad], compose(t.stream, new PassThrough({ objectMode: true })), t.sink()),
  'a reader who leaves': async (t) => {
    const listener = () => {};
    t.writeAll().on('readable', listener).write(t.bad);
    await settle();
    await finished(t.stream.off('readable', listener));
  },
};

/** How a usage ends, and what it logged. A usage that hangs runs into the test's timeout. */
async function outcomeOf(subject: Subject, use: Usage) {
  const trial = new Trial(subject);
  let result = 'ok';
  try {
    await use(trial);
  } catch (error) {
    result = trial.nameOf(error as Error);
  }
  await settle();
  return { told: { result, log: trial.log }, text: textOf(trial.output) };
}

describe.each(Object.entries(subjects))('%s, beside a native Transform', (_, subject) => {
  const compare = async (use: Usage): Promise<string> => {
    const { told, text } = await outcomeOf(subject, use);
    expect(told).toEqual((await outcomeOf(native, use)).told);
    return text;
  };

  it.each(Object.entries(reading))('%s', async (_, use) => {
    const whole = textOf(await new Trial(subject).writeAll().end().toArray());
    expect(whole).not.toBe('');
    expect(await compare(use)).toBe(whole);
  });

  it.each(Object.entries(others))('%s', async (_, use) => void (await compare(use)));

  if (subject.bad) {
    it.each(Object.entries(failing))('bad input: %s', async (_, use) => {
      await compare(use);
    });
  }
});

describe.each<[string, () => Promise<Readable>]>([
  ['read', async () => main.read(Buffer.from('n\n1\n2\n3\n4\n'), { header: true })],
  ['fromTable', async () => fromTable(await toTable(numbered(), { types: { n: 'string' } }))],
])('%s, beside a native Readable', (_, open) => {
  const inLoop = (act: (stream: Readable, seen: unknown[]) => unknown) => async (stream: Readable) => {
    const seen: unknown[] = [];
    for await (const row of stream) if (seen.push(row) === 1) await act(stream, seen);
    return seen;
  };
  const slowly = (act: (stream: Readable, seen: unknown[]) => unknown) =>
    inLoop((stream, seen) => settle(void act(stream, seen)));
  const listen = (stream: Readable, seen: unknown[]) => stream.on('data', (row) => seen.push(['data', row]));
  const withIterator =
    (use: (iterator: AsyncGenerator, stream: Readable) => Promise<unknown>[]) => async (stream: Readable) => {
      const iterator = stream[Symbol.asyncIterator]() as unknown as AsyncGenerator;
      return [await iterator.next(), await Promise.allSettled(use(iterator, stream)), await iterator.next()];
    };

  it.each<[string, (stream: Readable) => Promise<unknown>]>([
    ['for await', inLoop(() => {})],
    ['unshift in the loop', inLoop((stream) => stream.unshift({ n: 'again' }))],
    [
      'unshift before the loop',
      (stream) => inLoop(() => {})((stream.unshift({ n: '0' }) ?? stream) as never),
    ],
    ['a late data listener', inLoop(listen)],
    ['a late data listener in a slow loop', slowly(listen)],
    ['a late readable listener', slowly((stream) => stream.on('readable', () => {}))],
    ['pause and resume in the loop', slowly((stream) => stream.pause().resume())],
    ['destroy in the loop', inLoop((stream) => stream.destroy())],
    ['destroy with an error in the loop', slowly((stream) => stream.destroy(STOP))],
    ['throw', withIterator((iterator) => [iterator.throw(STOP)])],
    ['return', withIterator((iterator) => [iterator.return('so')])],
    ['calls that overlap', withIterator((iterator) => [1, 2, 3, 4, 5].map(() => iterator.next()))],
    ['a second loop', async (stream) => [await stream.toArray(), await stream.toArray()]],
    ['take', (stream) => stream.take(2).toArray()],
    ['pipeline that nobody reads', (stream) => pipeline(stream, new PassThrough({ objectMode: true }))],
  ])('%s', async (_, use) => {
    const outcome = async (stream: Readable) => {
      const result = await use(stream).catch((error) => ['failed', error.code ?? error.message]);
      await settle();
      return [result, stream.destroyed];
    };
    expect(await outcome(await open())).toEqual(await outcome(Readable.from(numbered())));
  });
});

function numbered() {
  return ['1', '2', '3', '4'].map((n) => ({ n }));
}

describe.each<[string, (text: string) => Readable[]]>([
  ['parse', (text) => [Readable.from([text]), main.parse({ header: true })]],
  ['read', (text) => [main.read(Buffer.from(text), { header: true })]],
])('a bad row after 100 good ones, from %s', (_, open) => {
  const text = `a,b\n${'1,2\n'.repeat(100)}5\n1,2\n`;
  const slow = (seen: unknown[]) => (row: unknown, _: unknown, done: () => void) =>
    void setImmediate(() => done(void seen.push(row)));
  const objectMode = true;

  it.each<[string, (seen: unknown[]) => unknown[]]>([
    ['a slow sink', (seen) => [new Writable({ objectMode, write: slow(seen) })]],
    ['a Transform that serves as a sink', (seen) => [new Transform({ objectMode, transform: slow(seen) })]],
    [
      'a slow sink behind more stages',
      (seen) => [
        rows.select('a'),
        main.stringify({ header: false }),
        main.parse(),
        new Writable({ objectMode, write: slow(seen) }),
      ],
    ],
  ])('comes after they have all reached %s', async (_, connect) => {
    const seen: unknown[] = [];
    const running = pipeline([...open(text), ...connect(seen)] as Readable[]);
    await expect(running).rejects.toMatchObject({ code: 'FIELD_COUNT' });
    expect(seen).toHaveLength(100);
  });

  it.each<[string, () => Transform[]]>([
    ['one of ours', () => [rows.validate(() => true)]],
    ['two of ours', () => [rows.select('a'), rows.select('a')]],
    [
      'a slow Transform',
      () => [new Transform({ objectMode, transform: (row, _, done) => setImmediate(done, null, row) })],
    ],
  ])('fails a pipeline that ends, unread, in %s', async (_, connect) => {
    await expect(pipeline([...open(text), ...connect()])).rejects.toMatchObject({ code: 'FIELD_COUNT' });
  });
});

it('fails for a reader who asks for more bytes than came before the error', async () => {
  const stream = main.stringify();
  stream.on('readable', () => stream.read(100)).write(['a']);
  await expect(finished(stream.end(7))).rejects.toMatchObject({ code: 'UNWRITABLE_VALUE' });
});
