import { isAscii } from '../encodings/platform.js';
import { peek } from '../engine/input.js';
import { type Input, Pump } from '../engine/pump.js';
import type { Engine } from '../engine/work.js';
import { emptyReport, mendBytes, type Report } from '../mend.js';
import type { CoreOptions } from '../options.js';
import { RecordBuilder } from '../reader/record-builder.js';
import { blankHeader } from '../records/index.js';
import { nameColumns } from '../records/names.js';
import { type Finding, fieldsOf, SAMPLE_BYTES, type Sample, tryRead } from './trial.js';

/** One file of a feed, as a read with detection has found it. */
export interface Specimen {
  sample: Sample;
  report: Report;
  hasHeader: boolean;
  names: string[];
  /** The text of the rows in about the first MiB. */
  rows: string[][];
  /** Whether all of it is ASCII, which leaves the feed's encoding open. */
  isAscii: boolean;
}

/** Runs work to its end, with a turn for the event loop and a look at `signal` as in a read. */
export async function finish<Result>(work: Finding<Result>, { signal }: CoreOptions): Promise<Result> {
  let result!: Result;
  const engine: Engine = {
    *write() {},
    *end() {
      result = yield* work;
    },
  };
  const nothing: Input = { next: async () => undefined, close: async () => {}, isText: false };
  await new Pump(nothing, () => engine, { signal }).drain();
  return result;
}

/** Reads a file to its end, since a total or an accent may come last. Its bad records count for nothing. */
export async function examine(source: Input, given: CoreOptions): Promise<Specimen> {
  const [sample, input] = await peek(source, sampleOf);
  const options = { ...given, onReject() {}, ...(input.isText && { encoding: 'utf-8' }) };
  try {
    options.header ??= await finish(headerOf(sample, options), options);
    return await survey(input, sample, options);
  } finally {
    await input.close();
  }
}

async function sampleOf(input: Input): Promise<Sample> {
  const chunks: Buffer[] = [];
  for (let size = 0; size < SAMPLE_BYTES; size += chunks[chunks.length - 1].length) {
    const chunk = await input.next();
    if (!chunk) return { bytes: Buffer.concat(chunks), isWhole: true };
    chunks.push(Buffer.from(chunk.subarray(0, SAMPLE_BYTES - size)));
  }
  return { bytes: Buffer.concat(chunks), isWhole: false };
}

/** Most feeds have a header, so the first row is one unless it looks like data. */
function* headerOf(sample: Sample, options: CoreOptions): Finding<true | 'auto'> {
  const { report } = yield* tryRead(sample, { ...options, header: true });
  return report.warnings.NO_HEADER ? 'auto' : true;
}

async function survey(input: Input, sample: Sample, options: CoreOptions): Promise<Specimen> {
  const { header, duplicateNames } = options;
  const report = emptyReport(options);
  const specimen: Specimen = { sample, report, hasHeader: false, names: [], rows: [], isAscii: true };
  let size = 0;
  const deliver = (row: object): void => {
    if (size >= SAMPLE_BYTES) return;
    const fields = fieldsOf(row, report);
    specimen.rows.push(fields);
    for (const field of fields) size += field.length + 1;
  };
  const engine = mendBytes(options, new RecordBuilder({ header, duplicateNames }, deliver, report), report);
  const write: Engine['write'] = (chunk) => {
    specimen.isAscii &&= isAscii(chunk);
    return engine.write(chunk);
  };
  await new Pump(input, () => ({ write, end: () => engine.end() }), options).drain();

  const blanks = nameColumns(blankHeader(report.columns?.length ?? specimen.rows[0]?.length ?? 0));
  specimen.names = report.columns ?? blanks;
  specimen.hasHeader =
    header === true || (header === 'auto' && specimen.names.some((name, at) => name !== blanks[at]));
  return specimen;
}
