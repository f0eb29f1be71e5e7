import { asLine } from '../foot/note.js';
import { countFilled, isFigure } from '../head/header.js';
import type { Cells } from '../head/kinds.js';
import { type Heading, mayMake, type RuleSettings } from '../table/options.js';
import { defineRule, type Row, type Rule } from '../table/rule.js';
import { repeatAt } from './repeated-header.js';

/** How many title lines a section may have beyond those of the first, and in all. */
const MORE_ROWS = 3;
const MOST_ROWS = 100;

const DROPPED = { code: 'TITLE', message: 'Dropped the title above a repeat of the header.' };
const SUSPECT = { code: 'TITLE', message: 'The row looks like the title of the section under it.' };

/** Drops the lines above a repeat of the header, where a file has a title for each section. */
export const sectionTitle = (settings: RuleSettings, heading: Heading): Rule =>
  defineRule(
    (table) => {
      const { titleRows } = heading;
      const isPair = (cells: Cells): boolean =>
        titleRows > 0 && table.width > 2 && cells.length < table.width && countFilled(cells) <= 2;
      const isSlight = ({ fields }: Row): boolean =>
        (asLine(fields) !== undefined && (countFilled(fields) === 1 || fields.length !== table.width)) ||
        isPair(fields);

      /** The slight lines from `row` down to a repeat of the header, if they lead to one. */
      function linesFrom(row: Row): Row[] {
        const lines: Row[] = [];
        const most = Math.min(MOST_ROWS, titleRows + MORE_ROWS);
        for (let next: Row | undefined = row; next; next = next.next) {
          if (lines.length > 0 && repeatAt(next, table, heading).length > 0) return lines;
          if (!isSlight(next) || lines.push(next) > most) break;
        }
        return [];
      }

      return (row) => {
        const lines = row.isFirst || table.width < 2 ? [] : linesFrom(row);
        // What a gap parts from the title is the last row, or a note, of the section above.
        const isAbove = lines.length > titleRows && row.gap === '' && lines.some((line) => line.gap !== '');
        if (lines.length === 0 || isAbove) return;
        const isSparse = table.rows(300).some((cells) => countFilled(cells) === 1);
        const isLikeFirst = lines.length <= titleRows && (!isSparse || lines.length === titleRows);
        const isSure = row.gap !== '' || isLikeFirst || (row.fields.length === 1 && !isFigure(row.fields[0]));
        if (isSure && mayMake(settings, 'TITLE')) for (const line of lines) line.drop(DROPPED);
        else if (isSure || !isSparse) row.warn(SUSPECT);
      };
    },
    { rows: 'misfits' },
  );
