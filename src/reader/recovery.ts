import type { StageOptions } from '../engine/contract.js';
import { InvalidBytes } from '../engine/invalid-bytes.js';
import { Reporter, type Span } from '../engine/reporter.js';
import type { Journal, Mark, SourceMap } from '../engine/source-map.js';
import type { Lines } from '../engine/source-text.js';
import { isPromise, type Work, waitFor } from '../engine/work.js';
import { BadValue } from '../records/index.js';
import { CsvError, type Reject } from '../support/errors.js';
import { aString, listOf, optionError } from '../support/options.js';
import { type Totals, tally } from '../support/report.js';
import { counted } from '../support/wording.js';
import type { ParseOptions } from './options.js';
import type { Outcome, Target } from './target.js';

/** Whoever collects the bad records as a file. In their `raw`, invalid bytes have stand-ins. */
export interface Keeper {
  /** Gets the table's first row, good or bad. `isData` is set if it is known to be no header. */
  keepFirstRow(lines: Lines, lineEnd: string, isData: boolean): void;
  /** Gets each bad record that was not replaced. */
  keepReject(lines: Lines, lineEnd: string): void;
}

/** The private option that holds a {@link Keeper}. With one, a bad record doesn't stop the read. */
export const KEEPER: unique symbol = Symbol('keeper');

/** Delivers what the stages and the reader had to say, in order, and takes corrected records back. */
export class Recovery {
  /** How many fields a corrected record must have, or 0 if any will do. */
  width = 0;
  /** Set while a keeper has yet to see the first row, which must then go through `admit`. */
  awaitsFirstRow: boolean;
  private readonly journal: Journal;
  readonly reporter: Reporter;

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly options: ParseOptions & StageOptions & { [KEEPER]?: Keeper },
    private readonly target: Target,
    private readonly totals: Totals,
  ) {
    this.awaitsFirstRow = options[KEEPER] !== undefined;
    this.journal = sourceMap.journal;
    if (options[KEEPER]) this.journal.text.invalid = new InvalidBytes();
    this.reporter = new Reporter(this.journal, options, totals);
  }

  /** Delivers the marks on the lines before the one that holds `offset`. No record holds them. */
  *deliverLoose(offset: number): Work {
    if (!this.hasMarkBefore(offset)) return;
    const { reporter } = this;
    const bound = offset === Infinity ? offset : this.journal.text.lineStart(offset);
    for (let marks = reporter.takeLoose(bound); marks; marks = reporter.takeLoose(bound)) {
      for (const mark of marks) {
        if (!reporter.isRefusal(mark)) yield* reporter.report(mark);
        else if (mark.isFileWide) throw reporter.errorFor(mark);
        else yield* this.reject(reporter.errorFor(mark), mark, mark.code === 'RECORD_TOO_LARGE');
      }
    }
  }

  /** Delivers the marks up to and on a record, and tells whether it stands. `text` gives it as it came out. */
  *admit(record: Span, text?: () => string): Generator<PromiseLike<unknown> | undefined, boolean, void> {
    const { reporter, journal } = this;
    if (this.hasMarkBefore(record.start)) yield* this.deliverLoose(record.start);
    if (this.awaitsFirstRow) this.showFirstRow(record);
    const marks: Mark[] = [];
    const reach = Math.max(record.end, record.start + 1);
    for (let mark = journal.take(reach); mark; mark = journal.take(reach)) marks.push(mark);

    // The earliest stage's refusal is the cause, and later ones follow from it.
    let refusal: Mark | undefined;
    for (const mark of marks) {
      if (!reporter.isRefusal(mark)) continue;
      if (mark.isFileWide) throw reporter.errorFor(mark, record);
      if (!refusal || mark.rank < refusal.rank) refusal = mark;
    }
    for (const mark of marks) {
      // A rule may have joined the lines round one that was dropped.
      const isOwnLine = mark.became === null && mark.code !== 'BOM' && mark.code !== 'CONTROL_BYTES';
      if (!refusal || mark.isFileWide) yield* reporter.report(mark, isOwnLine ? mark : record, text);
    }
    if (refusal) yield* this.reject(reporter.errorFor(refusal, record), record, true);
    return !refusal;
  }

  private showFirstRow(record: Span): void {
    const lines = this.journal.text.lines(record.start, record.end);
    if (lines.raw === '') return;
    this.awaitsFirstRow = false;
    const { header } = this.options;
    const isData = header === false || Array.isArray(header) || this.sourceMap.format.hasHeader === false;
    const raw = this.journal.text.undecoded(lines.raw, record.start);
    this.options[KEEPER]?.keepFirstRow({ ...lines, raw }, this.lineEndOf(record), isData);
  }

  /** LF if the record ends in that alone, as `normalize` has it. */
  private lineEndOf({ end }: Span): string {
    return /[^\r]\n$/.test(this.journal.text.text(end - 2, end)) ? '\n' : '\r\n';
  }

  private hasMarkBefore(offset: number): boolean {
    return (this.journal.peek()?.start ?? Infinity) < offset;
  }

  /** Hands a bad record to `onReject`, and its correction to the target. */
  private *reject(error: CsvError, span: Span, isRecord: boolean): Work {
    const { onReject, [KEEPER]: keeper } = this.options;
    const { code, line, startLine, endLine, raw } = error;
    const { rejects } = this.totals;
    // Only the first message is kept, and a later one may have yet to be worked out.
    tally(rejects, code, Object.hasOwn(rejects, code) ? '' : error.message, () => line);
    if (!onReject && !keeper) throw error;

    let correction: string[] | undefined;
    let isOpen = true;
    const replace: Reject['replace'] = (fields) => {
      if (!isOpen) throw optionError('replace() came too late. Make onReject async, and call it from there.');
      correction = this.checked(fields);
    };
    this.target.flush();
    yield* waitFor(onReject?.(Object.defineProperty(error, 'replace', { value: replace }) as Reject));
    isOpen = false;

    if (!correction) {
      if (keeper) {
        const kept = error.truncated ? raw : this.journal.text.undecoded(raw, span.start);
        keeper.keepReject({ line: startLine, endLine, raw: kept }, this.lineEndOf(span));
      }
      // The next row must not be taken for the header.
      if (isRecord && this.target.awaitsHeader && this.sourceMap.format.hasHeader !== false) throw error;
      return;
    }
    const bad = yield* settled(this.target.insert(correction, { line: startLine, endLine, raw }));
    if (!bad) return;
    const { field, problem, advice, cells } = bad;
    const details = { line: startLine, column: 1, endLine, raw, field, problem, advice, cells, cause: error };
    throw new CsvError('INVALID_VALUE', `Line ${startLine}, as replaced: ${bad.message}`, details);
  }

  private checked(fields: readonly string[]): string[] {
    if (!listOf(aString).test(fields) || fields.length === 0) {
      throw optionError('replace() takes the fields of one record, as an array of strings.');
    }
    if (this.width > 0 && fields.length !== this.width) {
      throw optionError(`replace() got ${counted(fields.length, 'field')}, and the table has ${this.width}.`);
    }
    if (this.options.fieldsPerRecord !== 'any') this.width = fields.length;
    return [...fields];
  }
}

/** Waits for an outcome, and gives the bad value if it is one. */
export function* settled(outcome: Outcome): Generator<PromiseLike<unknown>, BadValue | undefined, void> {
  let result: unknown = outcome;
  if (isPromise(outcome)) {
    yield outcome.then((value) => {
      result = value;
    });
  }
  return result instanceof BadValue ? result : undefined;
}
