import type { ReadOptions } from '../node/options.js';
import { forEachRecord } from '../node/read.js';
import { CsvError } from '../support/errors.js';
import type { InputFile } from './input.js';
import { count, type Tallies } from './summary.js';

/** A file of nothing but bad records is not read to its end. */
const MOST_REJECTS = 100;

const ENOUGH = Symbol('enough');

/** The rejects and warnings that a reader meets up to the end of the first `rows` good rows. */
export async function findTrouble(
  input: InputFile,
  options: ReadOptions,
  rows: number,
): Promise<{ rejects: Tallies; warnings: Tallies; hasMore: boolean }> {
  const [rejects, warnings]: Tallies[] = [{}, {}];
  let [good, bad] = [0, 0];
  try {
    await forEachRecord(
      input.peek(),
      () => {
        if (++good > rows) throw ENOUGH;
      },
      {
        ...options,
        onReject(reject) {
          if (++bad > MOST_REJECTS) throw ENOUGH;
          count(rejects, reject, reject.startLine);
        },
        onWarning: (warning) => count(warnings, warning, warning.line),
      },
    );
  } catch (error) {
    if (error !== ENOUGH && !(error instanceof CsvError)) throw error;
  }
  return { rejects, warnings, hasMore: bad > MOST_REJECTS };
}
