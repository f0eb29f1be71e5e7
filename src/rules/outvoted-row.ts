import { advise, option } from '../support/advice.js';
import { counted } from '../support/wording.js';
import { defineRule } from '../table/rule.js';

const ONE_COLUMN = advise` If the file has one column, set ${option('dialect')} to one with another delimiter.`;

/** Rejects a first row whose width the rows after it have outvoted. */
export const outvotedRow = defineRule(
  (table) => (row) => {
    const { width } = table;
    const found = row.fields.length;
    if (!row.isFirst || found === width) return;
    const remedy = found < width ? { longRows: 'truncate' } : { shortRows: 'pad' };
    const why = {
      code: 'FIELD_COUNT',
      message: `The first row has ${counted(found, 'field')}, but the rows after it have ${width}.`,
      advice: advise`If it is a title, set ${option('skipLines')}; if it is the header, correct it with onReject or set ${remedy}.${found === 1 ? ONE_COLUMN : ''}`,
    };
    // It goes on at the rows' width, so that the reader takes that for the table's.
    row.replace(
      Array.from({ length: width }, (_, index) => row.fields[index] ?? ''),
      why,
    );
    row.reject(why);
  },
  { rows: 'misfits', also: ['header', 'bad'] },
);
