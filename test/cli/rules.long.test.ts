import { describe, expect, test } from 'vitest';
import { folder, jsonLines, run, table } from './run.js';

const LIBRARY = new URL('../../dist/index.js', import.meta.url).href;
const MEMBERS = 'Members\n\nname;email\nAl;al@example.org\ntest;x@example.org\nDi;di@example.org\n';
const FILES = {
  'mask.mjs': `import { defineRule } from '${LIBRARY}';
    export default defineRule(() => (row) => row.set('email', '***', { code: 'MASKED', message: 'Masked.' }));`,
  'drop.cjs': `module.exports = () => (row) => {
    if (row.get('name') === 'test') row.drop({ code: 'TEST_ROW', message: 'Dropped a test row.' });
  };`,
  'warn.mjs': `export default () => (row) => {
    if (row.get(0) === 'test') row.warn({ code: 'TEST_ROW', message: 'Looks \\x1b[2J like a test.' });
  };`,
};

describe('--rule', () => {
  test('runs the rule of each file, and reports what they did', () => {
    const { status, out, err } = folder(FILES).run('fix --rule ./drop.cjs --rule mask.mjs', MEMBERS);
    expect([status, out]).toEqual([0, 'name,email\nAl,***\nDi,***\n']);
    expect(err).toMatch(/2 MASKED +lines 4, 6 +Masked\.\n +1 TEST_ROW +line 5/);
  });

  test('a warning is printed and logged, and changes no status', () => {
    const here = folder(FILES);
    const { status, out, err } = here.run('fix --rule warn.mjs --log log', 'name,qty\nAl,1\ntest,2\n');
    expect([status, out]).toEqual([0, 'name,qty\nAl,1\ntest,2\n']);
    expect(err).toBe(
      '<stdin>: wrote 3 rows, with 1 warning\n  1 TEST_ROW  line 3  Warning: Looks \\u001b[2J like a test.\n',
    );
    expect(jsonLines(here.text('log'))).toMatchObject([
      { code: 'TEST_ROW', line: 3, raw: 'test,2', warning: true },
    ]);
  });

  test("for check, a rule's change is a finding unless it is allowed", () => {
    const here = folder(FILES);
    const input = 'name,qty\nAl,1\ntest,2\n';
    expect(JSON.parse(here.run('check --json --rule drop.cjs', input).out)).toMatchObject([
      { code: 'TEST_ROW', line: 3, fix: 'drop' },
    ]);
    expect(here.run('check --rule drop.cjs --allow TEST_ROW', input).status).toBe(0);
  });

  test('a rule can look ahead across chunks', () => {
    const rule =
      "export default () => (row) => { if (!row.next) row.drop({ code: 'LAST', message: 'Last.' }); };";
    expect(folder({ 'r.mjs': rule }).run('fix --rule r.mjs', table(30_000)).out).toBe(table(29_999));
  });

  test('sniff shows the rows after the rules, and keeps them out of its config', () => {
    const here = folder(FILES);
    expect(here.run('sniff --rule mask.mjs', MEMBERS).out).toMatch(/^Al +\*\*\*$/m);
    expect(JSON.parse(here.run('sniff --json --rule mask.mjs', MEMBERS).out)).not.toHaveProperty('rules');
  });

  test.each([
    ['export const rule = 1;', 'r.mjs exports no rule.'],
    ['export default (', "can't load r.mjs: SyntaxError"],
    ['export default () => (row) => row.fields[5].trim();', 'the rule in r.mjs failed on line 2: TypeError'],
    [undefined, "can't read r.mjs: no such file or directory."],
  ])('%j fails in one line, and writes nothing', (code, complaint) => {
    const here = folder(code ? { 'r.mjs': code } : {});
    const { status, err } = here.run('fix --rule r.mjs -o out.csv', table(3));
    expect([status, here.list()]).toEqual([2, code ? ['r.mjs'] : []]);
    expect(err).toMatch(/^csvmend: .*\n$/);
    expect(err).toContain(complaint);
  });
});

describe('what surrounds the table', () => {
  const ROWS = 'item,qty,price\nbolt,10,1.50\nnut,20,2.25\npin,30,4.00\nrod,5,1.00\n';
  const TOTAL = 'Total,65,8.75\n';
  const NOTE = '\nSource: Central stores, annual count of 2024\n';

  test('fix drops a total and a note, unless told to keep them', () => {
    expect(run('fix', ROWS + TOTAL + NOTE)).toMatchObject({ status: 0, out: ROWS });
    expect(run('fix --totals keep', ROWS + TOTAL).out).toBe(ROWS + TOTAL);
    expect(run('fix --footer keep', ROWS + NOTE).status).toBe(1);
  });

  test.each(['', '--allow BOM', '--types qty=integer'])(
    'check %s passes a total, with a warning',
    (flags) => {
      const { status, out } = run(`check ${flags}`, ROWS + TOTAL);
      expect([status, out]).toEqual([0, expect.stringContaining('<stdin>:6:1: warning TOTAL_ROW')]);
    },
  );

  test('check fails a note that is not as wide as the table', () => {
    expect(JSON.parse(run('check --json', ROWS + NOTE).out)).toMatchObject([{ code: 'FOOTER', fix: 'drop' }]);
    expect(run('check --allow FOOTER', ROWS + NOTE).status).toBe(1);
    expect(run('check --allow FOOTER --footer drop', ROWS + NOTE).status).toBe(0);
  });

  test('--header auto', () => {
    const here = folder({ 'in.csv': '1,2\n3,4\n' });
    expect(jsonLines(here.run('fix --header auto in.csv --to jsonl').out)[0]).toEqual({
      column_1: '1',
      column_2: '2',
    });
    expect(jsonLines(run('fix --header=auto --to jsonl', ROWS).out)[0]).toMatchObject({ item: 'bolt' });
    expect(JSON.parse(here.run('sniff --json --header auto in.csv').out).header).toBe('auto');
  });
});
