import { defineRule } from '../table/rule.js';

/** A stray quote can make `stripBom` take a byte-order mark for data. Here it is clear that a record starts with it. */
export const strayBom = defineRule(
  () => (row) => {
    const [first] = row.fields;
    if (first.startsWith('\ufeff') && row.fields.length > 1 && !row.isQuoted(0) && !row.isFirst)
      row.set(0, first.slice(1), { code: 'BOM', message: 'Dropped a byte-order mark.' });
  },
  { rows: 'misfits' },
);
