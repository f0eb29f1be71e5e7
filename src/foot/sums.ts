import type { Cells } from '../cells/cells.js';
import { rowLabelOf } from '../cells/labels.js';
import { type DecimalMark, parseNumeral, readWithMark } from '../cells/numerals.js';

/** Whether a cell holds nothing, or the dashes that reports put for nothing. */
export const isVoid = (cell = ''): boolean => /^[\s–—-]*$/.test(cell);

/** How a row's numbers compare with the sums of the columns above or below them. */
export interface Sums {
  /** How many numbers are their column's sum, and how many are not. Zeros count as neither. */
  right: number;
  wrong: number;
  /** Whether some right one is too long, or has too many terms, to be so by chance. */
  isTelling: boolean;
}

export const isNumber = (cell: string): boolean =>
  /\d/.test(cell) && MARKS.some((mark) => numberOf(cell, mark) !== undefined);

const MARKS: readonly DecimalMark[] = ['.', ','];

/** The sums of a table's columns. Each is worked out when it is first asked for, and carried on from there. */
export class ColumnSums {
  /** The rows that count: those that are no totals themselves. */
  private readonly terms: Cells[] = [];
  private seen = 0;
  private readonly known = new Map<string, Sum>();

  /** Compares `total` with `rows`. In a row of another width than theirs, a number may be the sum of any column. */
  compare(total: Cells, rows: readonly Cells[], width: number): Sums {
    for (; this.seen < rows.length; this.seen++)
      if (!isSubtotal(rows[this.seen])) this.terms.push(rows[this.seen]);
    const sums: Sums = { right: 0, wrong: 0, isTelling: false };
    for (const [index, cell] of total.slice(0, MOST_COLUMNS).entries()) {
      if (!/[1-9]/.test(cell) || !isNumber(cell)) continue;
      const columns = total.length === width ? [index] : [...new Array(Math.min(width, MOST_COLUMNS)).keys()];
      const match = MARKS.flatMap((mark) => columns.map((column) => this.sumOf(column, mark))).find((sum) =>
        isSum(cell, sum),
      );
      sums[match ? 'right' : 'wrong']++;
      if (match && match.terms > 1)
        sums.isTelling ||=
          (match.terms > 3 && Math.abs(match.value) > match.largest) ||
          cell.replace(/\D/g, '').replace(/^0+/, '').length > 2;
    }
    return sums;
  }

  private sumOf(column: number, mark: DecimalMark): Sum {
    const sum = this.known.get(column + mark) ?? { mark, value: 0, terms: 0, largest: 0, rows: 0 };
    this.known.set(column + mark, sum);
    for (; sum.rows < this.terms.length; sum.rows++) {
      const value = numberOf(this.terms[sum.rows][column] ?? '', mark) ?? 0;
      sum.value += value;
      if (value !== 0) sum.terms++;
      sum.largest = Math.max(sum.largest, Math.abs(value));
    }
    return sum;
  }
}

/** `Total Recall` is a row like any other, unless it has gaps. `East total` is not. */
function isSubtotal(cells: Cells): boolean {
  const label = rowLabelOf(cells);
  return (
    label !== undefined &&
    (label.kind !== 'phrase' || cells.some(isVoid) || /total$/i.test(cells[label.column]))
  );
}

const MOST_COLUMNS = 64;

/** As in a time sheet. */
const DURATION = /^\d+:[0-5]\d(?::[0-5]\d)?$/;

interface Sum {
  mark: DecimalMark;
  value: number;
  /** How many numbers other than 0 went into it. */
  terms: number;
  largest: number;
  /** How many rows it covers. */
  rows: number;
}

/** Terms that were rounded to be shown may miss their sum by a little, which counts only if the sum is far larger. */
function isSum(cell: string, { mark, value, terms }: Sum): boolean {
  const stated = numberOf(cell, mark);
  if (stated === undefined) return false;
  const unit = 10 ** -(cell.split(mark)[1]?.match(/^\d*/)?.[0].length ?? 0);
  const rounding = Math.min(unit * Math.sqrt(terms), Math.abs(stated) / 500);
  return Math.abs(stated - value) <= Math.max(rounding, Math.abs(stated) * 1e-9);
}

function numberOf(cell: string, mark: DecimalMark): number | undefined {
  if (/^-?\d+$/.test(cell)) return Number(cell);
  if (DURATION.test(cell)) return cell.split(':').reduce((sum, part) => 60 * sum + Number(part), 0);
  const numeral = parseNumeral(cell.trim());
  const size = numeral && readWithMark(numeral, mark);
  return size && (numeral.isNegative ? -1 : 1) * Number(`${size.digits || 0}e${size.scale}`);
}
