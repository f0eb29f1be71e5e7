import { isFigure } from '../head/header.js';
import { hasCorners, isRuler, isValueIn } from '../head/ruler.js';
import { type Heading, mayMake, type RuleSettings } from '../table/options.js';
import { defineRule, type Row, type Rule } from '../table/rule.js';

/** How many rows a header above a ruler may take, and how many rows show whether dashes are values. */
const HEADER_ROWS = 3;
const SAMPLE_ROWS = 50;

function dropRuler(row: Row, settings: RuleSettings): void {
  if (mayMake(settings, 'RULER')) row.drop({ code: 'RULER', message: 'Dropped a line of dashes.' });
  else row.warn({ code: 'RULER', message: 'The row looks like a line of dashes, and not like data.' });
}

/** Drops the lines drawn above and under the header. */
export const headerRuler = (settings: RuleSettings, heading: Heading): Rule =>
  defineRule(
    () => (first) => {
      if (heading.isRuled) return;
      const rows = [first, ...first.ahead(HEADER_ROWS + 1)];
      if (!rows.some(({ fields }) => isRuler(fields))) return;
      const below = first.ahead(SAMPLE_ROWS).map(({ fields }) => fields);
      const [, second = first] = rows;
      const isOneColumn = below.every((cells) => cells.length === 1);
      const header = isRuler(first.fields) ? second : first;
      for (const row of rows) {
        if (!isRuler(row.fields)) {
          if (row !== header && (isOneColumn || row.fields.some(isFigure))) break;
          continue;
        }
        const others = below.filter((cells) => cells !== row.fields && (isOneColumn || cells.length > 1));
        // Under a figure, or as all that a file holds, dashes are a value.
        const isValue =
          isOneColumn && !hasCorners(row.fields) && (header === row || isFigure(header.fields[0]));
        if (isValue || isValueIn(row.fields, others)) break;
        heading.isRuled = true;
        if (row !== first || mayMake(settings, 'RULER')) dropRuler(row, settings);
      }
    },
    { rows: 'top' },
  );

/** Drops the lines drawn between and under the rows. Dashes in each field may be missing values, unless the header has a ruler. */
export const ruler = (settings: RuleSettings, heading: Heading): Rule =>
  defineRule(
    (table) => (row) => {
      const { fields } = row;
      if (row.isFirst || !isRuler(fields)) return;
      // That under the header has had its warning.
      if (heading.isRuled && table.count === 0 && !mayMake(settings, 'RULER')) return;
      const isDrawn = heading.isRuled || fields.length < table.width;
      if (hasCorners(fields) || (isDrawn && fields.length !== table.width)) return dropRuler(row, settings);
      if (table.width === 1 || fields.length !== table.width || isValueIn(fields, table.rows(SAMPLE_ROWS)))
        return;
      if (isDrawn || fields.every((cell) => cell.length > 3)) dropRuler(row, settings);
    },
    { rows: 'misfits' },
  );
