import { Readable, type Transform } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import fc from 'fast-check';
import { TimeSlice } from '../../src/engine/time-slice.js';
import { CsvError, forEachRecord, type ReadOptions } from '../../src/index.js';

/** Seconds to go on for, with fresh seeds. `npm run fuzz` sets it. */
const FUZZ_SECONDS = Number(process.env.CSVMEND_FUZZ_SECONDS ?? 0);

// Shows the bytes of a counterexample as text.
Object.defineProperty(Buffer.prototype, fc.toStringMethod, {
  value(this: Buffer) {
    return `Buffer.from(${JSON.stringify(this.toString('latin1'))}, 'latin1')`;
  },
  configurable: true,
});

/** Checks a property: briefly and with a fixed seed, or for as long as the fuzzer asks. */
export function check<Values>(property: fc.IAsyncProperty<Values>, numRuns = 300): Promise<void> {
  if (!FUZZ_SECONDS) return fc.assert(property, { seed: 4180, numRuns });
  return fc.assert(property, {
    numRuns: Number.MAX_SAFE_INTEGER,
    interruptAfterTimeLimit: 1000 * FUZZ_SECONDS,
  });
}

/** An error in the data, as a plain value. Any other error is a bug. */
export function plain(error: unknown) {
  if (!(error instanceof CsvError)) throw error;
  return { ...error, message: error.message };
}

export function placed({ record, line, endLine, raw, fieldPos }) {
  return { record, line, endLine, raw, places: Object.keys(record).map((_, index) => fieldPos(index)) };
}

/** All that a read shows to its caller. */
export async function observe(chunks: Iterable<Buffer>, options: ReadOptions) {
  const seen = { records: [], rejects: [], repairs: [], warnings: [], report: undefined, error: undefined };
  try {
    seen.report = await forEachRecord(chunks, (row) => void seen.records.push(placed(row)), {
      ...options,
      positions: true,
      onReject: (reject) => void seen.rejects.push(plain(reject)),
      onRepair: (repair) => void seen.repairs.push(repair),
      onWarning: (warning) => void seen.warnings.push(warning),
    });
  } catch (error) {
    seen.error = plain(error);
  }
  return seen;
}

/** What comes out of some streams in a row. */
export async function through(chunks: Buffer[], ...streams: Transform[]) {
  const output = [];
  await pipeline([
    Readable.from(chunks),
    ...streams,
    async (source) => {
      for await (const item of source) output.push(item);
    },
  ] as never);
  return output;
}

/** Runs `work` with a clock that gains `step` milliseconds each time it is read, so that pauses come at known places. */
export async function hurried<Result>(step: number, work: () => Promise<Result>): Promise<Result> {
  let now = Date.now();
  const { now: real } = Date;
  Date.now = () => (now += step);
  try {
    return await work();
  } finally {
    Date.now = real;
  }
}

/** As `hurried`, and even a small input pauses. */
export async function interrupted<Result>(step: number, work: () => Promise<Result>): Promise<Result> {
  const { isOver } = TimeSlice.prototype;
  TimeSlice.prototype.isOver = function () {
    return isOver.call(this, Infinity);
  };
  try {
    return await hurried(step, work);
  } finally {
    TimeSlice.prototype.isOver = isOver;
  }
}
