import type { Dialect } from './dialects/dialect.js';
import { type Input, Pump } from './engine/pump.js';
import type { Engine } from './engine/work.js';
import { emptyReport, type mendBytes } from './mend.js';
import type { CoreOptions } from './options.js';
import type { Positioned } from './reader/origin.js';
import { RecordBuilder } from './reader/record-builder.js';
import { type ColumnFormat, formatsOf, sampleSurvey } from './records/index.js';
import { type RuleSettings, SIGHTINGS, type SniffedTable } from './table/options.js';

/** What a file's start shows. `encoding`, `dialect`, `skipLines` and `types` can be passed back to `read`. */
export interface Sniffed {
  /** `'utf-8'` also if the start is all ASCII. */
  encoding: string;
  /** How sure that is: marked or valid, a guess, or open because only ASCII was seen. */
  encodingIs: 'known' | 'guessed' | 'open';
  dialect: Dialect;
  /** How many physical lines stand above the table. */
  skipLines: number;
  /** The text of the title lines among them. */
  title: string[];
  /** The cells of the table's first row. */
  columns: string[];
  /** Whether that row looks like a header. */
  hasHeader: boolean;
  /** The format that `types: 'auto'` finds for each column: by its name if `hasHeader`, and else by its index. */
  types: Record<string, ColumnFormat>;
  /** Up to the first 20 good records, that row included. */
  rows: string[][];
  /** The tables in the part that was read, which is 1 MiB or more. */
  tables: SniffedTable[];
}

const ROWS_SHOWN = 20;

/** However much a source gives at once, it is read in pieces of this size, so that the answer doesn't depend on that. */
const PIECE = 64 * 1024;

/** Enough for any sample, and for the first rows unless they are huge. */
const MOST_BYTES = 8 * 1024 * 1024;

/** Reads the start of an input with the engine that `mend` makes, and closes it. `options` are checked already. */
export async function sniffInput(
  input: Input,
  options: CoreOptions,
  mend: typeof mendBytes,
): Promise<Sniffed> {
  const rows: string[][] = [];
  const sightings: NonNullable<RuleSettings[typeof SIGHTINGS]> = { tables: [] };
  let title: string[] | undefined;
  let firstLine = Infinity;
  let sample: string[][] = [];
  let hasRecord = false;
  const given: CoreOptions = {
    ...options,
    // Only the first record's place is wanted, and places cost time.
    get positions() {
      return !hasRecord;
    },
    onReject: ({ startLine }) => {
      firstLine = Math.min(firstLine, startLine);
      title ??= [...report.title];
    },
  };
  const deliver = (delivered: Positioned<string[]> | string[]): void => {
    const { record, line } = Array.isArray(delivered) ? { record: delivered, line: firstLine } : delivered;
    hasRecord = true;
    firstLine = Math.min(firstLine, line);
    title ??= [...report.title];
    if (rows.length < ROWS_SHOWN) rows.push(record);
  };
  const report = emptyReport(given);
  let size = 0;
  let isDone = false;
  const createEngine = (settled: CoreOptions): Engine => {
    const builder = new RecordBuilder(given, deliver, report);
    builder.survey = sampleSurvey((records) => {
      sample = records;
    });
    const engine = mend(Object.assign({ [SIGHTINGS]: sightings }, settled), builder, report);
    return {
      *write(chunk) {
        for (let at = 0; at < chunk.length && !isDone; ) {
          const piece = chunk.subarray(at, at + PIECE - (size % PIECE));
          for (const promise of engine.write(piece)) if (promise) yield promise;
          at += piece.length;
          size += piece.length;
          isDone = size % PIECE === 0 && (rows.length === ROWS_SHOWN || size >= MOST_BYTES);
        }
        yield;
      },
      end: () => engine.end(),
    };
  };
  const pump = new Pump(input, createEngine, given);
  while (!isDone && (await pump.step()));
  await pump.close();

  const { encoding, dialect, repairs } = report;
  const [columns = []] = rows;
  const isAscii = [[dialect.delimiter], ...rows, ...sample].every(
    (cells) => !cells.some((cell) => /[^\0-\x7f]/.test(cell)),
  );
  const hasHeader = sightings.head?.()?.hasHeader ?? false;
  const isOpen = isAscii && encoding === 'utf-8' && !repairs.BOM && !given.encoding;
  return {
    encoding,
    encodingIs: repairs.ENCODING_GUESSED ? 'guessed' : isOpen ? 'open' : 'known',
    dialect,
    skipLines: firstLine === Infinity ? (given.skipLines ?? 0) : firstLine - 1,
    title: title ?? report.title,
    columns,
    hasHeader,
    types: formatsOf(hasHeader ? columns : undefined, sample.slice(hasHeader ? 1 : 0), dialect.delimiter),
    rows,
    tables: sightings.tables,
  };
}
