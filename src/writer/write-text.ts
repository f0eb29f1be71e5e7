import { has, optionError } from '../support/options.js';
import { show } from '../support/wording.js';
import { settle, type WriteOptions } from './options.js';
import { TableWriter } from './table-writer.js';

/** The text of a CSV file, any BOM included. It is checked against `encoding`, but not encoded. */
export function writeText(rows: Iterable<object>, options: WriteOptions = {}): string {
  const table = new TableWriter(settle('writeText', options));
  if (!has(rows, Symbol.iterator)) {
    const advice = has(rows, Symbol.asyncIterator)
      ? ' Gather the rows first, or in Node use stringify or writeFile.'
      : '';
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
