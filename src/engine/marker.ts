import type { ErrorDetails } from '../support/errors.js';
import type { Change, Problem, StageOptions } from './contract.js';
import type { Mark, SourceMap } from './source-map.js';

/** How much of an oversize record `raw` shows. */
export const RAW_HEAD = 1024;

/** Turns what a stage has to say about its input into marks on the source. */
export class Marker {
  private oversize: Mark | undefined;

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly author: StageOptions,
    /** Turns an offset in the current chunk into one in the stream that `sourceMap` leads back from. */
    private readonly locate: (offset: number) => number,
  ) {}

  repair(change: Change): void {
    const mark = this.post('repair', change);
    mark.became = change.became;
    mark.isFileWide = change.isFileWide;
    if (change.advice) mark.details = { advice: change.advice };
  }

  reject(problem: Problem, explain?: Mark['explain']): void {
    const { field, cells, readings, readingEndLines, cause, advice } = problem;
    const details: { -readonly [Key in keyof ErrorDetails]: ErrorDetails[Key] } = { advice };
    if (field !== undefined) details.field = field;
    if (cells) details.cells = cells;
    if (readings) details.readings = readings;
    if (readingEndLines) details.readingEndLines = readingEndLines;
    if (cause !== undefined) details.cause = cause;
    const mark = this.post('reject', problem);
    mark.details = details;
    mark.explain = explain;
  }

  warn(problem: Problem): void {
    this.post('warning', problem).details = { advice: problem.advice };
  }

  /** See `StageOutput.discard`. `limit` is the size that the record is known to reach. Gives its size so far. */
  discard(
    start: number,
    end: number,
    why: string | Pick<Problem, 'message' | 'advice'>,
    isLast: boolean,
    limit: number,
  ): number {
    const { journal } = this.sourceMap;
    const { text } = journal;
    if (!this.oversize) {
      const { message, advice } = typeof why === 'string' ? { message: why, advice: '' } : why;
      this.oversize = this.post('reject', { code: 'RECORD_TOO_LARGE', message, start, end });
      const from = this.oversize.start;
      const to = this.sourceMap.startOf(this.locate(start + Math.min(RAW_HEAD, limit >> 1)));
      const line = text.lineOf(from);
      const raw = `${text.text(from, to).replace(/^\ufeff+|\ufffd$/g, '')}…`;
      this.oversize.details = { line, column: 1, startLine: line, raw, truncated: true, advice };
    }
    const mark = this.oversize;
    const reached = this.sourceMap.endOf(this.locate(end));
    journal.retract(mark.start, reached, mark);
    mark.end = isLast ? reached : Number.POSITIVE_INFINITY;
    // An error that doesn't wait for the record's end can't tell its last line, and must not depend on the chunks.
    if (isLast && !journal.stopsAtReject)
      mark.details = { ...mark.details, endLine: text.lineOf(reached - 1) };
    if (isLast) this.oversize = undefined;
    return reached - mark.start;
  }

  private post(kind: Mark['kind'], { code, message, start, end, at = start }: Change | Problem): Mark {
    const { sourceMap, locate, author } = this;
    const from = sourceMap.startOf(locate(start));
    const mark: Mark = {
      kind,
      code,
      message,
      start: from,
      end: end > start ? Math.max(from, sourceMap.endOf(locate(end))) : from,
      at: at === start ? from : sourceMap.startOf(locate(at)),
      became: undefined,
      isFileWide: undefined,
      details: undefined,
      explain: undefined,
      author,
      rank: sourceMap.rank,
    };
    sourceMap.journal.post(mark);
    return mark;
  }
}
