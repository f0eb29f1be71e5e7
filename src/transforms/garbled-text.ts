import { REPLACEMENT, REPLACEMENT_BYTES } from '../encodings/cursor.js';
import { findLeads } from '../encodings/garbling.js';
import { CONTEXT, findRemnant, ungarble } from '../encodings/ungarble.js';
import { endOfPiece } from '../encodings/utf8.js';
import { type StageCore, stepwise } from '../engine/contract.js';
import { type StageContext, type StageDefinition, stageOf } from '../engine/stage.js';
import { findLineEnd } from '../scan/lines.js';
import { GARBLED } from '../scan/signs.js';
import { advise } from '../support/advice.js';
import { show } from '../support/wording.js';
import { type DecodeOptions, mendsGarbledText, offersMend } from './decode.js';

const CODE = 'GARBLED_TEXT';
const ADVICE = advise`Set ${{ garbledText: 'mend' }} to undo that.`;
const EXPORT_AGAIN = 'Export the file again.';

/** Enough bytes for the characters that are looked at in front of a garbled one. */
const LEAD_IN = 4 * CONTEXT;

/** The stage behind `decodeStage` that finds `Ã©` for `é`. It is one of its own so that `raw` stays garbled. */
export function garbledTextStage(options: DecodeOptions): StageDefinition {
  return stageOf(options, undefined, (output) => garbledTextCore(output, options));
}

/** A line is judged from its first suspect character to its end, and only that much is ever held. */
function garbledTextCore(output: StageContext, options: DecodeOptions): StageCore {
  const mends = mendsGarbledText(options);
  const advice = offersMend(options) ? ADVICE : undefined;
  /** The last bytes of earlier chunks, a character for each. */
  let passed = '';
  let hasWarnedOfLoss = false;
  /** Set within a line in which `decode` has put U+FFFD for invalid bytes. */
  let isLineRejected = false;

  const bytesBefore = (bytes: Buffer, at: number): string =>
    at >= LEAD_IN
      ? bytes.toString('latin1', at - LEAD_IN, at)
      : (passed + bytes.toString('latin1', 0, at)).slice(-LEAD_IN);

  function judge(bytes: Buffer, start: number, end: number): void {
    const line = bytes.toString('utf8', start, end);
    const result = ungarble(line, Buffer.from(bytesBefore(bytes, start), 'latin1').toString());
    if (result) {
      const [garbled, original] = result.example.map(show);
      const at = start + Buffer.byteLength(line.slice(0, line.indexOf(result.example[0])));
      const cause = `UTF-8 that was read as ${result.via}`;
      const place = { code: CODE, start, end, at };
      if (!mends) {
        output.warn({ ...place, message: `${garbled} looks like ${original} in ${cause}.`, advice });
        return;
      }
      output.repair({ ...place, message: `Read ${garbled} as ${original}: it is ${cause}.` });
      output.replace(start, end, result.text);
    }
    const remnant = findRemnant(result?.text ?? line, result !== undefined);
    if (remnant === undefined) return;
    const message = `${show(remnant)} looks like garbled UTF-8 that has lost a byte, so it can't be mended.`;
    output.warn({ code: CODE, message, advice: EXPORT_AGAIN, start, end });
  }

  /** Warns of the first U+FFFD that the file itself holds. */
  function warnOfLoss(bytes: Buffer): void {
    for (let from = 0; ; ) {
      if (isLineRejected) from = findLineEnd(bytes, from);
      if (from === bytes.length) return;
      const start = bytes.indexOf(REPLACEMENT_BYTES, from);
      const end = start + REPLACEMENT_BYTES.length;
      isLineRejected = start >= 0 && output.isRejected(start, end);
      if (start < 0) return;
      from = end;
      if (isLineRejected) continue;
      const message = `The text holds ${REPLACEMENT} (U+FFFD): a program that wrote it has lost a character there.`;
      output.warn({ code: CODE, message, advice: EXPORT_AGAIN, start, end });
      hasWarnedOfLoss = true;
      return;
    }
  }

  return stepwise(
    (bytes, isLast) => {
      // The last character may be the first of a pair.
      const isSuspect = output.chunk.shows(GARBLED) || bytes[bytes.length - 1] >= 0x80;
      let decided = bytes.length;
      let judged = 0;
      for (const at of isSuspect ? findLeads(bytes) : []) {
        if (at < judged) continue;
        const end = endOfPiece(bytes, at, isLast);
        if (end === undefined) {
          decided = at;
          break;
        }
        judge(bytes, at, end);
        judged = end;
        if (!output.mustPause()) continue;
        decided = end;
        break;
      }
      if (isSuspect && !hasWarnedOfLoss) warnOfLoss(bytes.subarray(0, decided));
      else isLineRejected &&= findLineEnd(bytes, 0) >= decided;
      output.keep(decided);
      if (decided > 0) passed = bytesBefore(bytes, decided);
    },
    ['garbled'],
  );
}
