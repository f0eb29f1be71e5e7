import { spanOf } from '../table/evidence/header.js';
import { type Column, defineRule } from '../table/rule.js';

const WHY = { code: 'TRAILING_DELIMITER', message: 'Dropped a trailing delimiter.' };

/** How many rows show that the file ends its lines in delimiters as a habit. */
const HABIT_ROWS = 1000;

/** Drops empty fields past the table's width, unless the surplus may be in the middle of the row. */
export const trailingDelimiter = defineRule(
  (table) => {
    let isHabit = false;
    return (row) => {
      const { width, usualWidth } = table;
      const { fields } = row;
      if (row.isFirst && usualWidth > width) {
        isHabit = row
          .ahead(HABIT_ROWS)
          .every((next) => next.isBad || next.fields.length !== usualWidth || spanOf(next.fields) <= width);
      }
      if (fields.length <= width || spanOf(fields) > width) return;
      const isSure = (isHabit && fields.length === usualWidth) || (row.isFirst && table.hasHeader !== false);
      if (isSure || !looksShifted(fields, table.columns)) row.replace(fields.slice(0, width), WHY);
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
