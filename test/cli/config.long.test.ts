import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { flagOf } from '../../src/cli/flags.js';
import { readAll } from '../../src/index.js';
import { READ_CHECKS } from '../../src/node/options.js';
import { fixture, folder, jsonLines, run, table } from './run.js';

const [STOCK, CONFIG] = [fixture('cli/stock.txt'), fixture('cli/stock.config.json')];
const stored = JSON.parse(readFileSync(CONFIG, 'utf8'));

describe('--config', () => {
  const ROWS = [
    { item: 'Bolt|M4', qty: 1200, price: 0.25, day: '2024-02-01', note: null, finish: 'zinc' },
    { item: 'Café tin', qty: 3, price: 4.5, day: '2024-02-03', note: '', finish: '' },
    { item: 'Washer', qty: 40, price: 0.05, day: '2024-02-04', note: 'loose', finish: 'brass' },
  ];

  // Users keep these files. If this fails, mend the code and not the fixture.
  test('a config of version 0.1 reads as it always has', async () => {
    const { status, out } = run(['fix', STOCK, '--config', CONFIG, '--to', 'jsonl']);
    expect([status, jsonLines(out)]).toEqual([0, ROWS]);
    expect(JSON.parse(JSON.stringify(await readAll(STOCK, stored)))).toEqual(
      ROWS.map((row) => ({ ...row, day: `${row.day}T00:00:00.000Z` })),
    );
  });

  test('every option that JSON can hold has a key and a flag', () => {
    const forPrograms = [
      'onReject',
      'onRepair',
      'onWarning',
      'rules',
      'rejectFile',
      'onHeader',
      'stages',
      'signal',
      'fs',
      'schema',
      'positions',
    ];
    const options = Object.keys(READ_CHECKS).filter((name) => !forPrograms.includes(name));
    const known = run('fix --help').out.match(/--[\w-]+/g);
    expect(known).toEqual(expect.arrayContaining([...options, ...Object.keys(stored.dialect)].map(flagOf)));
    const { err } = folder({ 'c.json': '{"zzzzzzzzzzzzzzzzzzzzzzzzzzzzzz":1}' }).run('fix --config c.json');
    for (const option of options) expect(err).toContain(`'${option}'`);
  });

  test('flags can say all that the config says', () => {
    const flags = [
      "--encoding windows-1252 --delimiter pipe --quote ' --escape double --comment # --no-trim --no-wrapped",
      '--skip-lines 2 --skip-footer 1 --title keep --empty-rows drop --blank-lines skip --extra-tables reject',
      '--short-rows pad --long-rows truncate --fields-per-record 6 --max-record-bytes 65536',
      `--allow ${stored.allow} --header --duplicate-names number --columns ${JSON.stringify(stored.columns)}`,
      '--types qty=integer,price:number --types day=date --decimal , --thousands . --date-order dmy',
      '--two-digit-years-from 1950 --nulls n/a',
    ];
    expect(JSON.parse(run(`sniff --json ${flags.join(' ')}`, readFileSync(STOCK)).out)).toEqual(stored);
  });

  test('a flag wins, also over one part of the dialect', () => {
    const here = folder({ 'c.json': '{"dialect":{"delimiter":";","quote":"~"},"shortRows":"reject"}' });
    expect(here.run('fix --config c.json --delimiter tab --short-rows pad', 'a\t~b~\n1\n').out).toBe(
      'a,b\n1,\n',
    );
    expect(here.run('fix --config c.json --no-quote', 'a;~b~\n').out).toBe('a,~b~\n');
  });

  test.each(['utf8', 'utf16le'] as const)('may be %s with a BOM', (encoding) => {
    const here = folder({ 'c.json': Buffer.from('\ufeff{"skipLines":1}', encoding) });
    expect(here.run('fix --config c.json', 'a,b\n1,2\n').out).toBe('1,2\n');
  });

  test.each([
    ['{\n"a"\n', 'c.json is not JSON'],
    ['[]', 'c.json: options must be an object'],
    ['{"skiplines":1}', "Did you mean 'skipLines'?"],
    ['{"skipLines":"1"}', 'c.json: skipLines must be a whole number'],
    ['{"delimiter":";"}', 'It belongs in the dialect'],
    ['{"dialect":{"quote":"ab"}}', 'c.json: dialect: quote must be'],
    ['{"positions":true}', "has no option 'positions'"],
  ])('%j is refused in one line', (text, complaint) => {
    const { status, out, err } = folder({ 'c.json': text }).run('fix --config c.json', 'a,b\n');
    expect([status, out]).toEqual([2, '']);
    expect(err).toMatch(/^csvmend: .*\n$/);
    expect(err).toContain(complaint);
  });
});

describe('types', () => {
  const LEDGER = 'Tag;Betrag;Zeit\n01.02.2025;1.200;2025-02-01 10:00\n13.02.2025;-12,50;NA\n';

  test('--types auto implies a header, and takes --time-zone', () => {
    const { status, out } = run('fix --types auto --time-zone Europe/Berlin', LEDGER);
    expect([status, out]).toEqual([
      0,
      'Tag,Betrag,Zeit\n2025-02-01,1200,2025-02-01T09:00:00.000Z\n2025-02-13,-12.5,\n',
    ]);
  });

  test('a config holds formats, several names and optional columns', () => {
    const config = {
      columns: { day: ['Datum', 'Tag'], sum: 'betrag', note: { from: 'Notiz', optional: true } },
      types: { day: { type: 'day', format: 'dd.MM.yyyy' }, sum: 'decimal' },
      timeZone: 'UTC',
    };
    const { out } = folder({ 'c.json': JSON.stringify(config) }).run('fix --config c.json', LEDGER);
    expect(out).toBe('day,sum,note\n2025-02-01,1200,\n2025-02-13,-12.50,\n');
  });

  test('sniff shows each format', () => {
    expect(run('sniff', LEDGER).out).toContain(
      "Tag     day      format 'dd.MM.yyyy'\nBetrag  number   decimal ','  thousands '.'\n",
    );
  });
});

describe('sniff', () => {
  test('shows what it detected, and the first rows aligned', () => {
    const { status, out } = run('sniff', 'Stock \x1b[1m\n\nitem;qty\n"bolt\nM4";1200\n日本;3\n');
    expect(out.split('\n')).toEqual([
      'Encoding  utf-8',
      'Dialect   semicolon-separated',
      'Title     Stock \\u001b[1m',
      'Table     2 columns, from line 3',
      'Header    the first row',
      '',
      'item       qty',
      '--------  ----',
      'bolt\\nM4  1200',
      '日本         3',
      '',
      'With --types auto:',
      'item  string',
      'qty   integer',
      '',
    ]);
    expect(status).toBe(0);
  });

  test('says which bad rows it has left out', () => {
    const { status, out } = run('sniff', 'item,qty\nbolt,1\nnut\npin,2\nrod,3\n');
    expect(status).toBe(0);
    expect(out).toMatch(/rod +3\n\nLeft out 1 bad row;.*\n +1 FIELD_COUNT +line 3 /);
    expect(run('sniff', `${table(40)}nut\n${table(40).slice(8)}`).out).not.toContain('Left out');
  });

  test('takes several files, and goes on past one that it cannot read', () => {
    const here = folder({ 'a.csv': 'a;b\n1;2\n', 'b.csv': 'a\tb\n1\t2\n' });
    const { status, out, err } = here.run('sniff a.csv none.csv b.csv');
    expect([status, err]).toEqual([2, "csvmend: can't read none.csv: no such file or directory.\n"]);
    expect(out).toMatch(/^File +a\.csv\n.*semicolon.*\n\nFile +b\.csv\n.*tab/s);
    expect(JSON.parse(here.run('sniff --json a.csv b.csv').out)).toMatchObject([
      { file: 'a.csv', dialect: { delimiter: ';' } },
      { file: 'b.csv', dialect: { delimiter: '\t' } },
    ]);
  });

  test("--json doesn't cost a later file without the title its first rows", () => {
    const here = folder();
    here.write('c.json', here.run('sniff --json', `Stock\n\n${table(5)}`).out);
    expect(here.run('fix --config c.json', table(5)).out).toBe(table(5));
    expect(here.run('fix --config c.json', `Stock\n\n${table(5)}`).out).toBe(table(5));
  });

  test('cuts a table that is too wide', () => {
    const { out } = run('sniff', `${Array(10).fill('x'.repeat(99))}\n`);
    expect(out).toMatch(/^(x{31}… {2}){2}x{31}…\n… and 7 more columns\n/m);
  });

  const samples = ['dialects', 'encodings'].flatMap((kind) =>
    readdirSync(fixture(kind)).map((name) => `${kind}/${name}`),
  );
  test.each(['catalog.csv', ...samples])('--json gives the same records as no config: %s', (name) => {
    const here = folder({ input: readFileSync(fixture(name)) });
    here.write('c.json', here.run('sniff --json input').out);
    const { status, out } = here.run('fix input');
    expect(out).not.toBe('');
    expect(here.run('fix input --config c.json')).toMatchObject({ status, out });
  });

  test('--json leaves the encoding open while it has seen only ASCII', () => {
    const here = folder({ input: Buffer.from(`${table(200_000)}1,café\n`, 'latin1') });
    here.write('c.json', here.run('sniff --json input').out);
    expect(JSON.parse(here.text('c.json'))).not.toHaveProperty('encoding');
    expect(here.run('fix input --config c.json').out).toMatch(/1,café\n$/);
  });
});

describe('check --config over several files', () => {
  const REMARK =
    'None of these files needed SPACED_QUOTE, PADDED. Take them out of "allow" to tighten the config.\n';
  const feed = (more = {}) =>
    folder({
      'feed.json': JSON.stringify({ allow: ['STRAY_QUOTE', 'SPACED_QUOTE', 'PADDED'], ...more }),
      'a.csv': 'item,qty\n6" bolt,4\nnut,2\n',
      'b.csv': 'item,qty\npin,1\n',
      'c.csv': '<!DOCTYPE html>\n<html><body>Not found</body></html>\n',
    });

  test.each([{}, { detect: false }])('ends with the entries of allow that none needed: %j', (more) => {
    const { status, out } = feed(more).run('check --config feed.json a.csv b.csv');
    expect([status, out]).toEqual([0, `a.csv: ok\nb.csv: ok\n${REMARK}`]);
  });

  test('keeps that out of the JSON', () => {
    expect(feed().run('check --json --config feed.json a.csv b.csv')).toMatchObject({
      out: '[]\n',
      err: REMARK,
    });
  });

  test.each(['c.csv', 'missing.csv'])('names none if %s was not read to its end', (file) => {
    expect(feed().run(`check --config feed.json ${file} b.csv`).out).not.toContain('None of');
  });
});
