import { isSameRow } from '../cells/cells.js';
import { couldBeNames, isHeader } from '../head/header.js';
import { isProved } from '../head/proof.js';
import { ROWS } from '../head/weights.js';
import type { Head } from '../support/head.js';
import type { RuleSettings } from '../table/options.js';
import { defineRule, type Row, type Rule, type Table } from '../table/rule.js';

const WHY = { code: 'REPEATED_HEADER', message: 'Dropped a repeat of the header.' };

/** Drops the header where it comes again, as in files that were joined. A repeated data row is data. */
export const repeatedHeader = (settings: RuleSettings): Rule =>
  defineRule(
    (table) => (row) => {
      if (!row.isFirst) for (const repeat of repeatAt(row, table, settings.head?.())) repeat.drop(WHY);
    },
    { rows: 'misfits' },
  );

/** The rows from `row` on that repeat the header as the file had it, or as it was delivered. */
export function repeatAt(row: Row, table: Table, head: Head | undefined): Row[] {
  const { header, hasHeader } = table;
  const written = head && isSameRow(row.fields, head.headerRows[0]) ? head.headerRows : [header];
  if (!isSameRow(row.fields, written[0])) return [];
  const looksSo = (): boolean =>
    (written.length > 1 || couldBeNames(written[0])) &&
    (head?.hasHeader ?? isHeader(header, table.rows(ROWS.body)));
  if (!isProved({ tool: hasHeader ?? looksSo() })) return [];
  const rows = [row, ...row.ahead(written.length - 1)];
  const count = rows.findIndex(({ fields }, index) => !isSameRow(fields, written[index]));
  return count < 0 ? rows : rows.slice(0, count);
}
