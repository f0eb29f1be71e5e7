import { EMPTY } from '../engine/backlog.js';
import type { StageOptions } from '../engine/contract.js';
import type { Marker } from '../engine/marker.js';
import type { Core, StageContext } from '../engine/stage.js';
import { isPromise } from '../engine/work.js';
import type { Chunk } from '../scan/chunk.js';
import { Framer } from '../scan/framer.js';
import type { Run } from '../scan/run.js';
import { hasAt } from '../scan/syntax.js';
import { optionError } from '../support/options.js';
import { show } from '../support/wording.js';
import { Misfits } from './misfits.js';
import { NEEDS_INPUT, RowQueue } from './queue.js';
import { rewrite, spansOf } from './rewrite.js';
import { Routine } from './routine.js';
import type { QueuedRow, Revision, RowHost } from './row.js';
import type { Row, Rule } from './rule.js';
import { type TableSettings, TableState } from './table.js';

/** Rules, and the stage whose handlers and `allow` apply to what they do. */
export interface RuleSet {
  rules: readonly Rule[];
  author: StageOptions;
  /** Set if a row of the usual width is a misfit for these rules wherever that is not the table's width. */
  mindsWidth?: boolean;
  /** Set if they are for the file's last row alone, in a short table. They get it if no row is longer. */
  mindsEnd?: boolean;
}

export interface DriverSettings extends TableSettings {
  maxRecordBytes?: number;
  /** The stage in whose name CR CR LF is read as one line end, if it is. */
  mendsDoubledCr?: StageOptions;
  /** Set for users' rules. A row with broken quotes is then rejected, so that it can't get past them unseen. */
  isForUsers?: boolean;
  /** Set if the rules only walk from table to table: no width says where a faulty record ends, and an empty row is a gap. */
  spansTables?: boolean;
}

/** A rule at work in one stream. */
interface Task {
  rule: Rule;
  marker: Marker;
  mindsWidth: boolean;
  mindsEnd: boolean;
  /** `null` if the rule has nothing to do for this table. */
  apply?: ((row: Row) => unknown) | null;
}

/** A stage's core that runs rules. */
export function driverCore(output: StageContext, sets: readonly RuleSet[], settings: DriverSettings): Core {
  return new Driver(output, sets, settings);
}

const isForBody = ({ rule: { rows = 'all' } }: Task): boolean => rows === 'all' || rows === 'misfits';

/**
 * Shows rows to rules. It alone cuts records, looks ahead, waits for input and discards oversize records.
 *
 * A row takes the same steps in turn, until one of them drops or rejects it:
 *
 *     Prices 2024     rules for the top       dropped, so the next row is the top again
 *     item,price      rules for the top       left alone: it is the first row, and the table is settled
 *     Bolt,0.20       rules for the body      users' rules are shown the first 30 rows
 *     Nut,0.10        …                       rows that fit are skipped uncut, unless a rule wants all
 *     Source: us      rules for the body      a misfit
 *
 * A step that looks at a row which has yet to arrive is undone, and taken again with the next chunk. So what rules
 * see depends on the file alone, and not on its chunks.
 */
class Driver implements Core, RowHost {
  private readonly framer: Framer;
  private readonly queue: RowQueue;
  private readonly table: TableState;
  private readonly routine: Routine;
  private readonly tasks: Task[];
  private readonly steps: ((row: QueuedRow) => void)[];
  /** How many of them a blank line or a comment takes. */
  private readonly stepsForGaps: number;
  /** How many rows at the end of the file some rule wants. */
  private readonly lastRows: number;
  private misfits: Misfits | undefined;
  /** The step that the row in hand has got to, and what it has changed so far. */
  private turn = 0;
  private readonly undo: [QueuedRow, Revision][] = [];
  private atWork: Task | undefined;
  private isMisfit = true;
  /** Whether the latest row was neither a good row of the table nor a plain header. */
  private followsOdd = false;
  private cut: { row: QueuedRow; offset: number; spans: [number, number][] } | undefined;

  constructor(
    readonly output: StageContext,
    sets: readonly RuleSet[],
    private readonly settings: DriverSettings,
  ) {
    this.framer = new Framer(settings.syntax, settings.maxRecordBytes, output.downstream.reader?.listsFields);
    if (typeof settings.width === 'number') this.framer.width = settings.width;
    this.queue = new RowQueue(this, output, this.framer);
    this.table = new TableState(settings, () => this.queue.head);
    this.routine = new Routine(output, this.table, settings.syntax);
    this.tasks = sets.flatMap(({ rules, author, mindsWidth = false, mindsEnd = false }) =>
      rules.map((rule) => ({ rule, marker: output.markerFor(author), mindsWidth, mindsEnd })),
    );
    this.lastRows = Math.max(
      0,
      ...this.tasks.map(({ rule: { rows } }) => (typeof rows === 'number' ? rows : 0)),
    );
    const stepOf = (task: Task) => (row: QueuedRow) => this.show(task, row);
    this.stepsForGaps = this.tasks.filter((task) => !isForBody(task)).length;
    this.steps = [
      ...this.tasks.filter((task) => !isForBody(task)).map(stepOf),
      (row) => this.assess(row),
      ...this.tasks.filter(isForBody).map(stepOf),
    ];
  }

  get isForUsers(): boolean {
    return this.settings.isForUsers === true;
  }

  get names(): readonly string[] {
    return this.table.names;
  }

  after(row: QueuedRow): QueuedRow | null | undefined {
    return this.queue.after(row);
  }

  isQuoted(row: QueuedRow, index: number): boolean {
    const { output } = this;
    const { quote } = this.table.dialect;
    const { syntax } = this.framer;
    // A rule may well ask about each field of a wide row.
    if (this.cut?.row !== row || this.cut.offset !== output.offset)
      this.cut = { row, offset: output.offset, spans: spansOf(row, output, syntax) };
    const [start, end] = this.cut.spans[index] ?? [0, 0];
    if (end === start) return false;
    if (quote?.length === 1) return output.sourceHas(start, quote);
    if (!hasAt(output.chunk.bytes, start, syntax.quote)) return false;
    // Curly quotes come in several shapes. A dump has none: there the conversion quotes empty and escaped text.
    return quote !== null || end - start === 2 || output.sourceHas(start, '\\');
  }

  willChange(row: QueuedRow): Marker {
    if (!this.atWork) throw optionError('A rule changed a row after it had returned. Rules are synchronous.');
    this.undo.push([row, row.revision]);
    return this.atWork.marker;
  }

  /** It sleeps through runs that `fit`, unless a rule wants all rows or the last ones. */
  get wakesFor(): [] | undefined {
    const wantsAll = this.tasks.some(({ rule: { rows = 'all' }, apply }) => rows === 'all' && apply !== null);
    return wantsAll || this.lastRows > 0 ? undefined : [];
  }

  fits(chunk: Chunk, run: Run): boolean {
    if (!this.misfits?.isPastTop || !this.queue.isClear || this.routine.dropsTrailing) return false;
    return this.maySkip() && this.misfits.next(chunk.bytes, run, 0) === run.count;
  }

  pass(chunk: Chunk, run: Run): void {
    this.table.learnRun(chunk.bytes, run, 0, run.count);
    this.queue.pass(run);
  }

  write(): void {
    this.step(false);
  }

  end(): void {
    this.step(true);
  }

  /** Decides as much of the current chunk as it can. */
  private step(isLast: boolean): void {
    const { queue } = this;
    queue.open(isLast);
    if (this.lastRows > 0 && this.turn === 0 && this.maySkip()) queue.rewind();
    for (;;) {
      const { misfits, routine, lastRows } = this;
      if (misfits && !queue.head && this.maySkip())
        queue.skip((run, from) => routine.skip(misfits, run, from, lastRows));
      const row = queue.first();
      if (!row || !this.visit(row)) return;
      this.release(row);
      if (this.table.isSettled && this.isDone()) break;
      if (this.output.mustPause()) return;
    }
    this.output.keepRest();
  }

  private maySkip(): boolean {
    if (!this.misfits || this.misfits.isLearning || this.followsOdd) return false;
    const isRagged = this.table.usualWidth !== this.table.width && !this.routine.dropsTrailing;
    return !this.tasks.some(
      ({ rule: { rows = 'all' }, apply, mindsWidth }) =>
        apply !== null && (rows === 'all' || (mindsWidth && isRagged)),
    );
  }

  private isDone(): boolean {
    const { mendsDoubledCr, isForUsers } = this.settings;
    const areOver = this.tasks.every(({ rule, apply }) => rule.rows === 'top' || apply === null);
    // The next stage would gather that record all over again, only to fail on it.
    const isAboutToFail = this.queue.seesOversize && this.output.downstream.reader?.stopsAtReject !== false;
    return areOver && !mendsDoubledCr && !isForUsers && !this.queue.isTouched && !isAboutToFail;
  }

  /** Takes a row through the steps. Gives false if more input must decide. */
  private visit(row: QueuedRow): boolean {
    const { steps, queue, undo } = this;
    const count = isRow(row) ? steps.length : this.stepsForGaps;
    for (; this.turn < count && !row.revision.fate; this.turn++) {
      try {
        steps[this.turn](row);
      } catch (error) {
        if (error !== NEEDS_INPUT && !queue.isStarved) throw error;
      } finally {
        this.atWork = undefined;
      }
      if (queue.isStarved) {
        for (const [changed, revision] of undo.splice(0).reverse()) changed.revision = revision;
        return false;
      }
      if (undo.length > 0) undo.length = 0;
      if (row.isFirst) this.table.header = row.fields;
    }
    this.turn = 0;
    return true;
  }

  /** The step between the top and the body: it settles the table at its first row, and finds misfits after that. */
  private assess(row: QueuedRow): void {
    const { table, output, tasks, framer } = this;
    if (this.misfits) {
      this.isMisfit =
        this.followsOdd ||
        this.misfits.has(row, !this.routine.isUsualGap(row.gap), output.chunk.bytes, output.offset, () =>
          this.below(row),
        );
    } else if (row.holdsValues || !tasks.some(({ rule }) => rule.rows === 'top') || tasks.some(isForBody)) {
      table.settle(row);
      row.isFirst = true;
      if (!this.settings.spansTables) framer.width = table.usualWidth;
      if (this.settings.header === 'auto') output.format.hasHeader = table.hasHeader;
      const watched = tasks.flatMap(({ rule }) => rule.watch ?? []);
      const text = this.textOf(row);
      const header = Buffer.from(text.subarray(0, text.length - row.lineEnd.length));
      this.misfits = new Misfits(
        table,
        framer.syntax,
        header,
        row.outline.hasDigit,
        watched,
        this.isForUsers,
      );
    }
  }

  /** The record after `row`, or the one after that if it is a usual blank line. */
  private below(row: QueuedRow): QueuedRow | null | undefined {
    const next = this.after(row);
    return next && this.routine.isUsual(next) ? this.after(next) : next;
  }

  private show(task: Task, row: QueuedRow): void {
    if (isForBody(task) && this.table.isSettled) this.create(task);
    if (task.apply === null || !this.wants(task, row)) return;
    this.create(task);
    // Such a rule may well keep a row, to compare the next one with it.
    if ((task.rule.rows ?? 'all') === 'all') row.locate();
    this.atWork = task;
    const result = task.apply?.(row);
    if (!isPromise(result)) return;
    result.then(undefined, () => {});
    throw optionError('A rule must be synchronous. For asynchronous work, use the records that come out.');
  }

  private create(task: Task): void {
    if (task.apply !== undefined) return;
    const apply: unknown = task.rule.create(this.table);
    if (apply !== undefined && typeof apply !== 'function')
      throw optionError(`defineRule: create must return the function for each row, not ${show(apply)}.`);
    if (!this.queue.isStarved) task.apply = (apply as Task['apply']) ?? null;
  }

  private wants({ rule: { rows = 'all', also }, mindsWidth, mindsEnd }: Task, row: QueuedRow): boolean {
    const { table } = this;
    if (rows === 'empty') return row.outline.kind === 'blank' || row.outline.kind === 'empty';
    if (rows === 'top') return row.holdsValues && !table.isSettled;
    if (typeof rows === 'number') return row.holdsValues && this.queue.isAmongLast(row, rows);
    const isMisfit =
      (mindsEnd ? this.misfits?.isLongest(row.outline) : this.isMisfit) ||
      (mindsWidth && row.fields.length !== table.width);
    if (rows === 'misfits' && !isMisfit) return false;
    if (row.isFirst && table.hasHeader !== false && !also?.includes('header')) return false;
    return !row.isBad || also?.includes('bad') === true;
  }

  /** Passes a row on as the rules want it. */
  private release(row: QueuedRow): void {
    const { output, queue, table, settings } = this;
    const { fate } = row.revision;
    const start = row.outline.start - output.offset;
    const end = row.outline.end - output.offset;
    const problem = settings.isForUsers && !fate ? queue.problems.get(row) : undefined;
    if (problem) output.reject({ ...problem, start, end, at: start + (problem.at ?? 0) });
    if (row.outline.kind === 'doubled CR' && settings.mendsDoubledCr && !fate) {
      const said = { code: 'CONTROL_BYTES', message: 'Read CR CR LF as one line end.', start, end };
      if (!this.routine.hasDoubledCr)
        output.markerFor(settings.mendsDoubledCr).repair({ ...said, became: null, isFileWide: true });
      this.routine.hasDoubledCr = true;
      output.replace(start, end, EMPTY);
    } else {
      if (isRow(row) && table.isSettled && fate !== 'taken') this.learn(row);
      this.routine.note(row);
      rewrite(row, output, this.framer.syntax);
    }
    queue.shift(row);
  }

  private learn(row: QueuedRow): void {
    const { table } = this;
    const { fate } = row.revision;
    if (row.outline.kind === 'empty' && !fate && !this.settings.spansTables) this.queue.closeGap(row);
    const isData = !fate && row.outline.kind !== 'faulty' && (!row.isFirst || table.hasHeader === false);
    const text = this.textOf(row);
    const isAsItCame = row.fields === row.outline.values;
    const isGood = isData && table.learn(row, isAsItCame ? text : this.routine.shortened(row, text));
    if (isGood) this.misfits?.learn(row);
    const isPlainHeader =
      row.isFirst && !fate && !row.isBad && row.outline.empty === 0 && row.fields.length === table.usualWidth;
    this.followsOdd = !isGood && !isPlainHeader;
  }

  private textOf({ outline }: QueuedRow): Buffer {
    const { chunk, offset } = this.output;
    return chunk.bytes.subarray(outline.start - offset, outline.end - offset);
  }
}

/** Whether a record would be delivered if no rule took it away. */
const isRow = (row: QueuedRow): boolean => row.holdsValues || row.outline.kind === 'empty';
