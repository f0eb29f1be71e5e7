import { once } from 'node:events';
import { createReadStream, readFileSync } from 'node:fs';
import { finished, pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';

// A contender has:
//   load()                  imports its library; untimed
//   prepare(library, input) makes what it starts from; untimed and optional
//   run(library, input, use, prepared)   the timed work; it calls `use` with each thing that it `gives`
//   gives                   'arrays' (the default), 'objects', 'typed' or 'joined' objects, or 'bytes'
//   twin                    which spelling of the table it reads
//   slow                    it gets a smaller input and fewer runs

const csvmend = () => import('../dist/index.js');
const byDefault = (name) => async () => (await import(name)).default;

async function bundled(name) {
  const { buildSync } = await import('esbuild');
  const entryPoints = [fileURLToPath(new URL(name, import.meta.url))];
  const [{ text }] = buildSync({
    entryPoints,
    bundle: true,
    platform: 'node',
    format: 'esm',
    write: false,
  }).outputFiles;
  return import(`data:text/javascript,${encodeURIComponent(text)}`);
}

const drain = (stream, use) => finished(stream.on('data', use));
const through = (input, transform, use) => pipeline(input.stream(), transform.on('data', use));

/** Node's decoder holds back a character that a chunk cuts in two. */
const textOf = (input) => input.stream().setEncoding('utf8');

/** A row callback keeps uDSV from collecting rows. With no quote given, it takes a faster path where it can. */
async function udsv({ inferSchema, initParser }, text, use, form = 'stringArrs') {
  const options = form.endsWith('Objs') ? { col: ',' } : { col: ',', header: () => [] };
  let parser;
  await drain(text, (chunk) => {
    parser ??= initParser(inferSchema(chunk, options));
    parser.chunk(chunk, parser[form], use);
  });
  parser.end();
}

/** A `chunk` callback is faster than `step`, on which its duplex stream is built too. */
export function papa(Papa, text, options, use) {
  return new Promise((complete, error) => {
    const chunk = ({ data }) => {
      for (const row of data) use(row);
    };
    Papa.parse(text, { delimiter: ',', ...options, chunk, complete, error });
  });
}

const reading = (label, twin) => ({
  label,
  twin,
  load: csvmend,
  run: ({ read }, input, use) => drain(read(input.source()), use),
});

const typing = (label, typesOf) => ({
  label,
  gives: 'typed',
  load: csvmend,
  run: ({ read }, input, use) => drain(read(input.source(), { header: true, types: typesOf(input) }), use),
});

const normalizing = (label, twin) => ({
  label,
  twin,
  gives: 'bytes',
  load: csvmend,
  run: ({ normalize }, input, use) => through(input, normalize(), use),
});

const iterating = (label, options, gives) => ({
  label,
  gives,
  load: csvmend,
  async run({ read }, input, use) {
    for await (const row of read(input.source(), options)) use(row);
  },
});

const calling = (label, options, gives) => ({
  label,
  gives,
  load: csvmend,
  run: ({ forEachRecord }, input, use) => forEachRecord(input.source(), use, options),
});

/** The input's rows, with flat strings: slices of a larger one would slow every writer down. */
async function rowsOf(_, { path, blockRows, repeats }) {
  const { parse } = await import('csv-parse');
  const records = await createReadStream(path)
    .pipe(parse({ skip_empty_lines: true }))
    .take(blockRows + 1)
    .toArray();
  const [header, ...block] = JSON.parse(JSON.stringify(records));
  return [header].concat(...Array(repeats).fill(block));
}

async function pour(rows, writer, use) {
  const done = drain(writer, use);
  for (const row of rows) if (!writer.write(row)) await once(writer, 'drain');
  writer.end();
  await done;
}

const writing = (label, load, run) => ({ label, gives: 'bytes', load, prepare: rowsOf, run });

const withRows = async () => ({ ...(await csvmend()), ...(await import('../dist/rows.js')) });

const productIndex = ({ indexOn, read }, { products }) =>
  indexOn(read(readFileSync(products.path), { header: true }), 'sku', { unique: true });

const joinOrders = ({ read, join }, input, use, index) =>
  pipeline(read(input.source(), { header: true }), join(index).on('data', use));

export const PEERS = {
  udsv: {
    label: 'uDSV',
    load: () => import('udsv'),
    run: (library, input, use) => udsv(library, textOf(input), use),
  },
  'udsv-objects': {
    label: 'uDSV, objects',
    gives: 'objects',
    load: () => import('udsv'),
    run: (library, input, use) => udsv(library, textOf(input), use, 'stringObjs'),
  },
  'udsv-typed': {
    label: 'uDSV, typed objects',
    gives: 'typed',
    load: () => import('udsv'),
    run: (library, input, use) => udsv(library, textOf(input), use, 'typedObjs'),
  },
  'udsv-utf16': {
    label: 'iconv-lite into uDSV',
    twin: 'utf16',
    load: async () => ({ ...(await import('udsv')), iconv: (await import('iconv-lite')).default }),
    run: (library, input, use) =>
      udsv(library, input.stream().pipe(library.iconv.decodeStream('utf16le')), use),
  },
  papaparse: {
    label: 'PapaParse',
    load: byDefault('papaparse'),
    run(Papa, input, use) {
      // For arrays, its fast mode, which splits lines that have no quotes, pays only on wide rows.
      const fastMode = input.expected.header.length > 100 ? undefined : false;
      return papa(Papa, textOf(input), { newline: input.newline, fastMode }, use);
    },
  },
  'papaparse-objects': {
    label: 'PapaParse, objects',
    gives: 'objects',
    load: byDefault('papaparse'),
    run: (Papa, input, use) => papa(Papa, textOf(input), { newline: input.newline, header: true }, use),
  },
  'papaparse-typed': {
    label: 'PapaParse, dynamicTyping',
    gives: 'typed',
    load: byDefault('papaparse'),
    run: (Papa, input, use) =>
      papa(Papa, textOf(input), { newline: input.newline, header: true, dynamicTyping: true }, use),
  },
  'csv-parse': {
    label: 'csv-parse',
    slow: true,
    load: () => import('csv-parse'),
    run: ({ parse }, input, use) => through(input, parse({ record_delimiter: input.newline }), use),
  },
  // It has no arrays. Named keys are faster than the indexes of `headers: false`.
  'csv-parser': {
    label: 'csv-parser',
    gives: 'objects',
    slow: true,
    load: byDefault('csv-parser'),
    run: (parser, input, use) => through(input, parser(), use),
  },
  'fast-csv': {
    label: 'fast-csv',
    slow: true,
    load: () => import('fast-csv'),
    run: ({ parse }, input, use) => through(input, parse(), use),
  },
  'csv-stringify': writing(
    'csv-stringify',
    () => import('csv-stringify'),
    ({ stringify }, _, use, rows) => pour(rows, stringify(), use),
  ),
  'csv-stringify-sync': writing(
    'csv-stringify/sync',
    () => import('csv-stringify/sync'),
    ({ stringify }, _, use, rows) => use(Buffer.from(stringify(rows))),
  ),
};

export const CONTENDERS = {
  ...PEERS,
  bare: {
    label: 'The bare loop',
    load: () => bundled('bare.js'),
    run: ({ bareLoop }, input, use) => drain(input.stream(), bareLoop(use)),
  },
  parse: {
    label: 'parse()',
    load: csvmend,
    run: ({ parse }, input, use) => through(input, parse(), use),
  },
  read: reading('read()'),
  'read-semicolon': reading('read(), semicolons', 'semicolon'),
  'read-tab': reading('read(), tabs', 'tab'),
  'read-damaged': reading('read(), 1% damaged', 'damaged'),
  'read-utf16': reading('read(), UTF-16', 'utf16'),
  'read-objects': {
    label: 'read(), header',
    gives: 'objects',
    load: csvmend,
    run: ({ read }, input, use) => drain(read(input.source(), { header: true }), use),
  },
  'read-objects-later': {
    label: 'read(), header, after 100 other headers',
    gives: 'objects',
    load: csvmend,
    // As in a server. These files are too small to warm the engine up much.
    prepare({ readText }) {
      for (let file = 0; file < 100; file++) {
        const names = Array.from({ length: 12 }, (_, column) => `name${file}_${column}`);
        readText(`${names}\n${`${names.map((_, column) => column)}\n`.repeat(20)}`, { header: true });
      }
    },
    run: ({ read }, input, use) => drain(read(input.source(), { header: true }), use),
  },
  'read-auto': typing("read(), types: 'auto'", () => 'auto'),
  'read-typed': typing('read(), named types', (input) => input.typed.types),
  'for-await': iterating('for await over read()'),
  'for-await-objects': iterating('for await over read(), header', { header: true }, 'objects'),
  'for-each': calling('forEachRecord()'),
  'for-each-reuse': calling('forEachRecord(), reuse', { reuse: true }),
  normalize: normalizing('normalize()'),
  'normalize-semicolon': normalizing('normalize(), semicolons', 'semicolon'),
  stringify: writing('stringify()', csvmend, ({ stringify }, _, use, rows) =>
    pour(rows, stringify({ lineEnd: '\n' }), use),
  ),
  'write-text': writing('writeText()', csvmend, ({ writeText }, _, use, rows) =>
    use(Buffer.from(writeText(rows, { lineEnd: '\n' }))),
  ),
  join: {
    label: 'read() into join()',
    gives: 'joined',
    load: withRows,
    prepare: productIndex,
    run: joinOrders,
  },
  'index-and-join': {
    label: 'indexOn(), then read() into join()',
    gives: 'joined',
    load: withRows,
    run: async (library, input, use) => joinOrders(library, input, use, await productIndex(library, input)),
  },
};
