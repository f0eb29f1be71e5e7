import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { flagWith } from '../../src/cli/flags.js';
import { run, table } from './run.js';

test('--version', () => {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  expect(run('--version')).toMatchObject({ status: 0, out: `${version}\n` });
});

test.each(['', 'fix', 'check', 'sniff'])('csvmend %s --help has examples', (command) => {
  const { status, out } = run(`${command} --help`);
  expect([status, out]).toEqual([0, expect.stringContaining(`Examples:\n  csvmend ${command}`)]);
});

test('without a command, it shows the help and fails', () => {
  expect(run('')).toMatchObject({ status: 2, err: expect.stringContaining('Usage: csvmend') });
});

test.each([
  ['in.csv', "unknown command 'in.csv'. Put fix, check, sniff or pin first."],
  ['fix --skip-line 1', 'Did you mean --skip-lines?'],
  ['fix a b', 'too many arguments'],
  ['fix -o out.XLSX', 'makes no .XLSX workbooks. For a CSV file that Excel opens right, use --to excel'],
  ['fix a.csv --out-dir clean -o b.csv', 'either -o or --out-dir'],
  ['fix --out-dir clean', 'For standard input, use -o.'],
  ['fix none\x1b.csv', "can't read none\\u001b.csv: no such file or directory."],
  ['sniff .', "can't read .: it is a folder."],
  ['fix -o none/out.csv', "can't write none/out.csv: no such file or directory."],
  ['fix --config none.json', "can't read none.json"],
  ['fix --to xml', "--to must be 'csv' or"],
  ['fix --to json --bom', "--bom doesn't apply to json."],
  ['fix --short-rows fill', "--short-rows must be 'reject' or 'mend' or 'pad', not 'fill'."],
  ['fix --skip-lines 1.5', '--skip-lines must be a whole number'],
  ['fix --quote ab', `--quote must be one visible character, or '""' or '“”', not 'ab'.`],
  ['check --encoding klingon', '--encoding must be the name of an encoding'],
  ['check --allow STRAY_QUOTES', "Did you mean 'STRAY_QUOTE'?"],
  ['check - -', 'only once'],
  ['fix --types qty', '--types takes auto, or pairs'],
  ['fix --types qty=int', "the type of 'qty' in --types must be 'string' or"],
  [
    'fix --no-header --columns qty',
    'needs --header. To name the columns of a file without a header, use --header-names.',
  ],
  [
    'fix --columns qtty',
    "Column 'qtty' is missing. The file has 2 columns: 'item', 'qty'. Did you mean 'qty'?",
  ],
  ['check --types qtty=integer', 'It is asked for in --types'],
])('%j fails in one line', (args, complaint) => {
  const { status, out, err } = run(args, 'item,qty\nbolt,1\n');
  expect([status, out]).toEqual([2, '']);
  expect(err).toMatch(/^csvmend: .*\n$/);
  expect(err).toContain(complaint);
});

describe('advice names flags', () => {
  test.each([
    ['', 'item,price\ntea,$4.50\nbus,$2.75\nrent,$1,234.56\n', 'Set --long-rows mend.'],
    [
      '',
      `${table(20)}\ntown,zip,rain\nGraz,8010,81\nLinz,4020,70\n`,
      'Set --table 2 to read that table and no other, or --extra-tables drop',
    ],
    ['', 'a,b\n1,"x"\n2,"open, 3\n4,"y"\n', 'Correct it in the file.'],
    ['--allow none', 'a,b\n1,3" nail\n', "add 'STRAY_QUOTE' to --allow."],
    ['--max-record-bytes 20', `a,b\n1,${'x'.repeat(50)}\n`, 'raise --max-record-bytes.'],
    ['--encoding ascii', Buffer.from('a,b\n1,é\n', 'latin1'), 'Check --encoding against the file.'],
    [
      '',
      Buffer.concat([Buffer.from('a,b\n1,Zoë Müller\n2,José\n'), Buffer.from('3,café\n', 'latin1')]),
      'set --garbled-text mend.',
    ],
    ['--duplicate-names reject', 'a,a\n', 'Set --duplicate-names number'],
    ['--types b=number', 'a,b\n1,x\n', 'list it in --nulls.'],
    ['--types b=number', 'a,b\n1,5%\n', "Set its type to 'percent'"],
    ['--types b=number', 'a,b\n1,"1,234"\n', "Set --thousands ',' if it is 1234, or --decimal ','"],
    [
      '--types b=date',
      'a,b\n1,01/02/24\n',
      "Set --date-order to 'dmy' or 'mdy', and --two-digit-years-from to",
    ],
  ])('fix %s on %j', (flags, input, advice) => {
    const { status, err } = run(`fix ${flags}`, input);
    expect([status, err]).toEqual([1, expect.stringContaining(advice)]);
    expect(err).not.toMatch(/\b[a-z]+[A-Z]|\(\)|function/);
  });

  test('but leaves the words of the file alone', () => {
    const { err } = run('fix --types 1=integer --no-header', "a,Set skipLines or dateOrder: 'dmy'\n");
    expect(err).toMatch(/INVALID_VALUE 'Set skipLines or dateOrder: 'dmy'' in column/);
  });

  test.each([
    ['shortRows', 'mend', '--short-rows mend'],
    ['skipFooter', 2, '--skip-footer 2'],
    ['header', false, '--no-header'],
    ['table', 'Net $ (€)', "--table 'Net $ (€)'"],
    ['table', "It's `x`", "--table 'It'\\''s `x`'"],
    ['thousands', "'", `--thousands "'"`],
    ['dialect', { delimiter: '\t', quote: null }, "--delimiter '\\t' --no-quote"],
  ])('%s: %j can be pasted into a shell', (option, value, typed) => {
    expect(flagWith(option, value)).toBe(typed);
  });
});

test('fix --help opens with the common flags, and lists each flag once', () => {
  const [first, ...rest] = run('fix --help')
    .out.split('\n\n')
    .filter((part) => /^ {2}-/m.test(part));
  const flagsIn = (part: string) => part.match(/(?<=^ {2}(-\w, )?)--[\w-]+/gm) ?? [];
  expect(flagsIn(first)).toEqual(['--output', '--to', '--rejects', '--mend-all', '--types', '--config']);
  const all = [first, ...rest].flatMap(flagsIn);
  expect(all).toEqual([...new Set(all)]);
  expect(rest.length).toBeGreaterThan(3);
});
