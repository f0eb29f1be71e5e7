import { type Cells, countFilled, isFilled } from '../cells/cells.js';
import { rowLabelOf } from '../cells/labels.js';
import { Columns } from '../head/columns.js';
import type { Table } from '../table/rule.js';

/** The first rows of a table are studied as they come, and later ones each time that they have doubled, up to these. */
const FEW_ROWS = 32;
const MOST_ROWS = 256;

const studied = new WeakMap<Table, { count: number; columns: Columns }>();

/** What the columns of some rows hold. Those that may be headings or subtotals are left out. */
export function columnsIn(rows: readonly Cells[]): Columns {
  const full = rows.filter((cells) => countFilled(cells) > 1 && (isFilled(cells[0]) || !rowLabelOf(cells)));
  return new Columns(full.length > 0 ? full : rows);
}

/** The same for the rows that have passed. */
export function columnsOf(table: Table): Columns {
  const count =
    table.count < FEW_ROWS ? table.count : Math.min(MOST_ROWS, 2 ** Math.floor(Math.log2(table.count)));
  let known = studied.get(table);
  if (known?.count !== count) {
    const { width, usualWidth } = table;
    // With `fieldsPerRecord: 'any'`, rows of all widths pass.
    const rows = table.rows(count).filter(({ length }) => length === width || length === usualWidth);
    known = { count, columns: columnsIn(rows) };
    studied.set(table, known);
  }
  return known.columns;
}

/** Counts the gaps among a table's rows. Where they are many, one more sets nothing off. */
export class Gaps {
  private count = 0;

  constructor(private readonly table: Table) {}

  /** Takes each row that has stayed. */
  pass(gap: string): void {
    if (gap !== '' && this.table.count > 0) this.count++;
  }

  setsOff(gap: string): boolean {
    return gap !== '' && this.table.count > 0 && this.count <= this.table.count / 2;
  }
}
