import type { Problem } from '../engine/contract.js';
import { oversizeMessage, quoteProblem } from '../engine/faults.js';
import type { StageContext } from '../engine/stage.js';
import type { Frame, Framer } from '../scan/framer.js';
import type { Run } from '../scan/run.js';
import { LF } from '../scan/syntax.js';
import { faultyOutline, outlineOf } from './outline.js';
import { type Outline, QueuedRow, type RowHost } from './row.js';

/** How far rules see past the row that they were called with. */
const SIGHT = { records: 4096, bytes: 256 * 1024 };

/** How many blank lines may stand among the last rows of a file. */
const MOST_BLANKS = 65_536;

/** Thrown through a rule that looks at a row which has yet to arrive. */
export const NEEDS_INPUT = new Error(
  'The rule looked at a row that has yet to arrive, and will be called again.',
);

/**
 * The records that the driver has cut but not passed on: the row in hand, and those that rules have looked ahead at.
 * Their bytes stay undecided, so they come back with every chunk. A record is cut only when someone asks for it.
 */
export class RowQueue {
  /** The row in hand. */
  head: QueuedRow | undefined;
  /** Set when a look ahead has run out of input, even if a rule caught the error. */
  isStarved = false;
  /** Set from when a look ahead runs into an oversize record until that has been discarded. */
  seesOversize = false;
  /** What is wrong with each faulty row. */
  readonly problems = new WeakMap<QueuedRow, Problem>();
  private tail: QueuedRow | undefined;
  private queued = 0;
  /** How many rows in the queue hold values. */
  private filled = 0;
  /** The stream offset of the first record that is not cut, the byte before it, and the gap above it. */
  private at = 0;
  private previous = LF;
  private gap = '';
  /** The frame that holds that record, and its index there. */
  private frame: Frame | undefined;
  private index = 0;
  private isLast = false;

  constructor(
    private readonly host: RowHost,
    private readonly output: StageContext,
    private readonly framer: Framer,
  ) {}

  /** Starts on the next chunk. */
  open(isLast: boolean): void {
    this.framer.pool.recycle();
    this.isLast = isLast;
    this.isStarved = false;
    this.frame = undefined;
  }

  /** Whether the next record has nothing queued, skipped or blank above it. */
  get isClear(): boolean {
    return !this.head && this.gap === '' && !this.framer.isSkipping;
  }

  /** Counts a run that has gone past the stage. */
  pass(run: Run): void {
    this.at += run.end - run.start;
  }

  /** Whether a rule has done anything to a row that is still in the queue. */
  get isTouched(): boolean {
    return this.some((row) => row.revision.actions.length > 0 || row.revision.fate !== undefined);
  }

  /** Forgets the queued rows if nothing hangs on them, so that they can be skipped with the rows behind them. */
  rewind(): void {
    const { head } = this;
    if (!head?.holdsValues || head.gap || this.isTouched || this.some((row) => row.outline.kind === 'faulty'))
      return;
    this.at = head.outline.start;
    this.head = this.tail = undefined;
    this.filled = 0;
    this.gap = '';
  }

  /** Passes on, uncut, the sound records before the index that `choose` gives. Only with an empty queue. */
  skip(choose: (run: Run, from: number) => number): void {
    const { output } = this;
    for (let frame = this.peek(); frame?.kind === 'sound' && this.gap === ''; frame = this.peek()) {
      const { run } = frame;
      const to = choose(run, this.index);
      if (to === this.index) return;
      output.keep(run.startOf(to));
      this.advance(run.startOf(to), to);
      if (to < run.count) return;
    }
  }

  /** The row in hand, once oversize records before it are discarded; `undefined` if the chunk has no more. */
  first(): QueuedRow | undefined {
    const { output } = this;
    while (!this.head && !this.cut()) {
      const { frame } = this;
      if (frame?.kind !== 'oversize') return undefined;
      output.discard(this.at - output.offset, frame.end, oversizeMessage(frame.limit), frame.isWhole);
      this.seesOversize = !frame.isWhole;
      this.advance(frame.end);
      this.previous = LF;
    }
    return this.head;
  }

  /** Lets go of the row in hand. */
  shift(row: QueuedRow): void {
    this.head = row.following;
    if (!this.head) this.tail = undefined;
    if (row.holdsValues) this.filled--;
    row.following = undefined;
    row.hasLeft = true;
  }

  /** Says that the empty row in hand is delivered, and so makes no gap. */
  closeGap(row: QueuedRow): void {
    if (row.following) row.following.gap = '';
    else this.gap = '';
  }

  /** See `RowHost.after`. Sight depends on places alone, and never on how much input has come. */
  after(row: QueuedRow): QueuedRow | null | undefined {
    const head = this.head ?? row;
    if (row.index - head.index >= SIGHT.records || row.outline.end - head.outline.end > SIGHT.bytes)
      return null;
    return row.following ?? this.cutOrWait();
  }

  /** Whether the row in hand is one of the last `count` that hold values. */
  isAmongLast(row: QueuedRow, count: number): boolean {
    while (this.filled <= count && this.queued - row.index <= count + MOST_BLANKS) {
      const next = this.cutOrWait();
      if (!next) return next === undefined;
    }
    return false;
  }

  private some(test: (row: QueuedRow) => boolean): boolean {
    for (let row = this.head; row; row = row.following) if (test(row)) return true;
    return false;
  }

  private cutOrWait(): QueuedRow | null | undefined {
    const row = this.cut();
    if (row) return row;
    this.seesOversize = this.frame?.kind === 'oversize';
    if (this.seesOversize) return null;
    if (this.isLast) return this.output.isCut ? null : undefined;
    this.isStarved = true;
    throw NEEDS_INPUT;
  }

  /** Adds the next record, if it is whole and not too large. */
  private cut(): QueuedRow | undefined {
    const frame = this.peek();
    if (!frame || frame.kind === 'oversize') return undefined;
    const { chunk, offset } = this.output;
    const start = this.at - offset;
    const outline =
      frame.kind === 'sound'
        ? outlineOf(chunk.bytes, offset, frame.run, this.index, this.previous)
        : faultyOutline(chunk.bytes, offset, start, frame.end, this.framer.syntax);
    const row = new QueuedRow(this.host, outline, this.queued++, this.gap);
    if (frame.kind === 'faulty') this.problems.set(row, quoteProblem(0, { ...frame, at: frame.at - start }));
    if (this.tail) this.tail.following = row;
    else this.head = row;
    this.tail = row;
    if (row.holdsValues) this.filled++;
    this.gap = row.holdsValues ? '' : this.widenedGap(outline);
    this.advance(outline.end - offset, this.index + 1);
    return row;
  }

  private widenedGap({ kind, start, end, lineEnd }: Outline): string {
    const { chunk, offset } = this.output;
    if ((kind !== 'blank' && kind !== 'empty') || this.gap.length > SIGHT.bytes) return this.gap;
    return (
      this.gap + (kind === 'blank' ? lineEnd : chunk.bytes.toString('utf8', start - offset, end - offset))
    );
  }

  private peek(): Frame | undefined {
    if (!this.frame) {
      this.frame = this.framer.next(this.output.chunk, this.at - this.output.offset, this.isLast);
      this.index = 0;
    }
    return this.frame;
  }

  private advance(end: number, index = 0): void {
    const { chunk, offset } = this.output;
    this.at = offset + end;
    this.previous = chunk.bytes[end - 1];
    this.index = index;
    if (end === this.frame?.end) this.frame = undefined;
  }
}
