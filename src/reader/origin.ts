import type { Span } from '../engine/reporter.js';
import type { Position } from '../engine/source-text.js';
import { countLineEnds } from '../scan/lines.js';
import { readRecord } from '../scan/record.js';
import { CR, isLineEnd, LF } from '../scan/syntax.js';
import type { Origin, Window } from './target.js';

/** A record with its place in the original file, as `positions: true` yields it. */
export interface Positioned<Row> {
  record: Row;
  /** The record's first physical line, from 1. */
  line: number;
  /** Its last line. */
  endLine: number;
  /** The record as the file had it: decoded, unrepaired, without its last line end. */
  raw: string;
  /** Where a field starts in the original file. Throws a `RangeError` if there is no such field. */
  fieldPos(column: number | string): Position;
}

/** Where each field of a record starts in the window's bytes. */
export function fieldStartsOf({ bytes, run }: Window, index: number): number[] {
  const starts: number[] = [];
  readRecord(bytes, run.startOf(index), run.options.syntax, true, (start) => starts.push(start));
  return starts;
}

/** The source of the record from `start` to `end`. One without a line end is the last, and has all that was cut from it. */
export function spanOf(
  { bytes, offset, sourceMap }: Pick<Window, 'bytes' | 'offset' | 'sourceMap'>,
  start: number,
  end: number,
): Span {
  const isEnded = isLineEnd(bytes[end - 1]);
  return {
    start: sourceMap.startOf(offset + start),
    end: isEnded ? sourceMap.endOf(offset + end) : sourceMap.startOf(offset + end),
  };
}

export function originOf(window: Window, index: number): Origin {
  const { run, offset, sourceMap } = window;
  const { text } = sourceMap.journal;
  const { start, end } = spanOf(window, run.startOf(index), run.endOf(index));
  const rawStart = start - (text.positionOf(start).column - 1);
  const { line, endLine, raw } = text.lines(start, end);
  const fieldStarts = fieldStartsOf(window, index).map((at) => sourceMap.startOf(offset + at) - rawStart);
  return { line, endLine, raw, fieldStarts };
}

/** The line and column of field `index`. */
export function positionIn({ line, raw, fieldStarts }: Origin, index: number): Position {
  const before = Buffer.from(raw).subarray(0, fieldStarts?.[index] ?? 0);
  const lineStart = Math.max(before.lastIndexOf(LF), before.lastIndexOf(CR)) + 1;
  return { line: line + countLineEnds(before, 0, before.length), column: before.length - lineStart + 1 };
}
