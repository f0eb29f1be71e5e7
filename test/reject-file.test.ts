import { Readable } from 'node:stream';
import { text as textOf } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { createRejectFile, normalize, type ReadOptions, readAll, readText } from '../src/index.js';

const ROWS = 'bolt;1\nnut;2\ncafé\npin;4\n';
const HEADED = `"item";qty\n${ROWS}`;

function rejectsOf(
  input: string | Buffer,
  options: ReadOptions = {},
  rejectFile = createRejectFile(),
): Buffer {
  readText(input, { ...options, rejectFile });
  return Buffer.from(rejectFile.take());
}

test.each<[string, ReadOptions, string, string]>([
  ['a title', { header: true }, `Stock\n\n${HEADED}`, '"item";qty\ncafé\n'],
  ['arrays', {}, HEADED, '"item";qty\ncafé\n'],
  ['CRLF', { header: true }, HEADED.replaceAll('\n', '\r\n'), '"item";qty\r\ncafé\r\n'],
  ['a sep= line', { header: true }, `sep=;\n${HEADED}`, 'sep=;\n"item";qty\ncafé\n'],
  ['skipped lines', { skipLines: 2, skipFooter: 1 }, `A\n\n${HEADED}Sum\n`, 'A\n\n"item";qty\ncafé\nSum\n'],
  ['a given width', { fieldsPerRecord: 2, blankLines: 'keep' }, `\n${HEADED}`, '"item";qty\ncafé\n'],
  ['no header', { header: false, dialect: { delimiter: ';' } }, ROWS, 'café\n'],
  ['given names', { header: ['item', 'qty'], dialect: { delimiter: ';' } }, ROWS, 'café\n'],
  ['no header found', { header: 'auto', dialect: { delimiter: ';' } }, ROWS, 'café\n'],
  ['a header found', { header: 'auto' }, HEADED, '"item";qty\ncafé\n'],
])('with %s, it can be corrected and read again', async (_, options, input, expected) => {
  expect(String(rejectsOf(input, options))).toBe(expected);
  const corrected = readText(expected.replace('café', 'café;3'), options);
  expect(Object.values(corrected.at(-1) as object)).toEqual(['café', '3']);

  const rejectFile = createRejectFile();
  const pieces: Uint8Array[] = [];
  async function* byteByByte() {
    for (const byte of Buffer.from(input)) {
      yield Buffer.of(byte);
      pieces.push(rejectFile.take());
    }
  }
  await readAll(byteByByte(), { ...options, rejectFile });
  expect([String(Buffer.concat([...pieces, rejectFile.take()])), rejectFile.count]).toEqual([expected, 1]);
});

test('it holds bad values and records of several lines, but not those that were replaced', () => {
  const file = rejectsOf('item,qty\n"a\nb",many\nnut,2\npin,few\n', {
    header: true,
    types: { qty: 'integer' },
    onReject: (reject) => reject.raw.startsWith('pin') && reject.replace(['pin', '3']),
  });
  expect(String(file)).toBe('item,qty\n"a\nb",many\n');
});

test('it keeps a given encoding, and else is UTF-8', () => {
  const expected = '"item";qty\ncafé\n';
  const latin1 = Buffer.from(HEADED, 'latin1');
  expect(rejectsOf(latin1)).toEqual(Buffer.from(expected));
  expect(rejectsOf(latin1, {}, createRejectFile({ bom: true }))).toEqual(Buffer.from(`\ufeff${expected}`));
  expect(rejectsOf(latin1, { encoding: 'latin1' }, createRejectFile({ bom: true }))).toEqual(
    Buffer.from(expected, 'latin1'),
  );
  expect(rejectsOf(Buffer.from(`\ufeff${HEADED}`, 'utf16le'), { encoding: 'utf-16' })).toEqual(
    Buffer.from(`\ufeff${expected}`, 'utf16le'),
  );
});

test('normalize fills it too', async () => {
  const rejectFile = createRejectFile({ header: false });
  const clean = await textOf(Readable.from(['1,2\n3,4\n5\n6,7\n']).pipe(normalize({ rejectFile })));
  expect([clean, String(Buffer.from(rejectFile.take()))]).toEqual(['1,2\n3,4\n6,7\n', '5\n']);
});

test("the user's own onRepair gets each repair once", () => {
  const codes: string[] = [];
  rejectsOf(`Stock\n${HEADED}`, { onRepair: ({ code }) => codes.push(code) });
  expect(codes.filter((code) => code === 'TITLE')).toHaveLength(1);
});

test('misuse is named', () => {
  const rejectFile = createRejectFile();
  readText('a\n', { rejectFile });
  expect(() => readText('a\n', { rejectFile })).toThrow('serves one read');
  expect(() => readText('a\n', { rejectFile: 'bad.csv' as never })).toThrow('createRejectFile()');
});

test.each<[string, ReadOptions, string, string]>([
  [
    'given UTF-8',
    { encoding: 'utf-8' },
    'a,b\n1,2\n',
    'M\xfcller,\xef\xbf\xbd \xc3\xa9\xf0\x9f\n"x\xff\n\xfe",\xe2\x82',
  ],
  ['detected UTF-8', {}, `a,b\n${'\xc3\xa9,\xc3\xbc\n'.repeat(9)}`, 'M\xfcller,2'],
  ['a code page', { encoding: 'windows-1252' }, 'a,b\n\xe9,2\n', '\xfc\x81,2'],
  ['Shift JIS', { encoding: 'shift_jis' }, 'a,b\n1,2\n', '\x93\x8c\x85\x40,2'],
  ['a place far down', { encoding: 'utf-8' }, `a,b\n${'1,2\n'.repeat(200_000)}`, '\xfc,2'],
])('keeps the bytes that could not be decoded: %s', async (_, options, good, bad) => {
  const source = Buffer.from(good + bad, 'latin1');
  const cut = good.length + 2;
  const rejectFile = createRejectFile();
  await readAll([source.subarray(0, cut), source.subarray(cut)], { ...options, rejectFile });
  expect(Buffer.from(rejectFile.take()).toString('latin1')).toBe(`a,b\n${bad}\n`);
});

test('keeps half a surrogate pair of UTF-16', () => {
  const source = Buffer.from('\ufeffa,b\n\ud83d,💀\n', 'utf16le');
  expect(rejectsOf(source, { encoding: 'utf-16le' })).toEqual(source);
});
