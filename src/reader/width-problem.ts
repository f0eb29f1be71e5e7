import type { Problem } from '../engine/contract.js';
import { cellsOf } from '../scan/cells.js';
import type { Run } from '../scan/run.js';
import { advise, Remedy } from '../support/advice.js';
import { evidentValues } from '../support/seams.js';
import { counted, show } from '../support/wording.js';

/** A longer record is not looked into. */
const MOST_BYTES = 64 * 1024;

const ANY_WIDTH = advise`read() can say why, and mend such rows; ${{ fieldsPerRecord: 'any' }} takes them as they are.`;

/** What is wrong with a record that lacks the table's width. The reader knows no columns, so it goes by the text alone. */
export function widthProblem(bytes: Buffer, run: Run, index: number, width: number): Problem {
  const [start, end, found] = [run.startOf(index), run.endOf(index), run.widthOf(index)];
  const message = `The record has ${counted(found, 'field')}, and the table has ${width}.`;
  const problem: Problem = { code: 'FIELD_COUNT', message, advice: ANY_WIDTH, start, end };
  const { syntax } = run.options;
  if (found < width || end - start > MOST_BYTES) return problem;
  const { values: fields, quoted } = cellsOf(bytes, start, syntax, Infinity);
  const values = quoted.includes(true) ? fields : evidentValues(fields, syntax.delimiter.toString());
  if (values.length === width) {
    const at = values.findIndex((value, column) => value !== fields[column]);
    return {
      ...problem,
      message: `${message} ${show(values[at])} looks like one value.`,
      advice: advise`Use read() with ${new Remedy({ longRows: 'mend' }, values)}.`,
      readings: [values],
    };
  }
  return fields.slice(width).some((field) => field !== '')
    ? problem
    : { ...problem, message: `${message} The surplus fields are empty.` };
}
