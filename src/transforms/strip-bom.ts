import { EMPTY } from '../engine/backlog.js';
import { type StageCore, stepwise } from '../engine/contract.js';
import type { StageContext } from '../engine/stage.js';
import { QuoteParity } from '../scan/parity.js';
import { BYTE_ORDER_MARK } from '../scan/signs.js';
import { BOM, isLineEnd, RFC_SYNTAX } from '../scan/syntax.js';

/** Drops UTF-8 byte-order marks: leading, doubled, and at record starts in concatenated files. */
export function stripBomCore(output: StageContext, syntax = RFC_SYNTAX): StageCore {
  const parity = new QuoteParity(syntax);
  /** What the current chunk comes after. */
  let follows: 'line end' | 'bom' | 'text' = 'line end';

  return stepwise(
    (bytes, isLast) => {
      let end = isLast ? bytes.length : bytes.length - partialBom(bytes);
      let afterBom = follows === 'bom' ? 0 : -1;
      const { chunk } = output;
      for (
        let at = chunk.shows(BYTE_ORDER_MARK) ? bytes.indexOf(BOM) : -1;
        at >= 0;
        at = bytes.indexOf(BOM, at + BOM.length)
      ) {
        if (at !== afterBom) {
          if (!(at === 0 ? follows === 'line end' : isLineEnd(bytes[at - 1]))) continue;
          const isData = parity.isData(bytes, at, at + BOM.length, isLast);
          if (isData === undefined) {
            end = at;
            break;
          }
          if (isData) continue;
          const message = 'Dropped a byte-order mark.';
          output.repair({ code: 'BOM', message, start: at, end: at + BOM.length, became: null });
        }
        afterBom = at + BOM.length;
        output.replace(at, afterBom, EMPTY);
      }
      output.keep(end);
      parity.advance(chunk, end);
      if (end > 0) follows = end === afterBom ? 'bom' : isLineEnd(bytes[end - 1]) ? 'line end' : 'text';
    },
    ['bom'],
  );
}

/** How many bytes at the end could be the start of a mark. */
function partialBom(bytes: Buffer): number {
  const { length } = bytes;
  if (bytes[length - 1] === BOM[0]) return 1;
  return bytes[length - 2] === BOM[0] && bytes[length - 1] === BOM[1] ? 2 : 0;
}
