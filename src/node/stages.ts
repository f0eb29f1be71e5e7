import type { Transform } from 'node:stream';
import { aBoolean } from '../support/options.js';
import { type DecodeOptions, decodeStage, TEXT_CHECKS } from '../transforms/decode.js';
import { checkStageOptions, StageStream } from './define-stage.js';

/** Turns any encoding into UTF-8, and detects it when not told. Invalid bytes reject their record. */
export function decode(options: DecodeOptions = {}): Transform {
  checkStageOptions('decode', options, { ...TEXT_CHECKS, keepBom: aBoolean });
  return new StageStream([decodeStage(options)]);
}
