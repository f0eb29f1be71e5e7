import type { Transform } from 'node:stream';
import { ByteSink } from '../engine/byte-sink.js';
import type { Sink } from '../engine/chain.js';
import { checkedCore } from '../engine/checked-core.js';
import type { StageCore, StageOptions, StageOutput } from '../engine/contract.js';
import type { SourceMap } from '../engine/source-map.js';
import { anyCodes, STAGE_CHECKS } from '../engine/stage-options.js';
import type { Work } from '../engine/work.js';
import { aBoolean, type Check, checkOptions, optionError } from '../support/options.js';
import { ChainStream } from './chain-stream.js';

const POINTERS = {
  onReject: 'A stage hands bad records to the reader: use parse({ onReject }) or normalize({ onReject }).',
  delimiter: 'Use dialect: { delimiter }.',
};

/** Checks the options of one of our stages, which has `checks` beyond those of all stages. */
export function checkStageOptions(call: string, options: unknown, checks: Record<string, Check> = {}): void {
  checkOptions(call, options, { ...STAGE_CHECKS, ...checks }, POINTERS);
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
      write: (chunk) => {
        if (!this.follower) return byteSink.write(chunk);
        byteSink.skip(chunk.bytes.length);
        for (const piece of chunk.handOn()) send(piece);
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
  if (typeof create !== 'function') throw optionError('defineStage needs a function that returns { write }.');
  checkOptions('defineStage', options, { ...STAGE_CHECKS, allow: anyCodes, decodes: aBoolean }, POINTERS);
  return new StageStream([{ ...options, isForeign: true, create: (output) => checkedCore(create, output) }]);
}
