import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { type CsvError, parse, type ReadOptions, readAll, readText, type Warning } from '../../src/index.js';

function errorOf(text: string, options: ReadOptions): CsvError {
  try {
    readText(text, { header: true, ...options });
  } catch (error) {
    return error as CsvError;
  }
  throw new Error('The file was read.');
}

describe('a reject', () => {
  const types = { qty: 'integer', price: 'number', day: 'date' } as const;

  test('lists all the bad cells of its row, also as JSON', () => {
    const error = errorOf('qty,price,day\nmany,1.5,01/02/2024\n', { types });
    const problems = [
      "'many' in column 'qty' is not a number.",
      "'01/02/2024' in column 'day' could have the day or the month first.",
    ];
    expect(JSON.parse(JSON.stringify(error))).toEqual({
      code: 'INVALID_VALUE',
      message: `Line 2, column 1: ${error.problem} ${error.advice}`,
      problem: problems.join(' '),
      advice: expect.stringMatching(/^If it stands for no value, .* Set dateOrder/),
      line: 2,
      column: 1,
      startLine: 2,
      endLine: 2,
      raw: 'many,1.5,01/02/2024',
      field: 'qty',
      cells: [
        {
          field: 'qty',
          header: 'qty',
          reason: 'NOT_A_NUMBER',
          text: 'many',
          problem: problems[0],
          advice: expect.stringContaining('nulls'),
        },
        {
          field: 'day',
          header: 'day',
          reason: 'AMBIGUOUS',
          text: '01/02/2024',
          problem: problems[1],
          advice: "Set dateOrder to 'dmy' or 'mdy'.",
        },
      ],
    });
  });

  test('keeps its message short, however many there are', () => {
    const header = Array.from({ length: 40 }, (_, index) => `c${index}`);
    const error = errorOf(header.join(), {
      header,
      types: Object.fromEntries(header.map((name) => [name, 'number'])),
    });
    expect(error.cells).toHaveLength(40);
    expect(error.problem).toMatch(/'c4' is not a number\. The row has 40 faults in all\.$/);
    expect(error.advice.match(/nulls/g)).toHaveLength(1);
  });

  test("lists a schema's issues, whose bigints don't break JSON", async () => {
    const schema = z.object({
      item: z.string().refine(async (text) => text !== 'x', 'Unknown item'),
      qty: z.bigint().min(5n, 'Too few'),
    });
    const rejects: string[] = [];
    const onReject = (reject: CsvError) => rejects.push(JSON.stringify(reject));
    await readAll(Buffer.from('item,qty\nx,+1\nnut,7\n'), {
      header: true,
      types: { qty: 'bigint' },
      schema,
      onReject,
    });
    const { cells, cause } = JSON.parse(rejects[0]);
    expect(cells).toHaveLength(2);
    expect(cells).toContainEqual({
      field: 'qty',
      header: 'qty',
      reason: 'SCHEMA',
      text: '+1',
      problem: "'+1' in column 'qty' is not valid: Too few.",
      advice: '',
    });
    expect(cause).toContainEqual(expect.objectContaining({ minimum: '5' }));
  });

  test('keeps what a function threw, even if that holds itself', () => {
    const thrown = new RangeError('No such code');
    const a = () => {
      throw Object.assign(thrown, { self: thrown });
    };
    expect(JSON.parse(JSON.stringify(errorOf('a\nx\n', { types: { a } }))).cause).toEqual({
      name: 'RangeError',
      message: 'No such code',
    });
  });

  test.each<[string, ReadOptions]>([
    ['a\n50%', { types: { a: 'number' } }],
    ['a\n"1,234"', { types: { a: 'number' } }],
    ['a\n12.5', { types: { a: 'number' }, decimal: ',' }],
    ['a\n1 234', { types: { a: 'number' }, thousands: ',' }],
    ['a\n$1\n€2', { types: { a: 'number' } }],
    ['a\n9007199254740993', { types: { a: 'integer' } }],
    ['a\n9007199254740993', { types: { a: 'number' } }],
    ['a\n31/12/24', { types: { a: 'date' } }],
    ['a\n31/12/2024', { types: { a: 'date' }, dateOrder: 'mdy' }],
    ['a\nmaybe', { types: { a: 'boolean' } }],
    ['a\n1', { columns: ['b'] }],
    ['a\n1', { columns: [4] }],
    ['a\n1', { columns: ['a', 0] }],
    ['Ab,aB\n1,2', { columns: ['ab'] }],
    ['a\n1', { types: { a: 'number', A: 'date' } }],
    ['a,a\n1,2', { duplicateNames: 'reject' }],
    ['1,2', { header: false, columns: [4] }],
    ['a\n1', { schema: z.any().transform(() => null) }],
  ])('of %j with %j leaves the options to its advice', (text, options) => {
    const { message, problem, advice } = errorOf(text, options);
    expect(problem).not.toMatch(
      /types|nulls|option|function|schema|[Ii]ndex|bigint|[a-z][A-Z][a-z]|\bSet\b|^Line/,
    );
    expect(advice).not.toBe('');
    expect(message.replace(/^Line [^:]*: /, '')).toBe(`${problem} ${advice}`);
  });
});

test.each(['', '\n\n', '\ufeff'])('the empty upload %j fails under types, as under columns', (text) => {
  for (const options of [{ types: { qty: 'integer' } }, { columns: ['qty'] }] as const) {
    expect(errorOf(text, options)).toMatchObject({
      code: 'UNKNOWN_COLUMN',
      problem: "Column 'qty' is missing. The file is empty.",
    });
  }
});

test.each<[string, number[], number[]]>([
  ['25.00\n5.00 CR\n6.00 CR', [25, 5, 6], [3]],
  ['5.00 CR\n0.00\n25.00', [5, 0, 25], [4]],
  ['5.00 CR\n25.00 DR\n1.00', [5, -25, 1], []],
  ['25.00\n5.00 DR', [25, -5], []],
  ['25.00\n5.00 SCR', [25, 5], []],
])('credits among unmarked amounts are warned of once: %j', async (text, amounts, lines) => {
  const warnings: Warning[] = [];
  const onWarning = async (warning: Warning) => warnings.push(warning);
  const rows = await readAll(Buffer.from(`amount\n${text}\n`), {
    header: true,
    types: { amount: 'number' },
    dialect: 'rfc4180',
    onWarning,
  });
  expect(rows.map(({ amount }) => amount)).toEqual(amounts);
  expect(warnings.map(({ code, line }) => [code, line])).toEqual(lines.map((line) => ['CREDIT_SIGN', line]));
});

describe("header: 'auto'", () => {
  test.each([
    [
      'item,qty\nbolt,1\nnut,2\n',
      [
        { item: 'bolt', qty: '1' },
        { item: 'nut', qty: '2' },
      ],
    ],
    [
      'bolt,1\nnut,2\n',
      [
        { column_1: 'bolt', column_2: '1' },
        { column_1: 'nut', column_2: '2' },
      ],
    ],
    ['', []],
  ])('reads %j', async (text, rows) => {
    expect(readText(text, { header: 'auto' })).toEqual(rows);
    const bytes = Readable.from([...Buffer.from(text)].map((byte) => Buffer.of(byte)));
    expect(await bytes.pipe(parse({ header: 'auto' })).toArray()).toEqual(rows);
  });

  test('the made-up names serve types, columns and onHeader, and the first row can be bad', async () => {
    const events: unknown[] = [];
    const rows = await readAll(Buffer.from('bolt,1.5\nnut,2\npin,3\n'), {
      header: 'auto',
      columns: [1],
      types: { column_2: 'integer' },
      onHeader: async (names) => events.push(names),
      onReject: ({ line }) => events.push(line),
    });
    expect([rows, events]).toEqual([
      [{ column_2: 2 }, { column_2: 3 }],
      [['column_1', 'column_2'], 1],
    ]);
  });

  test('a first row of data with a bad quote costs only itself', async () => {
    const parser = parse({ header: 'auto', onReject() {} });
    const rows = await Readable.from(['6" bolt,1\nnut,2\npin,3\n']).pipe(parser).toArray();
    expect(rows.map((row) => row.column_1)).toEqual(['nut', 'pin']);
  });
});
