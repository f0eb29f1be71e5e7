import { Readable } from 'node:stream';
import { text as textOf } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import {
  convertDialect,
  type DialectOption,
  detectDialect,
  normalize,
  parse,
  type ReadOptions,
  read,
  readText,
  sniff,
} from '../../src/index.js';
import { KEEPS_NULLS } from '../../src/records/convert.js';
import { fixture } from '../support/reading.js';

const bytesOf = (text: string): Buffer[] => [...Buffer.from(text)].map((byte) => Buffer.of(byte));

async function observe(chunks: Buffer[], options: ReadOptions) {
  const said: { code: string; line: number; raw: string }[] = [];
  const note = ({ code, line, raw }: (typeof said)[number]) => void said.push({ code, line, raw });
  const records = await read(Readable.from(chunks), {
    encoding: 'utf-8',
    ...options,
    positions: true,
    onRepair: note,
    onReject: note,
  }).toArray();
  return { rows: records.map(({ record }) => record), raws: records.map(({ raw }) => raw), said };
}

/** What reading `text` gives, which must be the same a byte at a time. */
async function outcome(text: string, options: ReadOptions = {}) {
  const whole = await observe([Buffer.from(text)], options);
  expect(await observe(bytesOf(text), options)).toEqual(whole);
  return whole;
}

const normalized = (text: string, dialect?: DialectOption): Promise<string> =>
  textOf(Readable.from([text]).pipe(normalize({ dialect })));

/** A whole dialect, so that no sample is held back and the chunks reach the stages as they are. */
const whole = (parts: object): ReadOptions => ({
  dialect: {
    delimiter: ',',
    quote: '"',
    escape: 'double',
    comment: null,
    trim: false,
    wrapped: false,
    ...parts,
  },
});

const EXPORTS: { id: string; text: string; options?: ReadOptions; rows: unknown[][] }[] = JSON.parse(
  fixture('exports.json').toString(),
);

test.each([
  'curly-quotes-as-quoting',
  'soh-stx-terminators',
  'custom-record-terminator',
  'every-quote-doubled',
  'one-quoted-field-lacks-the-space',
  'mysql-leaves-cr-raw',
  'postgres-null-and-its-spelling',
])('%s', async (name) => {
  const { text, options, rows } = EXPORTS.find(({ id }) => id === name) ?? expect.unreachable(name);
  expect((await outcome(text, options)).rows).toEqual(rows);
});

describe('terminators', () => {
  test.each<[string, string, object, string[]]>([
    ['plain', 'a,b|$|1,x|$|', {}, ['x']],
    ['none after the last record', 'a,b|$|1,x', {}, ['x']],
    ['a line end in its place', 'a,b|$|1,"x"\r\n', {}, ['x']],
    ['line ends behind them', 'a,b|$|\r\n1,x|$|\n2,y|$|\n', {}, ['x', 'y']],
    ['line breaks in values', 'a,b|$|1,x\r\ny|$|2,6"\n|$|', {}, ['x\r\ny', '6"\n']],
    ['one in quotes', 'a,b|$|1,"x|$|""y"""|$|', {}, ['x|$|"y"']],
    ['part of one', 'a,b|$|1,x|$y||$|', {}, ['x|$y|']],
    ['stray quotes', 'a,b|$|1,"x"|$|2,"a "y" b"|$|3,6" z|$|', {}, ['x', 'a "y" b', '6" z']],
    ['no quotes', 'a,b|$|1,"x\ny|$|2,"z"|$|', { quote: null }, ['"x\ny', '"z"']],
    ['escapes', 'a,b|$|1,x\\|$|\ny|$|', { quote: null, escape: 'backslash' }, ['x|$|\ny']],
    ['padding', 'a, b|$|1, x\ny |$|2, "z" |$|', { trim: true }, ['x\ny', 'z']],
    ['comments', '# it\'s "raw\r\na,b|$|#x|$|1,y|$|', { comment: '#' }, ['y']],
    ['only CRLF', 'a,b\r\n1,x\ny\r\n2,z\r\r\n', { terminator: '\r\n' }, ['x\ny', 'z\r']],
    ['only LF', 'a,b\n1,x\r\n', { terminator: '\n' }, ['x\r']],
  ])('%s', async (_, text, parts, values) => {
    const { rows } = await outcome(text, whole({ terminator: '|$|', ...parts }));
    expect(rows).toEqual([['a', 'b'], ...values.map((value, index) => [`${index + 1}`, value])]);
  });

  test('raw is one record, and a bad one costs no other', async () => {
    const { raws, said } = await outcome('a,b~1,x\ny~2,3,4~5,z~', whole({ terminator: '~' }));
    expect(raws).toEqual(['a,b', '1,x\ny', '5,z']);
    expect(said).toEqual([
      { code: 'DIALECT', line: 1, raw: 'a,b' },
      { code: 'FIELD_COUNT', line: 2, raw: '2,3,4' },
    ]);
  });

  test('a record with a lost quote and a line break gives no phantom row', async () => {
    const { rows, said } = await outcome('a,b~1,"x\n7,8~2,y\r\n', {
      ...whole({ terminator: '~' }),
      emptyRows: 'keep',
    });
    expect(rows.join(' ')).toBe('a,b 2,y');
    expect(said.slice(1)).toEqual([{ code: 'UNCLOSED_QUOTE', line: 1, raw: '1,"x\n7,8' }]);
  });

  test('a lost quote costs only its own record', async () => {
    const { rows, said } = await outcome('a,b~1,"~\nx,y~2,z~', whole({ terminator: '~' }));
    expect(rows.join(' ')).toBe('a,b x,y 2,z');
    expect(said.slice(1)).toEqual([{ code: 'UNCLOSED_QUOTE', line: 1, raw: '1,"' }]);
  });

  test('a record past the limit is rejected alone', async () => {
    const text = `a,b|$|1,${'x'.repeat(300)}|$|2,y|$|3,${'z'.repeat(300)}`;
    const { rows, said } = await outcome(text, { ...whole({ terminator: '|$|' }), maxRecordBytes: 100 });
    expect(rows.join(' ')).toBe('a,b 2,y');
    expect(said.map(({ code }) => code)).toEqual(['DIALECT', 'RECORD_TOO_LARGE', 'RECORD_TOO_LARGE']);
  });

  test('a long file without a line end is detected and read', () => {
    const rows = Array.from({ length: 20_000 }, (_, index) => [`${index}`, `name ${index}`]);
    expect(readText(rows.map((row) => `${row.join('\x1f')}\x1e`).join(''))).toEqual(rows);
  });

  test('they are reported once, with the rest of the dialect', () => {
    const messages: string[] = [];
    readText('a;b~1;2~', { dialect: { terminator: '~' }, onRepair: ({ message }) => messages.push(message) });
    expect(messages).toEqual(["Read the file as semicolon-separated, each record ended by '~'."]);
  });

  test('they need DIALECT in allow', () => {
    expect(() => readText('a,b\x1e1,2\x1e', { allow: [] })).toThrow(
      expect.objectContaining({ code: 'DIALECT' }),
    );
  });
});

describe('quotes in disguise', () => {
  test.each<[string, string, string]>([
    ['""', '""a, b""', 'a, b'],
    ['""', '""6"""" nail""', '6" nail'],
    ['""', '""""', ''],
    ['""', '""a\nb""', 'a\nb'],
    ['“”', '“a, b”', 'a, b'],
    ['“”', '”a, b”', 'a, b'],
    ['“”', '„a,“', 'a,'],
    ['“”', '“”', ''],
    ['“”', '“a\nb”', 'a\nb'],
    ['“”', '“6" nail”', '6" nail'],
    ['“”', '“6” nail”', '6” nail'],
    ['“”', '“a “b”, c”', 'a “b”, c'],
    ['“”', '“say “hi””', 'say “hi”'],
    ['“”', '“Hi” she said', '“Hi” she said'],
    ['“”', '"“a”, b"', '“a”, b'],
    ['“”', '“lost', '"lost'],
  ])('with quote %s, %j is %j', async (quote, field, value) => {
    const [open, close] = quote === '""' ? [quote, quote] : [...quote];
    const line = (id: string, text: string): string => `${open}${id}${close},${text}\n`;
    const text = line('id', `${open}note${close}`) + line('1', field) + line('2', `${open}next${close}`);
    const { rows, said } = await outcome(text, whole({ quote }));
    expect(rows.slice(1)).toEqual([
      ['1', value],
      ['2', 'next'],
    ]);
    expect(said[0]).toMatchObject({ code: 'DIALECT', line: 1 });
  });

  test.each(['""a"",""b""\n""1"",""x, y""\n', '“a”;“b”\n“1”;“x, y”\n', 'a,b\x021,"x, y"\x02'])(
    '%j reads alike detected, passed back, and by hand',
    async (text) => {
      const rows = [
        ['a', 'b'],
        ['1', 'x, y'],
      ];
      const { dialect } = await sniff(Buffer.from(text));
      expect(readText(text)).toEqual(rows);
      expect(readText(text, { dialect })).toEqual(rows);
      const source = () => Readable.from([text]);
      expect(await source().pipe(convertDialect(dialect)).pipe(parse()).toArray()).toEqual(rows);
      expect(
        await source().pipe(detectDialect()).pipe(convertDialect(dialect)).pipe(parse()).toArray(),
      ).toEqual(rows);
    },
  );
});

describe('database dumps', () => {
  const DUMP = '1\t\\N\n2\t\n3\t\\\\N\n4\t \\\\N\n';
  const ENCLOSED = '1,\\N\n2,""\n3,"\\\\N"\n4," \\\\N"\n';
  const COPY = '1,\n2,""\n3,\\N\n4, \\N\n';
  const VALUES = [null, '', '\\N', ' \\N'];
  const valuesOf = (text: string, options: object): unknown[] =>
    (readText(text, options) as unknown[][]).map((row) => row[1]);

  describe.each<[string, DialectOption | undefined]>([
    [DUMP, 'mysql'],
    [DUMP, 'postgres-text'],
    [DUMP, undefined],
    [ENCLOSED, undefined],
  ])('%j as %s', (text, dialect) => {
    test('has three values with nulls', () => {
      expect(valuesOf(text, { dialect, nulls: ['\\N'] })).toEqual(VALUES);
      const named = readText(text, { dialect, header: ['id', 'text'], columns: ['text'], nulls: ['\\N'] });
      expect(named).toEqual(VALUES.map((value) => ({ text: value })));
    });
    test('has three values for the command line', () => {
      expect(valuesOf(text, { dialect, [KEEPS_NULLS]: true })).toEqual(VALUES);
    });
    test('has its NULL as written without nulls', () => {
      expect(valuesOf(text, { dialect })).toEqual(['\\N', ...VALUES.slice(1)]);
    });
    test('is normalized for COPY CSV', async () => {
      expect(await normalized(text, dialect)).toBe(COPY);
    });
  });

  test('what was normalized for COPY CSV stays as it is', async () => {
    expect(await normalized(COPY)).toBe(COPY);
    expect(await normalized('1,"a,b"\n2,""\n3,\\N\n')).toBe('1,"a,b"\n2,""\n3,\\N\n');
  });

  test('COPY CSV has three values, while other files may quote a missing one', () => {
    expect(valuesOf(COPY, { dialect: 'postgres-csv', nulls: [''] })).toEqual(VALUES);
    expect(valuesOf(COPY, { [KEEPS_NULLS]: true })).toEqual(VALUES);
    expect(valuesOf('"1",""\n"2","\\N"\n', { nulls: ['', '\\N'] })).toEqual([null, null]);
  });

  test('one column keeps its NULLs and its empty text', async () => {
    expect(await normalized('\n\\N\na\n\n\\\\.\n', 'mysql')).toBe('""\n\na\n""\n"\\."\n');
    expect((await outcome('\n\na\n\n', { dialect: 'mysql' })).rows).toEqual([[''], [''], ['a'], ['']]);
    expect((await outcome('\na\tb\n\n', { dialect: 'mysql' })).rows).toEqual([['a', 'b']]);
  });

  test('no row is taken for a title, padding or a total', async () => {
    const text = 'Stock\t\t\nid\tname\tqty\n1\tOak\t4\n\t\t\n\\N\t\\N\t\\N\n2\tAsh\t5\nTotal\t\t9\n';
    expect(readText(text, { dialect: 'mysql' })).toHaveLength(7);
  });

  test('a backslash at the end of the file stays in a value that is mended', () => {
    expect(readText('a\nw\\\n"\\', whole({ escape: 'backslash' }))).toEqual([['a'], ['w\n"\\']]);
  });

  test('NUL and Ctrl-Z are data', async () => {
    expect(readText('a\tb\n\x1a\tc\x1a\n', { dialect: 'mysql' })[1]).toEqual(['\x1a', 'c\x1a']);
    expect(await normalized('\\0\ta\n', 'mysql')).toBe('"\0",a\n');
  });

  test('only LF ends a record of MySQL', async () => {
    const { rows } = await outcome('1\ta\rb\n2\tc\r\\\nd\n3\te\\\\\r\n4\tf\\\r\n', { dialect: 'mysql' });
    expect(rows.map(([, value]) => value)).toEqual(['a\rb', 'c\r\nd', 'e\\\r', 'f\r']);
  });

  test('a CR past the sample stays in its value, unless CRs end the records', () => {
    expect(readText(`${'1\t\\N\n'.repeat(20_000)}2\ta\rb\n`).at(-1)).toEqual(['2', 'a\rb']);
    expect(readText('1\t\\N\r\n2\ta\r\n').at(-1)).toEqual(['2', 'a']);
  });

  test('only PostgreSQL has octal and hex escapes', () => {
    const text = '\\101\\x41\\303\\251\t\\0121\\xg\n';
    expect(readText(text, { dialect: 'postgres-text' })).toEqual([['AAé', '\n1\\xg']]);
    expect(readText('a\t\\0121\\x41\n', { dialect: 'mysql' })).toEqual([['a', '\x00121\\x41']]);
  });

  test("PostgreSQL's data ends at its mark, and what follows is reported", async () => {
    const text = '1\t\\N\n\\.\n2\tx\n';
    const { rows, said } = await outcome(text, { dialect: 'postgres-text' });
    expect(rows).toEqual([['1', '\\N']]);
    expect(said.slice(1)).toEqual([
      { code: 'DIALECT', line: 2, raw: '\\.' },
      { code: 'FOOTER', line: 3, raw: '2\tx' },
    ]);
    expect(readText(text)).toEqual([
      ['1', '\\N'],
      ['2', 'x'],
    ]);
  });
});
