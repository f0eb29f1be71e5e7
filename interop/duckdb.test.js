import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { MESSY_FILES, normalized } from './messy-files.js';
import { scratchFolder } from './programs.js';

const { DuckDBInstance, version } = await import('@duckdb/node-api').catch((cause) => {
  throw new Error('DuckDB was not found. Install it with: npm ci --prefix interop', { cause });
});

const database = await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' });
const connection = await database.connect();
const folder = scratchFolder();

/** The cells as DuckDB reads them when told to expect RFC 4180 and guess nothing. An empty field is NULL there, and `''` here. */
async function load(bytes, width) {
  const path = join(folder, 'table.csv');
  writeFileSync(path, bytes);
  const columns = Array.from({ length: width }, (_, index) => `c${index}: 'VARCHAR'`);
  const sql = `FROM read_csv($path, auto_detect = false, strict_mode = true, header = false,
    delim = ',', quote = '"', escape = '"', columns = {${columns}})`;
  const result = await connection.runAndReadAll(sql, { path });
  return result.getRows().map((row) => row.map((cell) => cell ?? ''));
}

describe(`DuckDB ${version()}`, () => {
  after(() => {
    connection.closeSync();
    database.closeSync();
    rmSync(folder, { recursive: true });
  });

  for (const file of MESSY_FILES) {
    test(`read_csv loads ${file.name}`, async () => {
      const { bytes, rejectedLines } = await normalized(file);
      assert.deepEqual(await load(bytes, file.cells[0].length), file.cells);
      assert.deepEqual(rejectedLines, file.rejectedLines ?? []);
    });
  }

  test('read_csv refuses stray quotes that were not mended', async () => {
    await assert.rejects(load(MESSY_FILES[0].input, 3), /unterminated quote/);
  });
});
