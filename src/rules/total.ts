import { ColumnSums, isNumber } from '../foot/sums.js';
import { judgeAtTop, judgeBelow } from '../foot/total.js';
import { isVoid, LABEL_WORDS, labelOf } from '../foot/total-label.js';
import { mayMake, type RuleSettings } from '../table/options.js';
import { defineRule, type Rule } from '../table/rule.js';

const DROPPED = { code: 'TOTAL_ROW', message: 'Dropped a row of totals.' };
const SUSPECT = {
  code: 'TOTAL_ROW',
  message: 'The row looks like a total, which would be counted twice in a sum.',
};
const BALANCE = {
  code: 'TOTAL_ROW',
  message: 'The row looks like an opening or closing balance, and not like an entry.',
};

/** Drops a total at the table's foot or right under its header. It warns of one elsewhere, and of one in doubt. */
export const total = (settings: RuleSettings): Rule =>
  defineRule(
    (table) => {
      const sums = new ColumnSums();
      return (row) => {
        const { fields } = row;
        const label = labelOf(fields);
        if (row.isFirst || table.width < 2 || (!label && !isVoid(fields[0])) || !fields.some(isNumber))
          return;
        if (label?.kind === 'balance') return row.warn(BALANCE);
        const verdict =
          table.count === 0 ? judgeAtTop(row, label, table) : judgeBelow(row, label, table, sums);
        if (verdict === 'total' && mayMake(settings, 'TOTAL_ROW')) row.drop(DROPPED);
        else if (verdict !== 'data') row.warn(SUSPECT);
      };
    },
    { rows: 'misfits', watch: LABEL_WORDS },
  );
