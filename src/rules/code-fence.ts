import { defineRule } from '../table/rule.js';

/** Drops what closes a table that was copied out of Markdown. */
export const codeFence = defineRule(
  (table) => (row) => {
    if (table.header.length > 1 && row.fields.length === 1 && row.fields[0].trimEnd() === '```')
      row.drop({ code: 'FOOTER', message: 'Dropped a Markdown code fence.' });
  },
  { rows: 'misfits' },
);
