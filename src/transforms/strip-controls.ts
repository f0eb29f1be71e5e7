import { EMPTY } from '../engine/backlog.js';
import { type StageCore, stepwise } from '../engine/contract.js';
import type { StageContext } from '../engine/stage.js';
import { QuoteParity } from '../scan/parity.js';
import { CONTROL } from '../scan/signs.js';
import { CTRL_Z, isLineEnd, LF, NUL, RFC_SYNTAX } from '../scan/syntax.js';

/** A run this long is padding wherever it stands. */
const LONG_RUN = 4096;

/** Drops NUL padding at the edges of lines and fields, and the Ctrl-Z that closes a DOS file. In a database's dump, that is data. */
export function stripControlsCore(output: StageContext, syntax = RFC_SYNTAX, isDump = false): StageCore {
  const parity = new QuoteParity(syntax);
  let previous = LF;
  let isInLongRun = false;

  /** Whether a run of control bytes is not data; `undefined` if more input must decide. */
  function isPadding(bytes: Buffer, start: number, end: number, isLast: boolean): boolean | undefined {
    if (end - start >= LONG_RUN) return true;
    if (isDump && bytes[start] === CTRL_Z) return false;
    let rest = end;
    while (rest < end + 2 && isLineEnd(bytes[rest])) rest++;
    if (rest === bytes.length && !isLast) return undefined;
    const before = start === 0 ? previous : bytes[start - 1];
    const isAtEdge =
      bytes[start] === CTRL_Z
        ? isLineEnd(before)
        : parity.isSeparator(before) || parity.isSeparator(bytes[end]);
    if (!isAtEdge && rest < bytes.length) return false;
    const isData = parity.isData(bytes, start, end, isLast);
    return isData === undefined ? undefined : !isData;
  }

  return stepwise(
    (bytes, isLast) => {
      const { chunk } = output;
      let nul = chunk.shows(CONTROL) ? -1 : bytes.length;
      let ctrlZ = nul;
      let start = 0;
      for (let end = 0; ; ) {
        if (nul < end) nul = find(bytes, NUL, end);
        if (ctrlZ < end) ctrlZ = find(bytes, CTRL_Z, end);
        start = Math.min(nul, ctrlZ);
        const goesOn = isInLongRun && start === 0;
        if (start > 0) isInLongRun = false;
        if (start === bytes.length) break;
        for (end = start; bytes[end] === NUL || bytes[end] === CTRL_Z; ) end++;
        const verdict = goesOn || isPadding(bytes, start, end, isLast);
        if (verdict === undefined) break;
        if (!verdict) continue;
        const message = bytes[start] === NUL ? 'Dropped NUL padding.' : 'Dropped a Ctrl-Z.';
        if (!goesOn) output.repair({ code: 'CONTROL_BYTES', message, start, end: start + 1, became: null });
        output.replace(start, end, EMPTY);
        isInLongRun = end === bytes.length;
        if (!isInLongRun) continue;
        start = end;
        break;
      }
      output.keep(start);
      parity.advance(chunk, start);
      if (start > 0) previous = bytes[start - 1];
    },
    ['control'],
  );
}

function find(bytes: Buffer, byte: number, from: number): number {
  const at = bytes.indexOf(byte, from);
  return at < 0 ? bytes.length : at;
}
