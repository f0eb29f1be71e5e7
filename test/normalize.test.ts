import { parse as csvParse } from 'csv-parse';
import { expect, it } from 'vitest';
import { type NormalizeOptions, normalize, readText } from '../src/index.js';
import {
  chunked,
  failureOf,
  fixture,
  type Input,
  lines,
  STOCK,
  textThrough,
  through,
  utf16,
} from './support/reading.js';

it.each<[string, Input, string, NormalizeOptions?]>([
  ['leaves RFC 4180 as it is', 'a,"b"\r\n"x ""y""","1\n2"\r\n', 'a,"b"\r\n"x ""y""","1\n2"\r\n'],
  ['gives nothing for nothing', '', ''],
  ['decodes, converts and repairs', utf16('a;b\né,5;3" x\n'), 'a,b\n"é,5","3"" x"\n'],
  ['drops a BOM, a title and empty rows', `\ufeff${lines('Stock', '', ...STOCK, ',,')}`, lines(...STOCK)],
  ['evens out line ends', 'a,b\n1,2\r\n3,4\r5,6\n', 'a,b\n1,2\n3,4\n5,6\n'],
  ['turns CR into CRLF', 'a,b\r1,2\r', 'a,b\r\n1,2\r\n'],
  [
    'writes a given line end, but not inside quotes',
    'a,b\n1,"x\ny"\n',
    'a,b\r\n1,"x\ny"\r\n',
    { lineEnd: '\r\n' },
  ],
  ['pads', lines('a,b,c', '1,2,3', '4'), lines('a,b,c', '1,2,3', '4,,'), { shortRows: 'pad' }],
  ['leaves rejects out', lines(...STOCK, 'Cap'), lines(...STOCK), { onReject() {} }],
])('%s', async (...[, input, expected, options]) => {
  for (const size of [Infinity, 1])
    expect(await textThrough(chunked(input, size), normalize(options))).toBe(expected);
});

it.each([
  'excel/unicode-text.txt',
  'excel/semicolon-bom.csv',
  'quotes/multi-line.csv',
  'tables/cr-cr-lf.csv',
  'tables/concatenated.csv',
  'ragged/trailing-on-rows.csv',
])('gives csv-parse the rows that read gives for %s, and needs no second pass', async (name) => {
  const text = await textThrough(chunked(fixture(name)), normalize());
  expect(await through(chunked(text), csvParse())).toEqual(readText(fixture(name)));
  expect(await textThrough(chunked(text), normalize({ allow: [] }))).toBe(text);
});

it('fails on a row that would break the rectangle', async () => {
  expect(await failureOf(through(chunked('a;b\n1;2\n3;4\n5\n'), normalize()))).toMatchObject({
    code: 'FIELD_COUNT',
    line: 4,
    raw: '5',
  });
});

it('has a report', async () => {
  const stream = normalize({ onReject() {} });
  await through(chunked(utf16(lines('item;qty', 'Pipe 3";4', 'Cap', 'Nut;9'))), stream);
  expect(stream.report).toMatchObject({
    encoding: 'utf-16le',
    dialect: { delimiter: ';' },
    records: 3,
    repairs: { STRAY_QUOTE: { lines: [2] } },
    rejects: { FIELD_COUNT: { lines: [3] } },
  });
});

it("quotes the line at which PostgreSQL's COPY would stop", async () => {
  expect(await textThrough(chunked('mark\n\\.\nend\n'), normalize({ dialect: 'rfc4180' }))).toBe(
    'mark\n"\\."\nend\n',
  );
});
