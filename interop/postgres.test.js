import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { chownSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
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
  return JSON.parse(
    run('psql', ['-XqAt', '-v', 'ON_ERROR_STOP=1', ...commands.flatMap((sql) => ['-c', sql])], bytes),
  );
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

  test('COPY refuses stray quotes that were not mended', () => {
    assert.throws(() => copy(MESSY_FILES[0].input, 3), /unterminated CSV quoted field/);
  });
});
