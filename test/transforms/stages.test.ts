import type { Transform } from 'node:stream';
import { describe, expect, it } from 'vitest';
import {
  alignFields,
  captureLines,
  convertDialect,
  type DialectOption,
  findTable,
  mapLines,
  type StageOptions,
  stripBom,
  stripControls,
} from '../../src/index.js';
import { checkChunking } from '../../src/node/testing.js';
import {
  cells,
  chunked,
  failureOf,
  lines,
  parsed,
  places,
  STOCK,
  textThrough,
  through,
} from '../support/reading.js';

type Create = (options: StageOptions) => Transform;
type Case = [name: string, input: string, output: string, repairs: string[], create?: Create];

function examples(stage: string, usual: Create, cases: Case[]): void {
  it.each(cases)(`${stage}: %s`, async (...[, input, expected, reported, create = usual]) => {
    const { output, repairs, error } = await checkChunking(create, input);
    expect([output.toString(), places(repairs), error]).toEqual([expected, reported, undefined]);
  });
}

examples('stripBom', stripBom, [
  ['leading', '\ufeffa,b\n', 'a,b\n', ['BOM@1']],
  ['doubled', '\ufeff\ufeff"a",b\n', '"a",b\n', ['BOM@1']],
  ['at a record start', 'a\r\n\ufeffb\r\ufeffc', 'a\r\nb\rc', ['BOM@2', 'BOM@3']],
  ['alone', '\ufeff', '', ['BOM@1']],
  ['data in a field', 'a,x\ufeffy\n', 'a,x\ufeffy\n', []],
  ['data at a line start in quotes', 'a,"x\n\ufeffy"\n', 'a,"x\n\ufeffy"\n', []],
  ['a character with the same first bytes', '\ufefc,b\n', '\ufefc,b\n', []],
]);

examples('stripControls', stripControls, [
  ['NUL padding at the end', 'a,b\n\0\0\0', 'a,b\n', ['CONTROL_BYTES@2']],
  ['NUL padding of a field', 'a\0\0,b\n', 'a,b\n', ['CONTROL_BYTES@1']],
  ['a closing Ctrl-Z', 'a,b\r\n\x1a', 'a,b\r\n', ['CONTROL_BYTES@2']],
  ['a Ctrl-Z right after the last value', 'a,b\x1a', 'a,b', ['CONTROL_BYTES@1']],
  ['controls in a value', 'a\x1ab,"c\0d"\n1,2\n', 'a\x1ab,"c\0d"\n1,2\n', []],
]);

examples(
  'mapLines',
  (options) => mapLines((text) => (text.startsWith('!') ? null : text.toUpperCase()), options),
  [
    ['keeps line ends', 'a\r\nB\ré', 'A\r\nB\rÉ', ['MAPPED_LINE@1', 'MAPPED_LINE@3']],
    ['drops on null', 'A\n!x\r\nB\n!y', 'A\nB\n', ['MAPPED_LINE@2', 'MAPPED_LINE@4']],
    [
      'numbers physical lines',
      '"a\nb"\n\n',
      '1"a\n2b"\n3\n',
      ['MAPPED_LINE@1', 'MAPPED_LINE@2', 'MAPPED_LINE@3'],
      (options) => mapLines((text, line) => line + text, options),
    ],
  ],
);

examples('findTable', findTable, [
  ['a clean table', lines(...STOCK), lines(...STOCK), []],
  ['a title and an empty row', lines('Stock', ...STOCK, ',,'), lines(...STOCK), ['TITLE@1', 'EMPTY_ROW@6']],
  ['blank lines in quotes', 'a,b\n1,"x\n\n,\ny"\n', 'a,b\n1,"x\n\n,\ny"\n', []],
  [
    'a dialect',
    'Stock;\nitem;kg\nOats;2,5\nRye;1,5\n',
    'item;kg\nOats;2,5\nRye;1,5\n',
    ['TITLE@1'],
    (options) => findTable({ ...options, dialect: 'excel-semicolon' }),
  ],
  [
    'counted lines',
    lines('x,y,z', ...STOCK, 'End'),
    lines(...STOCK),
    ['TITLE@1', 'FOOTER@6'],
    (options) => findTable({ ...options, skipLines: 1, skipFooter: 1 }),
  ],
  [
    'told to keep',
    lines('Stock,,', ...STOCK, ',,'),
    lines('Stock,,', ...STOCK, ',,'),
    [],
    (options) => findTable({ ...options, title: 'keep', emptyRows: 'keep' }),
  ],
]);

examples('alignFields', alignFields, [
  ['a trailing delimiter', 'a,b\r\n1,2,\r\n', 'a,b\r\n1,2\r\n', ['TRAILING_DELIMITER@2']],
  [
    'padding',
    'a,b,c\n"x\ny"\n1,2',
    'a,b,c\n"x\ny",,\n1,2,',
    ['PADDED@2', 'PADDED@4'],
    (options) => alignFields({ ...options, shortRows: 'pad' }),
  ],
  [
    'cutting',
    'a,b\n1,"x,y","z\nw"\n',
    'a,b\n1,"x,y"\n',
    ['TRUNCATED@2'],
    (options) => alignFields({ ...options, longRows: 'truncate' }),
  ],
]);

describe('convertDialect', () => {
  it.each<[DialectOption, string, string[][]]>([
    ['rfc4180', 'a,"b ""c"""\n', [['a', 'b "c"']]],
    ['excel', 'a,"b,c"\r\n', [['a', 'b,c']]],
    ['excel-semicolon', '1,5;"a;b";\r\n', [['1,5', 'a;b', '']]],
    ['excel-utf16', 'a,b\t"c\td"\r\n', [['a,b', 'c\td']]],
    ['tsv', '\ta\\t\t\n', [['', 'a\\t', '']]],
    ['mysql', 'a\\\tb\tc\\\nd\t"e"\\\\\n', [['a\tb', 'c\nd', '"e"\\']]],
    ['postgres-text', 'a\\tb\tc\\r\\nd\n', [['a\tb', 'c\r\nd']]],
    [{ delimiter: '||' }, 'a|b||"c||d"||\n', [['a|b', 'c||d', '']]],
    [{ delimiter: '¦' }, 'é¦©,¦x\n', [['é', '©,', 'x']]],
    [{ quote: "'" }, `'it''s, ok',3" nail\n`, [["it's, ok", '3" nail']]],
    [{ quote: null }, '"a,b"\n', [['"a', 'b"']]],
    [{ escape: 'backslash' }, '"a\\"b","c\\\\"\n', [['a"b', 'c\\']]],
    [
      { comment: '#' },
      '# a "note\na,"x\n# y"\n"#1",b#c\n#end',
      [
        ['a', 'x\n# y'],
        ['#1', 'b#c'],
      ],
    ],
    [{ comment: '//' }, '// note\n/a,b\n', [['/a', 'b']]],
    [{ trim: true }, 'a , " b, c " ,  d\n', [['a', ' b, c ', 'd']]],
    [{ delimiter: ' ', trim: true }, '  a   "b c"  d\n', [['a', 'b c', 'd']]],
    [
      { wrapped: true },
      '"a,""b,c"""\n"1,2"\n',
      [
        ['a', 'b,c'],
        ['1', '2'],
      ],
    ],
  ])('%j', async (dialect, input, rows) => {
    expect(await parsed(input, {}, () => [convertDialect(dialect)])).toEqual({ rows, rejects: [] });
  });

  it('reports the dialect once, and each comment', async () => {
    const { repairs } = await checkChunking(
      (options) => convertDialect({ delimiter: ';', comment: '#' }, options),
      'a;b\n# x\n1;2\n',
    );
    expect(places(repairs)).toEqual(['DIALECT@1', 'COMMENT@2']);
  });

  it('leaves bad quoting to be rejected with its original text', async () => {
    expect(await parsed('a;b\n1,5;3" x\n2;y\n', {}, () => [convertDialect('excel-semicolon')])).toMatchObject(
      {
        rows: cells('a,b', '2,y'),
        rejects: [{ code: 'BARE_QUOTE', line: 2, column: 6, raw: '1,5;3" x' }],
      },
    );
  });
});

describe('mapLines', () => {
  it('reports what a line was and became', async () => {
    const { repairs } = await checkChunking(
      (options) => mapLines((text) => (text === 'a' ? 'b' : null), options),
      'a\nc\n',
    );
    expect(repairs).toMatchObject([
      { raw: 'a', became: 'b' },
      { raw: 'c', became: null },
    ]);
  });

  it('numbers lines as the file does, behind a stage that drops some', async () => {
    expect(
      await textThrough(
        chunked('x\na\nb\n'),
        findTable({ skipLines: 1 }),
        mapLines((text, line) => text + line),
      ),
    ).toBe('a2\nb3\n');
  });

  it('fails if the function forgets to return', async () => {
    expect((await failureOf(through(chunked('a\n'), mapLines((() => {}) as never)))).message).toMatch(
      /string or null/,
    );
  });
});

describe('captureLines', () => {
  it.each([Infinity, 1])('passes bytes on and serves lines, in chunks of %d', async (size) => {
    const capture = captureLines();
    expect(await textThrough(chunked('a\r\né\r\rlast', size), capture)).toBe('a\r\né\r\rlast');
    expect([0, 1, 2, 3, 4, 5].map((line) => capture.line(line))).toEqual([
      undefined,
      'a',
      'é',
      '',
      'last',
      undefined,
    ]);
    expect(capture.lines(2, 9)).toEqual(['é', '', 'last']);
  });

  it('forgets lines beyond keepBytes', async () => {
    const capture = captureLines({ keepBytes: 1000 });
    await through(
      chunked(Array.from({ length: 50_000 }, (_, index) => `line ${index + 1}\n`).join(''), 4096),
      capture,
    );
    expect([1, 49_950, 50_000].map((line) => capture.line(line))).toEqual([
      undefined,
      'line 49950',
      'line 50000',
    ]);
  });
});
