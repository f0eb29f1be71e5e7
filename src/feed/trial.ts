import { emptyReport, mendBytes, type Report } from '../mend.js';
import type { CoreOptions } from '../options.js';
import type { Positioned } from '../reader/origin.js';
import { RecordBuilder } from '../reader/record-builder.js';
import { CsvError } from '../support/errors.js';

/** How much of a file is held against what is expected of it. */
export const SAMPLE_BYTES = 1024 * 1024;

/** The start of a file. */
export interface Sample {
  bytes: Buffer;
  /** Whether the file ends there. */
  isWhole: boolean;
}

/** Work that pauses as the engine's does, and ends in a result. */
export type Finding<Result> = Generator<PromiseLike<unknown> | undefined, Result, void>;

/** What a read makes of a sample. */
export interface Trial {
  report: Report;
  /** The text of the good rows under the header. */
  rows: string[][];
  /** With `positions`, the line that each of them starts on. */
  lines: number[];
  /** What ended the read early. */
  error?: CsvError;
}

/** Reads a sample as text, without a word to the caller's handlers. */
export function* tryRead({ bytes, isWhole }: Sample, given: CoreOptions): Finding<Trial> {
  const options = {
    ...given,
    onReject() {},
    onRepair: undefined,
    onWarning: undefined,
    rejectFile: undefined,
  };
  const trial: Trial = { report: emptyReport(options), rows: [], lines: [] };
  const { report, rows, lines } = trial;
  const { header, positions } = given;
  const keep = (row: object): void => void rows.push(fieldsOf(row, report));
  const keepPlaced = ({ record, line }: Positioned<object>): void => {
    keep(record);
    lines.push(line);
  };
  try {
    const engine = mendBytes(
      options,
      new RecordBuilder({ header, positions }, positions ? keepPlaced : keep, report),
      report,
    );
    yield* isWhole ? engine.end(bytes) : engine.write(bytes);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    trial.error = error;
  }
  return trial;
}

/** A row's fields, in the file's order. */
export const fieldsOf = (row: object, { columns = [] }: Report): string[] =>
  Array.isArray(row) ? row : columns.map((name) => (row as Record<string, string>)[name]);

/** How many of these there were in all. */
export const countOf = (tallies: Report['rejects'], codes = Object.keys(tallies)): number =>
  codes.reduce((sum, code) => sum + (tallies[code]?.count ?? 0), 0);
