import { advise, option } from '../support/advice.js';
import { FirstTable, isSameRow, MOST_TITLE_ROWS } from '../table/evidence/first-table.js';
import type { RuleSettings } from '../table/options.js';
import { defineRule, type Row, type Rule } from '../table/rule.js';

/** How many rows show what the first table's columns hold. */
const SAMPLE_ROWS = 30;

const DROPPED = { code: 'EXTRA_TABLE', message: 'Dropped a row of a second table.' };
const REJECTED = {
  code: 'EXTRA_TABLE',
  message: 'The row belongs to a second table, with another header.',
  advice: advise`Set ${option('extraTables')} to 'drop' or 'keep', or read it with ${option('skipLines')}.`,
};

/** Rejects or drops the rows of a second table, up to where the first one's header or width comes back. */
export const nextTable = ({ extraTables }: RuleSettings): Rule =>
  defineRule(
    (table) => {
      let first: FirstTable | undefined;
      let isInSecond = false;
      /** The width of the second table's latest row with more than one field. */
      let secondWidth = 0;

      function firstTable(): FirstTable {
        if (!first || first.rows.length < Math.min(table.count, SAMPLE_ROWS))
          first = new FirstTable(table, table.rows(SAMPLE_ROWS));
        return first;
      }

      function startsSecond(row: Row): boolean {
        const followsGap = row.gap !== '';
        if (!FirstTable.couldStart(row.fields, followsGap) || !firstTable().mayEndAt(row.fields))
          return false;
        const ahead = [row, ...row.ahead(MOST_TITLE_ROWS + 3)].map(({ fields }) => fields);
        return firstTable().endsAt(ahead, followsGap);
      }

      return (row) => {
        const width = row.fields.length;
        const isUsual = width === table.usualWidth;
        if (row.isFirst) return;
        if (row.isBad) {
          // Its fields say nothing, so it belongs where the row above it does.
        } else if (isSameRow(row.fields, table.header)) {
          isInSecond &&= !firstTable().isHeaded;
        } else if (isInSecond) {
          isInSecond = !(isUsual && secondWidth !== 0 && secondWidth !== width && row.gap === '');
          if (width > 1) secondWidth = width;
        } else if (startsSecond(row)) {
          isInSecond = true;
          secondWidth = width > 1 && !isUsual ? width : 0;
        }
        if (isInSecond && extraTables === 'drop') row.drop(DROPPED);
        else if (isInSecond) row.reject(REJECTED);
      };
    },
    { rows: 'misfits', also: ['bad'] },
  );
