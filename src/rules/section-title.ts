import { countFilled } from '../cells/cells.js';
import { isFigure } from '../cells/kind.js';
import { textOf } from '../head/line.js';
import { verdictOf } from '../head/proof.js';
import { ROWS } from '../head/weights.js';
import type { RuleSettings } from '../table/options.js';
import { defineRule, type Row, type Rule } from '../table/rule.js';
import { leaveOut } from './leave-out.js';
import { repeatAt } from './repeated-header.js';

/** Drops the lines above a repeat of the header, where a file has a title for each section. */
export const sectionTitle = (settings: RuleSettings): Rule =>
  defineRule(
    (table) => (row) => {
      const { width } = table;
      const head = settings.head?.();
      const titleRows = head?.titleRows ?? 0;
      const isSlight = ({ fields }: Row): boolean =>
        fields.length === width
          ? countFilled(fields) === 1
          : textOf(fields) !== undefined || (titleRows > 0 && fields.length === 2 && width > 2);
      if (row.isFirst || width < 2 || !isSlight(row)) return;

      const lines = [row];
      for (let next = row.next; !next || repeatAt(next, table, head).length === 0; next = next.next)
        if (!next || !isSlight(next) || lines.push(next) > Math.min(ROWS.title, titleRows + ROWS.laterTitle))
          return;
      // What a gap parts from the title is the last row, or a note, of the section above.
      if (lines.length > titleRows && row.gap === '' && lines.some((line) => line.gap !== '')) return;
      const verdict = verdictOf({
        header: true,
        gap: row.gap !== '',
        width: row.fields.length !== width,
        blanks: row.fields.length === width,
        sequel: lines.length <= titleRows,
        alike: row.fields.length === width || isFigure(row.fields[0]),
      });
      for (const line of verdict === 'proved' ? lines : [row]) leaveOut(line, verdict, 'TITLE', settings);
    },
    { rows: 'misfits' },
  );
