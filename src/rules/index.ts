import { footPolicy, type RuleSettings, titlePolicy } from '../table/options.js';
import type { Rule } from '../table/rule.js';
import { codeFence } from './code-fence.js';
import { emptyRow } from './empty-row.js';
import { truncateRow } from './long-row.js';
import { nextTable } from './next-table.js';
import { notes } from './notes.js';
import { outvotedRow } from './outvoted-row.js';
import { repeatedHeader } from './repeated-header.js';
import { padRow } from './short-row.js';
import { strayBom } from './stray-bom.js';
import { title } from './title.js';
import { total } from './total.js';
import { trailingDelimiter } from './trailing-delimiter.js';

const chosen = (...rules: (Rule | false)[]): Rule[] => rules.filter((rule) => rule !== false);

/** The rules that find where the table starts. They run before quote repair, which learns from the table's first rows. */
export const topRules = (settings: RuleSettings): Rule[] =>
  chosen(titlePolicy(settings) === 'drop' && title(settings));

/** The rules that take out what is no row of the table. */
export function tableRules(settings: RuleSettings): Rule[] {
  const isOneTable = settings.extraTables !== 'keep';
  return chosen(
    emptyRow(settings),
    strayBom,
    codeFence,
    isOneTable && nextTable(settings),
    isOneTable && repeatedHeader,
    footPolicy(settings, 'totals') === 'drop' && total(settings),
    footPolicy(settings, 'footer') === 'drop' && notes(settings),
  );
}

/** The rules that bring rows to the table's width. */
export function widthRules({ fieldsPerRecord = 'first', shortRows, longRows }: RuleSettings): Rule[] {
  if (fieldsPerRecord === 'any') return [];
  return chosen(
    trailingDelimiter,
    fieldsPerRecord === 'first' && outvotedRow,
    shortRows === 'pad' && padRow,
    longRows === 'truncate' && truncateRow,
  );
}
