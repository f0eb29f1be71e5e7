import { counted } from '../support/wording.js';
import { defineRule, type Row } from '../table/rule.js';

/** Adds empty fields to a row that is short of `width`. */
export function pad(row: Row, width: number): void {
  const lacking = width - row.fields.length;
  if (lacking <= 0) return;
  const message = `Added ${counted(lacking, 'empty field')}.`;
  row.replace([...row.fields, ...new Array<string>(lacking).fill('')], { code: 'PADDED', message });
}

export const padRow = defineRule((table) => (row) => pad(row, table.width), {
  rows: 'misfits',
  also: ['header'],
});
