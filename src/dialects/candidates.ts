import { beforeLineEnd, findLineEnd, nextLine } from '../scan/lines.js';
import type { Punctuation } from '../scan/syntax.js';
import { cutOf, isTyped } from './cut.js';
import type { Dialect } from './dialect.js';
import { isNamedColumn } from './one-column.js';
import { mayEscape, showsSingleQuotes } from './quoting.js';
import {
  asLatin1,
  cutRows,
  FEWEST_ROWS,
  type Limit,
  LONG_SCAN,
  type SampleRow,
  SHORT_SCAN,
  sampleFrom,
  type TextSample,
} from './sample.js';
import { scoreOneColumn, scoreTable } from './score.js';
import { COMMON_DELIMITERS, type Delimiter, RARE_DELIMITERS, WEIGHTS } from './weights.js';

/** One way to cut a sample, and how good a table it gives. */
export interface Candidate {
  punctuation: Punctuation;
  rows: SampleRow[];
  score: number;
}

const TAIL_BYTES = 4 * 1024;

/** No text holds this, so it cuts a sample into whole lines. */
const NO_DELIMITER = '\0\uffff';

const SPARE_SPACES = /[ \t]{2}|^[ \t]|[ \t]$/m;

/**
 * The candidate that gives the best table and agrees with `given`. It looks no further than it must:
 *
 * 1. The common delimiters, on a few rows. `id;name` over `1;Oak` ends here.
 * 2. All delimiters, on many rows. Each must beat one column, which `Leith` over `Cork, Ireland` remains.
 * 3. The common ones again, at the sample's end, for a table under pages of an instrument's settings.
 */
export function bestCandidate(sample: TextSample, given: Partial<Dialect>): Candidate {
  if (given.delimiter !== undefined) {
    return candidateFor(sample, { text: given.delimiter, prior: 1, isDoubtful: false }, given, LONG_SCAN);
  }
  const isFree = ({ text }: Delimiter): boolean =>
    text !== given.comment &&
    !(given.terminator && text.includes(given.terminator)) &&
    !(given.quote && text.includes(given.quote));
  const common = COMMON_DELIMITERS.filter(isFree);
  const tryAll = (part: TextSample, delimiters: Delimiter[], limit: Limit): Candidate[] => {
    const text = part.text.slice(0, Math.max(limit.bytes, findLineEnd(part.bytes, 0)));
    return delimiters
      .filter((delimiter) => text.includes(asLatin1(delimiter.text)))
      .map((delimiter) => candidateFor(part, delimiter, given, limit));
  };

  const early = tryAll(sample, common, SHORT_SCAN);
  if (early.length > 0 && isClearlyRight(sample, bestOf(early))) return bestOf(early);

  const candidates = tryAll(sample, common, LONG_SCAN);
  // No delimiter scores more than its prior.
  const toBeat = Math.max(...candidates.map(({ score }) => score));
  const rare = RARE_DELIMITERS.filter((delimiter) => isFree(delimiter) && delimiter.prior > toBeat);
  candidates.push(...tryAll(sample, rare, LONG_SCAN));
  const lines = cutLines(sample, given);
  const oneColumn = scoreOneColumn(lines);
  const inValues = candidates
    .filter(({ rows, punctuation, score }) => score > 0 && isNamedColumn(lines, rows, punctuation.delimiter))
    .map(({ punctuation }) => punctuation.delimiter);
  const isBetweenValues = ({ punctuation }: Candidate): boolean => !inValues.includes(punctuation.delimiter);
  const tables = candidates.filter(({ score }) => score > oneColumn).filter(isBetweenValues);
  const best = tables.length > 0 ? bestOf(tables) : undefined;
  if (best && common.some(({ text }) => text === best.punctuation.delimiter)) return best;

  // An ordinary table may yet start below a very long preamble.
  const end = tryAll(sampleFrom(sample, tailStart(sample, lines)), common, SHORT_SCAN);
  const lastLines = sampleFrom(sample, Math.max(lastLinesStart(sample), lines.at(-1)?.end ?? 0));
  end.push(...tryAll(lastLines, common, SHORT_SCAN).filter(isTableOfFigures));
  const late = end
    .filter(isBetweenValues)
    .filter(({ score, rows }) => score >= WEIGHTS.clearlyRight && rows.length >= FEWEST_ROWS);
  if (late.length > 0 && bestOf(late).score > (best?.score ?? 0)) return bestOf(late);
  return best ?? candidateFor(sample, common[0], given, LONG_SCAN);
}

/** The first records of `sample`, each as one cell. */
export function cutLines(sample: TextSample, given: Partial<Dialect>): SampleRow[] {
  const { quote = '"', escape: escaping = 'double', comment = null } = given;
  return cutRows(
    sample,
    { delimiter: NO_DELIMITER, quote, escape: escaping, comment, trim: true },
    LONG_SCAN,
  );
}

/** Where the last lines of `sample` start, past those that have been `seen`. */
function tailStart({ bytes }: TextSample, seen: SampleRow[]): number {
  const nearEnd = nextLine(bytes, Math.max(0, bytes.length - TAIL_BYTES), true);
  return Math.max(nearEnd, seen.at(-1)?.end ?? 0);
}

/** Where the last few lines start. A short table lies in them, and not at the start of the tail. */
function lastLinesStart({ text }: TextSample): number {
  let at = text.length - 1;
  for (let line = 0; line < SHORT_SCAN.rows && at > 0; line++) at = text.lastIndexOf('\n', at - 1);
  return at + 1;
}

const isTableOfFigures = ({ rows }: Candidate): boolean =>
  rows.every((row) => row.width === rows[0].width && row.cells.some((cell) => isTyped(cutOf(cell))));

const bestOf = (candidates: Candidate[]): Candidate =>
  candidates.reduce((best, candidate) => (candidate.score > best.score ? candidate : best));

/** Whether the first rows are a good table that the sample ends with too, so that they are no preamble. */
function isClearlyRight({ bytes, text }: TextSample, { punctuation, rows, score }: Candidate): boolean {
  if (score < WEIGHTS.clearlyRight) return false;
  const { delimiter } = punctuation;
  // The first field in single quotes may be yet to come.
  if (punctuation.quote === '"' && text.slice(0, LONG_SCAN.bytes).includes(`${delimiter}'`)) return false;
  const firstRow = text.slice(0, rows[0].end);
  const isPartOfRare = RARE_DELIMITERS.some(
    (rare) => rare.text.includes(delimiter) && firstRow.includes(rare.text),
  );
  if (isPartOfRare || rows[0].width !== rows[1]?.width) return false;
  const end = beforeLineEnd(bytes, 0, bytes.length);
  const lastLine = text.slice(Math.max(text.lastIndexOf('\n', end - 1), text.lastIndexOf('\r', end - 1)) + 1);
  return lastLine.split(delimiter, rows[0].width).length === rows[0].width;
}

/** The best candidate with one delimiter, of the quotes, escapes and spacings that the sample may have. */
function candidateFor(
  sample: TextSample,
  delimiter: Delimiter,
  given: Partial<Dialect>,
  limit: Limit,
): Candidate {
  const candidates: Candidate[] = [];
  const head = sample.text.slice(0, limit.bytes);
  for (const quote of quotesToTry(head, delimiter.text, given)) {
    for (const [rank, trim] of trimsToTry(head, delimiter.text, given).entries()) {
      const plain: Punctuation = {
        delimiter: delimiter.text,
        quote,
        escape: given.escape ?? 'double',
        comment: given.comment ?? null,
        trim,
      };
      const escapes = given.escape === undefined && mayEscape(sample, plain) ? (['backslash'] as const) : [];
      for (const punctuation of [plain, ...escapes.map((escaping) => ({ ...plain, escape: escaping }))]) {
        const rows = cutRows(sample, punctuation, limit);
        if (quote === "'" && given.quote === undefined && !showsSingleQuotes(rows)) continue;
        const prior = rank > 0 || punctuation !== plain ? WEIGHTS.lessUsual : 1;
        candidates.push({ punctuation, rows, score: scoreTable(rows, delimiter) * prior });
      }
    }
  }
  return bestOf(candidates);
}

/** The single quote comes first: where there is evidence for it, it wins a tie. */
function quotesToTry(head: string, delimiter: string, given: Partial<Dialect>): (string | null)[] {
  if (given.quote !== undefined) return [given.quote];
  const isTaken = delimiter.includes("'") || given.comment === "'";
  return !isTaken && /(?:^|[^\w\x80-\xff])'/.test(head) ? ["'", '"'] : ['"'];
}

/** Padding is ignored while scoring. Only with the space does `trim` change where fields end. */
function trimsToTry(head: string, delimiter: string, given: Partial<Dialect>): boolean[] {
  if (delimiter !== ' ') return [true];
  if (given.trim !== undefined) return [given.trim];
  return SPARE_SPACES.test(head) ? [true, false] : [false];
}
