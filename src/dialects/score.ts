import { type CellKind, isTyped, kindOf } from './cell-kind.js';
import { count, type Row, share, usualWidth } from './rows.js';
import { CLEANNESS, type Delimiter, SHARES, WEIGHTS } from './weights.js';

/** How many rows make the start of a table. */
const START_ROWS = 3;

interface TypedRow extends Row {
  kinds: CellKind[];
}

/** Notes among the rows say nothing about the delimiter. */
const isNote = ({ cells: [first] }: Row): boolean => /^(?:#|\/\/)[ #]/.test(first.text);

function typedRows(rows: Row[]): TypedRow[] {
  const data = rows.filter((row) => !isNote(row));
  return (data.length > 0 ? data : rows).map((row) => ({ ...row, kinds: row.cells.map(kindOf) }));
}

/** How much `rows` look like a table that `delimiter` has cut, from 0 to 1. */
export function scoreTable(cut: Row[], delimiter: Delimiter): number {
  if (!cut.some((row) => row.width > 1)) return 0;
  const rows = typedRows(cut);
  const width = usualWidth(rows);
  if (width === 1) return 0;
  const isDoubtful = delimiter.isDoubtful && !vouchesForItself(rows);
  const start = rows.slice(0, START_ROWS).every((row) => row.width === width)
    ? 1
    : isDoubtful
      ? WEIGHTS.doubtfulUnevenStart
      : WEIGHTS.unevenStart;
  const ragged = isDoubtful ? WEIGHTS.doubtfulRaggedRow : WEIGHTS.raggedRow;
  const prior = delimiter.prior * (delimiter.isDoubtful ? credibility(rows, width, delimiter.text) : 1);
  return regularity(rows, width, ragged) * start * cleanness(rows) * prior;
}

/** How much `lines`, each taken as one cell, look like a column of values. */
export function scoreOneColumn(lines: Row[]): number {
  const rows = typedRows(lines);
  // `1,5` is as likely two cells, so it earns nothing here.
  const typed = share(rows, ({ kinds: [kind] }) => isTyped(kind) && kind !== 'commaNumber');
  return mix(WEIGHTS.oneColumn, WEIGHTS.oneTypedColumn, typed) * cleanness(rows);
}

const mix = (from: number, to: number, part: number): number => from + (to - from) * part;

function regularity(rows: TypedRow[], width: number, raggedRow: number): number {
  const first = rows.findIndex((row) => row.width === width);
  const isTable = count(rows, (row) => row.width === width) >= START_ROWS;
  let earned = 0;
  let possible = 0;
  for (const [index, row] of rows.entries()) {
    const weight = isTable && index < first && row.width === 1 ? WEIGHTS.titleRow : 1;
    possible += weight;
    if (row.width === 1) continue;
    const isLone = count(row.kinds, (kind) => kind !== 'empty') === 1;
    earned += (row.width === width ? 1 : raggedRow) * (isLone ? WEIGHTS.loneCell : 1);
  }
  return earned / possible;
}

function cleanness(rows: TypedRow[]): number {
  if (rows.length === 0) return 0;
  const scores = rows.map(({ kinds }) => {
    let sum = 0;
    let worst = 1;
    for (const kind of kinds) {
      sum += CLEANNESS[kind];
      worst = Math.min(worst, CLEANNESS[kind]);
    }
    return mix(sum / kinds.length, worst, WEIGHTS.worstCell);
  });
  return mix(scores.reduce((sum, score) => sum + score) / scores.length, scores[0], WEIGHTS.firstRow);
}

/** Whether the cells are such that prose can't have made them: measurements, or quoted fields. */
function vouchesForItself(rows: TypedRow[]): boolean {
  const cells = rows.flatMap((row) => row.cells);
  const kinds = rows.flatMap((row) => row.kinds);
  const isNumeric = share(kinds, (kind) => kind === 'number') >= SHARES.numericTable;
  // Phone numbers and thousands come in groups of digits too, under a header of one cell.
  const isGroupedDigits =
    rows[0].width === 1 &&
    rows[0].kinds[0] !== 'number' &&
    !cells.some(({ text }) => /\d\.\d|^-\d/.test(text));
  const hasQuotedFields = rows[0].width > 1 && share(rows, (row) => count(row.kinds, isQuoted) > 1) > 0.5;
  return (isNumeric && !isGroupedDigits) || hasQuotedFields;
}

const isQuoted = (kind: CellKind): boolean => kind === 'quoted';

/** How far to believe a delimiter that ordinary text holds too. */
function credibility(all: TypedRow[], width: number, delimiter: string): number {
  const rows = all.filter((row) => row.width === width);
  const body = rows.length > 1 ? rows.slice(1) : rows;
  const hasTypedColumn = body[0].kinds.some(
    (_, column) => share(body, ({ kinds }) => isTyped(kinds[column])) >= SHARES.typedColumn,
  );
  const isAligned = share(rows, ({ cells }) => cells.length > 0) > 1;
  const isPrefix =
    rows.length > 1 &&
    (width === 2 || delimiter !== ' ') &&
    rows.every(({ cells, kinds }) => !isTyped(kinds[0]) && cells[0].text === rows[0].cells[0].text);
  const isLabel = delimiter === ':' && share(rows, ({ cells }) => cells[1].isSpaced) > 0.5;
  const isPhrase = isPrefix || isLabel || (delimiter === ' ' && !hasTypedColumn && !isAligned);
  const isThin = width === 2 || rows.length === 1;
  return (isPhrase ? WEIGHTS.phrase : 1) * (isThin ? WEIGHTS.littleEvidence : 1);
}
