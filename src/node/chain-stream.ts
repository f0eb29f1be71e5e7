import type { TransformOptions } from 'node:stream';
import { EMPTY } from '../engine/backlog.js';
import { Chain, type Sink } from '../engine/chain.js';
import { Cut } from '../engine/runner.js';
import type { SourceMap } from '../engine/source-map.js';
import type { Downstream, ReaderFacts, StageDefinition } from '../engine/stage.js';
import type { Work } from '../engine/work.js';
import { WorkStream } from './work-stream.js';

/** The adapter that makes a Transform of a chain: of one core, of several fused, or of a bare reader. */
export abstract class ChainStream extends WorkStream {
  /** Whether the bytes that this stream gives out can be traced back by the next one. */
  protected readonly isTraceable: boolean = false;
  /** The stream of ours that carries this one's source map on, and so delivers its marks. */
  protected follower: ChainStream | undefined;
  /** How many bytes this stream has given to its follower. */
  protected passedOn = 0;
  /** Set if this stream ends in a reader. */
  protected reader: ReaderFacts | undefined;
  private leader: ChainStream | undefined;
  private chain: Chain | undefined;
  private received = 0;
  /** Set once this stream has passed on all that came before an oversize record, and given up there. */
  private isCut = false;

  constructor(
    readonly stages: readonly StageDefinition[],
    options?: TransformOptions,
  ) {
    super(
      {
        write: (chunk) => this.workOn(this.isTraceable ? this.own(chunk) : chunk),
        end: () => this.finishChain(),
      },
      options,
    );
    this.on('pipe', (source) => this.follow(source));
    this.on('unpipe', (source) => {
      if (source === this.leader && !source.readableEnded) this.leader.follower = undefined;
    });
  }

  protected abstract createSink(sourceMap: SourceMap): Sink;

  /** Lets the next stream of ours find this one, and with it positions and raw text, without any wiring. */
  private follow(source: unknown): void {
    if (!(source instanceof ChainStream) || !source.isTraceable || source.follower) return;
    if (source === this.leader) source.follower = this;
    if (this.leader || this.chain || source.chain || this.stages[0]?.decodes) return;
    this.leader = source;
    source.follower = this;
  }

  /** The streams of ours that this one is piped into, one after another. */
  private downstream(): Downstream {
    const { follower } = this;
    if (!follower) return { roles: [], reader: this.reader };
    const { roles, reader } = follower.downstream();
    return { roles: [...follower.stages.map(({ role }) => role), ...roles], reader };
  }

  protected engine(): Chain {
    this.chain ??= new Chain(
      this.stages,
      (sourceMap) => this.createSink(sourceMap),
      this.leader?.engine().sourceMap,
      this.downstream(),
    );
    return this.chain;
  }

  private *finishChain(): Work {
    try {
      yield* this.engine().end();
    } catch (error) {
      // The follower is about to end too, and its reader has the error.
      if (!(error instanceof Cut && this.follower)) throw error;
    }
  }

  private *workOn(chunk: Buffer): Work {
    const chain = this.engine();
    this.received += chunk.length;
    if (this.leader && this.received > this.leader.passedOn) chain.takeOverSource();
    const passedOn = this.passedOn;
    try {
      yield* chain.write(chunk);
      if (this.leader?.isCut && this.received === this.leader.passedOn) yield* chain.fail(new Cut());
    } catch (error) {
      if (!(error instanceof Cut && this.follower)) throw error;
      this.isCut = true;
    }
    // An empty write lets the follower deliver the marks on a chunk that was dropped whole, or learn of the cut.
    const { follower } = this;
    if ((this.passedOn === passedOn || this.isCut) && follower?.writable)
      yield new Promise((resolve) => follower.write(EMPTY, resolve));
    // The reader fails, and this stream takes no more, like any whose destination is gone.
    if (this.isCut) yield new Promise(() => {});
  }
}
