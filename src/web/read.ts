import { emptyReport, mendBytes, type Report } from '../mend.js';
import { CORE_CHECKS, type CoreOptions, checkedCopy } from '../options.js';
import { type NoOptions, type RowOf, readAtOnce, recordPump } from '../read.js';
import { POINTERS } from '../reader/foreign-options.js';
import { pumpedStream } from './pumped-stream.js';
import { inputOf, type Source } from './source.js';

/** The options of `read`, `readAll` and `readText`. */
export interface ReadOptions extends CoreOptions {}

/** A web stream of records, which `for await` can read in any browser. */
export type RecordStream<Row = string[]> = ReadableStream<Row> &
  AsyncIterable<Row> & {
    /** What has been detected and done so far. */
    readonly report: Report;
  };

const WEB_POINTERS = {
  ...POINTERS,
  stages: "Those are Node's streams. Use rules, or pipe the source through a TransformStream.",
};

const checked = (call: string, options: ReadOptions | undefined): ReadOptions =>
  checkedCopy(call, options, CORE_CHECKS, WEB_POINTERS);

/** Reads any CSV as a stream of records, mending what it can. `.report` sums up what was detected and done. */
export function read<const Options extends ReadOptions = NoOptions>(
  source: Source,
  options?: Options & Readonly<ReadOptions>,
): RecordStream<RowOf<Options>> {
  const given = checked('read', options);
  const input = inputOf('read', source);
  const report = emptyReport(given);
  const stream = pumpedStream<RowOf<Options>>(
    (give) => recordPump(input, given, mendBytes, give, report),
    given.signal,
  );
  return Object.assign(stream, { report });
}

/** Reads any CSV into an array of all its records. */
export async function readAll<const Options extends ReadOptions = NoOptions>(
  source: Source,
  options?: Options & Readonly<ReadOptions>,
): Promise<RowOf<Options>[]> {
  const given = checked('readAll', options);
  const records: RowOf<Options>[] = [];
  const deliver = (record: RowOf<Options>): void => void records.push(record);
  await recordPump(inputOf('readAll', source), given, mendBytes, deliver, emptyReport(given)).drain();
  return records;
}

/** Reads CSV that is already in memory, as text or as bytes, synchronously. */
export function readText<const Options extends ReadOptions = NoOptions>(
  input: string | Uint8Array | ArrayBuffer,
  options?: Options & Readonly<ReadOptions>,
): RowOf<Options>[] {
  return readAtOnce(input, checked('readText', options), mendBytes);
}
