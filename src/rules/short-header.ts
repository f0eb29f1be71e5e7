import { countFilled } from '../cells/cells.js';
import { unnamedColumn } from '../head/short-header.js';
import { cutNumbers } from '../ragged/sure-rows.js';
import { mayMake, type RuleSettings } from '../table/options.js';
import { defineRule, type Rule } from '../table/rule.js';

/** How many rows must agree that the header is short. */
const SAMPLE_ROWS = 200;

/** Gives an empty name to the first or the last column, if the header lacks one, as it does where R wrote it. */
export const shortHeader = (settings: RuleSettings): Rule =>
  defineRule(
    (table) => (first) => {
      const { fields } = first;
      const { fieldsPerRecord, longRows = 'reject' } = settings;
      const width = fields.length + 1;
      if (first.isBad || first.next?.fields.length !== width || longRows === 'truncate') return;
      if (typeof fieldsPerRecord === 'number' && fieldsPerRecord !== width) return;
      const rows = first.ahead(SAMPLE_ROWS).filter((row) => !row.isBad && countFilled(row.fields) > 1);
      const isQuoted = first.isQuoted(0) && first.next.isQuoted(0);
      const column = unnamedColumn(
        fields,
        rows.map((row) => row.fields),
        isQuoted,
      );
      // Someone who asks for long rows to be mended expects stray delimiters.
      if (!column || (column === 'last' && longRows === 'mend')) return;
      const [cut] =
        longRows === 'mend' && table.dialect.delimiter === ','
          ? cutNumbers(
              rows.map((row) => row.fields),
              fields.length,
            )
          : [];
      if (cut && cut[0] === rows[0].fields[0]) return;
      const lack = `The header has no name for the ${column} column`;
      if (!mayMake(settings, 'SHORT_HEADER'))
        return first.warn({ code: 'SHORT_HEADER', message: `${lack}.` });
      const names = column === 'first' ? ['', ...fields] : [...fields, ''];
      first.replace(names, { code: 'SHORT_HEADER', message: `${lack}, and was given an empty one.` });
    },
    { rows: 'top' },
  );
