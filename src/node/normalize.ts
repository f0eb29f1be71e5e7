import { addAbortSignal, type Transform } from 'node:stream';
import { emptyReport, type Report } from '../mend.js';
import {
  checkedNormalizeOptions,
  normalizingEngine,
  type NormalizeOptions as PortableOptions,
} from '../normalize.js';
import { mend } from './mend.js';
import { STREAM_CHECKS, type StreamOptions } from './options.js';
import { WorkStream } from './work-stream.js';

/** The options of {@link normalize}. */
export interface NormalizeOptions extends StreamOptions, PortableOptions {}

/** A Transform from any CSV to RFC 4180. */
export interface Normalizer extends Transform {
  /** What has been detected and done so far. */
  readonly report: Report;
}

/** Turns any CSV into valid, rectangular RFC 4180 in UTF-8, for another parser or a database. */
export function normalize(options?: NormalizeOptions): Normalizer {
  const given = checkedNormalizeOptions(options, STREAM_CHECKS, 'read(), or to parse() behind it');
  const report = emptyReport(given);
  const engine = normalizingEngine(given, mend, (bytes) => stream.give(bytes), report);
  const stream: WorkStream = new WorkStream({
    write: (chunk) => engine.write(stream.own(chunk)),
    end: () => engine.end(),
  });
  stream.once('close', () => {
    for (const stage of given.stages ?? []) stage.destroy();
  });
  // Later versions of Node refuse a stream that is destroyed before `pipeline` gets it, and leave its error unhandled.
  if (given.signal) process.nextTick(addAbortSignal, given.signal, stream);
  return Object.assign(stream, { report });
}
