import { detectDialect, SAMPLE_BYTES } from '../dialects/detect.js';
import { type Dialect, type DialectOption, givenDialect, RFC4180 } from '../dialects/dialect.js';
import { type StageCore, type StageOptions, stepwise } from '../engine/contract.js';
import { type StageContext, type StageDefinition, stageOf } from '../engine/stage.js';
import { countLineEnds } from '../scan/lines.js';
import { mendHeaderDelimiter } from './header-delimiter.js';
import { refuseDocumentsCore } from './refuse-documents.js';
import { warnOfRoundedId } from './rounded-ids.js';
import { unwrapStages } from './unwrap-lines.js';

/** A sample with fewer lines than this is made larger, once. */
const FEWEST_LINES = 4;
const LARGE_SAMPLE_BYTES = 128 * 1024;

/** The options of `detectDialect`. */
export interface DetectDialectOptions extends StageOptions {
  /** As much of the dialect as is known. The rest is detected. */
  dialect?: DialectOption;
  /** Gets the dialect, before any bytes are passed on. */
  onDialect?(dialect: Dialect): unknown;
}

/** Settles the dialect, and unwraps the lines if it calls for that. With `isEager`, what isn't given is RFC 4180. */
export function detectDialectStages(options: DetectDialectOptions, isEager = false): StageDefinition[] {
  const given = givenDialect(options.dialect);
  const needsSample = !isEager && !Object.keys(RFC4180).every((key) => key in given);
  // A feed's start has been held back already.
  const mayWait = !isEager || ('expectColumns' in options && options.expectColumns !== undefined);

  function create(output: StageContext): StageCore {
    let dialect: Dialect | undefined;
    return stepwise((bytes, isLast) => {
      if (!dialect) {
        dialect = needsSample ? fromSample(output, bytes, isLast) : { ...RFC4180, ...given };
        if (!dialect) return;
        output.format.dialect = dialect;
        output.format.fileDialect = undefined;
        options.onDialect?.({ ...dialect });
      }
      if (!mayWait || mendHeaderDelimiter(output, bytes, dialect, isLast)) output.keepRest();
    });
  }

  function fromSample(output: StageContext, bytes: Buffer, isLast: boolean): Dialect | undefined {
    if (bytes.length < SAMPLE_BYTES && !isLast) return undefined;
    const hasFewLines = bytes.length >= SAMPLE_BYTES && countLineEnds(bytes, 0, SAMPLE_BYTES) < FEWEST_LINES;
    const size = hasFewLines ? LARGE_SAMPLE_BYTES : SAMPLE_BYTES;
    if (bytes.length < size && !isLast) return undefined;
    const sample = bytes.subarray(0, size);
    const dialect = detectDialect(sample, bytes.length < size, given);
    warnOfRoundedId(output, sample, dialect, bytes.length < size);
    return dialect;
  }

  return [
    stageOf(options, 'detect', refuseDocumentsCore),
    stageOf(options, 'detect', create),
    ...unwrapStages(options, 'detect', (output) => output.dialect ?? RFC4180),
  ];
}
