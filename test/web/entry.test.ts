// The built entry, on Node's web streams. browser.long.test.ts runs it in Chromium.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { describe, expect, test, vi } from 'vitest';
import {
  CsvError,
  createRejectFile,
  defineRule,
  normalize,
  read,
  readAll,
  readText,
  sniff,
  writeText,
} from '../../dist/web.js';
import { inScratchFolder } from '../package/scratch.js';

const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);
const lines = (count: number): string => Array.from({ length: count }, (_, index) => `${index},x\n`).join('');
const BAD_AT_300 = `${lines(299)}1,2,3\n${lines(50)}`;

/** A source without an end, which tells how much was asked of it and whether it was cancelled. */
function endless() {
  const seen = { pulls: 0, cancel: vi.fn() };
  const chunk = bytesOf(lines(10_000));
  const stream = new ReadableStream<Uint8Array>({
    pull(controller) {
      seen.pulls++;
      controller.enqueue(chunk);
    },
    cancel: seen.cancel,
  });
  return { stream, seen };
}

const turn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** What a stream gives until it ends or fails, by either way to read it. */
async function drain<Value>(
  stream: ReadableStream<Value>,
  way: string,
): Promise<{ values: Value[]; error?: unknown }> {
  const values: Value[] = [];
  try {
    if (way === 'for await') for await (const value of stream) values.push(value);
    else
      await stream.pipeTo(
        new WritableStream({ write: (value) => turn().then(() => void values.push(value)) }),
      );
    return { values };
  } catch (error) {
    return { values, error };
  }
}

describe('the bundle', () => {
  test('imports nothing, and has under 152 kB gzipped for a page that uses readAll', async () => {
    const contents = "export { readAll } from 'csvmend/web';";
    const { outputFiles, warnings, metafile } = await inScratchFolder((resolveDir) =>
      build({
        stdin: { contents, resolveDir },
        bundle: true,
        minify: true,
        format: 'esm',
        metafile: true,
        write: false,
      }),
    );
    expect(warnings).toEqual([]);
    expect(Object.keys(metafile.inputs)).toEqual([expect.stringMatching(/dist\/web\.js$/), '<stdin>']);
    expect(gzipSync(outputFiles[0].contents).length).toBeLessThan(152_000);
  });
});

describe('sources and options', () => {
  const text = 'a;b\n1;é\n';

  test.each<[string, () => object]>([
    ['a File', () => new File([text], 'a.csv')],
    ['a Response', () => new Response(text)],
    ['a stream of bytes', () => new Blob([text]).stream()],
    ['a stream of text', () => new Blob([text]).stream().pipeThrough(new TextDecoderStream())],
    ['an ArrayBuffer', () => bytesOf(text).buffer],
    ['chunks', () => [...bytesOf(text)].map((byte) => Uint8Array.of(byte))],
  ])('%s is a source', async (_, open) => {
    expect(await readAll(open(), { header: true })).toEqual([{ a: '1', b: 'é' }]);
  });

  test.each<[unknown, object, RegExp]>([
    ['a.csv', {}, /no paths.*readText\(text\).*await fetch/],
    [null, {}, /must be a File, a Blob/],
    [[], { stages: [] }, /no option 'stages'.*Use rules/],
    [[], { encoding: 'cp737' }, /encoding that this browser's TextDecoder has.*not 'cp737'/],
    [[], { encoding: 'iso-2022-jp' }, /TextDecoder has/],
  ])('%j with %j is refused', (source, options, message) => {
    const error = { code: 'INVALID_OPTION', message: expect.stringMatching(message) };
    expect(() => read(source, options)).toThrow(expect.objectContaining(error));
  });

  test('rules, types and a reject file work', () => {
    const mask = defineRule(() => (row) => row.set('email', '***', { code: 'MASKED', message: 'Masked.' }));
    const rejectFile = createRejectFile();
    const options = { header: true, rules: [mask], types: { fee: 'number' }, rejectFile };
    expect(readText('email,fee\na@b.c,4.5\nd@e.f,free\ng@h.i,6\n', options)).toEqual([
      { email: '***', fee: 4.5 },
      { email: '***', fee: 6 },
    ]);
    expect(new TextDecoder().decode(rejectFile.take())).toBe('email,fee\nd@e.f,free\n');
  });

  test('writeText writes for Excel, and checks the encoding', () => {
    expect(writeText([{ a: '=1', b: 1.5 }], { dialect: 'excel-semicolon' })).toBe("\ufeffa;b\r\n'=1;1,5\r\n");
    expect(writeText([['é€']], { encoding: 'windows-1252' })).toBe('é€\r\n');
    expect(() => writeText([['ł']], { encoding: 'windows-1252' })).toThrow(CsvError);
  });
});

describe.each(['for await', 'pipeTo'])('by %s,', (way) => {
  test('read gives all records, and fills its report', async () => {
    const rows = read(new Blob(['a;b\n1;2" x\n3;4\n']));
    expect(await drain(rows, way)).toEqual({
      values: [
        ['a', 'b'],
        ['1', '2" x'],
        ['3', '4'],
      ],
    });
    expect(rows.report).toMatchObject({
      records: 3,
      dialect: { delimiter: ';' },
      repairs: { STRAY_QUOTE: { lines: [2] } },
    });
    expect(rows.locked).toBe(false);
  });

  test('read gives the records before a bad one, and then fails', async () => {
    const { values, error } = await drain(read(new Blob([BAD_AT_300])), way);
    expect(values).toHaveLength(299);
    expect(error).toBeInstanceOf(CsvError);
    expect(error).toMatchObject({ code: 'FIELD_COUNT', line: 300 });
  });

  test('read waits for a handler', async () => {
    const onReject = (bad) => turn().then(() => bad.replace(['was', 'bad']));
    const { values } = await drain(read(new Blob([BAD_AT_300]), { onReject }), way);
    expect([values.length, values[299]]).toEqual([350, ['was', 'bad']]);
  });

  test("read fails with its source's error", async () => {
    const error = new Error('Connection lost');
    const source = new ReadableStream({ pull: (controller) => controller.error(error) });
    expect((await drain(read(source), way)).error).toBe(error);
  });

  test('an abort ends a read that waits for its source', async () => {
    const cancel = vi.fn();
    const stop = new AbortController();
    const drained = drain(read(new ReadableStream({ cancel }), { signal: stop.signal }), way);
    await turn();
    stop.abort();
    expect((await drained).error).toMatchObject({ name: 'AbortError' });
    expect(cancel).toHaveBeenCalledOnce();
  });

  test('a read that was aborted beforehand gives nothing', async () => {
    const rows = read(new Blob(['a,b\n']), { signal: AbortSignal.abort() });
    expect(await drain(rows, way)).toMatchObject({ values: [], error: { name: 'AbortError' } });
  });

  test('normalize gives the rows before a bad one, and then fails', async () => {
    const { values, error } = await drain(new Blob([BAD_AT_300]).stream().pipeThrough(normalize()), way);
    expect(await new Blob(values).text()).toBe(lines(299));
    expect(error).toMatchObject({ code: 'FIELD_COUNT', line: 300 });
  });
});

describe('read', () => {
  test('takes no more than is wanted, and cancels its source on a break', async () => {
    const { stream, seen } = endless();
    for await (const _ of read(stream)) {
      await turn();
      break;
    }
    expect(seen.pulls).toBeLessThan(10);
    expect(seen.cancel).toHaveBeenCalledOnce();
  });

  test('goes on with for await where a reader stopped', async () => {
    const rows = read(new Blob([lines(3)]));
    const reader = rows.getReader();
    expect((await reader.read()).value).toEqual(['0', 'x']);
    reader.releaseLock();
    expect((await drain(rows, 'for await')).values).toEqual([
      ['1', 'x'],
      ['2', 'x'],
    ]);
  });

  test('gives no record after an abort', async () => {
    const stop = new AbortController();
    const rows = read(new Blob([lines(3)]), { signal: stop.signal })[Symbol.asyncIterator]();
    await rows.next();
    stop.abort();
    await expect(rows.next()).rejects.toMatchObject({ name: 'AbortError' });
  });
});

describe('normalize', () => {
  test('is a TransformStream that gives plain bytes, and has a report', async () => {
    const stream = normalize({ lineEnd: '\n' });
    expect(stream).toBeInstanceOf(TransformStream);
    const { values } = await drain(new Blob(['a;b\r\n1,5;2\r\n']).stream().pipeThrough(stream), 'pipeTo');
    expect(await new Blob(values).text()).toBe('a,b\n"1,5",2\n');
    expect(values[0].constructor).toBe(Uint8Array);
    expect(stream.report).toMatchObject({ records: 2, dialect: { delimiter: ';' } });
  });

  test('holds its source back, and passes a cancel on', async () => {
    const { stream, seen } = endless();
    const reader = stream.pipeThrough(normalize()).getReader();
    await reader.read();
    await turn();
    expect(seen.pulls).toBeLessThan(10);
    await reader.cancel('enough');
    await vi.waitFor(() => expect(seen.cancel).toHaveBeenCalledWith('enough'));
  });

  test('tells its source why it failed', async () => {
    const { stream, seen } = endless();
    const { error } = await drain(stream.pipeThrough(normalize({ fieldsPerRecord: 5 })), 'pipeTo');
    expect(error).toBeInstanceOf(CsvError);
    await vi.waitFor(() => expect(seen.cancel).toHaveBeenCalledWith(error));
  });

  test('refuses the options for records', () => {
    expect(() => normalize({ header: true })).toThrow('give that option to read().');
  });
});

describe('sniff', () => {
  test('reads only the start, and cancels the rest', async () => {
    const { stream, seen } = endless();
    expect(await sniff(stream)).toMatchObject({ dialect: { delimiter: ',' }, columns: ['0', 'x'] });
    expect(seen.cancel).toHaveBeenCalledOnce();
  });

  test('with keepOpen, gives the whole source back', async () => {
    const { source } = await sniff(new Response(lines(50_000)), { keepOpen: true });
    expect(await new Response(source).text()).toBe(lines(50_000));
  });
});
