import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { bytes, runDecode } from './run-decode.js';

describe.each(['utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])('%s without a mark', (encoding) => {
  test.each([
    'a,b',
    '\n\nid\n1\n',
    'город;цена\r\nМосква;12\r\n',
    '名前,住所\n本店,東京都\n',
    '上海市\n一月\n',
    '数量\n绿茶\n',
    '서울\t가격\n부산\t수량\n',
    'शहर,मूल्य\nदिल्ली,चाय\n',
    'bolt,12\n'.repeat(1000),
    'a,b\n1,2\n\0\0\0\0\0\0\0\0\0\0\0\0',
  ])('is detected in text %#', (text) => {
    expect(runDecode(iconv.encode(text, encoding), {}, [7])).toMatchObject({
      text,
      encodings: [encoding],
      repairs: [{ code: 'ENCODING' }],
    });
  });
});

test.each([
  `a,bc${'\0'.repeat(5000)}`,
  `${'\0'.repeat(64)}a,b\n1,2\n`,
  'ab\0,cd\0\nef\0,gh\0\n',
  'id\0\0\0\0,item\0\0\n1\0\0\0\0\0,bolt\0\0\n',
  'item,count\0\nbolt,12\0\n',
  '\0\0\0\0',
])('NUL padding %# is not taken for UTF-16', (text) => {
  expect(runDecode(bytes(text))).toMatchObject({ text, repairs: [] });
});

test.each([
  ['xlsx', 'PK\x03\x04\x14\0'],
  ['xls', '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0'],
  ['gzip', '\x1f\x8b\x08'],
  ['PDF', '%PDF-1.7\n'],
  ['zstd', '\x28\xb5\x2f\xfd'],
  ['bzip2', 'BZh91AY&SY'],
  ['Parquet', 'PAR1\x15\x04'],
  ['SQLite', 'SQLite format 3\0'],
])('%s is refused by name', (name, head) => {
  const refusal = expect.objectContaining({ code: 'NOT_CSV', message: expect.stringContaining(name) });
  expect(() => runDecode(bytes(head), {}, [1])).toThrow(refusal);
  expect(() => runDecode(bytes(head), { encoding: 'utf-8' })).toThrow(refusal);
});

test.each(['PK', 'PK,name\n', 'PAR1,PAR2\n', '%PDF,%HTML\n', 'BZh,x\n', 'SQLite format\n'])(
  '%j is CSV',
  (text) => {
    expect(runDecode(bytes(text), {}, [1]).text).toBe(text);
  },
);
