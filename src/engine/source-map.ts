import { DEFAULT_RECORD_LIMIT } from '../scan/framer.js';
import type { ErrorCode } from '../support/codes.js';
import type { ErrorDetails, Explanation } from '../support/errors.js';
import type { StageOptions } from './contract.js';
import type { Format } from './format.js';
import { OffsetMap } from './offset-map.js';
import { SourceText } from './source-text.js';

/** A repair, a reject or a warning on its way to the end of the chain. Offsets are the source's. */
export interface Mark {
  kind: 'repair' | 'reject' | 'warning';
  code: ErrorCode;
  message: string;
  start: number;
  /** `Infinity` while an oversize record is still being skipped. */
  end: number;
  at: number;
  became?: string | null;
  isFileWide?: boolean;
  /** Overrides what the source would say, or adds to it. */
  details?: ErrorDetails;
  /** Set if the reject's words and readings are to be worked out when they are read. */
  explain?: () => Explanation;
  /** The stage that made it. */
  author: StageOptions;
  /** How far down the chain that stage is. */
  rank: number;
}

interface Queue {
  rank: number;
  marks: Mark[];
  head: number;
}

/** What the stages of one chain share: the source text, and the marks that wait to be delivered. */
export class Journal {
  readonly text = new SourceText(4 * DEFAULT_RECORD_LIMIT);
  readonly format: Format = {};
  /** The edits of the stages that have changed a length, the last stage's first. Most never do. */
  readonly maps: OffsetMap[] = [];
  /** Set if the first reject ends the stream, so that the rest of an oversize record need not be read. */
  stopsAtReject = false;
  /** Set once the input has been given up at such a record. What looks like the end of the file is then not. */
  isCut = false;
  /** One queue for each stage that has posted a mark, in their order, and each in order of `start`. */
  private readonly queues: Queue[] = [];
  private waiting = 0;

  post(mark: Mark): void {
    const { marks, head } = this.queueOf(mark.rank);
    let at = marks.length;
    while (at > head && marks[at - 1].start > mark.start) at--;
    if (at === marks.length) marks.push(mark);
    else marks.splice(at, 0, mark);
    this.waiting++;
  }

  /** The mark that starts first; of two in one place, the earlier stage's. */
  peek(): Mark | undefined {
    if (this.waiting === 0) return undefined;
    let first: Mark | undefined;
    for (const { marks, head } of this.queues) {
      if (head < marks.length && (!first || marks[head].start < first.start)) first = marks[head];
    }
    return first;
  }

  /** The first mark before `offset` that passes `test`. */
  find(offset: number, test: (mark: Mark) => boolean): Mark | undefined {
    let found: Mark | undefined;
    for (const { marks, head } of this.queues) {
      for (let at = head; at < marks.length && marks[at].start < (found?.start ?? offset); at++) {
        if (test(marks[at])) found = marks[at];
      }
    }
    return found;
  }

  /** Whether a reject starts between `start` and `end`. */
  hasReject(start: number, end: number): boolean {
    return this.queues.some(({ marks, head }) => {
      let [low, high] = [head, marks.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (marks[middle].start < start) low = middle + 1;
        else high = middle;
      }
      while (low < marks.length && marks[low].start < end && marks[low].kind !== 'reject') low++;
      return low < marks.length && marks[low].start < end;
    });
  }

  /** Whether an oversize record that is still being skipped starts before `offset`. */
  isDiscardingBefore(offset: number): boolean {
    return this.queues.some(
      ({ marks, head }) =>
        marks.length > head &&
        marks[marks.length - 1].end === Infinity &&
        marks[marks.length - 1].start < offset,
    );
  }

  /** Gives up the input: an oversize record that is still being skipped ends here. */
  cut(): void {
    this.isCut = true;
    for (const { marks } of this.queues)
      for (const mark of marks) if (mark.end === Infinity) mark.end = this.text.end;
  }

  /** Removes the first mark, if it starts before `offset`. */
  take(offset: number): Mark | undefined {
    const mark = this.peek();
    if (!mark || mark.start >= offset) return undefined;
    const queue = this.queueOf(mark.rank);
    if (2 * ++queue.head >= queue.marks.length) {
      queue.marks = queue.marks.slice(queue.head);
      queue.head = 0;
    }
    this.waiting--;
    return mark;
  }

  /** Throws away what was said about `start` to `end`, but for facts about the file and `except`. */
  retract(start: number, end: number, except: Mark): void {
    const isVoid = (mark: Mark): boolean =>
      mark.start >= start && mark.start < end && mark !== except && !mark.isFileWide;
    for (const queue of this.queues) {
      const { marks, head } = queue;
      if (marks.length === head || marks[marks.length - 1].start < start) continue;
      [queue.marks, queue.head] = [marks.slice(head).filter((mark) => !isVoid(mark)), 0];
      this.waiting -= marks.length - head - queue.marks.length;
    }
  }

  private queueOf(rank: number): Queue {
    for (const queue of this.queues) if (queue.rank === rank) return queue;
    const queue = { rank, marks: [], head: 0 };
    this.queues.push(queue);
    this.queues.sort((a, b) => a.rank - b.rank);
    return queue;
  }
}

/** The way back from one point in a chain to the source, through the edits of the stages before it. */
export class SourceMap {
  constructor(
    readonly journal = new Journal(),
    /** How many stages stand before that point. */
    readonly rank = 0,
  ) {}

  get format(): Format {
    return this.journal.format;
  }

  /** The source map from behind `count` more stages. */
  after(count: number): SourceMap {
    return new SourceMap(this.journal, this.rank + count);
  }

  /** Starts the list of edits of the stage that follows this point. */
  openEdits(): OffsetMap {
    const map = new OffsetMap(this.rank);
    this.journal.maps.push(map);
    this.journal.maps.sort((a, b) => b.rank - a.rank);
    return map;
  }

  /** Where the byte at `offset` starts in the source. Past the last byte, this is how far the chain has come. */
  startOf(offset: number): number {
    let at = offset;
    for (const map of this.journal.maps) if (map.rank < this.rank) at = map.startOf(at);
    return at;
  }

  /** Where the byte before `offset` ends in the source. */
  endOf(offset: number): number {
    let at = offset;
    for (const map of this.journal.maps) if (map.rank < this.rank) at = map.endOf(at);
    return at;
  }

  /** Says that nothing before `offset` will be asked for again. */
  release(offset: number): void {
    let at = offset;
    for (const map of this.journal.maps) {
      if (map.rank >= this.rank) continue;
      const inInput = map.startOf(at);
      map.release(at);
      at = inInput;
    }
    const mark = this.journal.peek();
    // An oversize record has its `raw` already, so its text need not stay.
    this.journal.text.release(mark && mark.details?.raw === undefined ? Math.min(at, mark.start) : at);
  }
}
