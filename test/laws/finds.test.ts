// Inputs on which `npm run fuzz` broke a law.
import { expect, it } from 'vitest';
import { defineRule, readAll, readText, sniff } from '../../src/index.js';
import { cells, chunked, lines, mended, places } from '../support/reading.js';

it('keeps a blank line inside a value of a wrapped file', async () => {
  const { rows } = await mended(lines('"a,b"', '"1,""x"', '""', '"y"""'), { dialect: { wrapped: true } });
  expect(rows[1]).toEqual(['1', 'x\n\ny']);
});

it("a lone CR does not join a blank line's LF across removed lines", async () => {
  const text = 'a,b\r1,2\rfar,too long to keep\r\n\n\n3,4\n';
  const { rows, rejects, repairs } = await mended(text, { maxRecordBytes: 12 });
  expect(rows).toEqual(cells('a,b', '1,2', '3,4'));
  expect(places([...rejects, ...repairs])).toEqual(['RECORD_TOO_LARGE@3', 'EMPTY_ROW@4', 'EMPTY_ROW@5']);
});

it('an oversize record is one reject, though a backslash carries it over a line end', async () => {
  const { rows, rejects } = await mended(lines('a\tb', 'x\\', 'far too long\tto keep', '1\t2'), {
    dialect: 'mysql',
    maxRecordBytes: 12,
  });
  expect({ rows, rejects }).toMatchObject({
    rows: cells('a,b', '1,2'),
    rejects: [{ code: 'RECORD_TOO_LARGE', line: 2, endLine: 3 }],
  });
});

it('reports the blank lines at the start of a wrapped cell', async () => {
  const { repairs } = await mended(lines('"', '', 'a,b"', '"1,2"'), { dialect: { wrapped: true } });
  expect(places(repairs)).toEqual(['DIALECT@1', 'EMPTY_ROW@1', 'EMPTY_ROW@2']);
});

it('a record that closes over an oversize line is rejected with all its lines', async () => {
  const text = lines('a,b', '1,"x', `"${'y'.repeat(50)}"`, 'z"', '3,4');
  const { rows, rejects } = await mended(text, { dialect: { wrapped: true }, maxRecordBytes: 40 });
  expect({ rows, rejects }).toMatchObject({
    rows: cells('a,b', '3,4'),
    rejects: [{ code: 'RECORD_TOO_LARGE', startLine: 2, endLine: 4 }],
  });
});

it('reports a last line of spaces that trimming leaves nothing of', async () => {
  const { repairs } = await mended('a,b\n1,2\n ', { dialect: { trim: true } });
  expect(places(repairs)).toContain('EMPTY_ROW@3');
});

it('the raw text of a last record has the lines that were truncated from it', async () => {
  const { repairs } = await mended('a,b\n1,2\n3,4,"x\ny"', { longRows: 'truncate' });
  expect(repairs).toMatchObject([{ code: 'TRUNCATED', line: 3, endLine: 4, raw: '3,4,"x\ny"' }]);
});

it('a record of several lines is rejected once if padding takes it past the limit', async () => {
  const text = lines('a,b,c,d,e', '"x', '1,2,3,4,5', 'y"', '6,7,8,9,0');
  const { rows, rejects } = await mended(text, { shortRows: 'pad', maxRecordBytes: 16 });
  expect({ rows, rejects }).toMatchObject({
    rows: cells('a,b,c,d,e', '6,7,8,9,0'),
    rejects: [{ code: 'RECORD_TOO_LARGE', startLine: 2, endLine: 4 }],
  });
});

it('a bad line that ends in a backslash does not swallow the record after it', async () => {
  const { rows, rejects } = await mended(lines('a,b,c', '1,x,2', '\\,\\', '3,y,4'));
  expect([rows, places(rejects)]).toEqual([cells('a,b,c', '1,x,2', '3,y,4'), ['FIELD_COUNT@3']]);
});

it.each(['1,x\\\nfar "too" long,z', '"1",x\\\n\\\ry"z,far too long', '\\\r",a","far too long"'])(
  'an oversize record with a stray quote after an escaped line end is one reject: %j',
  async (record) => {
    const { rows, rejects } = await mended(lines('a,b', record, '1,2'), {
      dialect: { delimiter: ',', quote: '"', escape: 'backslash' },
      maxRecordBytes: 12,
    });
    expect({ rows, rejects }).toMatchObject({
      rows: cells('a,b', '1,2'),
      rejects: [{ code: 'RECORD_TOO_LARGE', startLine: 2, endLine: 1 + record.split(/[\r\n]/).length }],
    });
  },
);

it('the quotes that guard a line break in a terminated record are not mended', async () => {
  const { rows, rejects } = await mended('a,b,c\r\n,,\rw6,\r\n\r', { dialect: { terminator: '\r\n' } });
  expect([rows, rejects.map(({ code }) => code)]).toEqual([cells('a,b,c', ',,\rw6'), ['FIELD_COUNT']]);
});

it.each([' "x', '"6""'])('an open quote does not reach past its terminator: %j', async (field) => {
  const { rows, rejects } = await mended(`a,b|$|1,${field}|$|2,\nz|$|`, { dialect: { terminator: '|$|' } });
  expect({ rows, rejects }).toMatchObject({
    rows: cells('a,b', '2,\nz'),
    rejects: [{ code: 'UNCLOSED_QUOTE', raw: `1,${field}` }],
  });
});

it('a formula that is left open does not reach past its terminator', async () => {
  const { rows } = await mended('="\r\n\r', { dialect: { delimiter: ',', terminator: '\r\n' } });
  expect(rows).toEqual([['="'], ['\r']]);
});

it('a stray quote beside a line break leaves a terminated record whole', async () => {
  const { rows, repairs } = await mended('{",a""\r', { dialect: { delimiter: ',', terminator: '\r\n' } });
  expect([rows, places(repairs)]).toEqual([[['{"', 'a""\r']], ['STRAY_QUOTE@1', 'DIALECT@1']]);
});

it('a terminated record may start with a line break and hold a stray quote', () => {
  expect(readText('\n"', { dialect: { terminator: '~', escape: 'backslash' } })).toEqual([['\n"']]);
});

it('the fields of a mended row keep their columns', () => {
  const text = lines('Date;Item;Note;Amount', '2024-01-03;Cap; zinc;new;1');
  const [, { record, fieldPos }] = readText(text, { longRows: 'mend', positions: true });
  expect(record).toEqual(['2024-01-03', 'Cap; zinc', 'new', '1']);
  expect(record.map((_, index) => fieldPos(index).column)).toEqual([1, 12, 22, 26]);
});

it('a row whose first value is emptied still starts on its first line', () => {
  const blank = defineRule(() => (row) => row.set(0, '', { code: 'MASKED', message: 'Masked a name.' }));
  const [, row] = readText(lines('a,b', '"x', 'y",1'), { rules: [blank], positions: true });
  expect(row).toMatchObject({ record: ['', '1'], line: 2, endLine: 3, raw: '"x\ny",1' });
  expect(row.fieldPos(1)).toMatchObject({ line: 3, column: 4 });
});

it.each(['', '""', ',,,'])('sniff and the table option number the tables alike behind %j', async (gap) => {
  const header = ['Item,Year,', ',2023,2024'];
  const text = lines(
    'site,lat,lon,zone',
    'Oslo,59.9,10.7,1',
    gap,
    ...header,
    'item,qty,price',
    'Cap,6,0.30',
    'Rod,1,0.40',
    ...header,
  );
  const { tables } = await sniff(Buffer.from(text));
  expect(tables.map(({ line }) => line)).toEqual([1, 4]);
  expect(() => readText(text, { table: 3 })).toThrow('The file has 2 tables');
});

it('sniff and the table option number the tables alike behind an open quote', async () => {
  const text = lines(
    ...['Cap,6,0.30', 'Rod,1,0.40', '30" Television,"a,1', 'site,lat,lon,zone', 'Oslo,59.9,10.7,1', ''],
    ...['item,qty,price', 'Bolt,4,0.20', 'Nut,9,0.10', 'Pin,2,0.05'],
  );
  const { tables } = await sniff(Buffer.from(text));
  const firstRows = tables.map((_, index) => readText(text, { table: index + 1, onReject() {} })[0]);
  expect(firstRows).toEqual(tables.map(({ columns }) => columns));
});

it('lines that were dropped before a failure are reported', async () => {
  const dropped = [];
  const text = lines('item,qty', ...Array.from({ length: 90 }, (_, index) => `Part ${index},${index}`));
  const reading = readAll(Buffer.from(text), { table: 2, onRepair: ({ line }) => dropped.push(line) });
  await expect(reading).rejects.toMatchObject({ code: 'EXTRA_TABLE', line: 91 });
  expect(dropped).toEqual(Array.from({ length: 90 }, (_, index) => index + 1));
});

it.each([1, 100])('so are blank lines that end in CR, in chunks of %i', async (size) => {
  const dropped = [];
  const options = { table: 2, title: 'keep', dialect: 'rfc4180', encoding: 'utf-8' } as const;
  const reading = readAll(chunked('\roak,Elm\n', size), {
    ...options,
    onRepair: (drop) => dropped.push(drop),
  });
  await expect(reading).rejects.toMatchObject({ code: 'EXTRA_TABLE' });
  expect(places(dropped)).toEqual(['EMPTY_ROW@1']);
});

it('a merged header of the wrong width does not take in the line under it', async () => {
  const text = '"x","oak","oak"\n"",""","oak"\n"name","é","\r"\n",oak""é","tea",""\n';
  const { rejects } = await mended(text, { headerRows: 2, fieldsPerRecord: 2 });
  expect(rejects[0]).toMatchObject({ code: 'FIELD_COUNT', startLine: 1, endLine: 1 });
});

it('a lone CR stays apart from an LF in the next chunk, behind the last line that a stage drops', async () => {
  const options = { headerRows: 2, title: 'keep', dialect: 'rfc4180', encoding: 'utf-8' } as const;
  const [header] = await readAll(chunked('oak\ro\n\nak\r', 1), { ...options, positions: true });
  expect(header).toMatchObject({ record: ['oak o'], endLine: 1, raw: 'oak' });
});

it('an empty row of tabs is no blank line of a value', async () => {
  const text = lines(
    'id\tname\tnote',
    '1\tAda\tnew',
    '2\tBo\told',
    '\t',
    'stock',
    '3\tCy\tnew',
    '4\tDi\tnew',
  );
  const { rows, rejects } = await mended(text, { shortRows: 'mend' });
  expect([rows[2], places(rejects)]).toEqual([['2', 'Bo', 'old'], ['FIELD_COUNT@5']]);
});
