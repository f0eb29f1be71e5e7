import { isFilled } from '../cells/cells.js';
import { type SeenTable, TableWalk } from '../foot/table-walk.js';
import { TopSample } from '../head/top-sample.js';
import { advise, option } from '../support/advice.js';
import { OTHER_TABLE } from '../support/changes.js';
import { CsvError } from '../support/errors.js';
import { counted, show, showAll, suggestion } from '../support/wording.js';
import type { RuleSettings } from '../table/options.js';
import { defineRule, type Row, type Rule } from '../table/rule.js';
import { givenOf } from './head.js';
import { dropped } from './leave-out.js';

/** How many names an error may suggest from. */
const MOST_NAMES = 200;

const folded = (name: string): string => name.trim().toLowerCase();

/** Drops all that stands above the header of the table that `table` names. What is below it is left to `nextTable`. */
export const chosenTable = (settings: RuleSettings, wanted: number | string): Rule =>
  defineRule(
    () => {
      const walk = new TableWalk();
      const names = new Set<string>();
      let sample: TopSample | undefined;
      let current: SeenTable | undefined;
      let isChosen = false;
      let hasArrived = false;
      return (row) => {
        if (hasArrived) return;
        const { isLast } = row;
        if (!current) sample ??= new TopSample(row, true);
        const { table, part } = sample ? walk.start(sample.gather(), givenOf(settings)) : walk.step(row);
        if (table !== current) {
          const own = [...table.names, ...table.header.flat()].filter(isFilled);
          isChosen =
            typeof wanted === 'number' ? table.number === wanted : own.map(folded).includes(folded(wanted));
          for (const name of table.names) if (names.size < MOST_NAMES && isFilled(name)) names.add(name);
          current = table;
          sample = undefined;
        }
        hasArrived = isChosen && part !== 'title';
        if (isLast && !isChosen) throw notFound(wanted, walk.count, [...names], row);
        if (!hasArrived) row.drop(isChosen ? dropped('TITLE') : OTHER_TABLE);
      };
    },
    { rows: 'top' },
  );

function notFound(wanted: number | string, count: number, names: string[], { line, raw }: Row): CsvError {
  const isName = typeof wanted === 'string';
  const problem = isName
    ? `No table in the file has a column ${show(wanted)}.`
    : `The file has ${counted(count, 'table')}, and so no table ${wanted}.`;
  const advice = isName
    ? suggestion(wanted, names).trim() || `The columns are ${showAll(names)}.`
    : advise`If one was missed, set ${option('skipLines')} to the number of lines above it.`;
  const details = { line, column: 1, startLine: line, endLine: line, raw, problem, advice };
  return new CsvError(isName ? 'UNKNOWN_COLUMN' : 'EXTRA_TABLE', `${problem} ${advice}`, details);
}
