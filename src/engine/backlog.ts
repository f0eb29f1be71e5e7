import { Chunk } from '../scan/chunk.js';
import { DEFAULT_RECORD_LIMIT } from '../scan/framer.js';
import { findLineEnd } from '../scan/lines.js';

export const EMPTY = Buffer.alloc(0);

/** Up to this size, held bytes are offered again with every chunk. */
const SMALL = 256;

/** How often, on average, a byte may be offered again. This keeps time linear under tiny chunks. */
const RETRIES = 16;

/** A record this long is likely to run on to the limit. */
const HUGE = 4 * 1024 * 1024;

/**
 * The size of a buffer that is to hold `length` bytes and more. Each outgrown one stays in memory until it is
 * collected, and room that is never written to costs none, so a huge record gets room for the limit at once.
 */
export const roomFor = (length: number): number =>
  Math.max(2 * length, length < HUGE ? 0 : 1.25 * DEFAULT_RECORD_LIMIT);

/** Holds the bytes that a core left undecided, and offers them again when more have come. */
export class Backlog {
  /** The stream offset of the first undecided byte. */
  offset = 0;
  private held: Buffer = EMPTY;
  /** Unused space right behind `held`. Bytes are only ever added, so views handed out stay valid. */
  private room = 0;
  /** Whether `held` is a view of a chunk, which its owner may refill once it has been decided on. */
  private isBorrowed = false;
  private lastOffered = 0;
  private credit = 0;

  /** Where a chunk is joined to the little that is held. Whoever keeps what was offered asks the chunk to hand it on. */
  private joint = EMPTY;

  /** Past `limit`, bytes are offered without waiting for a line end, so that an oversize record shows at once. */
  constructor(private readonly limit: number) {}

  get length(): number {
    return this.held.length;
  }

  /** Adds a chunk, and gives the bytes to decide on if it is time for that. Call `advance` after deciding. */
  offer(chunk: Chunk): Chunk | undefined {
    const { bytes } = chunk;
    this.credit += RETRIES * bytes.length;
    const offered = this.add(chunk);
    const { held } = this;
    if (this.isBorrowed || held.length <= SMALL) return offered;
    const isDue =
      held.length >= 1.5 * this.lastOffered ||
      (this.credit >= held.length && (held.length > this.limit || findLineEnd(bytes, 0) < bytes.length));
    if (!isDue) return undefined;
    this.credit -= held.length;
    return offered;
  }

  /** Adds a chunk, and gives all that is held. */
  add(chunk: Chunk): Chunk {
    const { bytes } = chunk;
    const at = this.held.length;
    if (at === 0) {
      this.held = bytes;
      this.isBorrowed = true;
      return chunk;
    }
    if (bytes.length > at + 4096) return new Chunk(this.join(bytes), { chunk, at });
    if (bytes.length > 0) this.append(bytes);
    return new Chunk(this.held);
  }

  /** Lets go of the first `count` bytes. */
  advance(count: number): void {
    this.offset += count;
    if (count === this.held.length) {
      this.held = EMPTY;
      this.room = 0;
    } else if (this.isBorrowed) {
      this.held = Buffer.from(this.held.subarray(count));
    } else if (count > 0) {
      this.held = this.held.subarray(count);
    }
    this.isBorrowed = false;
    this.lastOffered = this.held.length;
  }

  private join(bytes: Buffer): Buffer {
    const total = this.held.length + bytes.length;
    if (this.joint.length < total) this.joint = Buffer.allocUnsafe(total + (total >> 3));
    this.joint.set(this.held);
    this.joint.set(bytes, this.held.length);
    this.isBorrowed = true;
    this.room = 0;
    this.held = this.joint.subarray(0, total);
    return this.held;
  }

  private append(chunk: Buffer): void {
    const { length } = this.held;
    const total = length + chunk.length;
    if (chunk.length <= this.room) {
      this.held = Buffer.from(this.held.buffer, this.held.byteOffset, total);
      this.room -= chunk.length;
    } else {
      const grown = Buffer.allocUnsafe(roomFor(length) + chunk.length);
      grown.set(this.held);
      this.held = grown.subarray(0, total);
      this.room = grown.length - total;
    }
    this.held.set(chunk, length);
  }
}
