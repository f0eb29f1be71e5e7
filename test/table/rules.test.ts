import { describe, expect, test, vi } from 'vitest';
import {
  alignFields,
  applyRules,
  convertDialect,
  decode,
  defineRule,
  defineStage,
  detectDialect,
  findTable,
  normalize,
  parse,
  readText,
  repairQuotes,
  stripBom,
} from '../../src/index.js';
import { checkRule } from '../../src/node/testing.js';
import {
  cells,
  chunked,
  failureOf,
  fixture,
  lines,
  mended,
  parsed,
  places,
  STOCK,
  textThrough,
  through,
} from '../support/reading.js';

const why = { code: 'MINE', message: 'Did my thing.' };
const each = (apply, options?) => defineRule(() => apply, options);
const mask = each((row) => row.set('email', '***', why));
const MEMBERS = fixture('members.csv');
const LONG = [STOCK[0], ...Array.from({ length: 200 }, (_, index) => `Part ${index},${index},0.50`)];

describe('a rule', () => {
  test('sees repaired fields, and its changes point into the original file', async () => {
    const { rows, repairs } = await mended(MEMBERS, { header: true, rules: [mask] });
    expect(rows.map(({ email }) => email)).toEqual(new Array(5).fill('***'));
    expect(repairs.findLast(({ code }) => code === 'MINE')).toEqual({
      ...why,
      line: 8,
      endLine: 8,
      at: { line: 8, column: 9 },
      raw: 'Di Eske;"di@example.org;;20,25',
      became: 'Di Eske,***,,"20,25"',
    });
  });

  test('is told about the table', () => {
    let seen: unknown;
    const look = defineRule((table) => (row) => {
      const { dialect, width, header, columns } = table;
      seen ??= [dialect.delimiter, width, header, columns.map(({ holds }) => holds), row.line, row.raw];
    });
    readText(MEMBERS, { rules: [look] });
    expect(seen).toEqual([
      ';',
      4,
      ['name', 'email', 'town', 'fee'],
      ['text', 'text', 'text', 'figures'],
      4,
      'Ada Brook;ada@example.org;Leeds;40,50',
    ]);
  });

  test.each(['a,b', 'say "hi"', 'two\nlines', 'a;b', '', '\ufeffx'])(
    'may set the value %j',
    async (value) => {
      const rules = [each((row) => row.set(0, value, why))];
      for (const text of ['a;b\n1;2\n', 'a,b\n1,2\n']) {
        expect(readText(text, { rules })[1]).toEqual([value, '2']);
        expect((await through(chunked(text), normalize({ rules }), parse()))[1]).toEqual([value, '2']);
      }
      expect(readText('a\n1\n', { rules })).toEqual([['a'], [value]]);
    },
  );

  test('leaves the other fields in their places', () => {
    const rules = [each((row) => row.set('item', 'A longer name', why))];
    expect(readText(lines(...STOCK), { rules, positions: true })[1].fieldPos(2)).toEqual({
      line: 2,
      column: 8,
    });
  });

  test('drops, rejects and warns', async () => {
    const rule = each((row) => row[{ Bolt: 'drop', Nut: 'reject', Pin: 'warn' }[row.get('item')]](why));
    const { rows, rejects, repairs, report } = await mended(lines(...STOCK), { rules: [rule] });
    expect([rows, places(repairs), places(rejects), report.warnings.MINE.lines]).toEqual([
      cells(STOCK[0], STOCK[3]),
      ['MINE@2'],
      ['MINE@3'],
      [4],
    ]);
  });

  test('obeys allow', async () => {
    const rules = [
      each((row) => row.get('item') === 'Nut' && row.drop(why)),
      each((row) => row.get('item') === 'Pin' && row.set(1, '0', why)),
    ];
    expect(places((await mended(lines(...STOCK), { rules, allow: [] })).rejects)).toEqual([
      'MINE@3',
      'MINE@4',
    ]);
    expect((await mended(lines(...STOCK), { rules, allow: ['MINE'] })).rejects).toEqual([]);
  });

  test('sees a row of the wrong width before it is rejected', async () => {
    const fill = each((row) => row.fields.length === 2 && row.replace([...row.fields, 'n/a'], why));
    const { rows, rejects } = await mended(lines(...STOCK, 'Cap,3', 'Rod,1,2,3', 'Tap,1,2'), {
      rules: [fill],
    });
    expect([rows[4], places(rejects)]).toEqual([['Cap', '3', 'n/a'], ['FIELD_COUNT@6']]);
  });

  test('takes the following lines into a row', async () => {
    const join = each((row) => {
      const { next } = row;
      if (next?.get(0) === '+') row.take(next, [`${row.get(0)} ${next.get(1)}`, ...row.fields.slice(1)], why);
    });
    const { rows, repairs } = await checkRule(join, lines(STOCK[0], STOCK[1], '', '+,zinc', STOCK[2]));
    expect(rows).toEqual(cells(STOCK[0], 'Bolt zinc,4,0.20', STOCK[2]));
    expect(repairs).toMatchObject([
      { code: 'MINE', line: 2, endLine: 4, raw: 'Bolt,4,0.20\n\n+,zinc' },
      { code: 'EMPTY_ROW', line: 3, raw: '' },
    ]);
  });

  test('knows where the file ends, and what it did before a wait is undone', async () => {
    const rule = each((row) => {
      row.set(1, `${row.get(1)}0`, why);
      if (row.isLast) row.drop(why);
    });
    expect((await checkRule(rule, lines(...STOCK, ''))).rows).toEqual(
      cells(STOCK[0], 'Bolt,40,0.20', 'Nut,90,0.10'),
    );
  });

  test('may add a column, with the header', () => {
    const add = each((row) => row.replace([...row.fields, row.isFirst ? 'line' : `${row.line}`], why), {
      also: ['header'],
    });
    expect(readText(lines(...STOCK), { header: true, rules: [add] })[0]).toEqual({
      item: 'Bolt',
      qty: '4',
      price: '0.20',
      line: '2',
    });
  });

  test('gets the first row too where there is no header', () => {
    expect(readText('Ada,a@b.c\n', { header: ['name', 'email'], rules: [mask] })).toEqual([
      { name: 'Ada', email: '***' },
    ]);
  });

  test('for misfits is not called on a run of clean rows', async () => {
    const seen = new Set();
    const rule = each((row) => void seen.add(row.line), { rows: 'misfits' });
    await mended(lines(...LONG, 'Cap,3', ...LONG.slice(1)), { rules: [rule] });
    expect([...seen].filter((line) => line > 31)).toEqual([202, 203]);
  });

  test('for the last rows gets just those', async () => {
    const { rows } = await mended(lines(...LONG), { rules: [each((row) => row.drop(why), { rows: 2 })] });
    expect(rows).toEqual(cells(...LONG.slice(0, -2)));
  });

  test('serves many reads, each with state of its own', () => {
    const number = defineRule(() => {
      let count = 0;
      return (row) => row.set(0, `${++count}`, why);
    });
    expect([1, 2].map(() => readText(lines(...STOCK), { rules: [number] })[3][0])).toEqual(['3', '3']);
  });

  test.each([
    ['a column that the file lacks', mask, { code: 'UNKNOWN_COLUMN', line: 2 }],
    [
      'no reason',
      each((row) => row.drop()),
      { code: 'INVALID_OPTION', message: expect.stringContaining('{ code, message }') },
    ],
    [
      'a number for a value',
      each((row) => row.set(0, 1, why)),
      { message: expect.stringContaining('takes a string') },
    ],
    ['a promise', each(async () => {}), { message: expect.stringContaining('synchronous') }],
    [
      'no function for each row',
      defineRule((() => 5) as never),
      { message: expect.stringContaining('must return the function') },
    ],
  ])('fails clearly for %s', async (_, rule, error) => {
    expect(await failureOf(mended(lines(...STOCK), { rules: [rule] }))).toMatchObject(error);
  });
});

test('checkRule finds a rule that counts before it looks ahead', async () => {
  const hasty = defineRule(() => {
    let count = 0;
    return (row) => {
      count++;
      if (row.isLast) row.set(0, `${count}`, why);
    };
  });
  await expect(checkRule(hasty, lines(...STOCK))).rejects.toThrow('The rule differs when its input is');
});

describe('a pipeline by hand', () => {
  test('takes the dialect from detectDialect(), and so does a stage of the user', async () => {
    let delimiter: string;
    const own = () =>
      defineStage((output) => {
        delimiter = output.dialect.delimiter;
        return { write: () => output.keepRest() };
      });
    const stages = () => [
      decode(),
      stripBom(),
      detectDialect(),
      own(),
      findTable(),
      repairQuotes(),
      convertDialect(),
      alignFields(),
      applyRules([mask]),
    ];
    const { rows } = await parsed(MEMBERS, { header: true }, stages);
    expect([delimiter, rows]).toEqual([';', readText(MEMBERS, { header: true, rules: [mask] })]);
  });

  test('never lets a broken row past the rules unseen', async () => {
    const text = 'name,email\nAda,a@b.c\nDi,"lost quote,di@example.org\n';
    expect(await failureOf(textThrough(chunked(text), applyRules([mask])))).toMatchObject({
      code: 'UNCLOSED_QUOTE',
      line: 3,
    });
  });

  test.each([
    [() => [convertDialect()], 'convertDialect() needs a dialect'],
    [() => [detectDialect(), repairQuotes()], 'no convertDialect() stands in front of parse()'],
    [
      () => [repairQuotes(), detectDialect(), convertDialect()],
      'repairQuotes() stands in front of detectDialect()',
    ],
    [
      () => [detectDialect(), convertDialect(), applyRules([defineRule(() => () => {})]), repairQuotes()],
      'applyRules() stands in front of repairQuotes()',
    ],
  ])('fails in an order that cannot work: %#', async (stages, message) => {
    const error = await failureOf(through(chunked('a;b\n1;2\n'), ...stages(), parse()));
    expect(error.message).toContain(message);
  });

  test('warns of quote repair behind the conversion', async () => {
    const onWarning = vi.fn();
    const rows = await through(
      chunked('a;b\n1;2\n'),
      detectDialect(),
      convertDialect(),
      repairQuotes({ onWarning }),
      parse(),
    );
    expect([rows, onWarning.mock.calls[0][0].code]).toEqual([cells('a,b', '1,2'), 'STAGE_ORDER']);
  });
});
