// Reads one hostile input through one front door, and prints what came of it. A third argument scales the input.
import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { normalize, parse, read } from 'csvmend';

const [name, door, scale = 1] = process.argv.slice(2);
const MB = 1_000_000 * scale;

function* repeated(text, size, chunkSize = 60_000) {
  const chunk = Buffer.from(text.repeat(Math.max(1, Math.floor(chunkSize / text.length))));
  for (let at = 0; at < size; at += chunk.length) yield chunk.subarray(0, size - at);
}

const INPUTS = {
  'an endless line': ['a,b\n', repeated('x', 300 * MB), '\n1,2\n'],
  'an endless quoted field': ['a,b\n1,"', repeated('word word\n', 300 * MB)],
  'nothing but quotes': [repeated('"', 10 * MB)],
  'an odd number of quotes': [repeated('"', 10 * MB + 1)],
  'nothing but commas': [repeated(',', 10 * MB)],
  'nothing but newlines': [repeated('\n', 10 * MB)],
  'an unclosed quote on every line': ['a,b,c\n', repeated('1,"open,x\n', MB)],
  'every row rejected': ['a,b,c\n1,2,3\n', repeated('1,23\n', MB)],
  'a 5 MB field in tiny chunks': ['a,b\n1,"', repeated('four\n', 5 * MB, 10), '"\n'],
  'a last line without end': ['a,b\n1,', repeated('x', 300 * MB)],
  'a last quoted field without end': ['a,b\n1,"', repeated('é', 300 * MB)],
  'a last record of endless fields': ['a,b\n'.repeat(50_000), repeated('x,', 300 * MB)],
  'tiny rows that all look like the first': [repeated('a,b\n', MB)],
  'a slow consumer': [repeated('1,two,3.0\n', 1000 * MB)],
};

let supplied = 0;
function* chunks() {
  for (const part of INPUTS[name]) {
    for (const chunk of typeof part === 'string' ? [Buffer.from(part)] : part) {
      supplied += chunk.length;
      yield chunk;
    }
  }
}

const result = { records: 0, rejects: {} };
const onReject = ({ code }) => {
  result.rejects[code] = (result.rejects[code] ?? 0) + 1;
};
const source = Readable.from(chunks(), { objectMode: false });

if (name === 'a slow consumer') {
  for await (const _record of read(source)) {
    await setTimeout(10);
    if (++result.records === 30) break;
  }
  result.readAhead = supplied;
} else if (name.startsWith('a last')) {
  const streams = door === 'read' ? [read(source)] : [source, { parse, normalize }[door]()];
  await pipeline(...streams, (items) => items.forEach(() => {})).catch(onReject);
  Object.assign(result, { supplied, peakBytes: 1024 * process.resourceUsage().maxRSS });
} else if (door === 'normalize') {
  const stage = normalize({ onReject });
  await pipeline(source, stage, new Writable({ write: (_chunk, _encoding, done) => done() }));
  result.records = stage.report.records;
} else {
  const streams = door === 'read' ? [read(source, { onReject })] : [source, parse({ onReject })];
  await pipeline(...streams, async (records) => {
    for await (const _record of records) result.records++;
  });
}
console.log(JSON.stringify(result));
