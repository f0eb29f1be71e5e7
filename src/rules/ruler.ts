import { verdictOf } from '../head/proof.js';
import { hasCorners, isRuler, isValueIn } from '../head/ruler.js';
import { ROWS } from '../head/weights.js';
import { mayMake, type RuleSettings } from '../table/options.js';
import { defineRule, type Rule } from '../table/rule.js';
import { leaveOut } from './leave-out.js';

/** Drops the lines drawn between and under the rows. Dashes in each field may be missing values, unless the header has a ruler. */
export const ruler = (settings: RuleSettings): Rule =>
  defineRule(
    (table) => (row) => {
      const { fields } = row;
      if (row.isFirst || !isRuler(fields)) return;
      const isRuled = settings.head?.()?.isRuled === true;
      // That under the header has had its warning.
      if (isRuled && table.count === 0 && !mayMake(settings, 'RULER')) return;
      const isDrawn =
        fields.length === table.width
          ? table.width > 1 &&
            (isRuled || fields.every((cell) => cell.length > 3)) &&
            !isValueIn(fields, table.rows(ROWS.body))
          : isRuled || fields.length < table.width;
      leaveOut(row, verdictOf({ tool: isDrawn || hasCorners(fields) }), 'RULER', settings);
    },
    { rows: 'misfits' },
  );
