import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { readText, writeText } from '../dist/index.js';
import { AWKWARD_ROWS, DETECTABLE_ROWS, fix, hexOf, normalizedBytes } from './awkward-values.js';
import { folderWith, PATH, scratchFolder } from './programs.js';

const ADVICE = 'Install MariaDB (apt install mariadb-server, or brew install mariadb), or set MARIADB_BIN.';
const pathOf = (program) =>
  join(folderWith(program, [process.env.MARIADB_BIN, ...PATH, '/usr/sbin'], ADVICE), program);

const folder = scratchFolder();
const socket = join(folder, 'socket');

// With no option files and nothing inherited, no setting can lead to a server of the user's.
const env = { PATH: process.env.PATH };
const SERVER = [
  '--no-defaults',
  `--datadir=${join(folder, 'data')}`,
  ...(process.getuid?.() === 0 ? ['--user=root'] : []),
];
const CLIENT = ['--no-defaults', '--protocol=socket', `--socket=${socket}`, '--user=root', '-BN'];

const run = (program, args, input) =>
  execFileSync(pathOf(program), args, { env, input, stdio: 'pipe', encoding: 'utf8' });
const sql = (...statements) => run('mariadb', CLIENT, statements.map((text) => `${text};\n`).join(''));

const tableOf = (types) =>
  `CREATE TEMPORARY TABLE test.t (place SERIAL, ${types.map((type, at) => `c${at} ${type}`)})`;
const TEXTS = new Array(3).fill('TEXT CHARACTER SET utf8mb4');

/** What INTO OUTFILE writes for `rows`. They go in as hex, so that nothing of ours has a part in it. */
function dump(clause, rows = AWKWARD_ROWS) {
  const path = join(folder, 'dump.txt');
  const literal = (value) => (value === null ? 'NULL' : `X'${hexOf(value)}'`);
  rmSync(path, { force: true });
  sql(
    tableOf(TEXTS),
    `INSERT INTO test.t (c0, c1, c2) VALUES ${rows.map((row) => `(${row.map(literal)})`)}`,
    `SELECT c0, c1, c2 FROM test.t ORDER BY place INTO OUTFILE '${path}' CHARACTER SET utf8mb4 ${clause}`,
  );
  return readFileSync(path);
}

/** The values that LOAD DATA makes of `text`, as strings. In strict mode, a value that it must change is an error. */
function load(text, clause, types = TEXTS) {
  const path = join(folder, 'load.txt');
  const columns = types.map((_, at) => `c${at}`);
  writeFileSync(path, text);
  const lines = sql(
    "SET sql_mode = 'STRICT_ALL_TABLES'",
    tableOf(types),
    `LOAD DATA INFILE '${path}' INTO TABLE test.t CHARACTER SET utf8mb4 ${clause} (${columns})`,
    `SELECT ${columns.map((name) => `HEX(CONCAT(${name}))`)} FROM test.t ORDER BY place`,
  );
  const decoded = (hex) => (hex === 'NULL' ? null : Buffer.from(hex, 'hex').toString());
  return lines
    .split('\n')
    .slice(0, -1)
    .map((line) => line.split('\t').map(decoded));
}

const FORMATS = [
  { name: 'the default format', clause: '', dialect: 'mysql' },
  {
    name: 'OPTIONALLY ENCLOSED BY',
    clause: `FIELDS TERMINATED BY ',' OPTIONALLY ENCLOSED BY '"'`,
    dialect: { delimiter: ',', quote: '"', escape: 'backslash', database: 'mysql' },
  },
];

const fromCopyCsv = (bytes) => readText(bytes, { dialect: 'postgres-csv', nulls: [''] });

describe(run('mariadbd', ['--no-defaults', '--version']).match(/[\d.]+-MariaDB/)[0], () => {
  let server;

  before(async () => {
    run('mariadb-install-db', [...SERVER, '--auth-root-authentication-method=normal', '--skip-name-resolve']);
    const settings = ['--skip-networking', `--socket=${socket}`, `--secure-file-priv=${folder}`];
    server = spawn(pathOf('mariadbd'), [...SERVER, ...settings], { env, stdio: 'ignore' });
    while (!existsSync(socket) && server.exitCode === null) await sleep(100);
    sql('CREATE DATABASE IF NOT EXISTS test');
  });

  after(async () => {
    if (server?.exitCode === null && server.kill()) await once(server, 'exit');
    rmSync(folder, { recursive: true });
  });

  test('objects load with header: false, or with IGNORE 1 LINES; else their names are a row', () => {
    const write = (options) => writeText([{ item: 'bolt' }], { dialect: 'mysql', ...options });
    assert.deepEqual(load(write({ header: false }), '', ['TEXT']), [['bolt']]);
    assert.deepEqual(load(write(), 'IGNORE 1 LINES', ['TEXT']), [['bolt']]);
    assert.deepEqual(load(write(), '', ['TEXT']), [['item'], ['bolt']]);
  });

  for (const { name, clause, dialect } of FORMATS) {
    test(`awkward values and NULLs come out of ${name} and go back in`, () => {
      const rows = readText(dump(clause), { dialect, nulls: ['\\N'] });
      assert.deepEqual(rows, AWKWARD_ROWS);
      assert.deepEqual(load(writeText(rows, { dialect }), clause), AWKWARD_ROWS);
    });

    test(`${name} is detected`, () => {
      const bytes = dump(clause, DETECTABLE_ROWS);
      assert.deepEqual(readText(bytes, { nulls: ['\\N'], emptyRows: 'keep' }), DETECTABLE_ROWS);
      assert.deepEqual(fromCopyCsv(fix(bytes, '--empty-rows', 'keep')), DETECTABLE_ROWS);
    });

    test(`normalize() spells ${name} for COPY CSV`, async () => {
      const bytes = dump(clause);
      assert.deepEqual(fromCopyCsv(await normalizedBytes(bytes, { dialect })), AWKWARD_ROWS);
    });

    test(`booleans, dates and undefined load from ${name}`, () => {
      const text = writeText([[true, false, new Date('2031-02-03T04:05:06.789Z'), undefined]], { dialect });
      const loaded = load(text, clause, ['BOOLEAN', 'BOOLEAN', 'DATETIME(3)', 'INT']);
      assert.deepEqual(loaded, [['1', '0', '2031-02-03 04:05:06.789', null]]);
    });
  }
});
