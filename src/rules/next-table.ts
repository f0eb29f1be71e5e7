import { advise, option } from '../support/advice.js';
import { FirstTable, isSameRow } from '../table/evidence/first-table.js';
import { SAMPLE_ROWS, TableWalk, titleOfNext } from '../table/evidence/tables.js';
import type { Heading, RuleSettings } from '../table/options.js';
import { defineRule, type Row, type Rule, type Why } from '../table/rule.js';

const DROPPED = { code: 'EXTRA_TABLE', message: 'Dropped a row of another table.' };

const rejected = (number: number, own: number): Why => ({
  code: 'EXTRA_TABLE',
  message: `The row belongs to ${number === 2 ? 'a second table' : `table ${number}`}, with another header.`,
  advice: advise`Set ${{ table: number }} to read that table, or ${{ table: own }} to read only the one above it. To read all as one, set ${option('extraTables')} to 'keep'.`,
});

/** Rejects or drops the rows of further tables, up to where the first one's header or width comes back. */
export const nextTable = ({ extraTables, table: chosen }: RuleSettings, heading: Heading): Rule =>
  defineRule(
    (table) => {
      const own = heading.tablesAbove + 1;
      const walk = new TableWalk(own);
      let first: FirstTable | undefined;
      /** The number of the table that the latest row is in. */
      let number = own;
      /** The width of that table's latest row with more than one field, if it is another table. */
      let otherWidth = 0;

      function firstTable(): FirstTable {
        if (!first || first.rows.length < Math.min(table.count, SAMPLE_ROWS))
          first = new FirstTable(table, table.rows(SAMPLE_ROWS));
        return first;
      }

      function numberOf(row: Row): number {
        const { fields } = row;
        const isHeader =
          isSameRow(fields, table.header) || isSameRow(fields, heading.rows[0] ?? table.header);
        if (number === own) {
          const titles = row.isBad || isHeader ? undefined : titleOfNext(row, table.header, firstTable);
          return titles === undefined ? own : walk.enter(row, titles).table.number;
        }
        if (!row.isBad && isHeader) return firstTable().isHeaded ? own : number;
        const place = walk.step(row);
        const isBack = fields.length === table.usualWidth && otherWidth !== 0 && otherWidth !== fields.length;
        return isBack && !row.isBad && row.gap === '' && place.part === 'body' ? own : place.table.number;
      }

      return (row) => {
        if (row.isFirst) return;
        number = numberOf(row);
        if (number === own) otherWidth = 0;
        else {
          if (row.fields.length > 1 && !row.isBad) otherWidth = row.fields.length;
          if (extraTables === 'drop' || chosen !== undefined) row.drop(DROPPED);
          else row.reject(rejected(number, own));
        }
      };
    },
    { rows: 'misfits', also: ['bad'] },
  );
