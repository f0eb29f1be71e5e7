import { findLineEnd, nextLine } from '../scan/lines.js';

export const EMPTY = Buffer.alloc(0);

/** Up to this size, held bytes are offered again with every chunk. */
const SMALL = 256;

/** How often, on average, a byte may be offered again. This keeps time linear under tiny chunks. */
const RETRIES = 16;

/** Holds the bytes that a core left undecided, and offers them again when more have come. */
export class Backlog {
  /** The stream offset of the first undecided byte. */
  offset = 0;
  private held: Buffer = EMPTY;
  /** Unused space right behind `held`. Bytes are only ever added, so views handed out stay valid. */
  private room = 0;
  /** Whether `held` is a view of a chunk, which its owner may refill once `offer` is over. */
  private isBorrowed = false;
  private lastOffered = 0;
  private credit = 0;

  get length(): number {
    return this.held.length;
  }

  /** Yields the buffers to decide on. Call `advance` for each before taking the next. */
  *offer(chunk: Buffer): Generator<Buffer> {
    let rest = chunk;
    this.credit += RETRIES * chunk.length;
    if (this.held.length > 0 && chunk.length > 16 * this.held.length + 4096) {
      // The next line usually settles what is held, and then the rest of the chunk needs no copy.
      const seam = nextLine(chunk, 0, false);
      if (seam > 0 && seam < chunk.length / 2) {
        this.append(chunk.subarray(0, seam));
        yield this.held;
        rest = chunk.subarray(seam);
      }
    }
    this.append(rest);
    const { length } = this.held;
    const isDue =
      length <= SMALL ||
      length >= 1.5 * this.lastOffered ||
      (this.credit >= length && findLineEnd(rest, 0) < rest.length);
    if (isDue && length > 0) {
      if (length > SMALL) this.credit -= length;
      yield this.held;
    }
    if (this.isBorrowed && this.held.length > 0) this.held = Buffer.from(this.held);
    this.isBorrowed = false;
  }

  /** All that is held, for the end of the input. */
  rest(): Buffer {
    return this.held;
  }

  /** Lets go of the first `count` bytes. */
  advance(count: number): void {
    this.offset += count;
    if (count === this.held.length) [this.held, this.room] = [EMPTY, 0];
    else if (count > 0) this.held = this.held.subarray(count);
    this.lastOffered = this.held.length;
  }

  private append(chunk: Buffer): void {
    const { length } = this.held;
    this.isBorrowed = length === 0;
    if (length === 0) {
      this.held = chunk;
      return;
    }
    const total = length + chunk.length;
    if (chunk.length <= this.room) {
      this.held = Buffer.from(this.held.buffer, this.held.byteOffset, total);
      this.room -= chunk.length;
    } else {
      const grown = Buffer.allocUnsafe(total + length);
      grown.set(this.held);
      [this.held, this.room] = [grown.subarray(0, total), length];
    }
    this.held.set(chunk, length);
  }
}
