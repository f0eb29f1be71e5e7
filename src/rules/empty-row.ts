import type { RuleSettings } from '../table/options.js';
import { defineRule, type Rule } from '../table/rule.js';

/** Drops blank lines, and rows of nothing but delimiters and spaces. */
export const emptyRow = ({ blankLines, emptyRows }: RuleSettings): Rule =>
  defineRule(
    (table) => (row) => {
      const isLone = row.fields.length === 1;
      const isQuoted = isLone && row.isQuoted(0);
      if (isLone && row.fields[0] === '' && !isQuoted) {
        if (blankLines !== 'keep') row.drop({ code: 'EMPTY_ROW', message: 'Dropped a blank line.' });
        return;
      }
      // In a table of one column, `""` is the only way to write an empty value.
      const isValue = isQuoted && table.header.length <= 1;
      if (emptyRows !== 'keep' && !isValue) row.drop({ code: 'EMPTY_ROW', message: 'Dropped an empty row.' });
    },
    { rows: 'empty' },
  );
