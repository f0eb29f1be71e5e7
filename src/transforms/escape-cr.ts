import { type StageCore, type StageOutput, stepwise } from '../engine/contract.js';
import { BACKSLASH, CR, LF } from '../scan/syntax.js';

/**
 * Writes each CR as `\r`, in a file with backslash escapes whose records end only in LF. MySQL leaves the CR in
 * a value raw. Unless `isCertain`, the first line end that isn't escaped decides: if it is no LF, CRs end records.
 */
export function escapeCrCore(output: StageOutput, isCertain: boolean): StageCore {
  let isSettled = isCertain;
  /** Whether earlier chunks have left a backslash waiting for its character. */
  let startsEscaped = false;

  function isEscaped(bytes: Buffer, at: number): boolean {
    let first = at;
    while (first > 0 && bytes[first - 1] === BACKSLASH) first--;
    return ((at - first) % 2 === 1) !== (first === 0 && startsEscaped);
  }

  return stepwise((bytes) => {
    let from = 0;
    for (; !isSettled && from < bytes.length; from++) {
      if (bytes[from] === CR) return output.keepRest();
      isSettled = bytes[from] === LF && !isEscaped(bytes, from);
    }
    for (let at = bytes.indexOf(CR, from); at >= 0; at = bytes.indexOf(CR, at + 1))
      output.replace(at, at + 1, isEscaped(bytes, at) ? 'r' : '\\r');
    output.keep(bytes.length);
    startsEscaped = isEscaped(bytes, bytes.length);
  });
}
