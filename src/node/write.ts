import type { Transform } from 'node:stream';
import { abortError } from '../engine/pump.js';
import { isUrl } from '../support/built-ins.js';
import { aSignal, type Checks, has, optionError } from '../support/options.js';
import { show } from '../support/wording.js';
import { settle, WRITE_CHECKS, type WriteOptions } from '../writer/options.js';
import { TableWriter } from '../writer/table-writer.js';
import { writeAtomically } from './atomic-file.js';
import { aFileSystem, type FileSystem } from './file-system.js';
import { refuseUsedUp, withSource } from './row-source.js';
import { writerStream } from './writer-stream.js';

export { writeText } from '../writer/write-text.js';
export type { WriteOptions };

/** The options of `writeFile`. */
export interface WriteFileOptions extends WriteOptions {
  /** `node:fs` by default; memfs works. */
  fs?: FileSystem;
  /** Stops the writing with an `AbortError`, and leaves the old file as it was. */
  signal?: AbortSignal;
}

const WRITE_FILE_CHECKS: Checks<WriteFileOptions> = {
  ...WRITE_CHECKS,
  fs: aFileSystem,
  signal: aSignal,
};

/** A `Transform` from rows, which are arrays or objects, to the bytes of a CSV file. */
export function stringify(options: WriteOptions = {}): Transform {
  return writerStream(new TableWriter(settle('stringify', options)));
}

/** Writes a CSV file beside `path` and renames it into place, so that a failure leaves the old file whole. */
export async function writeFile(
  path: string | URL,
  rows: Iterable<object> | AsyncIterable<object>,
  options: WriteFileOptions = {},
): Promise<void> {
  if (!isUrl(path) && (typeof path !== 'string' || path === '')) {
    throw optionError(`writeFile: path must be a file's path or URL, not ${show(path)}.`);
  }
  if (!has(rows, Symbol.iterator) && !has(rows, Symbol.asyncIterator)) {
    throw optionError(`writeFile: rows must be an array, an iterable or a stream, not ${show(rows)}.`);
  }
  refuseUsedUp('writeFile', rows);
  const table = new TableWriter(settle('writeFile', options, WRITE_FILE_CHECKS));
  table.source = rows;
  const { signal } = options;
  try {
    await withSource(rows, () => writeAtomically(path, batches(rows, table, signal), options));
  } catch (error) {
    throw signal?.aborted && error === signal.reason ? abortError(signal) : error;
  }
}

async function* batches(
  rows: Iterable<object> | AsyncIterable<object>,
  table: TableWriter,
  signal: AbortSignal | undefined,
): AsyncGenerator<Buffer> {
  if (Symbol.asyncIterator in rows) {
    for await (const row of rows) {
      signal?.throwIfAborted();
      table.add(row);
      if (table.isFull) yield table.takeBytes();
    }
  } else {
    // A loop of its own, as awaiting each row costs about as much as writing it.
    for (const row of rows) {
      table.add(row);
      if (table.isFull) yield table.takeBytes();
    }
  }
  table.end();
  yield table.takeBytes();
}
