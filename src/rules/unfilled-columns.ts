import { Columns } from '../head/columns.js';
import { fieldsOf } from '../head/line.js';
import { countClashes } from '../head/short-header.js';
import { ROWS } from '../head/weights.js';
import { defineRule, type Row, type Table } from '../table/rule.js';
import { pad } from './short-row.js';

/** Fewer rows may be short by chance. */
const FEWEST_ROWS = 3;

/** Pads the rows of a table whose last columns have a name and nothing else, as a form that is to be filled in has. */
export const unfilledColumns = defineRule(
  (table) => {
    if (table.usualWidth >= table.width || table.usualWidth < 2) return undefined;
    let areUnfilled = false;
    return (row) => {
      if (row.isFirst) areUnfilled = namesFit(row, table);
      else if (areUnfilled && row.fields.length === table.usualWidth) pad(row, table.width);
    };
  },
  { rows: 'misfits', also: ['header'] },
);

function namesFit(header: Row, { width, usualWidth }: Table): boolean {
  const rows = fieldsOf(header.ahead(ROWS.width).filter((row) => !row.isBad));
  if (rows.length < FEWEST_ROWS || rows.some((cells) => cells.length !== usualWidth)) return false;
  const { figures } = new Columns(rows.slice(0, ROWS.body));
  // Two such lines may be one record with a line break in it.
  const mayBeHalves = width === 2 * usualWidth - 1 && figures.length === 0;
  return !mayBeHalves && countClashes(header.fields.slice(0, usualWidth), figures) === 0;
}
