import { roleOfFirst } from '../head/first-row.js';
import { BODY_ROWS } from '../head/kinds.js';
import { advise, inCode } from '../support/advice.js';
import { defineRule } from '../table/rule.js';

const WHY = {
  code: 'NO_HEADER',
  message: 'The first row was taken for the header, but looks like data.',
  advice: advise`If it is, set ${{ header: 'auto' }}, or ${inCode('give the names as a list', advise`${{ header: false }}`)}.`,
};

/** Warns if the row that the caller takes for the header is like the rows under it. */
export const noHeader = defineRule(
  () => (first) => {
    const below = first.ahead(BODY_ROWS).flatMap((row) => (row.isBad ? [] : [row.fields]));
    if (!first.isBad && roleOfFirst(first.fields, below) === 'data') first.warn(WHY);
  },
  { rows: 'top' },
);
