import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { chownSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { readText, writeText } from '../dist/index.js';
import { AWKWARD_ROWS, DETECTABLE_ROWS, fix, hexOf, normalizedBytes } from './awkward-values.js';
import { MESSY_FILES, normalized } from './messy-files.js';
import { folderWith, PATH, scratchFolder, versionsIn } from './programs.js';

const bin = folderWith(
  'initdb',
  [process.env.POSTGRES_BIN, ...PATH, ...versionsIn('/usr/lib/postgresql')],
  'Install the PostgreSQL server (apt install postgresql, or brew install postgresql), or set POSTGRES_BIN.',
);

// PostgreSQL doesn't run as root, so root runs it as nobody.
const idOfNobody = (flag) => Number(execFileSync('id', [flag, 'nobody']));
const owner = process.getuid?.() === 0 ? { uid: idOfNobody('-u'), gid: idOfNobody('-g') } : undefined;

const folder = scratchFolder();
const cluster = join(folder, 'cluster');

// Nothing is inherited, so that no PGHOST or PGSERVICE can lead to a server of the user's.
const env = {
  PATH: process.env.PATH,
  LC_ALL: 'C',
  PGHOST: folder,
  PGUSER: 'csvmend',
  PGDATABASE: 'postgres',
  PGCLIENTENCODING: 'UTF8',
};

const run = (program, args, input) =>
  execFileSync(join(bin, program), args, {
    ...owner,
    env,
    input,
    cwd: folder,
    stdio: 'pipe',
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });

/** The cells of a table that COPY filled from `bytes`. An unquoted empty field is NULL there, and `''` here. */
function copy(bytes, width) {
  const columns = Array.from({ length: width }, (_, index) => `c${index}`);
  const commands = [
    `CREATE TEMP TABLE t (place serial, ${columns.map((name) => `${name} text`)})`,
    `COPY t (${columns}) FROM STDIN (FORMAT csv, FORCE_NOT_NULL (${columns}))`,
    `SELECT json_agg(ARRAY[${columns}] ORDER BY place) FROM t`,
  ];
  return JSON.parse(psql(commands, bytes));
}

const psql = (commands, input) =>
  run('psql', ['-XqAt', '-v', 'ON_ERROR_STOP=1', ...commands.flatMap((sql) => ['-c', sql])], input);

/** PostgreSQL's text can't hold a NUL. */
const ROWS = AWKWARD_ROWS.filter((row) => !row.some((value) => value?.includes('\0')));

/** What COPY writes for `rows`. They go in as hex, so that nothing of ours has a part in it. */
function dump(format, rows = ROWS) {
  const literal = (value) => (value === null ? 'NULL' : `convert_from('\\x${hexOf(value)}', 'UTF8')`);
  return psql([`COPY (VALUES ${rows.map((row) => `(${row.map(literal)})`)}) TO STDOUT (FORMAT ${format})`]);
}

/** The values that COPY loads from `input`, NULLs included. */
function load(input, format, types = ['text', 'text', 'text']) {
  // From a file, since psql stops at a line `\.` even inside a quoted field.
  const path = join(folder, 'load.txt');
  writeFileSync(path, input, { mode: 0o644 });
  const columns = types.map((_, index) => `c${index}`);
  const commands = [
    "SET timezone = 'UTC'",
    `CREATE TEMP TABLE t (place serial, ${columns.map((name, index) => `${name} ${types[index]}`)})`,
    `COPY t (${columns}) FROM '${path}' (FORMAT ${format})`,
    `SELECT json_agg(json_build_array(${columns}) ORDER BY place) FROM t`,
  ];
  return JSON.parse(psql(commands));
}

if (owner) chownSync(folder, owner.uid, owner.gid);

describe(run('postgres', ['--version']).trim(), () => {
  before(() => {
    run('initdb', ['-D', cluster, '-U', env.PGUSER, '--auth=trust', '--encoding=UTF8', '--no-sync']);
    run('pg_ctl', ['start', '-D', cluster, '-l', 'log', '-o', `-c listen_addresses= -k '${folder}'`]);
  });

  after(() => {
    if (existsSync(join(cluster, 'postmaster.pid')))
      run('pg_ctl', ['stop', '-D', cluster, '-m', 'immediate']);
    rmSync(folder, { recursive: true });
  });

  for (const file of MESSY_FILES) {
    test(`COPY loads ${file.name}`, async () => {
      const { bytes, rejectedLines } = await normalized(file);
      assert.deepEqual(copy(bytes, file.cells[0].length), file.cells);
      assert.deepEqual(rejectedLines, file.rejectedLines ?? []);
    });
  }

  for (const [format, dialect, nulls] of [
    ['text', 'postgres-text', ['\\N']],
    ['csv', 'postgres-csv', ['']],
  ]) {
    test(`awkward values and NULLs come out of ${dialect} and go back in`, () => {
      const rows = readText(dump(format), { dialect, nulls });
      assert.deepEqual(rows, ROWS);
      assert.deepEqual(load(writeText(rows, { dialect }), format), ROWS);
    });

    test(`normalize() takes them from ${dialect} into COPY CSV`, async () => {
      assert.deepEqual(load(await normalizedBytes(dump(format), { dialect }), 'csv'), ROWS);
    });

    test(`fix takes them from ${dialect} into COPY CSV`, () => {
      assert.deepEqual(load(fix(dump(format), '--dialect', dialect), 'csv'), ROWS);
    });

    test(`booleans, dates and numbers load from ${dialect}`, () => {
      const text = writeText([[true, new Date('2031-02-03T04:05:06.789Z'), -1.5, null]], { dialect });
      const loaded = load(text, format, ['boolean', 'timestamptz', 'numeric', 'integer']);
      assert.deepEqual(loaded, [[true, '2031-02-03T04:05:06.789+00:00', -1.5, null]]);
    });
  }

  test('objects load with header: false, or with HEADER; a plain COPY takes their names for a row', () => {
    const write = (options) => writeText([{ item: 'bolt' }], { dialect: 'postgres-csv', ...options });
    assert.deepEqual(load(write({ header: false }), 'csv', ['text']), [['bolt']]);
    assert.deepEqual(load(write(), 'csv, HEADER', ['text']), [['bolt']]);
    assert.deepEqual(load(write(), 'csv', ['text']), [['item'], ['bolt']]);
  });

  test('the nightly load takes a good file, sets bad lines aside, and refuses a file that has changed', () => {
    const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
    const night = (month) =>
      spawnSync(
        process.execPath,
        [inProject('examples/nightly-load.js'), inProject(`fixtures/orders/${month}.csv`)],
        {
          cwd: folder,
          env: { ...env, PATH: bin + delimiter + env.PATH },
          encoding: 'utf8',
        },
      );
    const loaded = () => psql(['SELECT * FROM orders ORDER BY id']).trim().split('\n');
    psql(['CREATE TABLE orders (id integer PRIMARY KEY, customer text, amount numeric, booked date)']);

    const first = night('january');
    assert.equal(first.stdout + first.stderr, 'Rows loaded: 3. Lines to correct, in rejects.csv: 0.\n');
    const rows = [
      '1|Café Mohr|1250.50|2025-01-13',
      '2|Ann Lee|8.25|2025-01-14',
      '3|Müller KG|310.00|2025-01-28',
    ];
    assert.deepEqual(loaded(), rows);

    const second = night('february');
    assert.match(
      second.stdout,
      /^Line 6: 'open' in column 'amount'.*\nLine 8: .*\nRows loaded: 3\. .* 2\.\n$/,
    );
    rows.push('4|Bo Clay|12.00|2025-02-03', '6|Di Eske|2040.25|2025-02-05', '8|Flo Gray|7.10|2025-02-07');
    assert.deepEqual(loaded(), rows);
    assert.equal(
      readFileSync(join(folder, 'rejects.csv'), 'latin1'),
      'id;customer;amount;booked\n5;Jörg Dahl;open;04.02.2025\n7;Ed Fox;1,00;06.02.2025;rush\n',
    );

    const third = night('march');
    assert.match(
      third.stdout,
      /^Nothing was loaded\..*utf-8.*comma-separated.*'channel' is new.*'amount'.*'booked'/,
    );
    assert.deepEqual([first.status, second.status, third.status], [0, 0, 1]);
    assert.deepEqual(loaded(), rows);
  });

  test('a text dump is detected', () => {
    const rows = ROWS.filter((row) => DETECTABLE_ROWS.includes(row));
    assert.deepEqual(readText(dump('text', rows), { nulls: ['\\N'], emptyRows: 'keep' }), rows);
  });

  test('one column keeps its NULLs and its empty text', async () => {
    const bytes = await normalizedBytes('\n\\N\n\\\\.\n\\\\N\n', { dialect: 'postgres-text' });
    assert.deepEqual(load(bytes, 'csv', ['text']), [[''], [null], ['\\.'], ['\\N']]);
  });

  test('octal and hex escapes and the end mark mean what they mean to COPY', () => {
    const text = '\\101\\x41\t\\303\\251\\x4\t\\0121\n\\.\n';
    assert.deepEqual(readText(text, { dialect: 'postgres-text' }), load(text, 'text'));
  });

  test('COPY refuses stray quotes that were not mended', () => {
    assert.throws(() => copy(MESSY_FILES[0].input, 3), /unterminated CSV quoted field/);
  });
});
