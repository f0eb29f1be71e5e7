import { afterLineEnd, findLineEnd } from './lines.js';
import { readRecord, skipPadding } from './record.js';
import { BACKSLASH, hasAt, SPACE, type Syntax } from './syntax.js';

/** How far a forgiving reading of a record has come. */
export interface Lenient {
  width: number;
  /** 0 outside a quoted field, 1 inside it, 2 inside a quoted phrase within it. */
  depth: number;
  /** Whether the first quote of the line starts a field that goes on after it. */
  opensFirst?: boolean;
}

const RECORD_START: Lenient = { width: 1, depth: 0 };

/**
 * Reads on through one line, forgivingly: a quote closes a field only where a field can end.
 * `pairs` says whether `""` before a delimiter is an escape or closes the field, as in `"6"",`.
 * `cut` gets the place of each delimiter.
 */
export function readLeniently(
  bytes: Buffer,
  start: number,
  end: number,
  syntax: Syntax,
  pairs: 'escape' | 'close',
  from = RECORD_START,
  cut?: (at: number) => void,
): Lenient {
  const { delimiter, quote, bareStops } = syntax;
  const canEnd = (at: number): boolean => syntax.endsField(bytes, skipPadding(bytes, at, syntax, false));
  let { width, depth } = from;
  let opensFirst: boolean | undefined;
  let fieldStart = depth === 0 ? skipPadding(bytes, start, syntax, true) : -1;
  for (let at = Math.max(start, fieldStart); at < end; at++) {
    if (bareStops[bytes[at]] === 0) continue;
    if (syntax.backslashEscapes && bytes[at] === BACKSLASH) {
      at++;
    } else if (depth === 0 && hasAt(bytes, at, delimiter)) {
      cut?.(at);
      width++;
      fieldStart = skipPadding(bytes, at + delimiter.length, syntax, true);
      at = fieldStart - 1;
    } else if (quote && hasAt(bytes, at, quote)) {
      let after = at + quote.length;
      opensFirst ??= at === fieldStart && !canEnd(after);
      if (depth === 0) depth = at === fieldStart ? 1 : 0;
      else if (hasAt(bytes, after, quote) && (pairs === 'escape' || !canEnd(after + quote.length))) {
        after += quote.length;
      } else if (depth === 2) depth = 1;
      else if (canEnd(after)) depth = 0;
      else if (bytes[at - 1] === SPACE && bytes[after] !== SPACE) depth = 2;
      at = after - 1;
    }
  }
  return { width, depth, opensFirst };
}

/** Where a forgiving reading finds the delimiters of one line, and how deep in quotes it ends. */
export function cutLeniently(
  bytes: Buffer,
  start: number,
  end: number,
  syntax: Syntax,
  pairs: 'escape' | 'close' = 'close',
): { cuts: number[]; depth: number } {
  const cuts: number[] = [];
  const { depth } = readLeniently(bytes, start, end, syntax, pairs, undefined, (at) => cuts.push(at));
  return { cuts, depth };
}

/**
 * Where the faulty record at `start` ends, line end included, or -1 if more input must decide.
 *
 * If its first line leaves a quote open, the next lines are either the rest of a field, which must
 * not come back as phantom rows, or records of their own, which must not be lost with it.
 * `width` is the table's, or 0 if that is unknown. `isCut` says that `bytes` ends at the record limit.
 */
export function endOfFaultyRecord(
  bytes: Buffer,
  start: number,
  syntax: Syntax,
  width: number,
  isLast: boolean,
  isCut = false,
): number {
  const fits = (fields: number): boolean => (width === 0 ? fields > 1 : fields === width);
  const isWhole = (reading: Lenient): boolean => reading.depth === 0 && fits(reading.width);
  let lineEnd = firstLineEnd(bytes, start, syntax, isLast);
  let end = afterLineEnd(bytes, lineEnd, isLast);
  if (end < 0 || isWhole(readLeniently(bytes, start, lineEnd, syntax, 'close'))) return end;
  let state = readLeniently(bytes, start, lineEnd, syntax, 'escape');
  if (state.depth === 0) return end;

  /** Where the record ends if the lines that look like records are records. */
  let beforeRecords: number | undefined;
  let recordLinesAhead = 0;
  for (let at = end, next = at; at < bytes.length; at = next) {
    lineEnd = findLineEnd(bytes, at);
    next = afterLineEnd(bytes, lineEnd, isLast);
    if (next < 0) break;
    if (lineEnd === at) continue;

    const alone = readLeniently(bytes, at, lineEnd, syntax, 'close');
    const hasQuote = alone.opensFirst !== undefined;
    if (hasQuote) {
      const strict = readRecord(bytes, at, syntax, isLast);
      if (!strict && !isCut) return -1;
      const isSound = strict?.kind === 'sound' && fits(strict.width);
      const isOwnRecord = alone.opensFirst
        ? isSound || fits(alone.width) || (alone.depth > 0 && alone.width === state.width)
        : isSound && strict.end === next;
      if (isOwnRecord) return beforeRecords ?? end;

      const closed = readLeniently(bytes, at, lineEnd, syntax, 'close', state);
      state = isWhole(closed) ? closed : readLeniently(bytes, at, lineEnd, syntax, 'escape', state);
      if (isWhole(state)) return next;
      if (state.depth === 0) return beforeRecords ?? (fits(alone.width) || isSound ? end : next);
      if (alone.depth > 0 && beforeRecords !== undefined) return beforeRecords;
    }
    if (fits(alone.width)) beforeRecords ??= end;
    recordLinesAhead += fits(alone.width) ? 1 : -1;
    end = next;
  }
  if (isLast) return beforeRecords ?? end;
  return isCut && recordLinesAhead > 0 ? (beforeRecords ?? -1) : -1;
}

/** The first line end that can end the record: one that a backslash escapes before the fault is part of a value. */
function firstLineEnd(bytes: Buffer, start: number, syntax: Syntax, isLast: boolean): number {
  let lineEnd = findLineEnd(bytes, start);
  if (!syntax.backslashEscapes || !isEscaped(bytes, start, lineEnd)) return lineEnd;
  const record = readRecord(bytes, start, syntax, isLast);
  const fault = record?.kind === 'faulty' ? record.at : bytes.length;
  while (lineEnd < fault && isEscaped(bytes, start, lineEnd)) lineEnd = findLineEnd(bytes, lineEnd + 1);
  return lineEnd;
}

function isEscaped(bytes: Buffer, start: number, at: number): boolean {
  let first = at;
  while (first > start && bytes[first - 1] === BACKSLASH) first--;
  return (at - first) % 2 === 1;
}
