import { isSameRow } from '../cells/cells.js';
import { columnsOf } from '../foot/passed-rows.js';
import { TableWalk } from '../foot/table-walk.js';
import { startAt } from '../foot/tables.js';
import { advise } from '../support/advice.js';
import { OTHER_TABLE } from '../support/changes.js';
import { mayMake, type RuleSettings } from '../table/options.js';
import { defineRule, type Row, type Rule, type Why } from '../table/rule.js';
import { searchesOf } from '../table/searches.js';
import { repeatAt } from './repeated-header.js';

const SUSPECT = { code: 'EXTRA_TABLE', message: 'The row looks like the start of another table.' };

const rejected = (number: number, own: number): Why => ({
  code: 'EXTRA_TABLE',
  message: `The row belongs to ${number === 2 ? 'a second table' : `table ${number}`}, with another header.`,
  advice: advise`Set ${{ table: number }} to read that table and no other, or ${own === 1 ? { extraTables: 'drop' } : { table: own }} to leave it out.`,
});

/** Rejects or drops the rows of further tables, up to where the first one's header or width comes back. */
export const nextTable = (settings: RuleSettings): Rule =>
  defineRule(
    (table) => {
      const { extraTables, table: chosen, detect } = settings;
      const isTrusted =
        chosen !== undefined ||
        (mayMake(settings, 'EXTRA_TABLE') && (detect === false || searchesOf(settings).preamble));
      let walk: TableWalk | undefined;
      /** The number of the other table that the latest row is in, and the width of its latest row of several fields. */
      let other: number | undefined;
      let otherWidth = 0;

      function otherAt(row: Row, own: number): number | undefined {
        const { fields } = row;
        const head = settings.head?.();
        walk ??= new TableWalk(own);
        if (other === undefined) {
          const isOwnHeader =
            isSameRow(fields, table.header) || isSameRow(fields, head?.headerRows[0] ?? table.header);
          const start = isOwnHeader ? undefined : startAt(row, table, () => columnsOf(table));
          if (start?.verdict === 'proved' && (isTrusted || !start.isSubtle))
            return walk.enter(row, start.titles).table.number;
          // Right under the header, the head has said what there is to say.
          if (start && table.count > 0) row.warn(SUSPECT);
          return undefined;
        }
        if (!row.isBad && repeatAt(row, table, head).length > 0) return undefined;
        const hasOwnWidth = ({ fields: { length }, isBad }: Row): boolean =>
          length === table.usualWidth && !isBad;
        // One row of that width may be a damaged row of the other table.
        const isBack =
          otherWidth !== 0 &&
          otherWidth !== fields.length &&
          row.gap === '' &&
          hasOwnWidth(row) &&
          row.next?.fields.length !== otherWidth;
        const place = walk.step(row);
        return isBack && (place.part === 'body' || !isTrusted) ? undefined : place.table.number;
      }

      return (row) => {
        if (row.isFirst) return;
        const own = (settings.head?.()?.tablesAbove ?? 0) + 1;
        other = otherAt(row, own);
        if (other === undefined) otherWidth = 0;
        else {
          if (row.fields.length > 1 && !row.isBad) otherWidth = row.fields.length;
          if (extraTables === 'drop' || chosen !== undefined) row.drop(OTHER_TABLE);
          else row.reject(rejected(other, own));
        }
      };
    },
    { rows: 'misfits', also: ['bad'] },
  );
