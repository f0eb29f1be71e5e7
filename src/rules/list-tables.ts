import { type SeenTable, TableWalk } from '../foot/tables.js';
import { holdsText, isContent, Top } from '../head/top.js';
import { knownOf, type RuleSettings, type SniffedTable } from '../table/options.js';
import { defineRule, type Rule } from '../table/rule.js';
import { searchesOf } from '../table/searches.js';

/** How many tables are listed, and how many title lines of each. */
const MOST_LISTED = 100;

/** Changes nothing, and fills `tables` with those that pass. */
export const listTables = (settings: RuleSettings, tables: SniffedTable[]): Rule =>
  defineRule(
    () => {
      const walk = new TableWalk();
      let top: Top | undefined;
      let current: SeenTable | undefined;
      return (row) => {
        if (!holdsText(row)) return;
        if (!current && searchesOf(settings).title) top ??= new Top(row, knownOf(settings));
        const { table, part } = current ? walk.step(row) : walk.start(row, top);
        current = table;
        if (table.number > MOST_LISTED || !isContent(row)) return;
        tables[table.number - 1] ??= { line: 0, endLine: 0, columns: [...table.names], title: [] };
        const listed = tables[table.number - 1];
        if (part !== 'title') {
          listed.line ||= row.line;
          listed.endLine = row.line + (row.raw.match(/\r\n?|\n/g)?.length ?? 0);
        } else if (listed.line === 0 && listed.title.length < MOST_LISTED) listed.title.push(row.raw);
      };
    },
    { rows: 'all', also: ['header', 'bad'] },
  );
