import type { Dialect } from '../dialects/dialect.js';
import type { Advice } from '../support/advice.js';
import type { ErrorCode, RepairCode } from '../support/codes.js';
import type { ErrorDetails, Repair, Warning } from '../support/errors.js';

/**
 * What a stage can be woken for: a byte past ASCII, bytes that are not UTF-8, a NUL or a Ctrl-Z, a byte-order mark,
 * characters that may be garbled text such as `Ã©`, or a `"`.
 */
export type Sign = 'non-ascii' | 'invalid-utf8' | 'control' | 'bom' | 'garbled' | 'quote';

/**
 * What a stage does with its bytes: synchronous, and free of I/O. It never returns bytes, but tells its
 * {@link StageOutput} what to keep and what to replace; the way back to the source follows from that.
 */
export interface StageCore {
  /**
   * Decides as much of `chunk` as it can. What it leaves undecided comes back at the start of
   * the next chunk, so a stage needs no buffer of its own. `chunk` must not be changed.
   */
  write(chunk: Buffer): void;
  /** Gets the bytes that were still undecided when the input ended. What it leaves is kept. */
  end?(rest: Buffer): void;
  /**
   * Lets the stage sleep: while it has nothing undecided, well-formed records that show none of these signs may go
   * past it unseen. It then falls asleep and wakes at the start of a line. This is read again after each chunk.
   */
  readonly wakesFor?: readonly Sign[];
}

/** A change to report. Offsets count from the start of the current chunk. */
export interface Change {
  code: RepairCode;
  /** What was found and done, without the place. */
  message: string;
  start: number;
  end: number;
  /** The byte to point at; `start` by default. */
  at?: number;
  /** What the programmer can do if the change is not wanted. */
  advice?: string | Advice;
  /** The text that takes its place, or `null` if it is dropped. By default, the record that comes out. */
  became?: string | null;
  /** Set for a fact about the whole file. If `allow` leaves it out, reading stops. */
  isFileWide?: boolean;
}

/** Something that makes a record bad. Offsets count from the start of the current chunk. */
export interface Problem
  extends Pick<ErrorDetails, 'field' | 'cells' | 'readings' | 'readingEndLines' | 'cause'> {
  code: ErrorCode;
  /** What was found, without the place. */
  message: string;
  /** What the programmer can do about it. */
  advice?: string | Advice;
  start: number;
  end: number;
  /** The byte to point at; `start` by default. */
  at?: number;
}

/** What a stage tells its decisions to. Offsets count from the start of the current chunk, and edits go left to right. */
export interface StageOutput {
  /** Passes on everything before `end` that isn't decided yet. */
  keep(end: number): void;
  /** Passes on the rest of the chunk and all that follows it. `write` is not called again. */
  keepRest(): void;
  /** Keeps what stands before `start`, and puts `bytes` in the place of `start` to `end`. */
  replace(start: number, end: number, bytes: Uint8Array | string): void;
  /** A copy of the chunk whose undecided bytes you may change in place. It is what `keep` then passes on. */
  draft(): Buffer;
  /** Reports a change. Make it in any case: if `allow` leaves it out, its record is rejected for you. */
  repair(change: Change): void;
  /** Removes whole lines and reports it. */
  drop(change: Pick<Change, 'code' | 'message' | 'start' | 'end'>): void;
  /**
   * Rejects the record that holds these bytes, or these lines if they are removed.
   * The reader's `onReject` gets it, in order; where no reader follows, the stream fails.
   */
  reject(problem: Problem): void;
  /** Says that the record that holds these bytes is delivered, but is probably not what the user wants. */
  warn(problem: Problem): void;
  /** Removes and rejects a record that is too large to hold, piece by piece, until one piece `isLast`. */
  discard(
    start: number,
    end: number,
    message: string | Pick<Problem, 'message' | 'advice'>,
    isLast: boolean,
  ): void;
  /** The line of the original file that the byte at `offset` came from. */
  lineAt(offset: number): number;
  /** The dialect of this stage's input, if `detectDialect()` or `convertDialect()` stands in front of it. */
  readonly dialect: Readonly<Dialect> | undefined;
}

/** The options of every stage that changes data. */
export interface StageOptions {
  /** Gets each change that this stage makes. A promise holds the stream back until it settles. */
  onRepair?(repair: Repair): unknown;
  /** Gets each warning of this stage. A promise holds the stream back. */
  onWarning?(warning: Warning): unknown;
  /** Only these repairs; what needs another is rejected under its code. */
  allow?: readonly RepairCode[];
  /** The largest record. Default 16 MiB. A stage may leave four times as much undecided, and 64 MiB in any case. */
  maxRecordBytes?: number;
}

/** A core made of one function, for stages that treat the end much like any other chunk. */
export function stepwise(
  step: (bytes: Buffer, isLast: boolean) => void,
  wakesFor?: readonly Sign[],
): StageCore {
  return { write: (chunk) => step(chunk, false), end: (rest) => step(rest, true), wakesFor };
}
