import { advise, option } from '../support/advice.js';
import { counted } from '../support/wording.js';
import type { RuleSettings } from '../table/options.js';
import { defineRule, type Rule } from '../table/rule.js';

/** Rejects a row that no other rule has brought to the table's width. The reader would too, but can't say why it is off. */
export const wrongWidth = ({ fieldsPerRecord }: RuleSettings): Rule =>
  defineRule(
    (table) => (row) => {
      // A user's rule may have added a column.
      const width = typeof fieldsPerRecord === 'number' ? fieldsPerRecord : table.header.length;
      const found = row.fields.length;
      if (found === width) return;
      const advice =
        found < width
          ? advise`To fill such rows up, set ${{ shortRows: 'pad' }}; to drop a footer, ${option('skipFooter')}.`
          : advise`Look for an unquoted delimiter, or set ${{ longRows: 'truncate' }}.`;
      const message = `The record has ${counted(found, 'field')}, and the table has ${width}.`;
      row.reject({ code: 'FIELD_COUNT', message, advice });
    },
    { rows: 'misfits' },
  );
