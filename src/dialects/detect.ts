import { findLineEnd, nextLine } from '../scan/lines.js';
import { CR, LF } from '../scan/syntax.js';
import { kindOf } from './cell-kind.js';
import { afterHashLines, HASH, hasHashComments } from './comments.js';
import { type Dialect, RFC4180 } from './dialect.js';
import { isDatabaseDump, needsBackslashes, usesQuotes } from './quoting.js';
import { bestReading, CLOSE_LOOK, cutLines, type Reading } from './readings.js';
import { cutRows, isSpaced, type Row, type Sample, sampleFrom, sampleOf, share, usualWidth } from './rows.js';
import { sepHint } from './sep-hint.js';
import { COMMON_DELIMITERS, SHARES } from './weights.js';
import { isOneQuotedCell, isWrappedTable, unwrap } from './wrapped.js';

export { sepHint };

/** How much of a file detection wants to see. */
export const SAMPLE_BYTES = 64 * 1024;

/** Longer samples come of very long lines, and more of those would cost time and tell nothing new. */
const MOST_BYTES = 2 * SAMPLE_BYTES;

/**
 * The dialect of the file that starts with `sample`, which is UTF-8 without a BOM.
 * Unless `isWhole`, the sample may be cut anywhere. What `given` holds is kept, and the rest is found to fit.
 */
export function detectDialect(sample: Buffer, isWhole: boolean, given: Partial<Dialect>): Dialect {
  const isSettled = Object.keys(RFC4180).every((key) => key in given);
  if (isSettled) return { ...RFC4180, ...given };

  const lines = boundedSample(sample, isWhole);
  const hint = sepHint(sample.subarray(0, findLineEnd(sample, 0)));
  if (hint === undefined) return detect(lines, given);
  const rest = sampleFrom(lines, nextLine(lines.bytes, 0, true));
  const isTaken = hint === given.quote || hint === given.comment || hint === '\\';
  return detect(rest, isTaken ? given : { delimiter: hint, ...given });
}

/** The whole lines of `all`. Part of a line is kept only if it is all there is, or too long to do without. */
function boundedSample(all: Buffer, isWhole: boolean): Sample {
  if (isWhole && all.length <= MOST_BYTES) return sampleOf(all, true);
  const bytes = all.subarray(0, MOST_BYTES);
  const end = Math.max(bytes.lastIndexOf(LF), bytes.lastIndexOf(CR)) + 1;
  const keepsPart = end === 0 || bytes.length - end > SAMPLE_BYTES;
  return sampleOf(bytes.subarray(0, keepsPart ? end + CLOSE_LOOK.bytes : end), false);
}

function detect(sample: Sample, given: Partial<Dialect>): Dialect {
  const table = given.comment === undefined ? sampleFrom(sample, afterHashLines(sample)) : sample;
  const reading = bestReading(table, given);
  const { punctuation, rows } = reading;
  const comment = given.comment === undefined && hasHashComments(sample, punctuation, rows) ? HASH : null;

  const mayBeWrapped = given.wrapped ?? (rows.length > 1 && rows.every(isOneQuotedCell));
  const inner = mayBeWrapped ? detectWrapped(table, given) : undefined;
  if (inner) return { ...inner, comment, ...given, wrapped: true };

  const isDecimalColumn = given.delimiter === undefined && isColumnOfDecimals(table, reading, given);
  return {
    delimiter: isDecimalColumn ? ';' : punctuation.delimiter,
    ...quotingOf(table, reading, given),
    comment,
    trim: punctuation.delimiter === ' ' ? punctuation.trim : isSpacedTable(rows),
    wrapped: false,
    ...given,
  };
}

/** The dialect inside the quotes, if the lines are wrapped. */
function detectWrapped(sample: Sample, given: Partial<Dialect>): Dialect | undefined {
  const outer = { ...RFC4180, quote: given.quote ?? '"' };
  const inside = unwrap(sample, cutLines(sample, { ...given, quote: outer.quote }), outer);
  const dialect = detect(inside, { quote: outer.quote, ...given, wrapped: false });
  if (given.wrapped) return dialect;
  const isCommon = COMMON_DELIMITERS.some(({ text }) => text === dialect.delimiter);
  const rows = cutRows(inside, { ...dialect, trim: true }, CLOSE_LOOK);
  return isCommon && isWrappedTable(rows, cutLines(inside, given)) ? dialect : undefined;
}

function quotingOf(
  sample: Sample,
  { punctuation, rows }: Reading,
  given: Partial<Dialect>,
): Pick<Dialect, 'quote' | 'escape'> {
  const { quote } = punctuation;
  if (given.escape === 'double') return { quote, escape: 'double' };
  if (isDatabaseDump(sample, punctuation) && !usesQuotes(rows)) return { quote: null, escape: 'backslash' };
  return { quote, escape: given.escape ?? (needsBackslashes(sample, punctuation) ? 'backslash' : 'double') };
}

/** Whether a space follows nearly every delimiter of the table. */
function isSpacedTable(rows: Row[]): boolean {
  const width = usualWidth(rows);
  const table = rows.filter((row) => row.width === width);
  if (share(rows, (row) => row.width === 1) > 0.5) return false;
  const cells = table.flatMap((row) => row.cells.slice(1)).filter((cell) => cell.text !== '');
  return share(cells, isSpaced) >= SHARES.spaced;
}

/** One name, perhaps with a unit: `mass`, `mass (kg)`. */
const COLUMN_NAME = /^"?[a-zA-Z_\x80-\xff][^ ,;]*(?: [([][^,;]*[)\]])?"?$/;

/** Whether the comma would tear a single column of numbers such as `1,5` in two. */
function isColumnOfDecimals(
  sample: Sample,
  { punctuation, rows }: Reading,
  given: Partial<Dialect>,
): boolean {
  if (punctuation.delimiter !== ',' || given.comment === ';' || given.quote === ';') return false;
  if (rows[0]?.width !== 1 || !COLUMN_NAME.test(rows[0].cells[0].text) || usualWidth(rows) === 1)
    return false;
  const kinds = cutLines(sample, given)
    .slice(1)
    .map((line) => kindOf(line.cells[0]));
  // A word stands for a missing value.
  return (
    kinds.includes('commaNumber') &&
    kinds.every((kind) => kind === 'commaNumber' || kind === 'number' || kind === 'word')
  );
}
