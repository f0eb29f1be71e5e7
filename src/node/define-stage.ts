import type { Transform } from 'node:stream';
import { ByteSink } from '../engine/byte-sink.js';
import type { Sink } from '../engine/chain.js';
import { checkedCore } from '../engine/checked-core.js';
import type { StageCore, StageOptions, StageOutput } from '../engine/contract.js';
import type { SourceMap } from '../engine/source-map.js';
import type { Work } from '../engine/work.js';
import { REPAIR_CODES } from '../support/codes.js';
import {
  aBoolean,
  aFunction,
  aString,
  type Check,
  type Checks,
  check,
  checkOptions,
  listOf,
  optionError,
  wholeNumber,
} from '../support/options.js';
import { ChainStream } from './chain-stream.js';

export const STAGE_CHECKS: Checks<StageOptions> = {
  onRepair: aFunction,
  onWarning: aFunction,
  allow: listOf(
    check(`one of ${REPAIR_CODES.join(', ')}`, (code) => (REPAIR_CODES as readonly unknown[]).includes(code)),
  ),
  maxRecordBytes: wholeNumber(1),
};

/** Where users' own stages take part, `allow` may hold codes that we don't know. */
export const anyCodes = listOf(aString);

const POINTERS = {
  onReject: 'A stage hands bad records to the reader: use parse({ onReject }) or normalize({ onReject }).',
  delimiter: 'Use dialect: { delimiter }.',
};

/** Checks the options of one of our stages, which has `checks` beyond those of all stages. */
export function checkStageOptions(call: string, options: unknown, checks: Record<string, Check> = {}): void {
  checkOptions(call, options, { ...checks, ...STAGE_CHECKS }, POINTERS);
}

/** Stages, fused, as a Transform from bytes to bytes. */
export class StageStream extends ChainStream {
  protected override readonly isTraceable = true;

  protected createSink(sourceMap: SourceMap): Sink {
    const send = (bytes: Buffer): void => {
      this.passedOn += bytes.length;
      this.give(bytes);
    };
    const byteSink = new ByteSink(sourceMap, send);
    const nothing: Work = (function* () {})();
    return {
      write: (bytes) => {
        if (!this.follower) return byteSink.write(bytes);
        byteSink.skip(bytes.length);
        send(bytes);
        return nothing;
      },
      settle: () => (this.follower ? nothing : byteSink.settle()),
      end: () => (this.follower ? nothing : byteSink.end()),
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
  checkOptions('defineStage', options, { ...STAGE_CHECKS, allow: anyCodes, decodes: aBoolean }, POINTERS);
  return new StageStream([{ ...options, create: (output) => checkedCore(create, output) }]);
}
