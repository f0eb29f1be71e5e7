import { cutLeniently, endOfFaultyRecord } from '../scan/lenient.js';
import { beforeLineEnd, nextLine } from '../scan/lines.js';
import { readRecord, skipPadding } from '../scan/record.js';
import { IS_COMMENT } from '../scan/run.js';
import { hasAt, type Punctuation, SPACE, Syntax } from '../scan/syntax.js';
import { SHARES } from './weights.js';

/** Whole lines from the start of a file. */
export interface TextSample {
  bytes: Buffer;
  /** The bytes as Latin-1: offsets agree, and no byte is invalid. */
  text: string;
  /** Whether the file ends where the sample does. */
  isWhole: boolean;
}

/** A field as the file spells it. */
export interface SampleCell {
  /** In Latin-1, with its quotes and without its padding. */
  text: string;
  /** Whether it is a well-formed quoted field. */
  isQuoted: boolean;
  /** How many spaces stand in front of it, counted up to 2. A tab that is padding counts as 2. */
  spacesBefore: number;
  /** The same behind it. */
  spacesAfter: number;
}

/** A record of the sample. */
export interface SampleRow {
  start: number;
  /** Where the record ends, line end included. */
  end: number;
  width: number;
  /** The first `MOST_CELLS` of its fields. */
  cells: SampleCell[];
  isSound: boolean;
}

/** How much of a sample to read: whichever limit comes first. */
export interface Limit {
  rows: number;
  bytes: number;
}

export const SHORT_SCAN: Limit = { rows: 12, bytes: 1024 };

/** Far enough to get past the settings that an instrument writes above its table. */
export const LONG_SCAN: Limit = { rows: 200, bytes: 24 * 1024 };

const MOST_CELLS = 64;

/** However long they are, it takes a few rows to see a pattern. */
export const FEWEST_ROWS = 4;

/** How far past its first line a faulty record may run. It keeps the time linear. */
const FAULTY_RECORD_BYTES = 2048;

/** `bytes` as a sample. */
export const sampleOf = (bytes: Buffer, isWhole: boolean): TextSample => ({
  bytes,
  text: bytes.toString('latin1'),
  isWhole,
});

/** The part of `sample` from `start` on. */
export const sampleFrom = ({ bytes, text, isWhole }: TextSample, start: number): TextSample => ({
  bytes: bytes.subarray(start),
  text: text.slice(start),
  isWhole,
});

/** `token` as it appears in the text of a sample. */
export const asLatin1 = (token: string): string => Buffer.from(token).toString('latin1');

/**
 * The first records of `sample`, less blank lines and comments.
 *
 * Stray quotes must not count against the right delimiter, so a faulty record is cut forgivingly, in the first
 * of three ways that leaves no quote open:
 *
 *   "a ""b"" "c"";2    a pair of quotes is an escape
 *   "6"";"x"           a pair before a delimiter closes its field; this goes first if it gives the table's width
 *   "Oak;2             quotes are text
 */
export function cutRows(sample: TextSample, punctuation: Punctuation, limit: Limit): SampleRow[] {
  const { bytes, text } = sample;
  const syntax = new Syntax(punctuation);
  const unquoted = new Syntax({ ...punctuation, quote: null });
  const rows: SampleRow[] = [];
  let cells: SampleCell[] = [];
  let soundWidth = 0;

  const spacesAt = (at: number, step: number): number => {
    if (at < 0 || at >= bytes.length) return 0;
    if (bytes[at] === SPACE) return bytes[at + step] === SPACE ? 2 : 1;
    return syntax.isPadding(bytes[at]) ? 2 : 0;
  };

  const addCell = (from: number, to: number, isQuoted: boolean): void => {
    if (cells.length >= MOST_CELLS) return;
    cells.push({
      text: text.slice(from, to),
      isQuoted,
      spacesBefore: spacesAt(from - 1, -1),
      spacesAfter: spacesAt(to, 1),
    });
  };

  const cutFaulty = (start: number): SampleRow => {
    const visible = bytes.subarray(0, nextLine(bytes, start, true) + FAULTY_RECORD_BYTES);
    const end = endOfFaultyRecord(visible, start, syntax, soundWidth, true);
    let last = beforeLineEnd(bytes, start, end);
    if (syntax.isAligned) while (last > start && bytes[last - 1] === SPACE) last--;
    const escaping = findCuts(bytes, start, last, syntax, 'escape');
    const closing = findCuts(bytes, start, last, syntax, 'close');
    // In `"6"";"x"`, taking the pair for an escape runs two fields together.
    const isClosing = closing && (closing.length + 1 === soundWidth || escaping?.length === 0);
    const cuts =
      (isClosing ? closing : (escaping ?? closing)) ?? findCuts(bytes, start, last, unquoted, 'close') ?? [];
    cells = [];
    let from = start;
    for (const cut of [...cuts.slice(0, MOST_CELLS), last]) {
      let to = cut;
      if (syntax.trim) from = Math.min(to, skipPadding(bytes, from, syntax, true));
      if (syntax.trim) while (to > from && syntax.isPadding(bytes[to - 1])) to--;
      addCell(from, to, isOneQuotedField(bytes, from, to, syntax));
      from = cut + syntax.delimiter.length;
    }
    return { start, end, width: cuts.length + 1, cells, isSound: false };
  };

  for (let start = 0; start < bytes.length && rows.length < limit.rows; ) {
    if (start >= limit.bytes && rows.length >= FEWEST_ROWS) break;
    cells = [];
    const record = readRecord(bytes, start, syntax, true, addCell);
    if (record?.kind === 'sound') {
      const { end, width, flags } = record;
      const isBlank = width === 1 && (flags & IS_COMMENT || cells[0].text === '');
      if (!isBlank) {
        rows.push({ start, end, width, cells, isSound: true });
        soundWidth = width > 1 ? width : soundWidth;
      }
      start = end;
    } else {
      // The sample may end inside a field of many lines, which are no rows.
      if (record?.fault === 'UNCLOSED_QUOTE' && !sample.isWhole && rows.length > 1) break;
      const row = cutFaulty(start);
      rows.push(row);
      start = row.end;
    }
  }
  return rows;
}

/** Where the delimiters of a faulty record are, unless this reading leaves a quote open. */
function findCuts(
  bytes: Buffer,
  start: number,
  end: number,
  syntax: Syntax,
  pairs: 'escape' | 'close',
): number[] | undefined {
  const { cuts, depth } = cutLeniently(bytes, start, end, syntax, pairs);
  return depth === 0 ? cuts : undefined;
}

function isOneQuotedField(bytes: Buffer, from: number, to: number, syntax: Syntax): boolean {
  if (!hasAt(bytes, from, syntax.quote)) return false;
  const record = readRecord(bytes.subarray(from, to), 0, syntax, true);
  return record?.kind === 'sound' && record.width === 1;
}

/** The width that most of the rows with a delimiter have, the earliest of equals; 1 if none has one. */
export function usualWidth(rows: SampleRow[]): number {
  const counts = new Map<number, number>();
  for (const { width } of rows) if (width > 1) counts.set(width, (counts.get(width) ?? 0) + 1);
  let usual = 1;
  for (const [width, count] of counts) if (count > (counts.get(usual) ?? 0)) usual = width;
  return usual;
}

/** The cells of rows of one width, by column. */
export const columnsOf = (rows: SampleRow[]): SampleCell[][] =>
  rows[0].cells.map((_, column) => rows.map((row) => row.cells[column]));

/** Whether a space or other padding stands in front of `cell`. */
export const isSpaced = (cell: SampleCell): boolean => cell.spacesBefore > 0;

/** Whether enough cells of `column` pass `test` to call it a column of that kind. */
export const isMostly = (column: SampleCell[], test: (cell: SampleCell) => boolean): boolean =>
  share(column, test) >= SHARES.column;

/** How many of `items` pass `test`. */
export function count<T>(items: readonly T[], test: (item: T) => boolean): number {
  let total = 0;
  for (const item of items) if (test(item)) total++;
  return total;
}

/** The share of `items` that pass `test`; 0 if there are none. */
export const share = <T>(items: readonly T[], test: (item: T) => boolean): number =>
  items.length === 0 ? 0 : count(items, test) / items.length;
