import { isFence } from '../head/line.js';
import { isProved } from '../head/proof.js';
import type { RuleSettings } from '../table/options.js';
import { defineRule, type Rule } from '../table/rule.js';

/** Drops what closes a table that was copied out of Markdown. In one column it may be a value, unless one opened the file. */
export const codeFence = (settings: RuleSettings): Rule =>
  defineRule(
    (table) => (row) => {
      if (
        isFence(row.fields) &&
        isProved({ tool: true, alike: table.header.length < 2 && !settings.head?.()?.titleRows })
      )
        row.drop({ code: 'FOOTER', message: 'Dropped a Markdown code fence.' });
    },
    { rows: 'misfits' },
  );
