import { sepHint } from '../dialects/sep-hint.js';
import { type StageCore, type StageOutput, stepwise } from '../engine/contract.js';
import { findLineEnd, nextLine } from '../scan/lines.js';

/** A longer first line is no `sep=` line. */
const LONGEST_HINT = 32 * 1024;

/** Drops Excel's `sep=` line: any, or with `only` one that names that delimiter. */
export function dropSepLineCore(output: StageOutput, only?: string): StageCore {
  return stepwise((bytes, isLast) => {
    if (findLineEnd(bytes, 0) > LONGEST_HINT) return output.keepRest();
    const end = nextLine(bytes, 0, isLast);
    if (end < 0) return;
    const hint = sepHint(bytes.subarray(0, end));
    if (hint !== undefined && hint === (only ?? hint))
      output.drop({ code: 'DIALECT', message: "Dropped Excel's sep= line.", start: 0, end });
    output.keepRest();
  });
}
