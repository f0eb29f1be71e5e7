import { type Cut, cutOf, isTyped } from './cut.js';
import { cannotBeProse, cutsPhrases } from './phrases.js';
import { count, type SampleRow, share, usualWidth } from './sample.js';
import { CLEANNESS, type Delimiter, SHARES, WEIGHTS } from './weights.js';

/** How many rows make the start of a table. */
const START_ROWS = 3;

const NOTE_MARK = /^(?:#+|\/\/|;+|%|--)(?: |$)/;

/** Remarks among the rows say nothing about the delimiter. */
function withoutNotes(rows: SampleRow[]): SampleRow[] {
  const isNote = ({ cells: [first, second], width }: SampleRow): boolean =>
    width === 1 || first.spacesAfter > 0 || first.text.includes(' ')
      ? NOTE_MARK.test(first.text)
      : first.text === '' && width === 2 && second.spacesBefore > 0;
  const data = rows.filter((row) => !isNote(row));
  return data.length > 0 ? data : rows;
}

/** How much `all` the rows look like a table that `delimiter` has cut, from 0 to 1. */
export function scoreTable(all: SampleRow[], delimiter: Delimiter): number {
  const rows = withoutNotes(all);
  const width = usualWidth(rows);
  if (width === 1) return 0;
  const table = rows.filter((row) => row.width === width);
  if (delimiter.isDoubtful && cutsPhrases(table, delimiter.text)) return 0;

  const isStrict = delimiter.isDoubtful && !cannotBeProse(rows);
  const raggedRow = isStrict ? WEIGHTS.doubtfulRaggedRow : WEIGHTS.raggedRow;
  let score = regularity(rows, width, raggedRow) * cleanness(rows) * delimiter.prior;
  if (!startsEvenly(rows, width, delimiter)) {
    score *= isStrict ? WEIGHTS.doubtfulUnevenStart : WEIGHTS.unevenStart;
  }
  if (isColumnOfClauses(rows, table)) score *= WEIGHTS.clausesUnderName;
  if (!delimiter.isDoubtful) return score * mix(1, WEIGHTS.punctuation, share(table, readsAsProse));
  if (width === 2 || table.length === 1) score *= WEIGHTS.littleEvidence;
  return score < WEIGHTS.leastDoubtful ? 0 : score;
}

/** How much `lines`, each taken as one cell, look like a column of values. */
export function scoreOneColumn(lines: SampleRow[]): number {
  const cuts = withoutNotes(lines).map((line) => cutOf(line.cells[0]));
  if (cuts.length === 0) return 0;
  // `1,5` is as likely two cells, so it earns nothing here.
  const typed = share(cuts, (cut) => isTyped(cut) && cut !== 'commaNumber');
  const untyped = cuts[0] === 'word' ? WEIGHTS.oneNamedColumn : WEIGHTS.oneColumn;
  return mix(untyped, WEIGHTS.oneTypedColumn, typed) * cleannessOf(cuts);
}

const mix = (from: number, to: number, part: number): number => from + (to - from) * part;

/** Whether the first delimiter of a row stands between a word and a space, as punctuation does. */
const readsAsProse = ({ cells: [first, second] }: SampleRow): boolean =>
  second.spacesBefore === 1 && first.spacesAfter === 0 && /[a-z\x80-\xff]$/.test(first.text);

function startsEvenly(rows: SampleRow[], width: number, { text }: Delimiter): boolean {
  // R writes no name over the column of row names.
  const hasRowNames = text === ' ' && width > 2 && rows[0].width === width - 1;
  return rows.slice(hasRowNames ? 1 : 0, START_ROWS).every((row) => row.width === width);
}

/** One name, and right under it rows such as `Good; fast` or `Home | Shop`. */
function isColumnOfClauses([name, next]: SampleRow[], table: SampleRow[]): boolean {
  if (name.width > 1 || cutOf(name.cells[0]) !== 'word' || next.width === 1) return false;
  const isClauses = ({ cells }: SampleRow): boolean =>
    cells[1].spacesBefore === 1 && !cells.some((cell) => isTyped(cutOf(cell)));
  return share(table, isClauses) >= SHARES.column;
}

function regularity(rows: SampleRow[], width: number, raggedRow: number): number {
  const first = rows.findIndex((row) => row.width === width);
  const isTable = count(rows, (row) => row.width === width) >= START_ROWS;
  let earned = 0;
  let possible = 0;
  for (const [index, row] of rows.entries()) {
    possible += isTable && index < first && row.width === 1 ? WEIGHTS.titleRow : 1;
    if (row.width === 1) continue;
    const isLone = count(row.cells, (cell) => cell.text !== '') === 1;
    earned += (row.width === width ? 1 : raggedRow) * (isLone ? WEIGHTS.loneCell : 1);
  }
  return earned / possible;
}

function cleanness(rows: SampleRow[]): number {
  const scores = rows.map((row) => cleannessOf(row.cells.map(cutOf)));
  return mix(scores.reduce((sum, score) => sum + score) / scores.length, scores[0], WEIGHTS.firstRow);
}

function cleannessOf(cuts: Cut[]): number {
  let sum = 0;
  let worst = 1;
  for (const cut of cuts) {
    sum += CLEANNESS[cut];
    worst = Math.min(worst, CLEANNESS[cut]);
  }
  return mix(sum / cuts.length, worst, WEIGHTS.worstCell);
}
