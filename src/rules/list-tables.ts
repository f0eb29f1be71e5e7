import { TableWalk } from '../foot/table-walk.js';
import { holdsText, isContent } from '../head/line.js';
import { TopSample } from '../head/top-sample.js';
import type { RuleSettings, SniffedTable } from '../table/options.js';
import { defineRule, type Rule } from '../table/rule.js';
import { givenOf } from './head.js';

/** How many tables are listed, and how many title lines of each. */
const MOST_LISTED = 100;

/** Changes nothing, and fills `tables` with those that pass. */
export const listTables = (settings: RuleSettings, tables: SniffedTable[]): Rule =>
  defineRule(
    () => {
      const walk = new TableWalk();
      let sample: TopSample | undefined;
      return (row) => {
        if (!holdsText(row)) return;
        sample ??= new TopSample(row, true);
        const { table, part } =
          walk.count > 0 ? walk.step(row) : walk.start(sample.gather(), givenOf(settings));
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
