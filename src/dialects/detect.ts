// Detection works from the outside in. It finds the terminator, then quotes in disguise, and rewrites the sample
// without each. What is left is cut with every candidate delimiter, and the best table settles the rest.

import { findLineEnd, nextLine } from '../scan/lines.js';
import { CR, LF } from '../scan/syntax.js';
import { bestCandidate, type Candidate, cutLines } from './candidates.js';
import { afterHashLines, HASH, hasHashComments } from './comments.js';
import { cutOf } from './cut.js';
import { type Dialect, RFC4180 } from './dialect.js';
import { DISGUISES } from './disguised-quotes.js';
import { isDatabaseDump, isQuotedDump, leavesCrRaw } from './dumps.js';
import { ordinaryDialect } from './ordinary.js';
import { needsBackslashes, usesQuotes } from './quoting.js';
import {
  cutRows,
  isSpaced,
  LONG_SCAN,
  type SampleRow,
  sampleFrom,
  sampleOf,
  share,
  type TextSample,
  usualWidth,
} from './sample.js';
import { sepHint } from './sep-hint.js';
import { findTerminator, withLineEnds } from './terminator.js';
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

  const start = sampleOf(sample.subarray(0, MOST_BYTES), isWhole && sample.length <= MOST_BYTES);
  const terminator = given.terminator ?? findTerminator(start, given);
  if (terminator !== undefined) {
    const { bytes } = withLineEnds(start, terminator);
    return { ...detectInLines(wholeLines(bytes, start.isWhole), { ...given, terminator }), terminator };
  }
  const dialect = detectInLines(wholeLines(start.bytes, start.isWhole), given);
  if (!leavesCrRaw(start, dialect)) return dialect;
  return { ...dialect, terminator: '\n' };
}

function detectInLines(lines: TextSample, given: Partial<Dialect>): Dialect {
  const hint = sepHint(lines.bytes.subarray(0, findLineEnd(lines.bytes, 0)));
  if (hint === undefined) return detectUndisguised(lines, given);
  const rest = sampleFrom(lines, nextLine(lines.bytes, 0, true));
  const isTaken = hint === given.quote || hint === given.comment || hint === '\\';
  return detectUndisguised(rest, isTaken ? given : { delimiter: hint, ...given });
}

/** The whole lines of `bytes`. Part of a line is kept only if it is all there is, or too long to do without. */
function wholeLines(bytes: Buffer, isWhole: boolean): TextSample {
  if (isWhole) return sampleOf(bytes, true);
  const end = Math.max(bytes.lastIndexOf(LF), bytes.lastIndexOf(CR)) + 1;
  const keepsPart = end === 0 || bytes.length - end > SAMPLE_BYTES;
  return sampleOf(bytes.subarray(0, keepsPart ? end + LONG_SCAN.bytes : end), false);
}

/** Tries each disguise of the quote that the sample hints at, before it takes the quotes as they are. */
function detectUndisguised(sample: TextSample, given: Partial<Dialect>): Dialect {
  for (const { quote, isHinted, undo, isBorneOut } of DISGUISES) {
    const isOpen = given.quote === undefined && !given.wrapped;
    if (given.quote !== quote && !(isOpen && isHinted(sample.text) && allowsQuote(given, quote))) continue;
    const plain = sampleOf(Buffer.from(undo(sample.text), 'latin1'), sample.isWhole);
    const dialect = detect(plain, { ...given, quote: '"', wrapped: false });
    const cut = (lines: TextSample): SampleRow[] => cutRows(lines, dialect, LONG_SCAN);
    if (given.quote === quote || isBorneOut(cut(plain), cut(sample), dialect.delimiter))
      return { ...dialect, quote };
  }
  return ordinaryDialect(sample, given) ?? detect(sample, given);
}

const allowsQuote = ({ delimiter, comment, terminator }: Partial<Dialect>, quote: string): boolean =>
  ![delimiter, comment, terminator].some((token) => [...quote].some((mark) => token?.includes(mark)));

function detect(sample: TextSample, given: Partial<Dialect>): Dialect {
  const table = given.comment === undefined ? sampleFrom(sample, afterHashLines(sample)) : sample;
  const candidate = bestCandidate(table, given);
  const { punctuation, rows } = candidate;
  const comment = given.comment === undefined && hasHashComments(sample, punctuation, rows) ? HASH : null;

  const mayBeWrapped = given.wrapped ?? (rows.length > 1 && rows.every(isOneQuotedCell));
  const inner = mayBeWrapped ? detectWrapped(table, given) : undefined;
  if (inner) return { ...inner, comment, ...given, wrapped: true };

  const isDecimalColumn = given.delimiter === undefined && isColumnOfDecimals(table, candidate, given);
  return {
    delimiter: isDecimalColumn ? ';' : punctuation.delimiter,
    ...quotingOf(table, candidate, given),
    comment,
    trim: punctuation.delimiter === ' ' ? punctuation.trim : isSpacedTable(rows),
    wrapped: false,
    ...given,
  };
}

/** The dialect inside the quotes, if the lines are wrapped. */
function detectWrapped(sample: TextSample, given: Partial<Dialect>): Dialect | undefined {
  const outer = { ...RFC4180, quote: given.quote ?? '"' };
  const inside = unwrap(sample, cutLines(sample, { ...given, quote: outer.quote }), outer);
  const dialect = detect(inside, { quote: outer.quote, ...given, wrapped: false });
  if (given.wrapped) return dialect;
  const isCommon = COMMON_DELIMITERS.some(({ text }) => text === dialect.delimiter);
  const rows = cutRows(inside, { ...dialect, trim: true }, LONG_SCAN);
  return isCommon && isWrappedTable(rows, cutLines(inside, given)) ? dialect : undefined;
}

function quotingOf(
  sample: TextSample,
  { punctuation, rows }: Candidate,
  given: Partial<Dialect>,
): Pick<Dialect, 'quote' | 'escape'> {
  const { quote } = punctuation;
  if (given.escape === 'double') return { quote, escape: 'double' };
  if (isDatabaseDump(sample, punctuation) && !usesQuotes(rows)) return { quote: null, escape: 'backslash' };
  if (given.escape) return { quote, escape: given.escape };
  const hasEscapes = needsBackslashes(sample, punctuation) || isQuotedDump(sample, punctuation);
  return { quote, escape: hasEscapes ? 'backslash' : 'double' };
}

/** Whether a space follows nearly every delimiter of the table. */
function isSpacedTable(rows: SampleRow[]): boolean {
  const width = usualWidth(rows);
  const table = rows.filter((row) => row.width === width);
  if (share(rows, (row) => row.width === 1) > 0.5) return false;
  const cells = table.flatMap((row) => row.cells.slice(1)).filter((cell) => cell.text !== '');
  // Whoever adds a quoted field by hand is apt to leave the space out, as other readers need that.
  const telling = cells.filter((cell) => isSpaced(cell) || !cell.isQuoted);
  const isHeaderSpaced = table[0]?.cells.slice(1).every(isSpaced);
  return (
    share(telling, isSpaced) >= SHARES.spaced &&
    share(cells, isSpaced) >= (isHeaderSpaced ? 0.5 : SHARES.column)
  );
}

/** One name, perhaps with a unit: `mass`, `mass (kg)`. */
const COLUMN_NAME = /^"?[a-zA-Z_\x80-\xff][^ ,;]*(?: [([][^,;]*[)\]])?"?$/;

/** Whether the comma would tear a single column of numbers such as `1,5` in two. */
function isColumnOfDecimals(
  sample: TextSample,
  { punctuation, rows }: Candidate,
  given: Partial<Dialect>,
): boolean {
  if (punctuation.delimiter !== ',' || given.comment === ';' || given.quote === ';') return false;
  if (rows[0]?.width !== 1 || !COLUMN_NAME.test(rows[0].cells[0].text) || usualWidth(rows) === 1)
    return false;
  const cuts = cutLines(sample, given)
    .slice(1)
    .map((line) => cutOf(line.cells[0]));
  // A word stands for a missing value.
  return (
    cuts.includes('commaNumber') &&
    cuts.every((cut) => cut === 'commaNumber' || cut === 'number' || cut === 'word')
  );
}
