import { asLine } from '../foot/note.js';
import { TableWalk } from '../foot/tables.js';
import { couldBeNames, countFilled } from '../head/header.js';
import type { Cells } from '../head/kinds.js';
import { isProse } from '../head/title.js';
import { aboveHeader, Top } from '../head/top.js';
import { advise } from '../support/advice.js';
import { counted } from '../support/wording.js';
import { type Heading, knownOf, mayMake, type RuleSettings } from '../table/options.js';
import { defineRule, type Row, type Rule } from '../table/rule.js';
import { searchesOf } from '../table/searches.js';

export const TITLE = { code: 'TITLE', message: 'Dropped a line above the table.' };

/** Drops the title, the preamble and a small table of metadata above the header. */
export const title = (settings: RuleSettings, heading: Heading): Rule =>
  defineRule(
    () => {
      const known = knownOf(settings);
      let top: Top | undefined;
      let hasLooked = false;
      return (first) => {
        const { fields } = first;
        if (hasLooked || (settings.isEager && fields.length === known.width && !isLonePhrase(fields))) return;
        top ??= new Top(first, known);
        const plain = top.title();
        const keepsTables = settings.extraTables !== undefined;
        const { rows, tableRows } = searchesOf(settings).preamble
          ? top.preamble(keepsTables)
          : { rows: plain };
        const header = rows.at(-1)?.next;
        if (header && isCutProse(header, first)) {
          hasLooked = true;
          top = undefined;
          return;
        }
        const mayDrop = mayMake(settings, 'TITLE');
        const dropped = aboveHeader(mayDrop ? rows : plain, settings.headerRows);
        if (tableRows && header && mayDrop) {
          heading.tablesAbove = numberOf(header, top, first) - 1;
          if (tableRows > 1) header.warn(underTable(tableRows));
        }
        hasLooked = true;
        top = undefined;
        heading.titleRows = dropped.length;
        for (const row of dropped) row.drop(TITLE);
        if (header && !mayDrop && plain.length < rows.length) rows[plain.length].warn(aboveTable(header));
      };
    },
    { rows: 'top' },
  );

/** Under two rows of one greater width, a sentence that its commas have cut is a part of a value, and no header. */
const isCutProse = ({ fields }: Row, first: Row): boolean =>
  fields.length > 1 &&
  fields.length < first.fields.length &&
  first.next?.fields.length === first.fields.length &&
  couldBeNames(first.fields) &&
  asLine(fields) !== undefined;

const isLonePhrase = (cells: Cells): boolean =>
  cells.length > 1 && countFilled(cells) === 1 && isProse(cells);

function numberOf(header: Row, top: Top, first: Row): number {
  const walk = new TableWalk();
  let place = walk.start(first, top);
  for (let row = first.next; row; row = row === header ? undefined : row.next) place = walk.step(row);
  return place.table.number;
}

const underTable = (rows: number) => ({
  code: 'TITLE',
  message: `A table of ${counted(rows, 'row')} above this header was dropped as metadata.`,
  advice: advise`To read it instead, set ${{ table: 1 }}.`,
});

const aboveTable = ({ line }: Row) => ({
  code: 'TITLE',
  message: `The row looks like a line above the table, which starts on line ${line}.`,
  advice: advise`To start there, set ${{ skipLines: line - 1 }}.`,
});
