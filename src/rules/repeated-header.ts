import { isSameRow } from '../foot/first-table.js';
import { couldBeNames, isPlainlyHeader } from '../head/header.js';
import type { Heading } from '../table/options.js';
import { defineRule, type Row, type Rule, type Table } from '../table/rule.js';

const WHY = { code: 'REPEATED_HEADER', message: 'Dropped a repeat of the header.' };

/** Drops the header where it comes again, as in files that were joined. A repeated data row is data. */
export const repeatedHeader = (heading: Heading): Rule =>
  defineRule(
    (table) => (row) => {
      for (const repeat of repeatAt(row, table, heading)) repeat.drop(WHY);
    },
    { rows: 'misfits' },
  );

/** The rows from `row` on that repeat the header as the file had it, or as it was delivered. */
export function repeatAt(row: Row, table: Table, { rows: written }: Heading): Row[] {
  if (written.length > 0 && isSameRow(row.fields, written[0])) {
    const rows = [row, ...row.ahead(written.length - 1)];
    const count = rows.findIndex(({ fields }, index) => !isSameRow(fields, written[index]));
    return count < 0 ? rows : rows.slice(0, count);
  }
  const { header, hasHeader } = table;
  if (hasHeader === false || !isSameRow(row.fields, header)) return [];
  // If an empty export came first, only the rows ahead can tell.
  const rows = (): readonly (readonly string[])[] =>
    table.count > 0 ? table.rows(30) : row.ahead(7).map(({ fields }) => fields);
  return hasHeader || written.length > 0 || (couldBeNames(header) && isPlainlyHeader(header, rows()))
    ? [row]
    : [];
}
