import { CURLY_QUOTES, type Dialect, DOUBLED_QUOTES, RFC4180 } from '../dialects/dialect.js';
import { spellsAsRfc } from '../dialects/syntax-of.js';
import { EMPTY } from '../engine/backlog.js';
import type { StageCore, StageOptions } from '../engine/contract.js';
import { passThrough, recordwise } from '../engine/recordwise.js';
import { type Role, type StageContext, type StageDefinition, stageOf } from '../engine/stage.js';
import { Framer } from '../scan/framer.js';
import { beforeLineEnd } from '../scan/lines.js';
import { isLineEnd, QUOTE, Syntax } from '../scan/syntax.js';
import { BLANK_LINE } from '../support/changes.js';
import { escapeCrCore } from './escape-cr.js';
import { halveQuotesCore } from './halve-quotes.js';
import { RecordStraightener } from './straighten-records.js';

/** A wrapped line is one cell, so any delimiter will do that text doesn't have. */
const ONE_CELL = new Syntax({ ...RFC4180, delimiter: '\x1e' });

/** The stages that undo what stands in the way of cutting records. `dialectOf` is asked when the first bytes arrive. */
export function unwrapStages(
  options: StageOptions,
  role: Role,
  dialectOf: (output: StageContext) => Dialect,
): StageDefinition[] {
  const cores: StageDefinition['create'][] = [
    (output) => {
      const dialect = dialectOf(output);
      if (dialect.quote !== DOUBLED_QUOTES) return passThrough(output);
      return halveQuotesCore(output, isReportedLater(output, dialect));
    },
    (output) => recordEndsCore(output, dialectOf(output), options),
    (output) => unwrapLinesCore(output, dialectOf(output), options),
  ];
  return cores.map((create) => stageOf(options, role, create));
}

/** A conversion that has work to do reports the whole dialect, and once is enough. */
const isReportedLater = ({ downstream }: StageContext, dialect: Dialect): boolean =>
  !spellsAsRfc(dialect) && downstream.roles.includes('convert');

/** Leaves line ends as all that ends a record, and `"` in the place of curly quotes. */
function recordEndsCore(output: StageContext, dialect: Dialect, options: StageOptions): StageCore {
  const { terminator, quote, database } = dialect;
  const usesBackslash = dialect.escape === 'backslash';
  if (terminator === '\n' && usesBackslash && quote !== CURLY_QUOTES) return escapeCrCore(output, true);
  if (terminator !== undefined) output.endsRecordsWith(terminator);
  if (terminator !== undefined || quote === CURLY_QUOTES)
    return new RecordStraightener(output, dialect, isReportedLater(output, dialect), options.maxRecordBytes);
  // A dump may be MySQL's, and have its first CR past the sample.
  return usesBackslash && quote === null && !database ? escapeCrCore(output, false) : passThrough(output);
}

/** Takes each line out of the quoted cell that holds it. Lines that aren't one quoted cell stay as they are. */
function unwrapLinesCore(output: StageContext, dialect: Dialect, options: StageOptions): StageCore {
  if (!dialect.wrapped) return passThrough(output);
  let isReported = false;

  function unwrap(bytes: Buffer, start: number, end: number): void {
    if (!isReported) {
      const message = 'Took each line out of the quotes that it was wrapped in.';
      output.repair({ code: 'DIALECT', message, start, end, isFileWide: true });
      isReported = true;
    }
    const closing = beforeLineEnd(bytes, start, end) - 1;
    // An empty cell with a line end leaves a blank line, which may be part of a value.
    if (end === start + 2) {
      output.drop({ code: 'EMPTY_ROW', message: 'Dropped an empty row.', start, end });
      return;
    }
    output.replace(start, start + 1, EMPTY);
    for (let at = bytes.indexOf(QUOTE, start + 1); at < closing; at = bytes.indexOf(QUOTE, at + 2)) {
      output.replace(at + 1, at + 2, EMPTY);
    }
    if (closing === end - 1 && isLineEnd(bytes[closing - 1]))
      output.drop({ ...BLANK_LINE, start: closing, end });
    else output.replace(closing, closing + 1, EMPTY);
  }

  return recordwise(output, new Framer(ONE_CELL, options.maxRecordBytes), {
    sound(bytes, run) {
      for (let index = 0; index < run.count; index++) {
        const start = run.startOf(index);
        if (bytes[start] === QUOTE && run.widthOf(index) === 1) unwrap(bytes, start, run.endOf(index));
      }
      return run.end;
    },
    faulty: (_bytes, _start, frame) => frame.end,
  });
}
