import type { Sink } from './chain.js';
import type { StageOptions } from './contract.js';
import { Courier } from './courier.js';
import type { Totals } from './report.js';
import type { Mark, Trail } from './trail.js';
import type { Work } from './work.js';

/**
 * The end of a chain whose bytes go to a consumer that is not ours. No reader follows to skip
 * a bad record, so the first one fails the stream, after the lines before it.
 */
export class Outlet implements Sink {
  private readonly courier: Courier;
  private sent = 0;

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
    const count = refusal ? this.countBefore(refusal, bytes.length) : bytes.length;
    if (count > 0) this.send(count < bytes.length ? bytes.subarray(0, count) : bytes);
    this.sent += bytes.length;
    yield* this.settle();
  }

  /** Counts bytes that went past this outlet, to a stream of ours. */
  skip(count: number): void {
    this.sent += count;
  }

  *settle(): Work {
    yield* this.deliver(this.trail.startOf(this.sent));
    this.trail.release(this.sent);
  }

  *end(): Work {
    yield* this.deliver(Number.POSITIVE_INFINITY);
  }

  private *deliver(offset: number): Work {
    const { journal } = this.trail;
    for (let mark = journal.peek(); mark && mark.start < offset; mark = journal.peek()) {
      const isOpen = mark.end === Number.POSITIVE_INFINITY;
      // `raw` is whole lines, so a mark waits for the rest of its line.
      if (!isOpen && !journal.text.hasLineAt(Math.max(mark.start, mark.end - 1))) return;
      journal.take(offset);
      if (this.courier.isRefusal(mark)) throw this.courier.errorFor(mark);
      yield* this.courier.report(mark);
    }
  }

  /** How many of the next `length` bytes come from lines before the one that `mark` is on. */
  private countBefore(mark: Mark, length: number): number {
    const bound = this.trail.journal.text.lineStart(mark.start);
    let low = 0;
    let high = length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.trail.startOf(this.sent + middle) < bound) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
