import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type WriteOptions, writeText } from '../../src/node/write.js';

type Case = [name: string, rows: object[], options: WriteOptions, expected: string];

const BOM = '\ufeff';

function check(cases: Case[]): void {
  test.each(cases)('%s', (_name, rows, options, expected) => {
    expect(writeText(rows, { lineEnd: '\n', ...options })).toBe(expected);
  });
}

test('lines end in CRLF, except in database dumps', () => {
  expect(writeText([['a', 'b'], ['c']])).toBe('a,b\r\nc\r\n');
  expect(writeText([['a', 'b']], { dialect: 'mysql' })).toBe('a\tb\n');
  expect(writeText([['a', 'b']], { dialect: 'postgres-text', lineEnd: '\r\n' })).toBe('a\tb\r\n');
});

describe('quoting', () => {
  check([
    ['only where needed', [['a b', ' c', 'd,e', '6"', '', '#']], {}, 'a b, c,"d,e","6""",,#\n'],
    ['CR and LF', [['a\rb', 'c\nd']], {}, '"a\rb","c\nd"\n'],
    ['long text', [['é'.repeat(99), `${'x'.repeat(99)},`]], {}, `${'é'.repeat(99)},"${'x'.repeat(99)},"\n`],
    ['always', [['a', 1, null]], { quoting: 'always' }, '"a","1",""\n'],
    ['a lone empty field', [[''], [null], ['', ''], []], {}, '""\n""\n,\n\n'],
    ['a comment mark', [['#a', '#b']], { dialect: { comment: '#' } }, '"#a",#b\n'],
    [
      'a comment mark across fields',
      [['', '', 'a']],
      { dialect: { delimiter: '/', comment: '//' } },
      '""//a\n',
    ],
    [
      'a first line like sep=,',
      [
        ['sep=', ''],
        ['sep=', ''],
      ],
      {},
      '"sep=",\nsep=,\n',
    ],
    ['a BOM, NUL and Ctrl-Z', [[`${BOM}a`, '\0a', 'a\x1a', 'a\0b']], {}, `"${BOM}a","\0a","a\x1a","a\0b"\n`],
    ['padding', [[' a', 'b\t', 'c d']], { dialect: { trim: true } }, '" a","b\t",c d\n'],
    ['an empty aligned field', [['a', '', 'b']], { dialect: { delimiter: ' ', trim: true } }, 'a "" b\n'],
    ['half a delimiter', [['a|', '|b', 'c|d']], { dialect: { delimiter: '||' } }, '"a|"|||b||c|d\n'],
    ['another quote', [['a$b', '6"']], { dialect: { quote: '$' } }, '$a$$b$,6"\n'],
    ['a number that holds the delimiter', [[1.5, 2]], { decimal: ',' }, '"1,5",2\n'],
    ['wrapped', [['a', 'b,c']], { dialect: { wrapped: true } }, '"a,""b,c"""\n'],
  ]);
});

describe('backslashes', () => {
  check([
    ['in quotes', [['6"', 'a\\b']], { dialect: { escape: 'backslash' } }, '"6\\"","a\\\\b"\n'],
    ['MySQL', [['a\tb\r\n', '\\', '"', '\0\x1a']], { dialect: 'mysql' }, 'a\\tb\\r\\n\t\\\\\t"\t\\0\\Z\n'],
    ['NULL', [[null, '\\N', '', undefined]], { dialect: 'postgres-text' }, '\\N\t\\\\N\t\t\n'],
    ['a first line like sep=', [['sep=', '']], { dialect: 'mysql' }, 'sep\\=\t\n'],
    ['Ctrl-Z for PostgreSQL', [['a\x1a']], { dialect: 'postgres-text' }, 'a\\\x1a\n'],
    ['a lone empty field', [['']], { dialect: 'mysql' }, '\n'],
    [
      'punctuation',
      [['#a', 'b,c']],
      { dialect: { quote: null, escape: 'backslash', comment: '#' } },
      '\\#a,b\\,c\n',
    ],
  ]);
});

describe('databases', () => {
  const times = [new Date('2031-02-03T04:05:06Z'), new Date('2031-02-03T04:05:06.780Z')];
  const enclosed = { escape: 'backslash', database: 'mysql' } as const;
  check([
    ['NULL for COPY CSV', [[null, '', '\\N', undefined, 'a']], { dialect: 'postgres-csv' }, ',"",\\N,,a\n'],
    ['a lone NULL for COPY CSV', [[null], [''], ['\\.']], { dialect: 'postgres-csv' }, '\n""\n"\\."\n'],
    ['NULL is never quoted', [[null, 'a']], { dialect: 'postgres-csv', quoting: 'always' }, ',"a"\n'],
    ['the word NULL for MySQL', [['NULL', 'null']], { dialect: enclosed }, '"NULL",null\n'],
    ['MySQL booleans', [[true, false, 'true']], { dialect: 'mysql' }, '1\t0\ttrue\n'],
    ['MySQL dates', [times], { dialect: 'mysql' }, '2031-02-03 04:05:06\t2031-02-03 04:05:06.780\n'],
    [
      'MySQL missing values',
      [{ a: 1, b: '' }, { a: undefined }],
      { dialect: 'mysql', header: false },
      '1\t\n\\N\t\\N\n',
    ],
    ['MySQL with quotes', [[null, '\\N', 'a,b', true]], { dialect: enclosed }, '\\N,"\\\\N","a,b",1\n'],
  ]);
});

describe('terminators', () => {
  const pipes = { delimiter: '|@|', terminator: '|$|' };
  check([
    [
      'in the place of line ends',
      [
        ['a', 'b'],
        ['c', 'd'],
      ],
      { dialect: pipes },
      'a|@|b|$|c|@|d|$|',
    ],
    ['in a value', [['a|$|b', 'c|$', 'd|@']], { dialect: pipes }, '"a|$|b"|@|"c|$"|@|"d|@"|$|'],
    [
      'made of delimiters',
      [['a', '$', 'b']],
      { dialect: { delimiter: '|', terminator: '|$|' } },
      'a|"$"|b|$|',
    ],
    [
      'escaped',
      [['a\x1eb']],
      { dialect: { quote: null, escape: 'backslash', terminator: '\x1e' } },
      'a\\\x1eb\x1e',
    ],
    ['a bare line break', [['a\nb']], { dialect: { quote: null, terminator: '\x1e' } }, 'a\nb\x1e'],
  ]);
});

describe('columns', () => {
  class Bolt {
    get size(): string {
      return 'M6';
    }
  }
  check([
    ['from the first object', [{ a: 1, b: 2 }, { b: 4, a: 3 }, { b: 5 }], {}, 'a,b\n1,2\n3,4\n,5\n'],
    ['given', [{ a: 1, b: 2 }], { columns: ['c', 'a'] }, 'c,a\n,1\n'],
    ['without a header', [{ a: 1 }], { header: false }, '1\n'],
    ['renamed', [{ a: 1, b: 2 }], { columns: ['b'], header: ['B'] }, 'B\n2\n'],
    ['named by the header', [{ a: 1, b: 2 }], { header: ['b', 'a'] }, 'b,a\n2,1\n'],
    ['of arrays', [[1, 2], [3]], { columns: ['a', 'b'] }, 'a,b\n1,2\n3,\n'],
    ['from the first array', [['a', 'b'], { b: 1 }], { header: true }, 'a,b\n,1\n'],
    ['no rows', [], { columns: ['a'], bom: true }, `${BOM}a\n`],
    ['no rows and no names', [], { dialect: 'excel', textColumns: ['zip'] }, BOM],
    [
      'built-in names',
      [JSON.parse('{"__proto__":1,"constructor":2}'), {}],
      {},
      '__proto__,constructor\n1,2\n,\n',
    ],
    ['getters', [new Bolt()], { columns: ['size'] }, 'size\nM6\n'],
    ['no prototype', [Object.assign(Object.create(null), { a: 1 })], {}, 'a\n1\n'],
  ]);
});

describe('values', () => {
  check([
    [
      'primitives',
      [[null, undefined, true, 2n ** 64n, Number.NaN, -0]],
      {},
      ',,true,18446744073709551616,NaN,0\n',
    ],
    ['dates', [[new Date(0)]], {}, '1970-01-01T00:00:00.000Z\n'],
    ['nested', [[{ a: 1n }, [1, Number.NaN]]], {}, '"{""a"":""1""}","[1,""NaN""]"\n'],
    ['with a text of their own', [[new URL('file:///a')]], {}, 'file:///a\n'],
  ]);

  test('numbers are spelled as String spells them', () => {
    const decimals = fc
      .tuple(fc.maxSafeInteger(), fc.nat(16), fc.nat(8))
      .map(([digits, kept, places]) => (digits % 10 ** kept) / 10 ** places);
    const edges = fc.constantFrom(1e9, 999_999_999.999999, 1e-6, 1e-7, 0.1 + 0.2, 10, 100, -1000.000001);
    const property = fc.property(
      fc.array(fc.oneof(decimals, edges, fc.double()), { minLength: 1 }),
      (numbers) => {
        expect(writeText([numbers])).toBe(`${numbers.join(',')}\r\n`);
      },
    );
    fc.assert(property, { seed: 6, numRuns: 3000 });
  });
});

describe('spreadsheets', () => {
  const guard = { guardFormulas: true };
  check([
    ['excel', [{ '=a': '@b' }], { dialect: 'excel' }, `${BOM}'=a\n'@b\n`],
    ['excel-semicolon', [[-1.5, '1.5', 1.5e-9]], { dialect: 'excel-semicolon' }, `${BOM}-1,5;1.5;1,5e-9\n`],
    ['excel-utf16', [['a', '+b']], { dialect: 'excel-utf16' }, `${BOM}a\t'+b\n`],
    ['defaults turned off', [['=a']], { dialect: 'excel', bom: false, guardFormulas: false }, '=a\n'],
    ['no BOM where there is none', [['é']], { dialect: 'excel', encoding: 'windows-1252' }, 'é\n'],
    ['no guard by default', [['=1']], {}, '=1\n'],
    [
      'formulas',
      [['-1+1', '\ta', '\ra', '=a\nb', '-5\n=a']],
      guard,
      `'-1+1,"'\ta","'\ra","'=a\nb","'-5\n=a"\n`,
    ],
    ['plain numbers', [[-5, '-5', '+1.5e3', '-.5', -5n]], guard, '-5,-5,+1.5e3,-.5,-5\n'],
    [
      'amounts and shares',
      [['-12%', '-$4.00', '+€5', '-4.50 €', '-1 %']],
      guard,
      '-12%,-$4.00,+€5,-4.50 €,-1 %\n',
    ],
    ['more than a number', [['-12%+A1', '-$A$1', '-$4$']], guard, "'-12%+A1,'-$A$1,'-$4$\n"],
    ['a leading NUL or LF', [['\0=1+1', '\n=1+1']], guard, `"'\0=1+1","'\n=1+1"\n`],
    [
      'full-width signs, new and known',
      [[...'＝＋－＠＝＋－＠']],
      guard,
      `${"'＝,'＋,'－,'＠,".repeat(2).slice(0, -1)}\n`,
    ],
    ['other separators', [['a;b', 'c\td', 'e|f', 'g']], guard, '"a;b","c\td","e|f",g\n'],
    [
      'a comma between semicolons',
      [['a,b', 1.5, 1 / 3e9]],
      { dialect: 'excel-semicolon', bom: false },
      '"a,b";1,5;3,333333333333333e-10\n',
    ],
    ['a separator in a text column', [['a;b']], { ...guard, textColumns: [0] }, '"a;b"\n'],
    [
      'an inner formula',
      [
        [1, 'x;=1+1;', '=b'],
        [2, 'y', 'z'],
      ],
      guard,
      `"1","x;=1+1;","'=b"\n2,y,z\n`,
    ],
    [
      'an inner formula that quotes cannot hold',
      [
        [1, ';=1+1;'],
        ['6"', 'x;=1+1;'],
        [3, 'x\n=1+1\ny'],
      ],
      guard,
      `1,";'=1+1;"\n"6""","x;'=1+1;"\n3,"x\n'=1+1\ny"\n`,
    ],
    ['an inner formula without quotes', [['x;=1+1;']], { ...guard, dialect: 'mysql' }, "x;'=1+1;\n"],
    [
      'grouped amounts',
      [['-1 250.00', '-1\u202f250 €', "-1'250.50"]],
      guard,
      "-1 250.00,-1\u202f250 €,-1'250.50\n",
    ],
    ['French and Indian groups', [['-1 250,00', '-12,34,567']], guard, '"-1 250,00","-12,34,567"\n'],
    ['a phone number', [['+49 30 1234567']], guard, "'+49 30 1234567\n"],
    [
      'the other signs behind a separator',
      [
        [1, 'x;+A1;'],
        [2, 'x\t-A1'],
        ['6"', 'x;@SUM(1);-2,5+A1'],
        [3, 'x\n-2+cmd|y'],
      ],
      guard,
      `"1","x;+A1;"\n"2","x\t-A1"\n"6""","x;'@SUM(1);'-2,5+A1"\n3,"x\n'-2+cmd|y"\n`,
    ],
    [
      'numbers and dashes behind a separator',
      [['6"', '1;-2,5;+3', '12;-']],
      guard,
      '"6""","1;-2,5;+3","12;-"\n',
    ],
    ['a list', [[1, 'Buy:\n- milk\n- tea (green)']], guard, '1,"Buy:\n- milk\n- tea (green)"\n'],
    [
      'dates for Excel',
      [['2024-02-01T10:30:00Z', '2024-02-01T00:00:00Z', '2024-02-01T10:30:00.25Z'].map((at) => new Date(at))],
      { dialect: 'excel-semicolon', bom: false },
      '2024-02-01 10:30:00;2024-02-01;"2024-02-01 10:30:00,250"\n',
    ],
    ['an underline', [[1, 'Title\n=====\ntext']], guard, '1,"Title\n=====\ntext"\n'],
    [
      'a start like SYLK',
      [
        ['ID', 'ID'],
        ['ID', 'ID'],
      ],
      { dialect: 'excel' },
      `${BOM}"ID",ID\nID,ID\n`,
    ],
    ['a start like SYLK, for programs', [['ID', 'a;b']], {}, 'ID,a;b\n'],
    ['text by name', [{ zip: '00123', n: 1 }], { textColumns: ['zip'] }, 'zip,n\n="00123",1\n'],
    [
      'text by index',
      [
        [7, 7],
        ['', ''],
      ],
      { textColumns: [1], quoting: 'always' },
      '"7",="7"\n"",""\n',
    ],
    ['text that would break out', [['"&A1&"'], ['=a,b']], { textColumns: [0] }, `"""&A1&"""\n"'=a,b"\n`],
    ['text too long for a formula', [['1'.repeat(256)]], { textColumns: [0] }, `${'1'.repeat(256)}\n`],
  ]);
});

describe('what cannot be written', () => {
  const loop: Record<string, unknown> = {};
  loop.self = loop;
  test.each<[string, unknown, WriteOptions, RegExp]>([
    ['a character outside the encoding', 'Łódź', { encoding: 'windows-1252' }, /'Ł' \(U\+0141\)/],
    ['a look-alike', '¥', { encoding: 'shift_jis' }, /U\+00A5/],
    ['the replacement character', '\ufffd', { encoding: 'windows-1252' }, /U\+FFFD/],
    ['a lone surrogate', 'a\ud83d', {}, /U\+D83D is half/],
    ['a delimiter without quotes', 'a,b', { dialect: { quote: null } }, /without quotes/],
    ['a line end without quotes', 'a\nb', { dialect: { quote: null } }, /'a\\nb'/],
    [
      'a letter as delimiter',
      'axb',
      { dialect: { delimiter: 'x', quote: null, escape: 'backslash' } },
      /quotes/,
    ],
    ['NUL for PostgreSQL', '\0', { dialect: 'postgres-text' }, /NUL/],
    ['NUL for COPY CSV', 'a\0', { dialect: 'postgres-csv' }, /NUL/],
    ['a year that MySQL lacks', new Date('+010000-01-01'), { dialect: 'mysql' }, /9999/],
    ['a terminator without quotes', 'a~b', { dialect: { quote: null, terminator: '~' } }, /without quotes/],
    ['an invalid date', new Date(Number.NaN), {}, /invalid/],
    ['a function', () => 1, {}, /Function/],
    ['a symbol', Symbol('a'), {}, /Symbol/],
    ['bytes', Buffer.from('a'), {}, /Uint8Array/],
    ['a promise', Promise.resolve(), {}, /Promise/],
    ['a nested Map', { map: new Map() }, {}, /Map/],
    ['a cycle', loop, {}, /JSON/],
  ])('%s', (_name, value, options, words) => {
    const place = { code: 'UNWRITABLE_VALUE', row: 2, message: expect.stringMatching(words) };
    expect(() =>
      writeText(
        [
          { a: 1, b: 2 },
          { a: 1, b: value },
        ],
        options,
      ),
    ).toThrow(expect.objectContaining({ ...place, field: 'b' }));
    expect(() =>
      writeText(
        [
          [1, 2],
          [1, value],
        ],
        options,
      ),
    ).toThrow(expect.objectContaining({ ...place, field: 1 }));
  });

  test.each<[string, unknown[], WriteOptions, object]>([
    ['a new key', [{ a: 1 }, { b: 2 }], {}, { code: 'UNKNOWN_COLUMN', row: 2, field: 'b' }],
    ['an object after nameless arrays', [[1], { a: 1 }], {}, { code: 'UNKNOWN_COLUMN', row: 2, field: 'a' }],
    ['a long array', [[1, 2]], { columns: ['a'] }, { code: 'UNKNOWN_COLUMN', row: 1, field: 1 }],
    [
      'an unknown text column',
      [{ zip: 1 }],
      { textColumns: ['zap'] },
      { code: 'UNKNOWN_COLUMN', field: 'zap' },
    ],
    ['a string as a row', ['ab'], {}, { code: 'UNWRITABLE_VALUE', row: 1 }],
    ['a Map as a row', [new Map([['a', 1]])], {}, { code: 'UNWRITABLE_VALUE', row: 1 }],
    ['a lone empty field without quotes', [['']], { dialect: { quote: null } }, { row: 1, field: 0 }],
    ['a name', [], { columns: ['é'], encoding: 'ascii' }, { code: 'UNWRITABLE_VALUE', field: 'é' }],
  ])('%s', (_name, rows, options, error) => {
    expect(() => writeText(rows as object[], options)).toThrow(expect.objectContaining(error));
  });
});

test.each<[object, RegExp]>([
  [{ delimiter: ';' }, /Use dialect/],
  [{ lineEnd: '\r' }, /lineEnd must be/],
  [{ dialect: { terminator: ',' } }, /terminator must not/],
  [{ dialect: { terminator: '"\n' } }, /terminator must not/],
  [{ columns: [] }, /columns must be/],
  [{ encoding: 'klingon' }, /encoding must be/],
  [{ bom: true, encoding: 'latin1' }, /bom needs/],
  [{ dialect: { delimiter: '→' }, encoding: 'latin1' }, /dialect uses '→'/],
  [{ dialect: 'mysql', quoting: 'always' }, /quoting/],
  [{ dialect: 'mysql', textColumns: [0] }, /textColumns/],
  [{ header: ['a'], columns: ['a', 'b'] }, /header has 1 name/],
])('the options %j are refused', (options, words) => {
  const error = { code: 'INVALID_OPTION', message: expect.stringMatching(words) };
  expect(() => writeText([], options)).toThrow(expect.objectContaining(error));
});

test("quotes the line at which PostgreSQL's COPY would stop", () => {
  expect(writeText([['\\.'], ['end']])).toBe('"\\."\r\nend\r\n');
});
