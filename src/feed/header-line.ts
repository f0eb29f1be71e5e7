import type { CoreOptions } from '../options.js';
import { nameColumns } from '../records/names.js';
import { type Finding, type Sample, tryRead } from './trial.js';

/** How far down a header is looked for. */
const REACH = 64 * 1024;

/**
 * The options that start the table at the row with these names, if only a title stands above that. The search for a
 * title goes by the look of the rows, and can miss where there are few; a feed knows its header.
 */
export function* startAtHeader(
  sample: Sample,
  options: CoreOptions,
  names: readonly string[],
): Finding<CoreOptions | undefined> {
  if (options.title !== 'drop' || options.header !== true || options.skipLines) return undefined;
  const { encoding, dialect } = options;
  const start = { bytes: sample.bytes.subarray(0, REACH), isWhole: true };
  const { rows, lines } = yield* tryRead(start, {
    detect: false,
    encoding,
    dialect,
    fieldsPerRecord: 'any',
    positions: true,
  });
  for (const [at, row] of rows.entries()) {
    const named = nameColumns(row);
    if (named.length === names.length && named.every((name, index) => name === names[index]))
      return { title: 'keep', skipLines: lines[at] - 1, allow: options.allow && [...options.allow, 'TITLE'] };
    // A line that fills the table may be one of its rows.
    if (row.filter((field) => field.trim() !== '').length >= names.length) break;
  }
  return undefined;
}
