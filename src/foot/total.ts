import type { Cells } from '../cells/cells.js';
import { isFigureKind } from '../cells/kind.js';
import type { RowLabel } from '../cells/labels.js';
import type { Columns } from '../head/columns.js';
import type { Signs } from '../head/proof.js';
import { isNumber, isVoid, type Sums } from './sums.js';

/** The columns that tell rows apart, and that all rows fill. */
const keysOf = (columns: Columns): number[] =>
  columns.full.filter((column) => column === 0 || columns.kindOf(column) !== 'number');

/**
 * What shows that a row is a total, from its label, its numbers and the `columns` of the table's rows.
 * It has no `sums` if they could not be checked. Nothing does, unless its label or its sums speak for it.
 */
export function signsOfTotal(
  cells: Cells,
  label: RowLabel | undefined,
  columns: Columns,
  sums?: Sums,
): Signs {
  const keys = keysOf(columns).filter((column) => column !== label?.column);
  const isNarrow = cells.length < columns.width;
  const lacking = keys.filter((column) => isVoid(cells[column]) || (isNarrow && isNumber(cells[column])));
  // A firm named Total has its country.
  const hasOwnValues = lacking.length < keys.length;
  const addsUp = sums !== undefined && sums.right > 0 && 2 * sums.right >= sums.wrong;
  const isExact = addsUp && sums.isTelling && sums.right >= sums.wrong;
  const blanks = lacking.length > 0;
  if (!label) return isExact ? { sums: true, blanks, alike: hasOwnValues } : {};

  const { column } = label;
  // A scale in a list of goods is a `Balance` too.
  const kind = /^(?:balance|saldo|solde)$/i.test(cells[column].trim()) ? 'phrase' : label.kind;
  // As in `Men`, `Women`, `Total` for each year.
  const isCategory = columns.has(column, cells[column]);
  const misplaced = isFigureKind(columns.kindOf(column)) || column >= columns.width;
  const isLabel =
    kind === 'phrase' ? misplaced || (isExact && sums.right > 1 && sums.wrong === 0) : !isCategory;
  const isBacked =
    blanks || misplaced || addsUp || !hasOwnValues || kind === 'subtotal' || kind === 'balance';
  if (!isBacked || (!isLabel && !isExact)) return {};
  // `Average` is also a grade.
  if (kind === 'summary' && !blanks && !misplaced) return { label: columns.hasBlanks(cells) };
  const isWrong =
    sums !== undefined && sums.right === 0 && kind !== 'balance' && !cells[column].includes(':');
  return {
    label: isLabel,
    sums: isExact || (addsUp && (blanks || !hasOwnValues)),
    blanks,
    misplaced,
    alike: (hasOwnValues && !misplaced) || isCategory || isWrong,
  };
}

/** A total without a label has nothing but numbers, and leaves the first column empty. */
export const isBare = (cells: Cells): boolean =>
  isVoid(cells[0]) && cells.every((cell) => isVoid(cell) || isNumber(cell));
