import { advise, option, withAdvice } from '../support/advice.js';
import { BLANK_LINE } from '../support/changes.js';
import type { ErrorCode } from '../support/codes.js';
import {
  CsvError,
  type ErrorDetails,
  explainLater,
  keepHalves,
  type Repair,
  type Warning,
} from '../support/errors.js';
import { keepDropped, LINES_KEPT, type Totals, tally } from '../support/report.js';
import type { StageOptions } from './contract.js';
import { RAW_HEAD } from './marker.js';
import { type Detected, faultOf } from './repair-faults.js';
import type { Journal, Mark } from './source-map.js';
import { type Work, waitFor } from './work.js';

/** A stretch of the source. */
export interface Span {
  start: number;
  end: number;
}

/** Turns marks into what users see: repairs for their handlers and the report, and errors. */
export class Reporter {
  /** Where the last lines that a stage removed end. Marks on them have been settled with them. */
  private removedUpTo = 0;

  constructor(
    private readonly journal: Journal,
    /** The end of the chain's own `allow` and `onRepair`, which apply to all stages. */
    private readonly policy: StageOptions,
    private readonly totals?: Totals & Detected,
  ) {}

  /** Whether a mark costs its record: a reject, or a repair that isn't allowed. */
  isRefusal({ kind, code, author }: Mark): boolean {
    if (kind !== 'repair') return kind === 'reject';
    return author.allow?.includes(code) === false || this.policy.allow?.includes(code) === false;
  }

  /**
   * Takes the next marks on text before `offset` that no record holds. Where several are about
   * the same lines, only the last stage's counts: a footer that is dropped needs no reject.
   */
  takeLoose(offset: number): Mark[] | undefined {
    const { journal } = this;
    const first = journal.peek();
    if (!first || first.start >= offset || journal.isDiscardingBefore(offset)) return undefined;
    const marks: Mark[] = [];
    let last: Mark | undefined;
    let reach = first.start + 1;
    for (let mark = journal.take(reach); mark; mark = journal.take(Math.min(reach, offset))) {
      if (mark.isFileWide || mark.code === 'BOM') {
        marks.push(mark);
      } else if (mark.start >= this.removedUpTo && mark.kind !== 'warning') {
        if (!last || mark.rank > last.rank || (mark.rank === last.rank && mark.end > last.end)) last = mark;
        reach = Math.max(reach, mark.end);
      }
    }
    if (!last) return marks;
    this.removedUpTo = last.end;
    return [...marks, last];
  }

  /** Whether a mark is more than a number in the report. The thousandth trailing delimiter isn't, if nobody listens. */
  readonly needsCare = (mark: Mark): boolean => {
    if (mark.kind !== 'repair' || mark.isFileWide || mark.author.onRepair || this.policy.onRepair)
      return true;
    if (mark.became === null && mark.message !== BLANK_LINE.message) return true;
    return (this.totals?.repairs[mark.code]?.count ?? 0) < LINES_KEPT || this.isRefusal(mark);
  };

  /** Counts the marks before `offset`, up to one that `needsCare`. */
  count(offset: number): void {
    const { journal, totals } = this;
    for (
      let mark = journal.peek();
      mark && !this.needsCare(mark) && journal.take(offset);
      mark = journal.peek()
    ) {
      const entry = totals?.repairs[mark.code];
      if (entry) entry.count++;
    }
  }

  /** Reports a repair or a warning. `record` is the record that holds it, and `text` gives that record as it came out. */
  *report(mark: Mark, record: Span = mark, text?: () => string): Work {
    if (mark.kind === 'warning') return yield* this.warn(mark, record);
    const { code, message: problem, details, author } = mark;
    const advice = details?.advice;
    const message = advice ? withAdvice(problem, advice) : problem;
    const source = this.journal.text;
    if (this.totals) {
      const entry = tally(this.totals.repairs, code, message, () => source.lineOf(record.start));
      if (advice && entry.count === 1) keepHalves(entry, problem, advice);
    }
    if (this.totals && mark.became === null)
      keepDropped(this.totals, code, () => source.lines(record.start, record.end).raw);
    if (!author.onRepair && !this.policy.onRepair) return;
    const { line, endLine, raw } = source.lines(record.start, record.end);
    const at = source.positionOf(mark.at, record.start);
    const became = mark.became === undefined ? (text?.() ?? raw) : mark.became;
    const repair: Repair = { code, message, line, endLine, at, raw, became };
    if (advice) keepHalves(repair, problem, advice);
    yield* waitFor(author.onRepair?.(repair));
    if (this.policy.onRepair !== author.onRepair) yield* waitFor(this.policy.onRepair?.(repair));
  }

  /** The error for a refusal. `record` is the record that holds it. */
  errorFor(mark: Mark, record: Span = mark): CsvError {
    const source = this.journal.text;
    const { start, end } = record;
    let details: ErrorDetails = mark.details ?? {};
    if (details.raw === undefined) {
      const { line: startLine, endLine, raw } = source.lines(start, end);
      const { line, column } = source.positionOf(mark.at, start);
      details = { line, column, startLine, endLine, raw, ...details };
    } else if (start < mark.start) {
      // A later stage has joined what stood round an oversize record, and all of it goes.
      const { line: startLine, endLine, raw } = source.lines(start, end);
      details = { ...details, startLine, endLine, raw: `${raw.slice(0, RAW_HEAD)}…` };
    }
    if (mark.kind === 'repair') {
      const advice = advise`Its repair is not allowed here; add '${mark.code}' to ${option('allow')}.`;
      return errorOf(mark.code, faultOf(mark, this.totals) || mark.message, { ...details, advice });
    }
    const { code, message, explain } = mark;
    const error = errorOf(code, message, details);
    if (!explain) return error;
    explainLater(error, () => {
      const { message: problem, advice, readings, readingEndLines } = explain();
      return errorOf(code, problem, { ...details, advice, readings, readingEndLines });
    });
    return error;
  }

  private *warn({ code, message: problem, details, author }: Mark, record: Span): Work {
    const source = this.journal.text;
    const message = withAdvice(problem, details?.advice);
    if (this.totals) tally(this.totals.warnings, code, message, () => source.lineOf(record.start));
    if (!author.onWarning && !this.policy.onWarning) return;
    const { line, raw } = source.lines(record.start, record.end);
    const warning: Warning = { code, message, line, raw };
    keepHalves(warning, problem, details?.advice);
    yield* waitFor(author.onWarning?.(warning));
    if (this.policy.onWarning !== author.onWarning) yield* waitFor(this.policy.onWarning?.(warning));
  }
}

function errorOf(code: ErrorCode, problem: string, known: ErrorDetails): CsvError {
  const { line, column, endLine = 0, advice, readings } = known;
  const details = { problem, ...known };
  if (readings) details.readingEndLines ??= readings.map(() => endLine);
  // The stack would show only our own calls, and taking it is most of the cost of a reject.
  const { stackTraceLimit } = Error;
  Reflect.set(Error, 'stackTraceLimit', 0);
  const error = new CsvError(code, `Line ${line}, column ${column}: ${withAdvice(problem, advice)}`, details);
  Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  return error;
}
