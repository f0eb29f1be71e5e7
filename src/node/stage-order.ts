import { describeDialect } from '../dialects/describe.js';
import { spellsAsRfc } from '../dialects/syntax-of.js';
import { passThrough } from '../engine/recordwise.js';
import type { StageContext, StageDefinition } from '../engine/stage.js';
import { optionError } from '../support/options.js';

const ORDER =
  'The order is detectDialect(), findTable(), repairQuotes(), convertDialect(), alignFields(), applyRules(), parse().';

const outOfOrder = (problem: string): TypeError => optionError(`${problem} ${ORDER}`);

/** `stage`, with a look at its place in the pipe before it starts. */
const checking = (stage: StageDefinition, look: (output: StageContext) => void): StageDefinition => ({
  ...stage,
  create(output) {
    look(output);
    return stage.create(output);
  },
});

/** Whether `detectDialect()` has taken the lines out of their wrapping already. */
export const isUnwrapped = ({ format }: StageContext): boolean =>
  Boolean(format.dialect && !format.fileDialect);

/** Stands behind the detection, and fails if its result would go unused. */
export function checkDetection(): StageDefinition {
  return checking({ role: 'detect', create: passThrough }, ({ dialect, downstream: { roles, reader } }) => {
    // A stage of the user's own may convert.
    const isUnused = reader && roles.every((role) => role !== undefined && role !== 'convert');
    if (dialect && isUnused && !(spellsAsRfc(dialect) && dialect.comment === null))
      throw outOfOrder(
        `The file is ${describeDialect(dialect)}, and no convertDialect() stands in front of parse().`,
      );
  });
}

function checkBeforeDetection(call: string, { downstream: { roles, reader } }: StageContext): void {
  // In read(), a user's stages stand in front of its own detection.
  if (roles.includes('detect') && !reader?.isFused)
    throw outOfOrder(`${call}() stands in front of detectDialect(), and so can't know the dialect.`);
}

export const checkConversion = (stage: StageDefinition): StageDefinition =>
  checking(stage, ({ dialect }) => {
    if (!dialect)
      throw outOfOrder('convertDialect() needs a dialect: give it one, or pipe detectDialect() into it.');
  });

export const checkRules = (stage: StageDefinition): StageDefinition =>
  checking(stage, (output) => {
    if (output.downstream.roles.includes('repair'))
      throw outOfOrder(
        'applyRules() stands in front of repairQuotes(), so the rules would miss the rows that it mends.',
      );
  });

/** Behind a conversion, quote repair only warns: sound files have always read well that way. */
export const checkRepair = (stage: StageDefinition, hasDialect: boolean): StageDefinition =>
  checking(stage, (output) => {
    if (!hasDialect) checkBeforeDetection('repairQuotes', output);
    const { fileDialect } = output.format;
    if (!fileDialect || spellsAsRfc(fileDialect)) return;
    const message =
      'repairQuotes() stands behind convertDialect(), which rejects broken quotes before they can be mended.';
    output.warn({ code: 'STAGE_ORDER', message, advice: ORDER, start: 0, end: 0 });
    if (!stage.onWarning)
      process.emitWarning(`${message} ${ORDER}`, { type: 'CsvWarning', code: 'STAGE_ORDER' });
  });
