import { DEFAULT_RECORD_LIMIT } from '../scan/framer.js';
import type { Sink } from './chain.js';
import type { StageOptions } from './contract.js';
import { Courier } from './courier.js';
import type { Totals } from './report.js';
import { SourceText } from './source-text.js';
import type { Trail } from './trail.js';
import type { Work } from './work.js';

/**
 * The end of a chain whose bytes go to a consumer that is not ours. No reader follows to skip
 * a bad record, so the first one fails the stream, after the lines before it.
 */
export class Outlet implements Sink {
  private readonly courier: Courier;
  private sent = 0;
  /** The latest output, to show what a repaired line became. */
  private readonly output = new SourceText(4 * DEFAULT_RECORD_LIMIT);
  private released = 0;

  constructor(
    private readonly trail: Trail,
    private readonly send: (bytes: Buffer) => void,
    policy: StageOptions = {},
    totals?: Totals,
  ) {
    this.courier = new Courier(trail.journal, policy, totals);
  }

  *write(bytes: Buffer): Work {
    const { trail } = this;
    const refusal = trail.journal.find(trail.endOf(this.sent + bytes.length), (mark) =>
      this.courier.isRefusal(mark),
    );
    const { sent } = this;
    this.output.append(bytes);
    this.sent += bytes.length;
    const count = refusal
      ? this.outputOffsetOf(trail.journal.text.lineStart(refusal.start)) - sent
      : bytes.length;
    if (count > 0) this.send(count < bytes.length ? bytes.subarray(0, count) : bytes);
    yield* this.settle();
  }

  /** Counts bytes that went past this outlet, to a stream of ours. */
  skip(count: number): void {
    this.sent += count;
    this.released = this.sent;
    this.output.restartAt(this.sent);
  }

  *settle(): Work {
    const { trail } = this;
    yield* this.deliver(trail.startOf(this.sent));
    const waiting = trail.journal.peek();
    const from = waiting ? this.outputOffsetOf(waiting.start) : this.sent;
    this.released = Math.max(this.released, this.output.lineStart(from));
    this.output.release(this.released);
    trail.release(this.released);
  }

  *end(): Work {
    yield* this.deliver(Infinity);
  }

  /** Delivers the marks whose lines have come out whole, if the chain has got to `reached` in the source. */
  private *deliver(reached: number): Work {
    const { journal } = this.trail;
    for (let mark = journal.peek(); mark && mark.start < reached; mark = journal.peek()) {
      const { start, end } = mark;
      const isRefusal = this.courier.isRefusal(mark);
      const lineEnd = end === Infinity ? start : journal.text.lineEnd(Math.max(start, end - 1));
      if (reached !== Infinity && end !== Infinity && lineEnd >= (isRefusal ? journal.text.end : reached))
        return;
      journal.take(reached);
      if (isRefusal) throw this.courier.errorFor(mark);
      const became = (): string =>
        this.output.lines(this.outputOffsetOf(start), this.outputOffsetOf(lineEnd)).raw;
      yield* this.courier.report(mark, mark, became);
    }
  }

  /** The first byte of output that comes from `offset` in the source, or from later. */
  private outputOffsetOf(offset: number): number {
    let [low, high] = [this.released, this.sent];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (this.trail.startOf(middle) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
