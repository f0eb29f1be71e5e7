import { hasCorners, isRuler } from '../head/ruler.js';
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
    ({ dialect }) => {
      if (!hasFrame) return undefined;
      const { delimiter, quote, trim } = dialect;
      const joint = trim && delimiter !== ' ' ? `${delimiter} ` : delimiter;
      const canHoldBar = quote !== null || dialect.escape === 'backslash';
      return (row) => {
        const { fields } = row;
        const [, bar, inside] = FRAMED.exec(fields.join(joint)) ?? [];
        if (!bar || isRuler(fields)) return;
        // Detection takes a table with a rare bar for one column, or cuts it at commas in its values.
        const cells = bar === delimiter ? fields.slice(1, -1) : inside.split(bar);
        const values = (canHoldBar ? unescaped(cells, bar) : cells).map((cell) => cell.trim());
        if (canHoldBar || !values.some((value) => value.includes(delimiter))) row.replace(values, STRIPPED);
      };
    },
    { also: ['header', 'bad'] },
  );
  return [find, strip];
}

/** Markdown writes a bar in a cell as `\|`. */
function unescaped(pieces: readonly string[], bar: string): string[] {
  const cells: string[] = [];
  for (const piece of pieces)
    cells.push(cells.at(-1)?.endsWith('\\') ? `${cells.pop()?.slice(0, -1)}${bar}${piece}` : piece);
  return cells;
}
