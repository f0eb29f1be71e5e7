import type { Transform } from 'node:stream';
import type { Sink } from './chain.js';
import { ChainStream } from './chain-stream.js';
import { checkedCore } from './checked-core.js';
import { REPAIR_CODES } from './codes.js';
import type { StageCore, StageOptions, StageOutput } from './contract.js';
import {
  aBoolean,
  aFunction,
  aString,
  checkOptions,
  listOf,
  optionError,
  type Rule,
  type Rules,
  rule,
  wholeNumber,
} from './options.js';
import { Outlet } from './outlet.js';
import type { Trail } from './trail.js';
import type { Work } from './work.js';

export const STAGE_RULES: Rules<StageOptions> = {
  onRepair: aFunction,
  allow: listOf(
    rule(`one of ${REPAIR_CODES.join(', ')}`, (code) => (REPAIR_CODES as readonly unknown[]).includes(code)),
  ),
  maxRecordBytes: wholeNumber(1),
};

/** Where users' own stages take part, `allow` may hold codes that we don't know. */
export const anyCodes = listOf(aString);

const POINTERS = {
  onReject: 'A stage hands bad records to the reader: use parse({ onReject }) or normalize({ onReject }).',
  delimiter: 'Use dialect: { delimiter }.',
};

/** Checks the options of one of our stages, which has `rules` beyond those of all stages. */
export function checkStageOptions(call: string, options: unknown, rules: Record<string, Rule> = {}): void {
  checkOptions(call, options, { ...rules, ...STAGE_RULES }, POINTERS);
}

/** Stages, fused, as a Transform from bytes to bytes. */
export class StageStream extends ChainStream {
  protected override readonly isTraceable = true;

  protected createSink(trail: Trail): Sink {
    const send = (bytes: Buffer): void => {
      this.passedOn += bytes.length;
      this.give(bytes);
    };
    const outlet = new Outlet(trail, send);
    const nothing: Work = (function* () {})();
    return {
      write: (bytes) => {
        if (!this.follower) return outlet.write(bytes);
        outlet.skip(bytes.length);
        send(bytes);
        return nothing;
      },
      settle: () => (this.follower ? nothing : outlet.settle()),
      end: () => (this.follower ? nothing : outlet.end()),
    };
  }
}

/** The options of {@link defineStage}. */
export interface DefineStageOptions extends StageOptions {
  /** Set if the stage's input is not text yet, so that positions and `raw` refer to its output. */
  decodes?: boolean;
}

/**
 * Makes a stage of your own, on the same contract as ours: positions, `raw` and reports work through it.
 * `create` is called once for each stream, when the first bytes arrive.
 */
export function defineStage(
  create: (output: StageOutput) => StageCore,
  options: DefineStageOptions = {},
): Transform {
  if (typeof create !== 'function') throw optionError('defineStage needs a function that makes the core.');
  checkOptions('defineStage', options, { ...STAGE_RULES, allow: anyCodes, decodes: aBoolean }, POINTERS);
  return new StageStream([{ ...options, create: (output) => checkedCore(create, output) }]);
}
