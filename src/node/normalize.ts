import { addAbortSignal, type Transform } from 'node:stream';
import { emptyReport, type Report } from '../mend.js';
import { POINTERS } from '../reader/foreign-options.js';
import { RecordCopier } from '../reader/record-copier.js';
import { oneOf } from '../support/options.js';
import { mend } from './mend.js';
import { checked, STREAM_CHECKS, type StreamOptions } from './options.js';
import { WorkStream } from './work-stream.js';

/** The options of {@link normalize}. */
export interface NormalizeOptions extends StreamOptions {
  /** The line end of every record. By default, that of the first; CRLF if that is a lone CR. */
  lineEnd?: '\r\n' | '\n';
}

/** A Transform from any CSV to RFC 4180. */
export interface Normalizer extends Transform {
  /** What has been detected and done so far. */
  readonly report: Report;
}

const NO_RECORDS = 'It makes bytes, not records: give that option to read(), or to parse() behind it.';
const NORMALIZE_POINTERS = {
  ...POINTERS,
  ...Object.fromEntries(
    ['header', 'columns', 'types', 'schema', 'positions'].map((name) => [name, NO_RECORDS]),
  ),
};

/** Turns any CSV into valid, rectangular RFC 4180 in UTF-8, for another parser or a database. */
export function normalize(options?: NormalizeOptions): Normalizer {
  const checks = { ...STREAM_CHECKS, lineEnd: oneOf('\r\n', '\n') };
  const given: NormalizeOptions = checked('normalize', options, checks, NORMALIZE_POINTERS);
  const report = emptyReport(given);
  // Any line end is good input, so evening them out needs no permission.
  const allow = given.allow && [...given.allow, 'LINE_END'];
  const copier = new RecordCopier((bytes) => stream.give(bytes), report, given.lineEnd);
  const stream: WorkStream = new WorkStream(mend({ ...given, allow }, copier, report));
  stream.once('close', () => {
    for (const stage of given.stages ?? []) stage.destroy();
  });
  if (given.signal) addAbortSignal(given.signal, stream);
  return Object.assign(stream, { report });
}
