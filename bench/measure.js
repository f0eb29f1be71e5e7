// Runs one contender once, in this process, and prints the result as JSON. To profile it:
//   node --cpu-prof bench/measure.js read mixed [--size 50] [--from file] [--verify]
import { createHash } from 'node:crypto';
import { createReadStream, existsSync, readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { parseArgs } from 'node:util';
import { CONTENDERS, papa } from './contenders.js';
import { DEFAULT_SIZE, inputFor, MB } from './inputs.js';
import { checksumSink, hashSink, spellTyped } from './sinks.js';

const CHUNK_BYTES = 64 * 1024;

function chunked(bytes) {
  let offset = 0;
  return new Readable({
    highWaterMark: CHUNK_BYTES,
    read() {
      const chunk = bytes.subarray(offset, offset + CHUNK_BYTES);
      offset += CHUNK_BYTES;
      this.push(chunk.length > 0 ? chunk : null);
    },
  });
}

/** `stream()` suits every contender; `source()` is what a user would hand to `read`. */
function opened(input, from) {
  if (from === 'file')
    return { ...input, stream: () => createReadStream(input.path), source: () => input.path };
  const bytes = readFileSync(input.path);
  // A sandbox may map each page only when it is first read, which would add the same to every time.
  createHash('sha1').update(bytes).digest();
  return { ...input, stream: () => chunked(bytes), source: () => chunked(bytes) };
}

/** On Linux, `maxRSS` starts from the parent's, so the kernel's own mark comes first. */
function peakBytes() {
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

/** Counts bytes. To verify them, it keeps them, and has PapaParse read them back. */
function byteSink(header, verify) {
  const chunks = [];
  let outputBytes = 0;
  return {
    use(chunk) {
      outputBytes += chunk.length;
      if (verify) chunks.push(chunk);
    },
    async result() {
      if (!verify) return { outputBytes };
      const { use, result } = hashSink([...header.keys()]);
      const { default: Papa } = await import('papaparse');
      await papa(Papa, chunked(Buffer.concat(chunks)).setEncoding('utf8'), {}, use);
      return { outputBytes, ...result() };
    },
  };
}

function sinkFor(gives, header, verify) {
  if (gives === 'bytes') return byteSink(header, verify);
  const createSink = verify ? hashSink : checksumSink;
  if (gives === 'arrays') return createSink([...header.keys()]);
  // The expected sums cover the header, which readers of objects don't deliver.
  const sink = createSink(header, gives === 'typed' ? spellTyped : undefined);
  sink.use(Object.fromEntries(header.map((name) => [name, name])));
  return sink;
}

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    size: { type: 'string', default: `${DEFAULT_SIZE}` },
    from: { type: 'string', default: 'memory' },
    verify: { type: 'boolean', default: false },
    unhashed: { type: 'boolean', default: false },
  },
});
const [name, shape] = positionals;
if (!Object.hasOwn(CONTENDERS, name) || !shape || !['memory', 'file'].includes(flags.from)) {
  console.error(
    'Usage: node bench/measure.js CONTENDER SHAPE|PATH [--size MB] [--from memory|file] [--verify]',
  );
  console.error(
    `Contenders: ${Object.keys(CONTENDERS).join(', ')}. The joins take "orders" or "wide-orders".`,
  );
  process.exit(2);
}

const { load, prepare, run, twin, gives = 'arrays' } = CONTENDERS[name];
const input = opened(
  await inputFor(shape, Number(flags.size), { twin, hashed: !flags.unhashed }),
  flags.from,
);
const expected = gives === 'joined' || gives === 'typed' ? input[gives] : input.expected;
const sink = sinkFor(gives, expected.header, flags.verify);
const library = await load();
const prepared = await prepare?.(library, input);

const start = performance.now();
await run(library, input, sink.use, prepared);
const seconds = (performance.now() - start) / 1000;

const peak = peakBytes() / MB;
const { outputBytes, ...sums } = await sink.result();
const agrees = Object.entries(sums).every(([key, value]) => value === expected[key]);
const speed = (input.cleanBytes ?? input.bytes) / MB / seconds;
console.log(JSON.stringify({ speed, seconds, peak, agrees, outputBytes, ...sums }));
