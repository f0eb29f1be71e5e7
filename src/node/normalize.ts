import { addAbortSignal, type Transform } from 'node:stream';
import type { Engine } from '../engine/work.js';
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

class Normalizing extends WorkStream implements Normalizer {
  readonly report: Report;
  private readonly mending: Engine;

  constructor(private readonly options: NormalizeOptions) {
    super();
    this.report = emptyReport(options);
    // Any line end is good input, so evening them out needs no permission.
    const allow = options.allow && [...options.allow, 'LINE_END'];
    const copier = new RecordCopier((bytes) => this.give(bytes), this.report, options.lineEnd);
    this.mending = mend({ ...options, allow }, copier, this.report);
    if (options.signal) addAbortSignal(options.signal, this);
  }

  protected engine(): Engine {
    return this.mending;
  }

  override _destroy(error: Error | null, callback: (error?: Error | null) => void): void {
    for (const stage of this.options.stages ?? []) stage.destroy();
    callback(error);
  }
}

/** Turns any CSV into valid, rectangular RFC 4180 in UTF-8, for another parser or a database. */
export function normalize(options?: NormalizeOptions): Normalizer {
  const checks = { ...STREAM_CHECKS, lineEnd: oneOf('\r\n', '\n') };
  return new Normalizing(checked('normalize', options, checks, NORMALIZE_POINTERS));
}
