import type { Cells } from '../table/evidence/kinds.js';
import { isFramed, isRuler } from '../table/evidence/ruler.js';
import { mayMake, type RuleSettings } from '../table/options.js';
import { defineRule, type Rule } from '../table/rule.js';

/** How many lines may stand above a frame. */
const TOP_ROWS = 40;

const BARS = ['|', '│', '┃', '║'];

const STRIPPED = { code: 'RULER', message: 'Dropped the frame round a row.' };
const SUSPECT = {
  code: 'RULER',
  message: 'The table has a frame, which gives it an empty first and last column.',
};

/**
 * Takes the bars off both ends of each row, in a table that a database client or Markdown has drawn. A ruler next
 * to a row with such bars shows that they are a frame, and no empty columns. Without one, the second rule is off.
 *
 *     | id | town  |
 *     |----|-------|
 *     | 1  | Ashby |
 */
export function frame(settings: RuleSettings, delimiter: string): Rule[] {
  if (!BARS.includes(delimiter)) return [];
  let hasFrame = false;
  const find = defineRule(
    () => (first) => {
      const rows = [first, ...first.ahead(TOP_ROWS)];
      const index = rows.findIndex(({ fields }) => fields.length > 1 && !isRuler(fields) && isFramed(fields));
      if (index < 0 || !rows.slice(index + 1, index + 3).some(({ fields }) => isRuler(fields))) return;
      hasFrame = mayMake(settings, 'RULER');
      if (!hasFrame) rows[index].warn(SUSPECT);
    },
    { rows: 'top' },
  );
  const strip = defineRule(
    () => {
      if (!hasFrame) return undefined;
      return (row) => {
        if (isFramed(row.fields) && !isRuler(row.fields))
          row.replace(inside(row.fields, delimiter), STRIPPED);
      };
    },
    { also: ['header'] },
  );
  return [find, strip];
}

/** The cells between the outer bars, without their padding. Markdown writes a bar in a cell as `\|`. */
function inside(fields: Cells, bar: string): string[] {
  const cells: string[] = [];
  for (const field of fields.slice(1, -1)) {
    const last = cells.at(-1);
    if (last?.endsWith('\\')) cells[cells.length - 1] = last.slice(0, -1) + bar + field;
    else cells.push(field);
  }
  return cells.map((cell) => cell.trim());
}
