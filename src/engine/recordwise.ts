import type { FaultyFrame, Framer } from '../scan/framer.js';
import type { Run } from '../scan/run.js';
import { type StageCore, type StageOutput, stepwise } from './contract.js';
import { oversizeMessage } from './faults.js';
import type { Core, StageContext } from './stage.js';

/** What a handler gives when more input must decide. It has kept what it could. */
export const WAIT = -1;

/** A stage that works on records. Each handler gives the offset that it has dealt with, or `WAIT`. */
export interface RecordHandlers {
  sound(bytes: Buffer, run: Run, isLast: boolean): number;
  faulty(bytes: Buffer, start: number, frame: FaultyFrame, isLast: boolean): number;
  /** Whether `sound` would do nothing with this run. With that, the stage can sleep. */
  fits?(run: Run): boolean;
}

/** A core that cuts its input into records, keeps what `handlers` leave alone, and discards oversize ones. */
export function recordwise(output: StageContext, framer: Framer, handlers: RecordHandlers): Core {
  const core: Core = stepwise((bytes, isLast) => {
    framer.pool.recycle();
    for (let at = 0; at !== WAIT; ) {
      output.keep(at);
      if (at > 0 && output.mustPause()) return;
      const frame = framer.next(output.chunk, at, isLast);
      if (!frame) return;
      if (frame.kind === 'sound') at = handlers.sound(bytes, frame.run, isLast);
      else if (frame.kind === 'faulty') at = handlers.faulty(bytes, at, frame, isLast);
      else {
        output.discard(at, frame.end, oversizeMessage(frame.limit), frame.isWhole);
        if (!frame.isWhole && !isLast) return;
        at = frame.end;
        if (at === bytes.length) return;
      }
    }
  }, handlers.fits && []);
  core.fits = (_chunk, run) => !framer.isSkipping && handlers.fits?.(run) === true;
  return core;
}

/** A core for a stage that has nothing to do. */
export function passThrough(output: StageOutput): StageCore {
  output.keepRest();
  return { write: () => output.keepRest() };
}
