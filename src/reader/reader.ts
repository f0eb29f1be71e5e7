import { Backlog } from '../engine/backlog.js';
import type { Destination } from '../engine/bypass.js';
import type { Sink } from '../engine/chain.js';
import type { Problem, StageOptions } from '../engine/contract.js';
import { oversizeMessage, quoteProblem } from '../engine/faults.js';
import { Marker } from '../engine/marker.js';
import { Cut } from '../engine/runner.js';
import type { SourceMap } from '../engine/source-map.js';
import { TimeSlice } from '../engine/time-slice.js';
import type { Work } from '../engine/work.js';
import type { Survey } from '../records/index.js';
import { asRfc } from '../scan/cells.js';
import { type Chunk, NO_CHUNK } from '../scan/chunk.js';
import { type Frame, Framer } from '../scan/framer.js';
import { isBlankAt } from '../scan/lines.js';
import type { Run } from '../scan/run.js';
import { RFC_SYNTAX } from '../scan/syntax.js';
import { CsvError } from '../support/errors.js';
import type { Totals } from '../support/report.js';
import { Lookahead } from './lookahead.js';
import { givenWidth, type ParseOptions } from './options.js';
import { fieldStartsOf, spanOf } from './origin.js';
import { Recovery, settled } from './recovery.js';
import type { Target, Window } from './target.js';
import { foreignStart, invalidText, kindOfText } from './text-checks.js';
import { widthProblem } from './width-problem.js';

/** With a handler that waits for every record, looking at more records than these each time would be wasted. */
const LOOK_AHEAD = 256;

/** The strict reader: RFC 4180 in UTF-8, and nothing else. Runs of good records go to the target whole. */
export class Reader implements Sink, Destination {
  readonly destination: Destination = this;
  framer: Framer;
  private readonly backlog: Backlog;
  private readonly marker: Marker;
  private readonly recovery: Recovery;
  private readonly takesAnyWidth: boolean;
  /** Set while the backlog holds records for the target's survey. */
  private lookahead: Lookahead | undefined;
  private readonly slice = new TimeSlice();

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly options: ParseOptions & StageOptions,
    private readonly target: Target,
    totals: Totals,
    isMended = false,
  ) {
    const width = givenWidth(options);
    const { journal } = sourceMap;
    this.framer = new Framer(RFC_SYNTAX, options.maxRecordBytes, target.listsFields);
    this.framer.isMended = isMended;
    this.backlog = new Backlog(this.framer.limit);
    this.marker = new Marker(sourceMap, {}, (at) => this.backlog.offset + at);
    this.recovery = new Recovery(sourceMap, options, target, totals);
    target.connect?.(sourceMap);
    this.takesAnyWidth = width === 'any';
    if (typeof width === 'number') this.recovery.width = width;
    journal.text.mostKept = Math.max(journal.text.mostKept, 4 * this.framer.limit);
  }

  get isHolding(): boolean {
    return this.backlog.length > 0 || this.framer.isSkipping;
  }

  *write(chunk: Chunk): Work {
    const { cut } = this.sourceMap.format;
    if (cut && cut !== this.framer.syntax) {
      this.framer = new Framer(cut, this.options.maxRecordBytes, this.target.listsFields);
      this.framer.isMended = true;
    }
    const offered = this.backlog.offer(chunk);
    if (offered) yield* this.consume(offered, false);
  }

  *settle(): Work {
    if (this.lookahead?.isAtLimit) yield* this.consume(this.backlog.add(NO_CHUNK), false);
    if (this.lookahead) return;
    const { journal } = this.sourceMap;
    const reached = this.sourceMap.startOf(this.backlog.offset);
    yield* this.recovery.deliverLoose(reached);
    if (journal.stopsAtReject && journal.isDiscardingBefore(reached)) {
      // All records before the oversize one are delivered, and its end may never come.
      journal.cut();
      yield* this.recovery.deliverLoose(Infinity);
      throw new Cut();
    }
    this.sourceMap.release(this.backlog.offset);
    this.target.flush();
  }

  *end(): Work {
    yield* this.consume(this.backlog.add(NO_CHUNK), true);
    yield* this.recovery.deliverLoose(Infinity);
    yield* settled(this.target.end());
    this.target.flush();
  }

  private *consume(chunk: Chunk, isLast: boolean): Work {
    const { framer, target } = this;
    const { bytes } = chunk;
    if (target.survey && !this.look(target.survey, chunk, isLast)) return this.backlog.advance(0);
    let at = 0;
    framer.pool.recycle();
    try {
      do {
        framer.width = this.recovery.width;
        const frame = framer.next(chunk, at, isLast);
        if (!frame) break;
        if (this.backlog.offset + at === 0) this.checkStart(bytes, frame);
        if (frame.kind === 'sound') {
          const taken = yield* this.readRun(chunk, frame.run);
          if (target.survey) {
            at = frame.run.startOf(taken);
            break;
          }
        } else if (frame.kind === 'faulty') {
          this.marker.reject(quoteProblem(at, frame));
          yield* this.recovery.admit(
            spanOf({ bytes, offset: this.backlog.offset, sourceMap: this.sourceMap }, at, frame.end),
          );
        } else {
          this.marker.discard(at, frame.end, oversizeMessage(frame.limit), frame.isWhole, framer.limit);
        }
        at = frame.end;
        if (at < bytes.length && (bytes.length > 1 << 17 || this.mustPause())) yield;
      } while (at < bytes.length);
    } finally {
      target.flush();
    }
    this.backlog.advance(at);
    if (target.survey) yield* this.consume(this.backlog.add(NO_CHUNK), isLast);
  }

  /** Shows the held records to the target's survey, and tells whether that is over. */
  private look(survey: Survey, held: Chunk, isLast: boolean): boolean {
    const width = this.takesAnyWidth ? 'any' : this.recovery.width;
    this.lookahead ??= new Lookahead(survey, this.sourceMap, this.backlog.offset, this.framer, width);
    if (!this.lookahead.look(held, isLast)) return false;
    this.lookahead = undefined;
    this.target.survey = undefined;
    return true;
  }

  /** Rejects, repairs and their handlers take far longer than good records. */
  private mustPause(): boolean {
    const isOver = this.slice.isOver(this.backlog.offset + this.backlog.length);
    if (isOver) this.slice.restart();
    return isOver;
  }

  private checkStart(bytes: Buffer, frame: Frame): void {
    const problem = foreignStart(bytes, 0, frame.kind === 'sound' ? frame.run.endOf(0) : frame.end);
    if (problem?.code === 'BOM') this.marker.reject(problem);
    else if (problem) throw new CsvError(problem.code, `Line 1: ${problem.message}`, { line: 1, column: 1 });
  }

  /** Gives the index of the first record that is left, which is one that waits for a survey. */
  private *readRun(chunk: Chunk, run: Run): Generator<PromiseLike<unknown> | undefined, number, void> {
    const { target, sourceMap, marker } = this;
    const text = kindOfText(run);
    const window: Window = {
      chunk,
      bytes: chunk.bytes,
      run,
      offset: this.backlog.offset,
      sourceMap,
      marker,
      text,
    };
    target.open(window);
    for (let index = 0; index < run.count; ) {
      if (index > 0 && this.mustPause()) yield;
      let to = this.endOfPlainRun(window, index);
      const isPlain = to > index;
      if (!isPlain) {
        to++;
        if (!(yield* this.admit(window, index))) {
          index++;
          continue;
        }
      }
      const stop = target.take(index, to);
      index = stop ? stop.index + 1 : to;
      if (isPlain && sourceMap.journal.peek()) this.recovery.reporter.count(this.sourceEndOf(run, index - 1));
      const bad = stop && (yield* settled(stop.outcome));
      if (stop && target.survey) return stop.index;
      if (!bad) continue;
      const [start, end] = [run.startOf(stop.index), run.endOf(stop.index)];
      const at = fieldStartsOf(window, stop.index)[bad.index] ?? start;
      marker.reject({
        code: bad.code,
        message: bad.problem,
        advice: bad.advice,
        cells: bad.cells,
        field: bad.field,
        cause: bad.cause,
        start,
        end,
        at,
      });
      yield* this.recovery.admit(spanOf(window, start, end));
    }
    return run.count;
  }

  /** The first record from `index` on that needs a closer look. */
  private endOfPlainRun({ bytes, run, text }: Window, index: number): number {
    const { width } = this.recovery;
    if (text === 'mixed' || this.recovery.awaitsFirstRow || (width === 0 && !this.takesAnyWidth))
      return index;
    if (width > 1 && run.width === width) return this.firstMarked(run, index, run.count);
    const bound = this.firstMarked(run, index, Math.min(run.count, index + LOOK_AHEAD));
    if (width > 1) return run.nextOfOtherWidth(index, width, bound);
    let at = index;
    while (at < bound && !isBlankAt(bytes, run.startOf(at)) && (width === 0 || run.widthOf(at) === 1)) at++;
    return at;
  }

  /** The first record from `index` to `most` that a mark which needs care is on or before. It may stop short. */
  private firstMarked(run: Run, index: number, most: number): number {
    const { journal } = this.sourceMap;
    if (!journal.peek()) return most;
    const bound = Math.min(most, index + LOOK_AHEAD);
    const mark = journal.find(this.sourceEndOf(run, bound - 1), this.recovery.reporter.needsCare);
    if (!mark) return bound;
    if (this.sourceEndOf(run, index) > mark.start) return index;
    let [low, high] = [index, bound];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.sourceEndOf(run, middle) > mark.start) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  private sourceEndOf(run: Run, index: number): number {
    return this.sourceMap.endOf(this.backlog.offset + run.endOf(index));
  }

  /** Checks one record, delivers its marks, and tells whether the target gets it. */
  private *admit(window: Window, index: number): Generator<PromiseLike<unknown> | undefined, boolean, void> {
    const { bytes, run, text } = window;
    const { recovery } = this;
    const [start, end] = [run.startOf(index), run.endOf(index)];
    const isBlank = isBlankAt(bytes, start);
    if (!isBlank) {
      const problem = (text === 'mixed' && invalidText(bytes, start, end)) || this.wrongWidth(window, index);
      if (problem) this.marker.reject(problem);
      if (!this.takesAnyWidth) recovery.width ||= run.widthOf(index);
    }
    if (this.sourceMap.journal.peek() || recovery.awaitsFirstRow) {
      const textOf = (): string => asRfc(bytes, start, end, run.options.syntax);
      if (!(yield* recovery.admit(spanOf(window, start, end), textOf))) return false;
    }
    return !isBlank || (this.options.blankLines === 'keep' && !this.target.awaitsHeader);
  }

  private wrongWidth(window: Window, index: number): Problem | undefined {
    const { bytes, run } = window;
    const { width } = this.recovery;
    if (width === 0 || run.widthOf(index) === width) return undefined;
    const { start, end } = spanOf(window, run.startOf(index), run.endOf(index));
    // A stage that has rejected the record has the last word.
    return this.sourceMap.journal.hasReject(start, end) ? undefined : widthProblem(bytes, run, index, width);
  }
}
