import { describe, expect, it } from 'vitest';
import { type ReadOptions, readText, repairQuotes } from '../../src/index.js';
import { checkChunking } from '../../src/node/testing.js';
import { cells, fixture, lines, mended, places } from '../support/reading.js';

describe('each kind of stray quote', () => {
  it.each([
    ['inch-mark', '30" Television', 'STRAY_QUOTE'],
    ['inch-mark-quoted', 'Fan 16" oscillating', 'STRAY_QUOTE'],
    ['second-marks', `Chart 51°30'26"N 0°7'39"W`, 'STRAY_QUOTE'],
    ['nickname', 'Kettle "Old Faithful" in steel', 'STRAY_QUOTE'],
    ['quote-at-start', '"Throw pillow, blue', 'STRAY_QUOTE'],
    ['quote-at-end', 'Hose 6"', 'STRAY_QUOTE'],
    ['quote-then-delimiter', 'Box said "fragile", arrived bent', 'STRAY_QUOTE'],
    ['json', '{"size":"M","tags":["new","red"]}', 'STRAY_QUOTE'],
    ['multi-line', 'Shelf 24" wide,\noak veneer', 'STRAY_QUOTE'],
    ['never-closed', '"Rug', 'UNCLOSED_QUOTE'],
    ['spaced', 'Rug, round', 'SPACED_QUOTE'],
    ['excel-text', '00123', 'EXCEL_TEXT'],
  ])('%s', async (name, value, code) => {
    const bytes = fixture(`quotes/${name}.csv`);
    const { rows, repairs, rejects } = await mended(bytes);
    expect(rows).toEqual([
      ...cells('sku,item,qty', 'A1,Desk lamp,4'),
      ['A2', value, '2'],
      ['A3', 'Stool, low', '9'],
    ]);
    expect(rejects).toEqual([]);
    const damaged = bytes.toString().split('\n').slice(2, -2);
    expect(repairs).toMatchObject([{ code, line: 3, endLine: 2 + damaged.length, raw: damaged.join('\n') }]);
    expect(readText(repairs[0].became ?? '', { dialect: 'rfc4180', allow: [] })).toEqual([
      ['A2', value, '2'],
    ]);
  });

  it('in the header', async () => {
    const { rows, repairs } = await mended(fixture('quotes/in-header.csv'));
    expect([rows, places(repairs)]).toEqual([
      cells('part,width 1/8",qty', 'Shim,3,40', 'Spacer,5,12'),
      ['STRAY_QUOTE@1'],
    ]);
  });

  it('on every row', async () => {
    const { rows, report } = await mended(fixture('quotes/every-row.csv'));
    expect(rows).toEqual(cells('part,size,qty', 'Pipe,12" long,8', 'Hose,6" wide,3', 'Rod,9" thin,5'));
    expect(report.repairs.STRAY_QUOTE?.lines).toEqual([2, 3, 4]);
  });
});

describe('the most plausible reading', () => {
  it.each<[string, string[], string[][], ReadOptions?]>([
    ['a quote never closed is data', ['a,b,c', '1,"2,x'], [['1', '"2', 'x']]],
    [
      'a later quoted field does not close it',
      ['a,b', '1,"open', '2,x', '3,"y"', '4,z'],
      cells('1,"open', '2,x', '3,y', '4,z'),
    ],
    ['a lone quote', ['a,b,c', '1,",x', '2,y,z'], cells('1,",x', '2,y,z')],
    [
      'a field that is all one phrase',
      ['"a","b"', '"1",""Low Tide""', '"2","x"'],
      cells('1,"Low Tide"', '2,x'),
    ],
    ['a phrase at the start of a bare field', ['a,b', '1,"Low Tide" reprise'], cells('1,"Low Tide" reprise')],
    [
      'two damaged fields',
      ['"a","b","c"', '"Pipe 2" bore","Rod 9" long","4"'],
      cells('Pipe 2" bore,Rod 9" long,4'),
    ],
    [
      'a list of phrases',
      ['"id","note","n"', '"1","fine","3"', '"2","says "up", "down", "left"","4"'],
      [
        ['1', 'fine', '3'],
        ['2', 'says "up", "down", "left"', '4'],
      ],
    ],
    [
      'what the column holds',
      ['"note","qty","bin"', '"fine","3","A"', '"good","5","B"', '"cut 2","3" deep","4","C"'],
      [...cells('fine,3,A', 'good,5,B'), ['cut 2","3" deep', '4', 'C']],
    ],
    ['sound doubled quotes beside a stray one', ['a,b', '"say ""hi""",3" nail'], cells('say "hi",3" nail')],
    [
      'a sound multi-line neighbour',
      ['a,b', '1,3" nail', '2,"x', '3,y"', '4,5" nail'],
      [
        ['1', '3" nail'],
        ['2', 'x\n3,y'],
        ['4', '5" nail'],
      ],
    ],
    ['one column', ['size', '12" pipe', '"6" hose"', 'rod'], cells('12" pipe', '6" hose', 'rod')],
    ['JSON in a TSV', ['id\tdata', '1\t{"a": "x", "b": ""}'], [['1', '{"a": "x", "b": ""}']]],
    ['semicolons', ['"a";"b"', '"1";"said "no"; left"'], [['1', 'said "no"; left']]],
    [
      'a long delimiter',
      ['a::b', '1::"Fan 16" x::y"'],
      [['1', 'Fan 16" x::y']],
      { dialect: { delimiter: '::' } },
    ],
    [
      'single quotes',
      ["'a','b'", "'1','baker's dozen, iced'"],
      [['1', "baker's dozen, iced"]],
      { dialect: { quote: "'" } },
    ],
    [
      'a stray quote and a trailing delimiter',
      ['item,qty', 'Bolt,4,', 'Pipe 3",5,', 'Nut,6,'],
      cells('Bolt,4', 'Pipe 3",5', 'Nut,6'),
    ],
    [
      'a stray quote in a padded row',
      ['item,qty,bin', 'Bolt,4,A', 'Pipe 3",5'],
      cells('Bolt,4,A', 'Pipe 3",5,'),
      { shortRows: 'pad' },
    ],
    [
      'any width',
      ['a', '1,3" nail', 'x,"Fan 16" wide",z'],
      cells('1,3" nail', 'x,Fan 16" wide,z'),
      { fieldsPerRecord: 'any' },
    ],
  ])('%s', async (...[, input, expected, options]) => {
    const { rows, rejects } = await mended(lines(...input), options);
    expect({ rows: rows.slice(1), rejects }).toEqual({ rows: expected, rejects: [] });
  });

  it('is found in a table of 69 columns', () => {
    const header = Array.from({ length: 69 }, (_, index) => `c${index}`);
    const row = header.map((_, index) => (index % 10 === 3 ? 'said "no", twice' : 'plain'));
    expect(readText(lines(...[header, row].map((fields) => `"${fields.join('","')}"`)))).toEqual([
      header,
      row,
    ]);
  });
});

describe('a wrong row is worse than a rejected one', () => {
  it('offers both of two equal readings, and takes the one chosen', async () => {
    const { rows, rejects, repairs } = await mended(fixture('quotes/ambiguous.csv'), {
      onReject: (bad) => bad.replace(bad.readings?.[0] ?? []),
    });
    expect(rejects).toMatchObject([
      { code: 'AMBIGUOUS_QUOTES', line: 3, raw: '"elm 2" wide","fir 3" wide","yew 4" wide"' },
    ]);
    expect(rejects[0].readings?.toSorted()).toEqual(
      [
        ['elm 2" wide","fir 3" wide', 'yew 4" wide'],
        ['elm 2" wide', 'fir 3" wide","yew 4" wide'],
      ].toSorted(),
    );
    expect([rows, repairs]).toEqual([
      [...cells('left,right', 'oak,ash'), rejects[0].readings?.[0], ['box', 'bay']],
      [],
    ]);
  });

  it.each([
    ['a well-formed long row', '"2","Rug","red","1"'],
    ['a well-formed short row', '"2","Rug, red"'],
    ['a short row with a stray quote', '"2","Rug 6" wide"'],
    ['a long row with a stray quote', '"2","Rug 6" wide","red","1"'],
  ])('does not force %s to fit', async (_, raw) => {
    const { rows, rejects } = await mended(
      lines('"id","item","qty"', '"1","Lamp","4"', raw, '"3","Stool","9"'),
    );
    expect({ rows, rejects }).toMatchObject({
      rows: cells('id,item,qty', '1,Lamp,4', '3,Stool,9'),
      rejects: [{ line: 3, raw }],
    });
  });

  it('rejects a file cut off in a field of several lines as one record', async () => {
    const { rows, rejects } = await mended('id,note,qty\n1,ok,4\n2,"cut off\nin the mid');
    expect(rows).toHaveLength(2);
    expect(rejects).toMatchObject([
      { code: 'UNCLOSED_QUOTE', line: 3, column: 3, endLine: 4, raw: '2,"cut off\nin the mid' },
    ]);
  });
});

describe('repairQuotes', () => {
  it('leaves sound records alone, byte for byte', async () => {
    const text = 'a,"b"\r\n"x ""y""",""\n\n"1,2\r\n3,4", z \r"""",end';
    expect(await checkChunking(repairQuotes, text)).toEqual({ output: Buffer.from(text), repairs: [] });
  });

  it("writes the source's own dialect, and says what it did", async () => {
    const { output, repairs } = await checkChunking(
      (options) => repairQuotes({ ...options, dialect: 'excel-semicolon' }),
      'a;b\r\n1,5;30" set\r\n',
    );
    expect(output.toString()).toBe('a;b\r\n1,5;"30"" set"\r\n');
    expect(repairs).toMatchObject([
      {
        code: 'STRAY_QUOTE',
        line: 2,
        at: { line: 2, column: 7 },
        raw: '1,5;30" set',
        became: '1,5;"30"" set"',
      },
    ]);
  });

  it.each([
    [2, '"Fan 16"", white",z\n'],
    [3, '"Fan 16"," white""",z\n'],
  ])('cuts to a given width of %i', async (fieldsPerRecord, expected) => {
    const { output } = await checkChunking(() => repairQuotes({ fieldsPerRecord }), '"Fan 16", white",z\n');
    expect(output.toString()).toBe(expected);
  });
});

it('points at a stray quote on a later line of its record', async () => {
  const { repairs } = await mended(lines('a,b', '"x', 'y",3" z'));
  expect(repairs).toMatchObject([{ line: 2, endLine: 3, at: { line: 3, column: 5 } }]);
});

it('takes a record that is well-formed but for its formulas as it stands', async () => {
  expect((await mended('="007","floor\n2",,\n')).rows).toEqual([['007', 'floor\n2', '', '']]);
});

it('rejects a field that lost its closing quote, and offers the likeliest reading', async () => {
  const { rows, rejects } = await mended(
    lines('id,item,qty', '1,"Lamp, red",4', '2,"Rug, round,1', '3,Pin,9'),
  );
  expect(rows).toHaveLength(3);
  expect(rejects).toMatchObject([{ code: 'UNCLOSED_QUOTE', line: 3, readings: [['2', 'Rug, round', '1']] }]);
});

it('rejects a record once if mending it takes it past the limit', async () => {
  const raw = '2,"A "big" and\n"tall" or\n"wide" rug",1';
  const { rows, rejects } = await mended(lines('id,item,qty', '1,Lamp,4', raw, '3,Pin,9'), {
    maxRecordBytes: raw.length + 1,
  });
  expect(rows).toEqual(cells('id,item,qty', '1,Lamp,4', '3,Pin,9'));
  expect(rejects).toMatchObject([{ code: 'RECORD_TOO_LARGE', line: 3, endLine: 5 }]);
});

it('reads formulas that hold line breaks and quotes, with no other row to go by', async () => {
  const { rows } = await mended('"""",="x\ny",="a,b",="x\ny"\n', { dialect: 'rfc4180' });
  expect(rows).toEqual([['"', 'x\ny', 'a,b', 'x\ny']]);
});
