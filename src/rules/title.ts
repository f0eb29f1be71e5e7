import { countFilled } from '../table/evidence/header.js';
import { countTitleRows, isProse, isRemark } from '../table/evidence/title.js';
import type { RuleSettings } from '../table/options.js';
import { defineRule, type Row, type Rule } from '../table/rule.js';

/** How many rows are looked at to tell where the table starts. */
const TOP_ROWS = 80;

const WHY = { code: 'TITLE', message: 'Dropped a line above the table.' };

/** Drops the title and metadata lines above the header. */
export function title({ fieldsPerRecord, isEager }: RuleSettings): Rule {
  const width = typeof fieldsPerRecord === 'number' ? fieldsPerRecord : undefined;
  return defineRule(
    ({ hasHeader }) => {
      let hasLooked = false;
      return (first) => {
        if (hasLooked || (isEager && first.fields.length === width && !isLonePhrase(first.fields))) return;
        const ahead = [first, ...first.ahead(TOP_ROWS - 1)];
        hasLooked = true;
        if (isPlainTop(ahead)) return;
        const rows = ahead.filter((row) => row.isBad || countFilled(row.fields) > 0);
        const top = rows.map((row) => ({
          cells: [...row.fields],
          followsGap: row !== first && row.gap !== '',
        }));
        for (const row of rows.slice(0, countTitleRows(top, { width, hasHeader }))) row.drop(WHY);
      };
    },
    { rows: 'top' },
  );
}

const isLonePhrase = (cells: readonly string[]): boolean =>
  cells.length > 1 && countFilled(cells) === 1 && isProse(cells);

/** The usual file: rows of one width, with no gaps, and the first of them full. */
function isPlainTop([{ fields }, ...rest]: Row[]): boolean {
  if (rest.length === 0) return true;
  const isRegular = rest.every((row) => row.fields.length === fields.length && row.gap === '');
  return isRegular && countFilled(fields) === fields.length && !isRemark(fields);
}
