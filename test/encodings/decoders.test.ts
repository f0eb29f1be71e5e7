import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { bytes, runDecode } from './run-decode.js';

test.each([
  ['windows-1252', '€ café ’'],
  ['Mac Roman', 'Äpfel'],
  ['cp864', '٪°'],
  ['shift_jis', 'ソ表ｱ|東京'],
  ['euc-jp', 'ｱ東京é'],
  ['gbk', '北京'],
  ['gb18030', '北京🍵ñ\ufffd'],
  ['big5', '功蓋許'],
  ['euc-kr', '서울똠'],
  ['utf-7', 'é+東京'],
  ['cesu8', 'é🍵'],
  ['UTF8', 'é🍵\ufffd'],
  ['ucs2', 'é🍵\ufffd￥'],
  ['utf-16be', 'é🍵\ufffd'],
  ['ucs-4be', 'é🍵\ufffd'],
])('%s decodes %s at any chunk size', (encoding, cell) => {
  const text = `a,${cell}\n${cell}`;
  for (const size of [1, 2, 3, 100]) {
    expect(runDecode(iconv.encode(text, encoding), { encoding }, [size])).toMatchObject({
      text,
      rejects: [],
    });
  }
});

test.each([
  ['utf-8', 'a\xe2\x82,b\n', 'a\ufffd,b\n'],
  ['utf-8', 'a\xed\xa0\x80"\n', 'a\ufffd\ufffd\ufffd"\n'],
  ['utf-8', 'a\xf0\x9f', 'a\ufffd'],
  ['ascii', 'a\xe9\n', 'a\ufffd\n'],
  ['windows-1252', 'a\x81,\x8d\n', 'a\ufffd,\ufffd\n'],
  ['shift_jis', 'a\x81,b\n', 'a\ufffd,b\n'],
  ['shift_jis', 'a\x81', 'a\ufffd'],
  ['gbk', 'a\x81"b\n', 'a\ufffd"b\n'],
  ['euc-kr', 'a\xb0|b\n', 'a\ufffd|b\n'],
  ['big5', 'a\xa4;b\n', 'a\ufffd;b\n'],
  ['euc-jp', 'a\x8f\xb0\nb', 'a\ufffd\nb'],
  ['gb18030', 'a\x81\x30\x81\nb', 'a\ufffd0\ufffd\nb'],
  ['gb18030', 'a\x84\x31\xa5\x30\n', 'a\ufffd1\ufffd0\n'],
  ['utf-16le', 'a\0\x3c\xd8,\0', 'a\ufffd,'],
  ['utf-16be', '\0a\xdf\x75\0\n', 'a\ufffd\n'],
  ['utf-16le', 'a\0b', 'a\ufffd'],
  ['utf-16le', 'a\0\x3c\xd8', 'a\ufffd'],
  ['utf-32le', 'a\0\0\0\0\0\x11\0,\0\0\0', 'a\ufffd,'],
  ['utf-32be', '\0\0\0a\0\0', 'a\ufffd'],
])('%s: %j is rejected once, at the fault', (encoding, input, text) => {
  for (const size of [1, 2, 3, 100]) {
    expect(runDecode(bytes(input), { encoding }, [size])).toMatchObject({
      text,
      rejects: [{ code: 'INVALID_ENCODING', line: 1, column: 2 }],
    });
  }
});

test('each bad line is rejected, whatever its line end', () => {
  const { rejects } = runDecode(bytes('\xff\r\xff\xff\r\nok\n\xc3\xa9\xff'), { encoding: 'utf-8' });
  expect(rejects.map(({ line, column }) => `${line}:${column}`)).toEqual(['1:1', '2:1', '4:3']);
});

const noise = fc
  .array(fc.oneof(fc.integer({ min: 0x80, max: 0xff }), fc.constantFrom(...bytes('a1,";\t\n'))), {
    size: 'medium',
  })
  .map((list) => Buffer.from([0x61, ...list]));

test('UTF-8 comes out as TextDecoder has it', () => {
  const property = fc.property(noise, (input) => {
    expect(runDecode(input, { encoding: 'utf-8' }, [3]).text).toBe(new TextDecoder().decode(input));
  });
  fc.assert(property, { seed: 8, numRuns: 300 });
});

test.each(['shift_jis', 'euc-jp', 'gb18030', 'big5', 'euc-kr', 'windows-1253'])(
  '%s loses no delimiter, quote or line end in noise, and rejects just the lines with U+FFFD',
  (encoding) => {
    const structure = (text: string): string => text.replace(/[^,";\t\n]/g, '');
    const property = fc.property(noise, fc.integer({ min: 1, max: 50 }), (input, size) => {
      const { text, rejects } = runDecode(input, { encoding }, [size]);
      expect(structure(text)).toBe(structure(input.toString('latin1')));
      const damaged = text.split('\n').flatMap((line, index) => (line.includes('\ufffd') ? index + 1 : []));
      expect(rejects.map(({ line }) => line)).toEqual(damaged);
    });
    fc.assert(property, { seed: 8, numRuns: 150 });
  },
);
