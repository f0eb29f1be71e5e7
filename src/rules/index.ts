import type { Head } from '../support/head.js';
import { mayMake, type RuleSettings, SIGHTINGS } from '../table/options.js';
import type { Rule } from '../table/rule.js';
import { searchesOf } from '../table/searches.js';
import { chosenTable } from './chosen-table.js';
import { codeFence } from './code-fence.js';
import { emptyRow } from './empty-row.js';
import { head } from './head.js';
import { truncateRow } from './long-row.js';
import { mendRow } from './mend-row.js';
import { nextTable } from './next-table.js';
import { notes } from './notes.js';
import { outvotedRow } from './outvoted-row.js';
import { repeatedHeader } from './repeated-header.js';
import { ruler } from './ruler.js';
import { sectionTitle } from './section-title.js';
import { shortHeader } from './short-header.js';
import { padRow } from './short-row.js';
import { strayBom } from './stray-bom.js';
import { total } from './total.js';
import { trailingDelimiter } from './trailing-delimiter.js';
import { unfilledColumns } from './unfilled-columns.js';

const chosen = (...rules: (Rule | false)[]): Rule[] => rules.filter((rule) => rule !== false);

/** The rules that find where the table starts. `onHead` gets what they have found. */
export function headRules(settings: RuleSettings, onHead: (head: Head) => void): Rule[] {
  const { table, headerRows } = settings;
  const searches = searchesOf(settings);
  const plans =
    searches.title || searches.rulers || searches.headerRows || searches.noHeader || headerRows !== undefined;
  return chosen(
    table !== undefined && chosenTable(settings, table),
    (plans || SIGHTINGS in settings) && head(settings, onHead),
    searches.shortHeader && shortHeader(settings),
  );
}

/** The rules that take out what is no row of the table. */
export function tableRules(settings: RuleSettings): Rule[] {
  const searches = searchesOf(settings);
  return chosen(
    emptyRow(settings),
    strayBom,
    (settings.detect !== false || searches.notes) && codeFence(settings),
    searches.tables && nextTable(settings),
    searches.rulers && ruler(settings),
    searches.repeatedHeader && repeatedHeader(settings),
    searches.sectionTitles && sectionTitle(settings),
    searches.totals && total(settings),
    searches.notes && notes(settings),
  );
}

/** The rules that bring rows to the table's width. */
export function widthRules(settings: RuleSettings): Rule[] {
  const { fieldsPerRecord = 'first', shortRows, longRows } = settings;
  if (fieldsPerRecord === 'any') return [];
  const votes = searchesOf(settings).width;
  return chosen(
    (shortRows === 'mend' || longRows === 'mend') && mendRow(settings),
    votes && trailingDelimiter(settings),
    fieldsPerRecord === 'first' && outvotedRow,
    votes && fieldsPerRecord === 'first' && !shortRows && mayMake(settings, 'PADDED') && unfilledColumns,
    shortRows === 'pad' && padRow,
    longRows === 'truncate' && truncateRow,
  );
}
