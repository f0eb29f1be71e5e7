import { expect, it } from 'vitest';
import { mapLines, readAll, readText, sniff } from '../../src/index.js';
import { cells, chunked, failureOf, lines, mended, utf16 } from '../support/reading.js';

const many = (make: (id: number) => string): string[] => Array.from({ length: 5000 }, (_, id) => make(id));
const PEOPLE = many(String).map((id) => ({ id, name: 'Zoë "Z", Jr', tags: [1.5, null] }));

const DOCUMENTS = {
  'an HTML page': [
    '<!DOCTYPE html>\n<html lang="en">\n<head><title>Sign in</title></head>\n<body>Hello, you</body>\n</html>\n',
    '\n\n  <!doctype html><meta charset=utf-8><title>404</title><p>Not found, sorry',
    '<!-- proxy -->\n<HTML>\n<BODY>Denied\n',
    '<html><head><title>502</title></head><body>Bad gateway</body></html>',
    '<html>\n<script>if (a<b) go("</html>", 1)</script>\n</html>',
    '<?xml version="1.0"?>\n<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0"\n "x.dtd">\n<html></html>',
    `<meta charset="utf-8">\n<table>\n${many((id) => `<tr><td>${id}</td><td>a, b</td></tr>`).join('\n')}</table>`,
  ],
  'an XML document': [
    '<?xml version="1.0"?>\n<Error><Code>AccessDenied</Code></Error>',
    '<Error><Code>NoSuchKey</Code></Error>',
    '<rows>\n  <row id="1" name="a, b"/>\n</rows>\n',
    `<?xml version="1.0"?><rows>${many((id) => `<row>${id},2</row>`).join('')}</rows>`,
  ],
  JSON: [
    '{"error": "Unauthorized"}',
    '[]',
    ' [[1, 2],\n [3, 4]]\n',
    '[{"id": 1, "name": "Ad',
    JSON.stringify(PEOPLE),
    JSON.stringify({ PEOPLE }, null, 2),
  ],
  'JSON Lines': ['{"id":1}\r\n{"id":2}\r\n', lines(...PEOPLE.map((person) => JSON.stringify(person)))],
};

it.each(
  Object.entries(DOCUMENTS).flatMap(([name, texts]) =>
    texts.map((text, index) => [name, index, text] as const),
  ),
)('%s (%i) is refused by name', async (name, _, text) => {
  for (const source of [chunked(text), chunked(text, text.length > 1000 ? 997 : 1), chunked(utf16(text))]) {
    const error = await failureOf(readAll(source, { onReject: () => {} }));
    expect(error).toMatchObject({ code: 'NOT_CSV', problem: `This is ${name}, not CSV.` });
  }
});

it.each([
  ['<b>id</b>,<b>name</b>', '1,Ada'],
  ['<html><body>Hi</body></html>,1', '<html><body>Bye</body></html>,2'],
  ['<!DOCTYPE html><html><p>Hi,1', '<!DOCTYPE html><html><p>Bye,2'],
  ['<?xml version="1.0"?><a>1</a>,1', '<?xml version="1.0"?><a>2</a>,2'],
  ['<html>,meaning', '</html>,its end'],
  ['<TICKER>,<DATE>,<OPEN>', 'AAA,20240105,31.5'],
  ['<p>open,1', '<p>closed</p>,2'],
  ['<5,5-9', '12,40'],
  ['<p>one</p>', '<p>two</p>'],
  ['<NA>', '<NA>'],
  ['[id],[name]', '1,Ada'],
  ['[1],[2]', '[3],[4]'],
  ['[1]', '[2]'],
  ['{},1', '{},2'],
  ['{6F9619FF-8B86},1', '{7F9619FF-8B86},2'],
])('%s starts a table', async (...texts) => {
  const { rows } = await mended(lines(...texts), { dialect: { delimiter: ',', quote: null } });
  expect(rows).toEqual(cells(...texts));
});

it.each([
  ['{"a":1}\t5\n{"a":2}\t6\n', '{"a":1}'],
  ['{"a":1}\t{"b":1}\n{"a":2}\t{"b":2}\n', '{"a":1}'],
  ['"{""a"":1}",5\n"{""a"":2}",6\n', '{"a":1}'],
  ['"<html>\n<p>Hi</p>\n</html>",5\nplain,6\n', '<html>\n<p>Hi</p>\n</html>'],
])('%j has a document in its first cell', (text, first) => {
  expect(readText(text).map((row) => [row.length, row[0]])[0]).toEqual([2, first]);
});

it.each([
  '<?xml version="1.0"?>',
  '{"exported": "2024-01-05"}',
  '<br />\n<b>Notice</b>: Undefined index<br />',
])('%j above a table does not hide it', (title) =>
  expect(
    readText(`${title}\nid,name,size\n1,Ada,5\n2,Bo,6\n`, { onReject: () => {}, fieldsPerRecord: 3 }).at(-1),
  ).toEqual(['2', 'Bo', '6']),
);

it('is refused whatever the dialect, and by sniff', async () => {
  expect(() => readText('{"a": 1}', { dialect: 'rfc4180' })).toThrow('This is JSON');
  expect(await failureOf(sniff(chunked('{"a": 1}')))).toMatchObject({ code: 'NOT_CSV' });
});

it("a stage of the user's own may turn a document into a table first", async () => {
  const stages = [mapLines((line) => Object.values(JSON.parse(line)).join())];
  expect(await readAll(chunked('{"a":1,"b":2}\n{"a":3,"b":4}\n'), { stages })).toEqual(cells('1,2', '3,4'));
});

/** The block that starts an archive, as far as it matters, and the first file. */
const tar = (name: string, magic: string): string =>
  `${`${name.padEnd(100, '\0')}0000644\0`.padEnd(257, '\0')}${magic}`.padEnd(512, '\0') + lines('a,b', '1,2');

it.each([
  ['a tar archive', tar('rows.csv', 'ustar  \0')],
  ['a tar archive', tar('./PaxHeaders/May 2024.csv', 'ustar\x0000')],
  ['an RTF document', '{\\rtf1\\ansi\n{\\fonttbl\\f0 Arial;}\na,b\\\n1,2}'],
])('%s is refused by name', async (name, text) => {
  for (const options of [{}, { encoding: 'utf-8' }]) {
    for (const size of [Infinity, 1]) {
      const error = await failureOf(readAll(chunked(text, size), options));
      expect(error).toMatchObject({ code: 'NOT_CSV', problem: `This is ${name}, not CSV.` });
    }
  }
});

it('mustard in the place of that mark is no archive', () => {
  const header = `${'a,'.repeat(128)}mustard`;
  expect(readText(lines(header, header.replaceAll('a', '1')))).toHaveLength(2);
});
