import * as nodeFs from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { aFileSystem, type FileSystem } from '../node/file-system.js';
import { parse } from '../node/parse.js';
import { writeFile } from '../node/write.js';
import { createObjectMaker } from '../records/objects.js';
import { isUrl } from '../support/built-ins.js';
import { CsvError } from '../support/errors.js';
import { aSignal, type Checks, check } from '../support/options.js';
import { show } from '../support/wording.js';
import { type AnyRow, badValue, cell, firstRepeat } from './row.js';

// A saved index is a stored format: every release must open those of the earlier ones.
// docs/rows.md describes it, and fixtures/shop/stock.index.csv pins it.

/** Options of `index.save` and `loadIndex`. */
export interface IndexFileOptions {
  /** `node:fs` by default; memfs works. */
  fs?: FileSystem;
  /** Stops the work. A file that was being replaced stays as it was. */
  signal?: AbortSignal;
}

interface Contents {
  names: string[];
  rows: AnyRow[];
}

/** Even with every character a doubled quote, such a row is within the reader's highest limit. */
const MOST_ROW_BYTES = 100 * 1024 * 1024;
const TOO_LARGE = 'takes the row past 100 MiB. Keep such values in files of their own.';
const NOT_TEXT =
  'would be loaded as text. Index rows of strings, or write these with writeFile(path, index).';

export const indexFileChecks: Checks<IndexFileOptions> = { fs: aFileSystem, signal: aSignal };

export const aPath = check(
  "a file's path or URL",
  (value) => isUrl(value) || (typeof value === 'string' && value !== ''),
);

/** Writes the header and the rows, or nothing if they wouldn't be read back exactly. */
export function writeIndexFile(
  path: string | URL,
  contents: Contents,
  options: IndexFileOptions,
): Promise<void> {
  return writeFile(path, recordsOf(contents), { ...options, columns: contents.names });
}

/** Reads the header and the rows with the strict reader, which guesses nothing. */
export async function readIndexFile(
  path: string | URL,
  { fs = nodeFs, signal }: IndexFileOptions,
): Promise<Contents> {
  const contents: Contents = { names: [], rows: [] };
  let makeRow: ((values: string[]) => AnyRow) | undefined;
  // The header is taken here: `header: true` would rename a blank one, and tell nothing of a file with no rows.
  const reader = parse({ maxRecordBytes: Number.MAX_SAFE_INTEGER }).on('data', (record: string[]) => {
    if (makeRow) {
      contents.rows.push(makeRow(record));
    } else {
      contents.names = record;
      makeRow = createObjectMaker(record, false);
    }
  });
  await pipeline(fs.createReadStream(typeof path === 'string' ? path : fileURLToPath(path.href)), reader, {
    signal,
  });
  const field = firstRepeat(contents.names);
  if (field === undefined) return contents;
  const message = `loadIndex: the header has ${show(field)} twice, so this is no saved index. Use indexOn(read(…)).`;
  throw new CsvError('DUPLICATE_COLUMN', message, { line: 1, field });
}

function* recordsOf({ names, rows }: Contents): Generator<string[]> {
  // With NULs at its start, the file would look like UTF-16.
  const field = names.find((name) => name.includes('\0'));
  if (field !== undefined) {
    throw new CsvError('UNWRITABLE_VALUE', `save: the name ${show(field)} holds a NUL. Rename the column.`, {
      field,
    });
  }
  for (const [at, row] of rows.entries()) {
    let bytes = 0;
    yield names.map((field) => {
      const value = cell(row, field);
      if (typeof value !== 'string') throw unwritable(at + 1, field, value, NOT_TEXT);
      bytes += Buffer.byteLength(value);
      if (bytes > MOST_ROW_BYTES) throw unwritable(at + 1, field, value, TOO_LARGE);
      return value;
    });
  }
}

const unwritable = (row: number, field: string, value: unknown, problem: string) =>
  badValue('UNWRITABLE_VALUE', { call: 'save', row, field }, value, problem);
