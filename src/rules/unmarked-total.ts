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

/** The cheap question: whether most of a row's numbers top those of the first rows, by the digits that so many would add. */
function outweighs(cells: Cells, table: Table): boolean {
  const digitsOf = (cell = ''): string => cell.replace(/[.,]\d\d?$|\.\d{4,}$|\D/g, '');
  const more = Math.max(1, Math.floor(Math.log10(table.count)));
  const first = table.rows(4);
  function isLarger(column: number): boolean {
    const digits = digitsOf(cells[column]);
    const others = first.map((row) => digitsOf(row[column]));
    return (
      others.some(({ length }) => digits.length >= length + more) &&
      others.every((other) => Number(digits) >= Number(other))
    );
  }
  return (
    shareOf(
      [...cells.keys()].filter((column) => kindOf(cells[column]) === 'number'),
      isLarger,
    ) >= 0.5
  );
}
