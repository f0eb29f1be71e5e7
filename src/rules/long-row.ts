import { counted } from '../support/wording.js';
import { defineRule } from '../table/rule.js';

/** Drops the fields of a row that are past the table's width. */
export const truncateRow = defineRule(
  ({ width }) =>
    (row) => {
      const surplus = row.fields.length - width;
      if (surplus <= 0) return;
      const message = `Dropped ${counted(surplus, 'surplus field')}.`;
      row.replace(row.fields.slice(0, width), { code: 'TRUNCATED', message, column: width });
    },
  { rows: 'misfits', also: ['header'] },
);
