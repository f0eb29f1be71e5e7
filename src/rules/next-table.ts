import { FirstTable, isSameRow } from '../foot/first-table.js';
import { SAMPLE_ROWS, startAt, TableWalk } from '../foot/tables.js';
import { advise } from '../support/advice.js';
import { OTHER_TABLE } from '../support/changes.js';
import { type Heading, mayMake, type RuleSettings } from '../table/options.js';
import { defineRule, type Row, type Rule, type Why } from '../table/rule.js';
import { searchesOf } from '../table/searches.js';

const SUSPECT = { code: 'EXTRA_TABLE', message: 'The row looks like the start of another table.' };

const rejected = (number: number, own: number): Why => ({
  code: 'EXTRA_TABLE',
  message: `The row belongs to ${number === 2 ? 'a second table' : `table ${number}`}, with another header.`,
  advice: advise`Set ${{ table: number }} to read that table and no other, or ${own === 1 ? { extraTables: 'drop' } : { table: own }} to leave it out.`,
});

/** Rejects or drops the rows of further tables, up to where the first one's header or width comes back. */
export const nextTable = (settings: RuleSettings, heading: Heading): Rule =>
  defineRule(
    (table) => {
      const { extraTables, table: chosen } = settings;
      const isTrusted =
        chosen !== undefined || (mayMake(settings, 'EXTRA_TABLE') && searchesOf(settings).preamble);
      const own = heading.tablesAbove + 1;
      const walk = new TableWalk(own);
      let first: FirstTable | undefined;
      let sampled = 0;
      /** The number of the table that the latest row is in. */
      let number = own;
      /** The width of that table's latest row with more than one field, if it is another table. */
      let otherWidth = 0;

      function firstTable(): FirstTable {
        if (first && sampled >= Math.min(table.count, SAMPLE_ROWS)) return first;
        // With `fieldsPerRecord: 'any'` all rows are good, but only those of its width say what the columns hold.
        const rows = table
          .rows(SAMPLE_ROWS)
          .filter(({ length }) => length === table.width || length === table.usualWidth);
        first = new FirstTable(table, rows);
        sampled = table.count;
        return first;
      }

      function numberOf(row: Row): number {
        const { fields } = row;
        const isHeader =
          isSameRow(fields, table.header) || isSameRow(fields, heading.rows[0] ?? table.header);
        if (number === own) {
          const start = row.isBad || isHeader ? undefined : startAt(row, table.header, firstTable);
          if (start && (isTrusted || !start.isSubtle)) return walk.enter(row, start.titles).table.number;
          if (start) row.warn(SUSPECT);
          return own;
        }
        if (!row.isBad && isHeader) return firstTable().isHeaded ? own : number;
        const place = walk.step(row);
        const isBack = fields.length === table.usualWidth && otherWidth !== 0 && otherWidth !== fields.length;
        return isBack && !row.isBad && row.gap === '' && (place.part === 'body' || !isTrusted)
          ? own
          : place.table.number;
      }

      return (row) => {
        if (row.isFirst) return;
        number = numberOf(row);
        if (number === own) otherWidth = 0;
        else {
          if (row.fields.length > 1 && !row.isBad) otherWidth = row.fields.length;
          if (extraTables === 'drop' || chosen !== undefined) row.drop(OTHER_TABLE);
          else row.reject(rejected(number, own));
        }
      };
    },
    { rows: 'misfits', also: ['bad'] },
  );
