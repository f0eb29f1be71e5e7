import type { TransformCallback, TransformOptions } from 'node:stream';
import { EMPTY } from './backlog.js';
import { Chain, type Sink, type Work } from './chain.js';
import type { StageDefinition } from './contract.js';
import { DrainingTransform } from './draining-transform.js';
import type { Trail } from './trail.js';

/** The adapter that makes a Transform of a chain: of one core, of several fused, or of a bare reader. */
export abstract class ChainStream extends DrainingTransform {
  /** Whether the bytes that this stream gives out can be traced back by the next one. */
  protected readonly isTraceable: boolean = false;
  /** The stream of ours that carries this one's trail on, and so delivers its marks. */
  protected follower: ChainStream | undefined;
  /** How many bytes this stream has given to its follower. */
  protected passedOn = 0;
  private leader: ChainStream | undefined;
  private chain: Chain | undefined;
  private received = 0;
  private wake: (() => void) | undefined;

  constructor(
    readonly stages: readonly StageDefinition[],
    options?: TransformOptions,
  ) {
    super(options);
    this.on('pipe', (source) => this.follow(source));
    this.on('unpipe', (source) => {
      if (source === this.leader && !source.readableEnded) this.leader.follower = undefined;
    });
  }

  protected abstract createSink(trail: Trail): Sink;

  /** Lets the next stream of ours find this one, and with it positions and raw text, without any wiring. */
  private follow(source: unknown): void {
    if (!(source instanceof ChainStream) || !source.isTraceable || source.follower) return;
    if (source === this.leader) source.follower = this;
    if (this.leader || this.chain || source.chain || this.stages[0]?.decodes) return;
    this.leader = source;
    source.follower = this;
  }

  private start(): Chain {
    this.chain ??= new Chain(this.stages, (trail) => this.createSink(trail), this.leader?.start().trail);
    return this.chain;
  }

  override _transform(chunk: Buffer, _encoding: string, callback: TransformCallback): void {
    const chain = this.start();
    this.received += chunk.length;
    if (this.leader && this.received > this.leader.passedOn) chain.takeOverSource();
    const passedOn = this.passedOn;
    this.run(chain.write(chunk), () => {
      // When a chunk was dropped whole, an empty write lets the reader deliver the marks on it.
      if (this.passedOn === passedOn && this.follower?.writable) this.follower.write(EMPTY, () => callback());
      else callback();
    });
  }

  override _flush(callback: TransformCallback): void {
    this.run(this.start().end(), callback);
  }

  override _read(size: number): void {
    const { wake } = this;
    this.wake = undefined;
    if (wake) wake();
    else super._read(size);
  }

  /** Runs `work` until it is done, pausing for promises and while the consumer is behind. */
  private run(work: Work, done: () => void): void {
    const resume = (): void => this.run(work, done);
    try {
      for (let step = work.next(); !step.done; step = work.next()) {
        if (this.destroyed) return;
        if (step.value) {
          step.value.then(resume, (error) => this.failAfterDrain(error));
          return;
        }
        if (this.readableLength >= this.readableHighWaterMark) {
          this.wake = resume;
          return;
        }
      }
    } catch (error) {
      this.failAfterDrain(error);
      return;
    }
    done();
  }
}
