import { spanOf } from '../cells/cells.js';
import { rowLabelOf } from '../cells/labels.js';
import { type Reading, RecordSearch } from '../ragged/readings.js';
import { USUAL_TRAILING } from '../support/changes.js';
import { seamsOf } from '../support/seams.js';
import type { RuleSettings } from '../table/options.js';
import { type Column, defineRule, type Row, type Rule } from '../table/rule.js';

const WHY = { ...USUAL_TRAILING };

/** How many rows show that the file ends its lines in delimiters as a habit. */
const HABIT_ROWS = 1000;

/** Drops empty fields past the table's width, unless the surplus may be in the middle of the row. */
export const trailingDelimiter = ({ longRows }: RuleSettings): Rule =>
  defineRule(
    (table) => {
      const search = new RecordSearch(table);
      const { delimiter } = table.dialect;
      let isHabit = false;
      /** Whether the surplus is rather a delimiter inside a value. Whoever mends those wants no doubt about it. */
      const isInside = (row: Row): boolean => {
        const seams = seamsOf(row.fields.slice(0, spanOf(row.fields)).join(delimiter), delimiter);
        if (longRows !== 'mend' && seams.every((seam) => seam === 'tight' || seam === 'loose')) return false;
        const { sure, readings } = search.verdictOn(row, 0);
        const joins = ({ takes }: Reading): boolean => takes.some((take) => take > 1);
        if (readings.length === 0) return false;
        return longRows === 'mend' ? !sure || joins(sure) : readings.every(joins);
      };
      return (row) => {
        const { width, usualWidth } = table;
        const { fields } = row;
        if (row.isFirst && usualWidth > width) {
          isHabit = row
            .ahead(HABIT_ROWS)
            .every((next) => next.isBad || next.fields.length !== usualWidth || spanOf(next.fields) <= width);
        }
        if (fields.length <= width || spanOf(fields) > width) return;
        // Whoever mends long rows wants each of them looked at.
        if (isHabit && fields.length === usualWidth)
          return row.replace(fields.slice(0, width), longRows === 'mend' ? WHY : USUAL_TRAILING);
        const isSure = row.isFirst && table.hasHeader !== false;
        // A total's label and its empty cells stand out from the columns as a shifted value would.
        const isTotal = rowLabelOf(fields)?.kind === 'total';
        if (isSure || !((!isTotal && looksShifted(fields, table.columns)) || isInside(row)))
          row.replace(fields.slice(0, width), WHY);
      };
    },
    { rows: 'misfits', also: ['header'] },
  );

/** Whether dropping the end of a long row would leave its values in the wrong columns. */
function looksShifted(fields: readonly string[], columns: readonly Column[]): boolean {
  const last = spanOf(fields) - 1;
  // From the right: what the row gains if all after `index` moves one to the left.
  let gain = 0;
  let oddness = 0;
  for (let index = columns.length - 1; index >= 0; index--) {
    const [column, value] = [columns[index], fields[index]];
    if (index > 0 && column.isForeign(value)) return true;
    const misfit = column.misfit(value);
    gain += misfit - column.misfit(fields[index + 1]);
    oddness += misfit;
    if (index < last && value.trim() === '' && (gain > 0 || (gain === 0 && oddness > 0))) return true;
  }
  return false;
}
