import { once } from 'node:events';
import { Readable } from 'node:stream';
import { expect, it } from 'vitest';
import {
  type DefineStageOptions,
  defineStage,
  parse,
  type Repair,
  read,
  readText,
  type StageOutput,
} from '../../src/index.js';
import { checkChunking } from '../../src/node/testing.js';
import {
  cells,
  chunked,
  failureOf,
  lines,
  parsed,
  places,
  textThrough,
  through,
  utf16,
} from '../support/reading.js';

/** Works on whole lines: empties `NULL`, drops lines that start with `%`, and rejects those that hold `?`. */
function tidy(options?: DefineStageOptions) {
  const step = (output: StageOutput, bytes: Buffer) => {
    for (
      let start = 0, end = bytes.indexOf('\n') + 1;
      end > 0;
      start = end, end = bytes.indexOf('\n', start) + 1
    ) {
      const text = bytes.toString('latin1', start, end);
      const at = start + text.indexOf('NULL');
      if (text.startsWith('%')) {
        output.drop({ code: 'REMARK', message: 'Dropped a remark.', start, end });
      } else if (text.includes('?')) {
        output.reject({
          code: 'DOUBTFUL',
          message: 'A value is in doubt.',
          start,
          end,
          at: start + text.indexOf('?'),
        });
      } else if (at >= start) {
        output.repair({ code: 'NULL_WORD', message: 'Emptied NULL.', start, end, at });
        output.replace(at, at + 4, '');
      }
      output.keep(end);
    }
  };
  return defineStage((output) => ({ write: (chunk) => step(output, chunk) }), options);
}

const TEXT = lines('a,b,c', '% remark', 'é,NULL,3');

it('edits and reports, however the input is cut', async () => {
  const { output, repairs } = await checkChunking(tidy, TEXT);
  expect(output.toString()).toBe(lines('a,b,c', 'é,,3'));
  expect(repairs).toMatchObject([
    { code: 'REMARK', line: 2, raw: '% remark', became: null },
    { code: 'NULL_WORD', line: 3, endLine: 3, at: { line: 3, column: 4 }, raw: 'é,NULL,3', became: 'é,,3' },
  ] satisfies Partial<Repair>[]);
});

it('keeps positions and counts in the report of a read', async () => {
  const stream = read(utf16(TEXT), { stages: [tidy()], positions: true });
  const [, row] = await stream.toArray();
  expect([row.raw, row.fieldPos(2)]).toEqual(['é,NULL,3', { line: 3, column: 9 }]);
  expect(stream.report.repairs).toMatchObject({ REMARK: { lines: [2] }, NULL_WORD: { lines: [3] } });
});

it('rejects to the reader, or else fails', async () => {
  const text = lines('a,b', '1,2?', '3,4');
  const reject = { code: 'DOUBTFUL', line: 2, column: 4, raw: '1,2?' };
  expect(await parsed(text, {}, () => [tidy()])).toMatchObject({
    rows: cells('a,b', '3,4'),
    rejects: [reject],
  });
  expect(await failureOf(through(chunked(text), tidy()))).toMatchObject(reject);
});

it("is bound by the read's allow, with its own codes", () => {
  const rejects: { code: string; line: number }[] = [];
  const rows = readText(TEXT, { stages: [tidy()], allow: ['REMARK'], onReject: (bad) => rejects.push(bad) });
  expect([rows, places(rejects)]).toEqual([cells('a,b,c'), ['NULL_WORD@3']]);
});

it('keeps what is undecided at the end, and lets the core add to it', async () => {
  expect(await textThrough(chunked('a\nNULL', 1), tidy())).toBe('a\nNULL');
  const closing = defineStage((output) => ({
    write() {},
    end: (rest) => output.replace(rest.length, rest.length, '!'),
  }));
  expect(await textThrough(chunked('abc', 1), closing)).toBe('abc!');
});

it('passes a clean chunk on without a copy', async () => {
  const chunk = Buffer.alloc(100_000, 'a,b\n');
  const stage = defineStage((output) => ({ write: (bytes) => output.keep(bytes.length) }));
  const [first] = await once(Readable.from([chunk]).pipe(stage), 'data');
  expect(first.buffer).toBe(chunk.buffer);
});

it('fails the stream with what the core throws', async () => {
  const error = new Error('A bug in the core.');
  expect(
    await failureOf(
      through(
        chunked('a\n'),
        defineStage(() => ({
          write() {
            throw error;
          },
        })),
        parse(),
      ),
    ),
  ).toBe(error);
});

it.each<[string, (output: StageOutput) => void]>([
  ['past the chunk', (output) => output.keep(99)],
  ['backwards', (output) => output.replace(3, 1, '')],
  [
    'in what is decided',
    (output) => {
      output.replace(2, 3, 'x');
      output.replace(0, 1, 'y');
    },
  ],
])('refuses an edit %s', async (_, edit) => {
  await expect(
    through(
      chunked('a,b\n'),
      defineStage((output) => ({ write: () => edit(output) })),
    ),
  ).rejects.toThrow(RangeError);
});

it('passes on what a core changed in its draft, and leaves the chunk as it was', async () => {
  const chunk = Buffer.from('a;b\n');
  const stage = defineStage((output) => ({
    write(bytes) {
      output.draft().write(',', 1);
      output.keep(bytes.length);
    },
  }));
  const [first] = await once(stage.end(chunk), 'data');
  expect([String(first), String(chunk)]).toEqual(['a,b\n', 'a;b\n']);
});

it.each([
  ['must return an object with write', () => ({})],
  ['must be synchronous', () => ({ async write() {} })],
  ['returned bytes', () => ({ write: (bytes) => bytes })],
  ['outside its write', (output) => output.keep(0)],
  ['takes { code, message, start, end }', (output) => ({ write: () => output.repair({ code: 'TITLE' }) })],
])('names a slip against the contract: %s', async (words, create) => {
  await expect(through(chunked('a,b\n'), defineStage(create))).rejects.toThrow(words);
});
