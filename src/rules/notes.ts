import { asNote, footAfter } from '../foot/foot.js';
import { couldStartFoot, learn, type Seen, startsFoot } from '../foot/foot-start.js';
import { countWords, HEADING } from '../foot/note.js';
import { advise } from '../support/advice.js';
import { mayMake, type RuleSettings } from '../table/options.js';
import { defineRule, type Rule } from '../table/rule.js';

const DROPPED = { code: 'FOOTER', message: 'Dropped a note under the table.' };
const SUSPECT = { code: 'FOOTER', message: 'The row looks like a note under the table.' };

/** Drops the notes, sources and row counts between a table's last row and its end. In doubt it warns. */
export const notes = (settings: RuleSettings): Rule =>
  defineRule(
    (table) => {
      const seen: Seen = { sparse: 0, short: 0, gaps: 0 };
      let warnedUpTo = 0;
      return (row) => {
        if (row.isFirst || (warnedUpTo > 0 && row.line <= warnedUpTo)) return;
        const first = asNote(row, table);
        const foot = first && couldStartFoot(first, table, seen) ? footAfter(row, table) : undefined;
        if (first && foot && (foot.end === 'file' || first.isMarked)) {
          const all = [first, ...foot.notes];
          const isSure = startsFoot(all, table, seen);
          if (isSure && mayMake(settings, 'FOOTER')) {
            for (const note of all) note.row.drop(DROPPED);
            return;
          }
          const suspects = isSure ? all : countWords(first.text) > 2 || first.isMarked ? [first] : [];
          const advice =
            foot.end === 'file' ? advise`To drop it, set ${{ skipFooter: all.length }}.` : undefined;
          for (const note of suspects) note.row.warn({ ...SUSPECT, advice });
          if (isSure) warnedUpTo = all[all.length - 1].row.line;
        }
        learn(row, table, seen);
      };
    },
    { rows: 'misfits', also: ['bad'], watch: HEADING },
  );
