import { isSameRow } from '../table/evidence/first-table.js';
import { couldBeNames, isPlainlyHeader } from '../table/evidence/header.js';
import { defineRule } from '../table/rule.js';

/** Drops the header where it comes again, as in files that were joined. A repeated data row is data. */
export const repeatedHeader = defineRule(
  (table) => (row) => {
    const { header, hasHeader } = table;
    if (hasHeader === false || !isSameRow(row.fields, header)) return;
    // If an empty export came first, only the rows ahead can tell.
    const rows = (): readonly (readonly string[])[] =>
      table.count > 0 ? table.rows(30) : row.ahead(7).map(({ fields }) => fields);
    if (hasHeader || (couldBeNames(header) && isPlainlyHeader(header, rows())))
      row.drop({ code: 'REPEATED_HEADER', message: 'Dropped a repeat of the header.' });
  },
  { rows: 'misfits' },
);
