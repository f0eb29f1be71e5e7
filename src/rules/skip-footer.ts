import { defineRule, type Rule } from '../table/rule.js';

/** Drops the last `count` rows. Empty rows and comments don't count. */
export const skipFooter = (count: number): Rule =>
  defineRule(() => (row) => row.drop({ code: 'FOOTER', message: 'Dropped a footer, as asked.' }), {
    rows: count,
  });
