import type { Transform } from 'node:stream';
import { ByteSink } from '../engine/byte-sink.js';
import { Chain } from '../engine/chain.js';
import type { StageDefinition } from '../engine/stage.js';
import type { Engine } from '../engine/work.js';
import { mendText, type Report, textStages } from '../mend.js';
import type { Target } from '../reader/target.js';
import { StageStream } from './define-stage.js';
import type { ReadOptions } from './options.js';
import { TransformSink } from './transform-sink.js';

/** All stages and the reader as one engine. Of the user's `stages`, ours are fused in, and others run as streams. */
export function mend(options: ReadOptions, target: Target, report: Report): Engine {
  function fuse(stages: StageDefinition[], [own, ...later]: readonly Transform[]): Engine {
    if (!own) return mendText(stages, options, target, report);
    if (own instanceof StageStream && !own.stages[0].decodes) return fuse([...stages, ...own.stages], later);
    return new Chain(
      stages,
      (sourceMap) =>
        new TransformSink(own, fuse([], later), (send) => new ByteSink(sourceMap, send, options, report)),
    );
  }
  return fuse(textStages(options, report), options.stages ?? []);
}
