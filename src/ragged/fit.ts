import type { Row, Table } from '../table/rule.js';
import { WEIGHTS } from '../table/weights.js';
import type { Placing } from './placing.js';
import { WIDTH_WEIGHTS } from './weights.js';

const { orphanLine, plausible } = WIDTH_WEIGHTS;

/** Says which values may stand in a table's columns at all. Costs only rank the readings that pass. */
export class Fit {
  constructor(private readonly table: Table) {}

  /** Whether a line has the table's width, and values that may stand in their columns. */
  isSound({ fields }: Pick<Row, 'fields'>): boolean {
    return fields.length === this.table.width && this.fits(fields);
  }

  /** Whether values may stand in the first columns. A wide row may have an odd one, and `more` besides. */
  fits(values: readonly string[], more = 0): boolean {
    let spare = more + Math.floor(values.filter((value) => value !== '').length / 6);
    return values.every((value, index) => !this.isOdd(value, index) || spare-- > 0);
  }

  /** Foreign, or as good as: one `n/a` doesn't make a column of figures fit for prose, nor one stray space for more. */
  isOdd(value: string, index: number): boolean {
    const column = this.table.columns[index];
    if (column.isForeign(value)) return true;
    if (/^ +\S/.test(value)) return column.holds === 'nothing' || column.misfit(value) >= WEIGHTS.oddCell;
    return column.holds === 'figures' && /\p{L}{2}/u.test(value) && column.rarity(value) > orphanLine;
  }

  /** The sum for the values that are there. */
  rarityOf(values: readonly string[]): number {
    return values.reduce(
      (sum, value, index) => sum + (value ? this.table.columns[index].rarity(value) : 0),
      0,
    );
  }

  /** Whether a value is enough for a row. Words alone on a line are rather a heading, a note or a piece of text. */
  mayStandAlone(value: string): boolean {
    const [column] = this.table.columns;
    return (this.table.width === 2 || /^\S*\d\S*$/.test(value)) && column.rarity(value) < orphanLine / 2;
  }

  /** Whether the `pieces` of a short row may stand where a placing has them. */
  mayBePadded({ values, takes }: Placing, pieces: readonly string[]): boolean {
    if (pieces.length === 1) return takes[0] === 1 && this.mayStandAlone(pieces[0]) && this.fits(pieces);
    const gaps = takes.lastIndexOf(1) + 1 - pieces.length;
    return (
      gaps <= pieces.length && this.rarityOf(values) <= (pieces.length * plausible) / 2 && this.fits(values)
    );
  }

  /** Whether a value that is made of `take` pieces suits its column. The more it is prose, the more it may hold. */
  mayBeOne(value: string, index: number, take: number, allowance: number): boolean {
    const column = this.table.columns[index];
    if (column.holds === 'figures' && /^[^\p{L}]*[\r\n][^\p{L}]*$/u.test(value.slice(0, 100))) return false;
    const limit =
      column.holds === 'figures' && !isAmount(value)
        ? plausible / 2
        : plausible + allowance + proseAllowance(value) + 3 * Math.max(0, take - 2);
    return column.rarity(value) <= limit && !column.isForeign(value.trim());
  }

  /** Whether the last value of a sound row may go on with `more` on the next line. */
  mayGoOn(value: string, more: string, allowance: number): boolean {
    const column = this.table.columns[this.table.width - 1];
    const change = column.rarity(`${value}\n${more}`) - column.rarity(value);
    return change <= orphanLine + allowance + proseAllowance(value);
  }
}

const proseAllowance = (value: string): number => value.split(' ').length / 2;

const isAmount = (value: string): boolean =>
  /^\D*(?:\d{1,3}(?:,\d{2,3})*,\d{3}(?:\.\d+)?|\d+(?:[. ']\d{3})*,\d+)\D*$/.test(value);
