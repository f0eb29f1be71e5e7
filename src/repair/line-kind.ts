import { cutLeniently } from '../scan/lenient.js';
import { afterLineEnd, findLineEnd } from '../scan/lines.js';
import { readRecord } from '../scan/record.js';
import { IS_COMMENT } from '../scan/run.js';
import { hasAt, isDigit, type Syntax } from '../scan/syntax.js';
import { Cell, type Profile } from '../table/profile.js';
import { WEIGHTS } from '../table/weights.js';

/** How much one line looks like a record of its own. */
export interface LineKind {
  /** `start` looks like the first line of a longer record, `unclear` could be, and `orphan` can only be a later one. */
  kind: 'sound' | 'damaged' | 'start' | 'unclear' | 'orphan' | 'blank';
  /** How badly its fields fit the columns. */
  misfit: number;
  /** Where the next line starts. */
  next: number;
}

/** Judges the whole line at `at`, in a table of `width` fields, or of any number if that is 0. */
export function lineKindOf(bytes: Buffer, at: number, profile: Profile, width: number): LineKind {
  const { syntax } = profile;
  const end = findLineEnd(bytes, at);
  const next = afterLineEnd(bytes, end, true);
  if (end === at) return { kind: 'blank', misfit: 0, next };
  const line = bytes.subarray(at, end);
  const fits = (fields: number): boolean => (width === 0 ? fields > 1 : fields === width);

  // The wider the table, the less likely its width is by chance, and the more odd cells a true row has.
  const share = Math.min(1, 3 / Math.max(width, 1));
  const strict = readRecord(line, 0, syntax, true);
  if (strict?.kind === 'sound') {
    if (strict.flags & IS_COMMENT) return { kind: 'blank', misfit: 0, next };
    // In `2,"Size 6"`, the last quote may be an inch mark in a field that goes on.
    const mayGoOn = strict.width < width && endsInInchMark(line, syntax);
    if (!fits(strict.width) && !mayGoOn) return { kind: 'orphan', misfit: 0, next };
    const kind = !mayGoOn ? 'sound' : strict.width > 1 ? 'start' : 'unclear';
    return { kind, misfit: share * profile.recordMisfit(line, 0), next };
  }

  const { cuts, depth } = cutLeniently(line, 0, line.length, syntax);
  const misfit = share * misfitOf(line, cuts, profile);
  if (depth === 0 && fits(cuts.length + 1)) return { kind: 'damaged', misfit, next };
  if (depth > 0 && fits(countFields(line, syntax)) && !fits(cuts.length + 1))
    return { kind: 'damaged', misfit, next };
  if (cuts.length >= width) return { kind: 'unclear', misfit, next };
  const starts = [0, ...cuts.map((cut) => cut + syntax.delimiter.length)];
  const opened = starts.flatMap((start, column) => (hasAt(line, start, syntax.quote) ? [column] : []));
  const isLikely = opened.some((column) => profile.hasLineBreaks(column));
  if (depth === 0) return { kind: isLikely ? 'unclear' : 'orphan', misfit, next };
  return {
    kind: cuts.length > 0 ? 'start' : 'unclear',
    misfit: misfit + (isLikely ? 0 : WEIGHTS.firstLineBreak),
    next,
  };
}

function endsInInchMark(line: Buffer, { quote }: Syntax): boolean {
  const at = line.length - (quote?.length ?? 0);
  return hasAt(line, at, quote) && isDigit(line[at - 1]);
}

/** The misfit of a damaged line. Only its fields up to the first stray quote are surely in their columns. */
function misfitOf(line: Buffer, cuts: number[], profile: Profile): number {
  const { syntax } = profile;
  const { quote, delimiter } = syntax;
  let misfit = 0;
  let from = 0;
  for (const [column, to] of [...cuts, line.length].entries()) {
    const isQuoted = hasAt(line, from, quote);
    const margin = isQuoted && quote ? quote.length : 0;
    const [start, end] = [from + margin, Math.max(from + margin, to - margin)];
    const cell = new Cell(line, start, end, syntax);
    misfit += profile.misfit(column, cell) + profile.quotingMisfit(column, cell, isQuoted);
    if (quote && line.subarray(start, end).includes(quote)) break;
    from = to + delimiter.length;
  }
  return misfit;
}

/** How many fields a line has if its quotes mean nothing. */
function countFields(line: Buffer, { delimiter }: Syntax): number {
  let count = 1;
  for (let at = line.indexOf(delimiter); at >= 0; at = line.indexOf(delimiter, at + delimiter.length))
    count++;
  return count;
}
