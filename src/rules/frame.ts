import { hasCorners, isRuler } from '../table/evidence/ruler.js';
import { mayMake, type RuleSettings } from '../table/options.js';
import { defineRule, type Row, type Rule } from '../table/rule.js';

/** How many lines may stand above a frame, if the bar is the delimiter and if it isn't. */
const TOP_ROWS = 40;
const FEW_ROWS = 4;

const FRAMED = /^\s*([|│┃║])(.*)\1\s*$/;

/** Markdown needs only one dash for a column. */
const MARKDOWN_RULER = /^\s*\|(?: *:?-+:? *\|)+\s*$/;

const STRIPPED = { code: 'RULER', message: 'Dropped the frame round a row.' };
const DROPPED = { code: 'RULER', message: 'Dropped a line of dashes.' };
const SUSPECT = { code: 'RULER', message: 'The table has a frame, whose bars are read as part of its rows.' };

/**
 * Takes the bars off both ends of each row, in a table that a database client or Markdown has drawn. A ruler under
 * a row with such bars shows that they are a frame, and no empty columns. Without one, the second rule is off.
 *
 *     | id | town  |
 *     |----|-------|
 *     | 1  | Ashby |
 */
export function frame(settings: RuleSettings): Rule[] {
  let hasFrame = false;
  const find = defineRule(
    ({ dialect: { delimiter } }) =>
      (first) => {
        const textOf = (row: Row): string => row.fields.join(delimiter);
        const rows = [first, ...first.ahead(delimiter === '|' ? TOP_ROWS : FEW_ROWS)];
        const index = rows.findIndex((row) => !isRuler(row.fields) && FRAMED.test(textOf(row)));
        const [header, next] = index < 0 ? [] : rows.slice(index);
        if (next?.gap !== '') return;
        const isMarkdown = MARKDOWN_RULER.test(textOf(next));
        if (!isMarkdown && !(isRuler(next.fields) && (delimiter === '|' || hasCorners(next.fields)))) return;
        hasFrame = mayMake(settings, 'RULER');
        if (!hasFrame) header.warn(SUSPECT);
        else if (isMarkdown) next.drop(DROPPED);
      },
    { rows: 'top' },
  );
  const strip = defineRule(
    ({ dialect: { delimiter, quote, trim } }) => {
      if (!hasFrame) return undefined;
      const joint = trim && delimiter !== ' ' ? `${delimiter} ` : delimiter;
      return (row) => {
        const [, bar, inside] = FRAMED.exec(row.fields.join(joint)) ?? [];
        if (!bar || isRuler(row.fields)) return;
        const cells = cellsOf(inside, bar);
        // A dialect without quotes can't hold its delimiter in a value, so such a row is left to be rejected.
        if (quote !== null || !cells.some((cell) => cell.includes(delimiter))) row.replace(cells, STRIPPED);
      };
    },
    { also: ['header', 'bad'] },
  );
  return [find, strip];
}

/** The cells between the outer bars, without their padding. Markdown writes a bar in a cell as `\|`. */
const cellsOf = (inside: string, bar: string): string[] =>
  inside.split(new RegExp(`(?<!\\\\)[${bar}]`)).map((cell) => cell.replaceAll(`\\${bar}`, bar).trim());
