import { EMPTY } from '../engine/backlog.js';
import { type StageCore, type StageOutput, stepwise } from '../engine/contract.js';
import { QUOTE } from '../scan/syntax.js';

/** Makes `"` of each `""`, in a file in which every quote is doubled. A quote without a twin stays. */
export function halveQuotesCore(output: StageOutput, isReportedLater: boolean): StageCore {
  let isReported = isReportedLater;
  return stepwise((bytes) => {
    for (let at = bytes.indexOf(QUOTE); at >= 0; at = bytes.indexOf(QUOTE, at + 1)) {
      if (at === bytes.length - 1) return output.keep(at);
      if (bytes[at + 1] !== QUOTE) continue;
      if (!isReported) {
        const message = 'Read each pair of quotes as one.';
        output.repair({ code: 'DIALECT', message, start: at, end: at + 2, isFileWide: true });
        isReported = true;
      }
      at++;
      output.replace(at, at + 1, EMPTY);
    }
    output.keep(bytes.length);
  });
}
