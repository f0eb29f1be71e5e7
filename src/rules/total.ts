import { LABELLED_ROW, type RowLabel, rowLabelOf } from '../cells/labels.js';
import { footAfter } from '../foot/notes.js';
import { columnsIn, columnsOf, Gaps } from '../foot/passed-rows.js';
import { ColumnSums, isNumber, isVoid } from '../foot/sums.js';
import { isBare, signsOfTotal } from '../foot/total.js';
import { fieldsOf } from '../head/line.js';
import { type Signs, type Verdict, verdictOf } from '../head/proof.js';
import { ROWS } from '../head/weights.js';
import type { RuleSettings } from '../table/options.js';
import { defineRule, type Row, type Rule, type Table } from '../table/rule.js';
import { leaveOut } from './leave-out.js';

const BALANCE = {
  code: 'TOTAL_ROW',
  message: 'The row looks like an opening or closing balance, and not like an entry.',
};

/** Drops a total at the table's foot or right under its header. It warns of one elsewhere, and of one in doubt. */
export const total = (settings: RuleSettings): Rule =>
  defineRule(
    (table) => {
      const sums = new ColumnSums();
      const gaps = new Gaps(table);
      /** How many rows had passed at the latest total that was proved. */
      let provedAt = -1;

      function atFoot(row: Row, label: RowLabel | undefined): Verdict {
        const { fields, gap } = row;
        const columns = columnsOf(table);
        const end = footAfter(row, table, true)?.end;
        if (end !== 'file' && end !== 'next table') {
          const signs = signsOfTotal(fields, label, columns);
          // Unlike a total, a subtotal or a balance has values of its own.
          const isSuspect =
            signs.blanks || signs.misplaced || (signs.label && (!signs.alike || label?.kind !== 'total'));
          return isSuspect ? 'doubtful' : 'row';
        }
        const rows = table.rows();
        const width = fields.length === table.usualWidth ? table.usualWidth : table.width;
        const checked = rows.length === table.count ? sums.compare(fields, rows, width) : undefined;
        const signs = signsOfTotal(fields, label, columns, checked);
        if (!signs.label && !signs.sums)
          return !checked && !label && columns.hasBlanks(fields) ? 'doubtful' : 'row';
        const place = {
          gap: gaps.setsOff(gap),
          width: fields.length !== width,
          sequel: provedAt === table.count,
        };
        return verdictOn(label, { ...signs, ...place });
      }

      return (row) => {
        const { fields } = row;
        if (row.isFirst || table.width < 2) return;
        const label = rowLabelOf(fields);
        if ((!label && !isBare(fields)) || !fields.some(isNumber)) return gaps.pass(row.gap);
        const verdict = table.count > 0 ? atFoot(row, label) : atTop(row, label, table, settings);
        if (verdict === 'proved') provedAt = table.count;
        if (label?.kind === 'balance' && verdict === 'doubtful') row.warn(BALANCE);
        else leaveOut(row, verdict, 'TOTAL_ROW', settings);
      };
    },
    { rows: 'misfits', watch: LABELLED_ROW },
  );

/** An average is no sum, and a subtotal may be wanted. */
function verdictOn(label: RowLabel | undefined, signs: Signs): Verdict {
  const verdict = verdictOf(signs);
  const isKept = label?.kind === 'summary' || (label?.kind === 'subtotal' && !signs.sums);
  return verdict === 'proved' && isKept ? 'doubtful' : verdict;
}

/** The first row is judged by the rows under it, which a live feed doesn't wait for. */
function atTop(row: Row, label: RowLabel | undefined, table: Table, { isEager }: RuleSettings): Verdict {
  if (isEager) return label?.kind === 'total' ? 'doubtful' : 'row';
  if (!label && isVoid(row.next?.fields[0])) return 'row';
  const ahead = row.ahead(ROWS.underTotal);
  const rows = fieldsOf(ahead.filter((next) => !next.isBad && next.fields.length === table.usualWidth));
  if (rows.length < 2) return 'row';
  const checked = ahead[ahead.length - 1].isLast
    ? new ColumnSums().compare(row.fields, rows, table.usualWidth)
    : undefined;
  const columns = columnsIn(rows.slice(0, ROWS.body));
  return verdictOn(label, signsOfTotal(row.fields, label, columns, checked));
}
