import type { ReaderFacts } from '../engine/stage.js';
import { RECORD_CHECKS, type RecordOptions } from '../records/index.js';
import type { Reject } from '../support/errors.js';
import {
  aBoolean,
  aFunction,
  aWidth,
  type Checks,
  oneOf,
  type Width,
  wholeNumber,
} from '../support/options.js';

/** What the reader takes for a good record, and what it does with a bad one. */
export interface StrictOptions {
  /** How many fields a record must have. Default `'first'`: as many as the first. */
  fieldsPerRecord?: Width;
  /** Default `'skip'`. Kept, a blank line is `['']`. */
  blankLines?: 'skip' | 'keep';
  /** The largest record. Default 16 MiB. */
  maxRecordBytes?: number;
  /** Gets each bad record; without it, the first one throws. A promise holds the stream back. */
  onReject?(reject: Reject): unknown;
}

/** The options of `parse`. */
export interface ParseOptions extends StrictOptions, RecordOptions {
  /** Yields `{ record, line, endLine, raw, fieldPos }` in place of each record. */
  positions?: boolean;
  /** Gets the names of the file's columns, before the first row and even if there is none. */
  onHeader?(names: string[]): unknown;
}

export const STRICT_CHECKS: Checks<StrictOptions> = {
  fieldsPerRecord: aWidth,
  blankLines: oneOf('skip', 'keep'),
  maxRecordBytes: wholeNumber(1),
  onReject: aFunction,
};

export const PARSE_CHECKS: Checks<ParseOptions> = {
  ...STRICT_CHECKS,
  ...RECORD_CHECKS,
  positions: aBoolean,
  onHeader: aFunction,
};

/** The width that the options settle before any record is read. */
export function givenWidth({ fieldsPerRecord = 'first', header }: ParseOptions): Width {
  return fieldsPerRecord === 'first' && Array.isArray(header) ? header.length : fieldsPerRecord;
}

/** What the stages in front of a reader may know of it. */
export function readerFacts(
  options: ParseOptions & { rejectFile?: unknown },
  fused?: Pick<ReaderFacts, 'listsFields'>,
): ReaderFacts {
  const { header, blankLines } = options;
  return {
    header,
    width: givenWidth(options),
    blankLines,
    stopsAtReject: !options.onReject && !options.rejectFile,
    listsFields: fused?.listsFields,
    isFused: fused !== undefined,
  };
}
