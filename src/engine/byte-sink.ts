import type { Chunk } from '../scan/chunk.js';
import { DEFAULT_RECORD_LIMIT } from '../scan/framer.js';
import type { Totals } from '../support/report.js';
import type { Sink } from './chain.js';
import type { StageOptions } from './contract.js';
import { Reporter } from './reporter.js';
import type { SourceMap } from './source-map.js';
import { SourceText } from './source-text.js';
import type { Work } from './work.js';

/**
 * The end of a chain whose bytes go to a consumer that is not ours. No reader follows to skip
 * a bad record, so the first one fails the stream, after the lines before it.
 */
export class ByteSink implements Sink {
  private readonly reporter: Reporter;
  private sent = 0;
  /** The latest output, to show what a repaired line became. */
  private readonly output = new SourceText(4 * DEFAULT_RECORD_LIMIT);
  private released = 0;

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly send: (bytes: Buffer) => void,
    policy: StageOptions = {},
    totals?: Totals,
  ) {
    this.reporter = new Reporter(sourceMap.journal, policy, totals);
  }

  *write(chunk: Chunk): Work {
    const { bytes } = chunk;
    const { sourceMap } = this;
    const refusal = sourceMap.journal.find(sourceMap.endOf(this.sent + bytes.length), (mark) =>
      this.reporter.isRefusal(mark),
    );
    const { sent } = this;
    this.output.append(bytes);
    this.sent += bytes.length;
    const count = refusal
      ? this.outputOffsetOf(sourceMap.journal.text.lineStart(refusal.start)) - sent
      : bytes.length;
    if (count > 0) for (const piece of chunk.handOn(0, count)) this.send(piece);
    yield* this.settle();
  }

  /** Counts bytes that went past this sink, to a stream of ours. */
  skip(count: number): void {
    this.sent += count;
    this.released = this.sent;
    this.output.restartAt(this.sent);
  }

  *settle(): Work {
    const { sourceMap } = this;
    yield* this.deliver(sourceMap.startOf(this.sent));
    const waiting = sourceMap.journal.peek();
    const from = waiting ? this.outputOffsetOf(waiting.start) : this.sent;
    this.released = Math.max(this.released, this.output.lineStart(from));
    this.output.release(this.released);
    sourceMap.release(this.released);
  }

  *end(): Work {
    yield* this.deliver(Infinity);
  }

  /** Delivers the marks whose lines have come out whole, if the chain has got to `reached` in the source. */
  private *deliver(reached: number): Work {
    const { journal } = this.sourceMap;
    for (let mark = journal.peek(); mark && mark.start < reached; mark = journal.peek()) {
      const { start, end } = mark;
      const isRefusal = this.reporter.isRefusal(mark);
      const lineEnd = end === Infinity ? start : journal.text.lineEnd(Math.max(start, end - 1));
      if (reached !== Infinity && end !== Infinity && lineEnd >= (isRefusal ? journal.text.end : reached))
        return;
      journal.take(reached);
      if (isRefusal) throw this.reporter.errorFor(mark);
      const became = (): string =>
        this.output.lines(this.outputOffsetOf(start), this.outputOffsetOf(lineEnd)).raw;
      yield* this.reporter.report(mark, mark, became);
    }
  }

  /** The first byte of output that comes from `offset` in the source, or from later. */
  private outputOffsetOf(offset: number): number {
    let [low, high] = [this.released, this.sent];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (this.sourceMap.startOf(middle) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
