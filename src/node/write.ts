import type { Transform } from 'node:stream';
import { optionError } from '../support/options.js';
import { show } from '../support/wording.js';
import { settle, WRITE_FILE_CHECKS, type WriteFileOptions, type WriteOptions } from '../writer/options.js';
import { TableWriter } from '../writer/table-writer.js';
import { writeAtomically } from './atomic-file.js';
import { refuseUsedUp, withSource } from './row-source.js';
import { writerStream } from './writer-stream.js';

export type { WriteFileOptions, WriteOptions };

/** A `Transform` from rows, which are arrays or objects, to the bytes of a CSV file. */
export function stringify(options: WriteOptions = {}): Transform {
  return writerStream(new TableWriter(settle('stringify', options)));
}

/** The text of a CSV file, any BOM included. It is checked against `encoding`, but not encoded. */
export function writeText(rows: Iterable<object>, options: WriteOptions = {}): string {
  const table = new TableWriter(settle('writeText', options));
  if (!has(rows, Symbol.iterator)) {
    const advice = has(rows, Symbol.asyncIterator) ? ' For a stream, use stringify or writeFile.' : '';
    throw optionError(`writeText: rows must be an array or another iterable, not ${show(rows)}.${advice}`);
  }
  let text = '';
  for (const row of rows) {
    table.add(row);
    if (table.isFull) text += table.takeText();
  }
  table.end();
  return text + table.takeText();
}

/** Writes a CSV file beside `path` and renames it into place, so that a failure leaves the old file whole. */
export async function writeFile(
  path: string | URL,
  rows: Iterable<object> | AsyncIterable<object>,
  options: WriteFileOptions = {},
): Promise<void> {
  if (!(path instanceof URL) && (typeof path !== 'string' || path === '')) {
    throw optionError(`writeFile: path must be a file's path or URL, not ${show(path)}.`);
  }
  if (!has(rows, Symbol.iterator) && !has(rows, Symbol.asyncIterator)) {
    throw optionError(`writeFile: rows must be an array, an iterable or a stream, not ${show(rows)}.`);
  }
  refuseUsedUp('writeFile', rows);
  const table = new TableWriter(settle('writeFile', options, WRITE_FILE_CHECKS));
  table.source = rows;
  await withSource(rows, () => writeAtomically(path, batches(rows, table, options.signal), options));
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

function has(value: unknown, method: symbol): boolean {
  return typeof value === 'object' && value !== null && method in value;
}
