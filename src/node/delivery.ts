import { type Readable, Transform, type Writable } from 'node:stream';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';

/** No event tells that a stream of someone else's has done its writes, so it is looked at this often. */
const LOOK_MS = 5;

/** How many looks such a stream gets to finish a write, before a failure goes ahead without it. */
const MOST_LOOKS = 200;

/** Which of our streams are piped into a stream, which can't tell that itself. */
export const ownFeeders = new WeakMap<object, Set<Readable>>();

/**
 * Follows what becomes of a stream's output, so that a failure can wait for the records before it.
 *
 * On an error Node throws a stream's queue away, and `pipeline` those of all the others. So the error is held
 * back while the output is on its way to someone: an iterator, a listener, a sink at the end of a pipe.
 * It is not held for a stream that nobody reads, as in `pipeline(file, parse())`, which would never settle.
 */
export class Delivery {
  private readonly destinations = new Set<Writable>();
  /** Set while the reader asks for more bytes than are left. */
  private isStarved = false;
  /** Those who wait for the queue to empty. */
  private waiting: (() => void)[] | undefined;

  constructor(private readonly stream: Readable) {}

  /** For the stream's `read`. */
  noteRead<Item>(item: Item, size: number | undefined): Item {
    if (size !== 0) this.isStarved = item === null && size !== undefined;
    if (this.waiting && !this.isQueued) this.wake();
    return item;
  }

  /** For the stream's `pipe`. */
  notePipe<Destination extends NodeJS.WritableStream>(given: Destination): Destination {
    const destination = given as unknown as Writable;
    const feeders = ownFeeders.get(destination) ?? new Set();
    const onUnpipe = (feeder: Readable): void => {
      if (feeder !== this.stream) return;
      feeders.delete(feeder);
      this.destinations.delete(destination.removeListener('unpipe', onUnpipe));
    };
    ownFeeders.set(destination, feeders.add(this.stream));
    this.destinations.add(destination.on('unpipe', onUnpipe));
    return given;
  }

  /** Calls `then` once the output so far has arrived, or can't. */
  after(then: () => void): void {
    if (this.stream.readableLength === 0 && this.destinations.size === 0) then();
    else this.arrival(() => false).then(then);
  }

  /** The streams that this one is piped into. */
  static destinationsOf(stream: object): Writable[] {
    return [...(deliveryOf(stream)?.destinations ?? [])];
  }

  private get isQueued(): boolean {
    return this.stream.readableLength > 0 && !this.isStarved;
  }

  private async arrival(hasInput: () => boolean): Promise<void> {
    const { stream } = this;
    for (;;) {
      // The turn lets a consumer attach, and a stage give out what it has gathered.
      await nextTurn();
      if (stream.destroyed || !(this.isQueued || hasInput())) break;
      const end = deadEndOf(stream);
      if (end && (end === stream || end.readableLength >= end.readableHighWaterMark)) return;
      // A Transform that gives nothing is a sink. Whether this one is shows only as it goes on.
      await (end || !this.isQueued ? sleep(LOOK_MS) : this.change());
    }
    for (const destination of [...this.destinations])
      await (deliveryOf(destination)?.arrival(() => isWriting(destination)) ?? written(destination));
  }

  /** Resolves when the queue is empty, a reader leaves, or the stream closes. */
  private async change(): Promise<void> {
    const wake = (): void => this.wake();
    this.stream.on('close', wake);
    await new Promise<void>((resolve) => {
      this.waiting = [...(this.waiting ?? []), resolve];
    });
    this.stream.off('close', wake);
  }

  /** Has those who wait look again. */
  wake(): void {
    for (const resolve of this.waiting ?? []) resolve();
    this.waiting = undefined;
  }
}

// biome-ignore lint/suspicious/noExplicitAny: TypeScript asks for this signature of a mixin's base.
type Class<Instance> = new (...args: any[]) => Instance;

/** Gives a class of streams a `delivery`, and keeps that informed. Each method does just what Node's does. */
export function delivering<Base extends Class<Readable>>(
  base: Base,
): Base & Class<{ readonly delivery: Delivery }> {
  return class extends base {
    readonly delivery: Delivery = new Delivery(this);

    override read(size?: number): ReturnType<Readable['read']> {
      return this.delivery.noteRead(super.read(size), size);
    }

    override pipe<To extends NodeJS.WritableStream>(destination: To, options?: { end?: boolean }): To {
      return super.pipe(this.delivery.notePipe(destination), options);
    }

    /** A stream emits no 'removeListener' for an event's only listener. */
    override removeListener(event: string | symbol, listener: (...args: never[]) => void): this {
      if (event === 'readable' || event === 'data') this.delivery.wake();
      return super.removeListener(event, listener as () => void);
    }

    override off(event: string | symbol, listener: (...args: never[]) => void): this {
      return this.removeListener(event, listener);
    }
  };
}

const deliveryOf = (stream: object): Delivery | undefined =>
  'delivery' in stream && stream.delivery instanceof Delivery ? stream.delivery : undefined;

const isWriting = (stream: Writable): boolean =>
  stream.writableLength > 0 && !stream.writableCorked && !stream.destroyed;

/** The stream that nobody reads: this one, or a Transform down its pipe. */
function deadEndOf(stream: Readable): Readable | undefined {
  const destinations = Delivery.destinationsOf(stream);
  if (destinations.length > 0)
    return destinations
      .map((next) => (next instanceof Transform ? deadEndOf(next) : undefined))
      .find(Boolean);
  const isRead =
    stream.readableFlowing || stream.listenerCount('data') + stream.listenerCount('readable') > 0;
  return isRead ? undefined : stream;
}

/** Waits for the writes that a stream of someone else's has queued, for as long as it gets on with them. */
async function written(stream: Writable): Promise<void> {
  const isStuck = (): boolean =>
    stream instanceof Transform && deadEndOf(stream) === stream && stream.readableLength > 0;
  let least = Infinity;
  for (let looks = 0; looks < MOST_LOOKS && isWriting(stream) && !isStuck(); looks++) {
    if (stream.writableLength < least) [least, looks] = [stream.writableLength, 0];
    await sleep(LOOK_MS);
  }
}
