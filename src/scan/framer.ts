import type { Chunk } from './chunk.js';
import { endOfFaultyRecord } from './lenient.js';
import { afterLineEnd, beforeLineEnd } from './lines.js';
import { Pool } from './pool.js';
import { type Fault, readRecord, skipOrdinary } from './record.js';
import { type Run, SCAN_WINDOW, type ScanOptions } from './run.js';
import { scanRecords } from './scan.js';
import { BACKSLASH, hasAt, isLineEnd, type Syntax } from './syntax.js';

export const DEFAULT_RECORD_LIMIT = 16 * 1024 * 1024;

/** A record's text must fit into one string, with room to spare. */
const HIGHEST_RECORD_LIMIT = 256 * 1024 * 1024;

export const recordLimit = (maxRecordBytes = DEFAULT_RECORD_LIMIT): number =>
  Math.min(maxRecordBytes, HIGHEST_RECORD_LIMIT);

export interface FaultyFrame {
  kind: 'faulty';
  end: number;
  fault: Fault;
  /** The quote at fault. */
  at: number;
}

/** A piece of a record that is past a limit. More pieces follow until one `isWhole`. */
export interface OversizeFrame {
  kind: 'oversize';
  end: number;
  isWhole: boolean;
  /** The limit that it is past: the most bytes, or if absent the most fields. */
  limit?: number;
}

export type Frame = { kind: 'sound'; end: number; run: Run } | FaultyFrame | OversizeFrame;

/** Where faults come thick and fast, a scan takes in no more than this, since it will stop early anyway. */
const SMALLEST_WINDOW = 8 * 1024;

/**
 * Cuts a stream into records. The reader and every stage use it, so they agree on where a bad record ends.
 *
 * Each call gives one frame, or nothing if more input must decide. With a limit of 20 bytes:
 *
 *     1,Ada⏎2,Bo⏎                  sound: as many well-formed records as one scan finds
 *     3,30" TV⏎                    faulty: one record, whose end is found by reading it leniently
 *     4,"a text that goes on and…  oversize: given in pieces, so that nobody has to hold it
 *
 * Only in the last case does it carry anything from one chunk to the next: `skipping`, which says whether the
 * piece ended inside quotes. An answer may rest on the bytes up to the limit and on no others.
 */
export class Framer implements ScanOptions {
  /** The table's width, or 0 while unknown; it helps to find the end of a faulty record. */
  width = 0;
  /** Set behind quote repair, where a quote that is open at the limit belongs to a record that has grown past it. */
  isMended = false;
  readonly limit: number;
  /** Set to get fields listed. Those of a syntax that has to be converted first would be of no use. */
  readonly listsFields: boolean;
  /** Its owner recycles this when it gets a chunk: by then, the runs of the one before have passed the reader. */
  readonly pool = new Pool();
  private window = SCAN_WINDOW;
  /** Where the oversize record that is being skipped has got to. */
  private skipping: 'field start' | 'unquoted' | 'quoted' | 'after quote' | undefined;

  constructor(
    readonly syntax: Syntax,
    maxRecordBytes?: number,
    listsFields = false,
  ) {
    this.listsFields = listsFields && syntax.isPlain;
    this.limit = recordLimit(maxRecordBytes);
  }

  /** Whether the input so far ends inside an oversize record. */
  get isSkipping(): boolean {
    return this.skipping !== undefined;
  }

  /** What stands at `start`, or `undefined` if nothing does or more input must decide. */
  next(chunk: Chunk, start: number, isLast: boolean): Frame | undefined {
    const { bytes } = chunk;
    if (this.skipping) return this.skip(bytes, start, isLast);
    if (start >= bytes.length) return undefined;
    const { syntax, limit } = this;

    const mayWait = !isLast && bytes.length - start <= limit;
    // The scan that got here may have seen that the chunk ends inside this record, or that it is faulty.
    const before = chunk.runUpTo(start, this);
    if (mayWait && before?.isOpenEnded) return undefined;
    const run = before?.isBeforeFault ? undefined : scanRecords(chunk, start, this, isLast, this.window);
    if (run && run.count > 0) {
      this.window = Math.min(SCAN_WINDOW, Math.max(this.window, 4 * (run.end - start)));
      return { kind: 'sound', end: run.end, run };
    }
    if (run?.isOpenEnded && mayWait) return undefined;
    this.window = Math.max(SMALLEST_WINDOW, this.window >> 1);

    // Nothing past the limit and a line end may count, or the answer would depend on the chunking.
    const reach = start + limit + 2;
    const isCut = bytes.length > reach;
    const visible = isCut ? bytes.subarray(0, reach) : bytes;
    const isFinal = isLast && !isCut;

    const record = readRecord(visible, start, syntax, isFinal);
    if (record?.kind === 'sound') {
      const isTooLong = beforeLineEnd(bytes, start, record.end) - start > limit;
      return { kind: 'oversize', end: record.end, isWhole: true, limit: isTooLong ? limit : undefined };
    }
    if (!record && !isCut) return undefined;

    const end =
      this.isMended && !record ? -1 : endOfFaultyRecord(visible, start, syntax, this.width, isFinal, isCut);
    if (end < 0 && !isCut) return undefined;
    if (end >= 0 && beforeLineEnd(bytes, start, end) - start <= limit) {
      // Cut off at the limit, the record has a fault only if a quote keeps it open, and not a backslash.
      const head = record ?? readRecord(bytes.subarray(0, end), start, syntax, true);
      if (head?.kind === 'faulty') return { kind: 'faulty', end, fault: head.fault, at: head.at };
    } else if (end >= 0) {
      return { kind: 'oversize', end, isWhole: true, limit };
    }
    this.skipping = 'field start';
    return this.skip(bytes, start, isLast);
  }

  /** Moves on through an oversize record, minding its quotes but holding none of it. */
  private skip(bytes: Buffer, start: number, isLast: boolean): OversizeFrame | undefined {
    const { delimiter, quote, backslashEscapes } = this.syntax;
    const margin = Math.max(delimiter.length, quote?.length ?? 0, 2);
    let state = this.skipping;
    let at = start;
    while (at < bytes.length && (state === 'quoted' || !isLineEnd(bytes[at]))) {
      if (!isLast && at + margin > bytes.length) break;
      const plainEnd =
        state === 'quoted' || state === 'unquoted'
          ? skipOrdinary(bytes, at, this.syntax, state === 'quoted')
          : at;
      if (plainEnd > at) {
        at = plainEnd;
        continue;
      }
      if (quote && state !== 'unquoted' && hasAt(bytes, at, quote)) {
        state = state === 'quoted' ? 'after quote' : 'quoted';
        at += quote.length;
      } else if (state !== 'quoted' && hasAt(bytes, at, delimiter)) {
        state = 'field start';
        at += delimiter.length;
      } else {
        if (state !== 'quoted' && !this.syntax.isPadding(bytes[at])) state = 'unquoted';
        at += backslashEscapes && bytes[at] === BACKSLASH ? 2 : 1;
      }
    }
    const isAtEnd = at >= bytes.length || (state !== 'quoted' && isLineEnd(bytes[at]));
    const end = isAtEnd ? afterLineEnd(bytes, at, isLast) : -1;
    this.skipping = end < 0 ? state : undefined;
    if (end >= 0) return { kind: 'oversize', end, isWhole: true, limit: this.limit };
    return at > start ? { kind: 'oversize', end: at, isWhole: false, limit: this.limit } : undefined;
  }
}
