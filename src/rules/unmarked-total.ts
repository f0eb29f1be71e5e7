import { type Cells, shareOf } from '../cells/cells.js';
import { kindOf } from '../cells/kind.js';
import { rowLabelOf } from '../cells/labels.js';
import { ColumnSums } from '../foot/sums.js';
import { isBare } from '../foot/total.js';
import { verdictOf } from '../head/proof.js';
import type { RuleSettings } from '../table/options.js';
import { defineRule, type Rule, type Table } from '../table/rule.js';
import { leaveOut } from './leave-out.js';

/** Warns of a last row that looks like any other, but whose numbers are the sums of their columns. */
export const unmarkedTotal = (settings: RuleSettings): Rule =>
  defineRule(
    (table) => {
      const sums = new ColumnSums();
      return (row) => {
        const { fields } = row;
        if (table.count < 3 || !outweighs(fields, table)) return;
        const rows = table.rows();
        const { right, wrong, isTelling } = sums.compare(fields, rows, fields.length);
        const addsUp = isTelling && right > wrong && rows.length === table.count;
        if (addsUp && row.isLast && !rowLabelOf(fields) && !isBare(fields))
          leaveOut(row, verdictOf({ sums: true }), 'TOTAL_ROW', settings);
      };
    },
    { rows: 'misfits' },
  );

/** The cheap question: whether most of a row's numbers have as many more digits as so many rows would give them. */
function outweighs(cells: Cells, table: Table): boolean {
  const digitsOf = (cell = ''): number => cell.replace(/[.,]\d\d?$|\.\d{4,}$|\D/g, '').length;
  const more = Math.max(1, Math.floor(Math.log10(table.count)));
  const isLarger = (column: number): boolean =>
    table.rows(3).some((row) => digitsOf(cells[column]) >= digitsOf(row[column]) + more);
  return (
    shareOf(
      [...cells.keys()].filter((column) => kindOf(cells[column]) === 'number'),
      isLarger,
    ) >= 0.5
  );
}
