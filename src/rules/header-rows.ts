import { joinNames, namingRow } from '../head/header-names.js';
import { bodyUnder, couldHead, countHeaderRows, HEADER_SIGHT, mayBeHeaderRow } from '../head/header-rows.js';
import { isRuler } from '../head/ruler.js';
import { contentFrom } from '../head/top.js';
import { advise } from '../support/advice.js';
import { counted } from '../support/wording.js';
import { type Heading, mayMake, type RuleSettings } from '../table/options.js';
import { defineRule, type Row, type Rule } from '../table/rule.js';
import { searchesOf } from '../table/searches.js';

const DROPPED = { code: 'HEADER_ROW', message: 'Dropped a further row of the header.' };

const suspect = (headerRows: number) => ({
  code: 'HEADER_ROW',
  message: 'The row looks like a further row of the header.',
  advice: advise`If it is, set ${{ headerRows }}.`,
});

/** Makes one row of a header that takes several: the one that names all columns, or else their cells joined. */
export const headerRows = (settings: RuleSettings, heading: Heading): Rule =>
  defineRule(
    () => (first) => {
      if (heading.rows.length > 0) return;
      const rows = contentFrom(first, HEADER_SIGHT);
      const firstBad = rows.findIndex((row) => row.isBad);
      const cells = rows.filter((row) => !row.isBad).map(({ fields }) => fields);
      const found = countHeaderRows(cells);
      const count = firstBad >= 0 && firstBad < found ? 1 : found;
      if (count === 1) {
        if (!first.isBad && firstBad !== 1 && mayBeHeaderRow(cells)) rows[1].warn(suspect(2));
      } else if (mayMake(settings, 'HEADER_ROW')) {
        heading.rows = cells.slice(0, count);
        merge(rows.slice(0, count), namingRow(heading.rows, cells.slice(count)));
      } else for (const row of rows.slice(1, count)) row.warn(suspect(count));
    },
    { rows: 'top' },
  );

/** The same for a header whose rows the caller has counted. With a list of names, all of them go. */
export const givenHeaderRows = (settings: RuleSettings, count: number, heading: Heading): Rule =>
  defineRule(
    () => (first) => {
      if (heading.rows.length > 0 || (searchesOf(settings).rulers && isRuler(first.fields))) return;
      const all = [first, ...first.ahead(count - 1)];
      // The caller may have counted an empty row or a ruler, and that must not cost a row of data.
      const hasGap = all.some((row) => row !== first && row.gap !== '');
      const body = hasGap
        ? bodyUnder(contentFrom(first, HEADER_SIGHT).map(({ fields }) => fields))
        : undefined;
      const end = all.findIndex((row) => row !== first && body && !couldHead(row.fields, body));
      const rows = all.slice(0, end < 0 ? count : end).filter((row) => row === first || !isRuler(row.fields));
      for (const row of all) if (row !== first && isRuler(row.fields)) row.drop(DROPPED);
      heading.rows = rows.map(({ fields }) => fields);
      if (Array.isArray(settings.header)) for (const row of rows) row.drop(DROPPED);
      else if (rows.length > 1) merge(rows, -1);
    },
    { rows: 'top' },
  );

/** Keeps the row at `naming`; if that is -1, the first, with the joined names. */
function merge(rows: readonly Row[], naming: number): void {
  const message = `Joined the names of a header of ${counted(rows.length, 'row')}.`;
  if (naming < 0)
    rows[0].replace(joinNames(rows.map(({ fields }) => fields)), { code: 'HEADER_ROW', message });
  for (const [index, row] of rows.entries()) if (index !== Math.max(0, naming)) row.drop(DROPPED);
}
