import { counted } from '../support/wording.js';
import { defineRule } from '../table/rule.js';

/** Adds empty fields to a row that is short of the table's width. */
export const padRow = defineRule(
  (table) => (row) => {
    const lacking = table.width - row.fields.length;
    if (lacking <= 0) return;
    const message = `Added ${counted(lacking, 'empty field')}.`;
    row.replace([...row.fields, ...new Array<string>(lacking).fill('')], { code: 'PADDED', message });
  },
  { rows: 'misfits', also: ['header'] },
);
