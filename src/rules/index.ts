import { Heading, type RuleSettings } from '../table/options.js';
import type { Rule } from '../table/rule.js';
import { searchesOf } from '../table/searches.js';
import { chosenTable } from './chosen-table.js';
import { codeFence } from './code-fence.js';
import { emptyRow } from './empty-row.js';
import { givenHeaderRows, headerRows } from './header-rows.js';
import { truncateRow } from './long-row.js';
import { mendRow } from './mend-row.js';
import { nextTable } from './next-table.js';
import { noHeader } from './no-header.js';
import { notes } from './notes.js';
import { outvotedRow } from './outvoted-row.js';
import { repeatedHeader } from './repeated-header.js';
import { headerRuler, ruler } from './ruler.js';
import { sectionTitle } from './section-title.js';
import { shortHeader } from './short-header.js';
import { padRow } from './short-row.js';
import { strayBom } from './stray-bom.js';
import { title } from './title.js';
import { total } from './total.js';
import { trailingDelimiter } from './trailing-delimiter.js';

const chosen = (...rules: (Rule | false)[]): Rule[] => rules.filter((rule) => rule !== false);

/** The rules that find where the table starts. They run before quote repair, which learns from the table's first rows. */
export function topRules(settings: RuleSettings): Rule[] {
  const { table, headerRows: count, heading = new Heading() } = settings;
  const searches = searchesOf(settings);
  return chosen(
    table === undefined ? searches.title && title(settings, heading) : chosenTable(settings, table, heading),
    count !== undefined && givenHeaderRows(settings, count, heading),
    searches.rulers && headerRuler(settings, heading),
    searches.headerRows && headerRows(settings, heading),
    searches.shortHeader && shortHeader(settings, heading),
    searches.noHeader && noHeader,
  );
}

/** The rules that take out what is no row of the table. */
export function tableRules(settings: RuleSettings): Rule[] {
  const { heading = new Heading() } = settings;
  const searches = searchesOf(settings);
  return chosen(
    emptyRow(settings),
    strayBom,
    (settings.detect !== false || searches.notes) && codeFence,
    searches.tables && nextTable(settings, heading),
    searches.rulers && ruler(settings, heading),
    searches.repeatedHeader && repeatedHeader(heading),
    searches.sectionTitles && sectionTitle(settings, heading),
    searches.totals && total(settings),
    searches.notes && notes(settings),
  );
}

/** The rules that bring rows to the table's width. */
export function widthRules(settings: RuleSettings): Rule[] {
  const { fieldsPerRecord = 'first', shortRows, longRows } = settings;
  if (fieldsPerRecord === 'any') return [];
  return chosen(
    (shortRows === 'mend' || longRows === 'mend') && mendRow(settings),
    searchesOf(settings).width && trailingDelimiter(settings),
    fieldsPerRecord === 'first' && outvotedRow,
    shortRows === 'pad' && padRow,
    longRows === 'truncate' && truncateRow,
  );
}
