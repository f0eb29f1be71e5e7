import { kindOf } from '../cells/kind.js';
import { countWords, NOTE_HEADING } from '../cells/labels.js';
import { asNote, footAfter, isMarked, provedNotes, signsOf } from '../foot/notes.js';
import { columnsOf, Gaps } from '../foot/passed-rows.js';
import { advise } from '../support/advice.js';
import type { RuleSettings } from '../table/options.js';
import { defineRule, type Row, type Rule } from '../table/rule.js';
import { leaveOut } from './leave-out.js';

/** Drops the notes, sources and row counts between a table's last row and its end. In doubt it warns. */
export const notes = (settings: RuleSettings): Rule =>
  defineRule(
    (table) => {
      const gaps = new Gaps(table);
      /** How many rows had passed before the latest one that has a note's shape, and has stayed. */
      let keptAt: number | undefined;
      const judged = new WeakSet<Row>();
      return (row) => {
        if (row.isFirst || judged.has(row)) return;
        const above = gaps.setsOff(row.gap) ? 'gap' : keptAt === table.count - 1 ? 'sparse rows' : undefined;
        const first = asNote(row, table);
        const signs = first && signsOf(first, table, above);
        // Empty cells or a short row alone hold nothing back.
        const foot = signs?.label || signs?.gap || signs?.prose ? footAfter(row, table) : undefined;
        if (first && !row.isBad && row.fields.length >= table.width) keptAt = table.count;
        if (!first || !foot || (foot.end !== 'file' && !isMarked(first))) return gaps.pass(row.gap);

        const all = [first, ...foot.notes];
        const proved = provedNotes(all, table, above);
        const isFoot = proved[0] === first;
        const advice =
          foot.end === 'file' ? advise`To drop it, set ${{ skipFooter: all.length }}.` : undefined;
        const columns = columnsOf(table);
        const standsOut =
          countWords(first.text) > 2 ||
          (above === 'gap' && columns.figures.includes(first.column) && kindOf(first.text) === 'text');
        if (!isFoot && (first.label || (standsOut && !columns.has(first.column, first.text))))
          leaveOut(row, 'doubtful', 'FOOTER', settings, advice);
        for (const note of isFoot ? all : []) {
          judged.add(note.row);
          const isProved = proved.includes(note);
          leaveOut(
            note.row,
            isProved ? 'proved' : 'doubtful',
            'FOOTER',
            settings,
            isProved ? advice : undefined,
          );
        }
      };
    },
    { rows: 'misfits', also: ['bad'], watch: NOTE_HEADING },
  );
