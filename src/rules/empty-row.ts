import { BLANK_LINE } from '../support/changes.js';
import { mayMake, type RuleSettings } from '../table/options.js';
import { defineRule, type Rule } from '../table/rule.js';
import { searchesOf } from '../table/searches.js';

/** Drops blank lines, and rows of nothing but delimiters and spaces. */
export const emptyRow = (settings: RuleSettings): Rule =>
  defineRule(
    (table) => (row) => {
      const { blankLines } = settings;
      const isLone = row.fields.length === 1;
      const isQuoted = isLone && row.isQuoted(0);
      if (isLone && row.fields[0] === '' && !isQuoted) {
        if (blankLines !== 'keep') row.drop(BLANK_LINE);
        return;
      }
      // In a table of one column, `""` is the only way to write an empty value.
      const isAbove = isQuoted && table.header.length === 0 && mayMake(settings, 'EMPTY_ROW');
      const isValue = isQuoted && (isAbove ? (row.next?.fields ?? []) : table.header).length <= 1;
      if (!isValue && searchesOf(settings).emptyRows)
        row.drop({ code: 'EMPTY_ROW', message: 'Dropped an empty row.' });
    },
    { rows: 'empty' },
  );
