import { emptyReport, type Report } from '../mend.js';
import { type NoOptions, type RowOf, readAtOnce, recordPump } from '../read.js';
import type { Deliver } from '../reader/record-builder.js';
import { aBoolean, optionError } from '../support/options.js';
import { StageStream } from './define-stage.js';
import { mend } from './mend.js';
import { checked, READ_CHECKS, type ReadOptions } from './options.js';
import { RecordReadable, type RecordStream } from './record-stream.js';
import { inputOf, type Source } from './source.js';

/** The options of {@link forEachRecord}. */
export interface ForEachOptions extends ReadOptions {
  /** One array or object serves every call, so copy what you keep. */
  reuse?: boolean;
}

/** Reads any CSV as a stream of records, mending what it can. `.report` sums up what was detected and done. */
export function read<const Options extends ReadOptions = NoOptions>(
  source: Source,
  options?: Options & Readonly<ReadOptions>,
): RecordStream<RowOf<Options>> {
  const given = checked('read', options);
  return new RecordReadable(inputOf('read', source, given.fs), given) as RecordStream<RowOf<Options>>;
}

/** Reads any CSV into an array of all its records. */
export async function readAll<const Options extends ReadOptions = NoOptions>(
  source: Source,
  options?: Options & Readonly<ReadOptions>,
): Promise<RowOf<Options>[]> {
  const records: RowOf<Options>[] = [];
  await run('readAll', source, checked('readAll', options), (record) => void records.push(record));
  return records;
}

/**
 * Calls `use` with each record, and resolves to the report. This is the fastest way to read.
 * If `use` returns a promise, the next record waits for it.
 */
export async function forEachRecord<const Options = NoOptions>(
  source: Source,
  use: (record: RowOf<Options>) => unknown,
  // The mapped type lets the row be typed before a function among the options is; the plain one keeps a union.
  options?: Options & { [Name in keyof Options]: Options[Name] } & Readonly<ForEachOptions>,
): Promise<Report> {
  if (typeof use !== 'function')
    throw optionError('forEachRecord needs a function to call with each record.');
  return run(
    'forEachRecord',
    source,
    checked('forEachRecord', options, { ...READ_CHECKS, reuse: aBoolean }),
    use,
  );
}

/** Reads CSV that is already in memory, synchronously. A string is the text itself, not a path. */
export function readText<const Options extends ReadOptions = NoOptions>(
  input: string | Uint8Array | ArrayBuffer,
  options?: Options & Readonly<ReadOptions>,
): RowOf<Options>[] {
  const given: ReadOptions = checked('readText', options);
  if (given.stages?.some((stage) => !(stage instanceof StageStream))) {
    throw optionError(
      'readText can run only stages of csvmend, since other streams are asynchronous. Use readAll.',
    );
  }
  return readAtOnce(input, given, mend);
}

async function run(call: string, source: Source, options: ForEachOptions, deliver: Deliver): Promise<Report> {
  const report = emptyReport(options);
  await recordPump(inputOf(call, source, options.fs), options, mend, deliver, report).drain();
  return report;
}
