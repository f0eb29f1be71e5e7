import { countBreaks } from '../ragged/lines.js';
import { type Advice, advise, inCode, option, Remedy } from '../support/advice.js';
import { evidentValues } from '../support/seams.js';
import { counted } from '../support/wording.js';
import { defineRule, type Row } from '../table/rule.js';

const ONE_COLUMN = advise` If the file has one column, set ${option('dialect')} to one with another delimiter.`;

/** Rejects a first row whose width the rows after it have outvoted. */
export const outvotedRow = defineRule(
  (table) => (row) => {
    const { width } = table;
    const found = row.fields.length;
    if (!row.isFirst || found === width) return;
    const values = evidentValues(row.fields, table.dialect.delimiter);
    const isCut = found > width && values.length === width;
    const why = {
      code: 'FIELD_COUNT',
      message: `The first row has ${counted(found, 'field')}, but the rows after it have ${width}.`,
      advice: isCut ? advise`Set ${new Remedy({ longRows: 'mend' }, values)}.` : adviceFor(row, width),
      readings: isCut ? [values] : undefined,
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

function adviceFor({ fields, line, raw }: Row, width: number): Advice {
  const skipLines = line + countBreaks(raw);
  const ifHeader =
    fields.length > width
      ? advise`and the rows lack their last values, set ${{ shortRows: 'pad' }}`
      : advise`it lacks a name: correct it in the file${inCode(', or with onReject')}`;
  return advise`If it is a title, set ${{ skipLines }}. If it is the header, ${ifHeader}.${fields.length === 1 ? ONE_COLUMN : ''}`;
}
