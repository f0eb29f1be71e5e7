import { randomInt } from 'node:crypto';

/** The position of no row. */
export const NONE = -1;

const FREE = 0;

/**
 * A hash table from keys to positions, at four bytes a slot so that it stays in the cache.
 * With 100,000 keys in a `Map`, a join spends more time waiting for memory than reading its file.
 */
export class KeyTable {
  /** In the bits of `mask`, a position plus one. Above them, the bits of its key's hash. */
  private readonly slots: Int32Array;
  private readonly mask: number;
  /** Takes values that are loaded only to have them in the cache, so that the compiler keeps the loads. */
  private readonly fetched = new Int32Array(1);
  /** Random, so that no file can be made to collide. */
  private readonly seed = randomInt(2 ** 31);

  /** Makes room for the positions below `size`. The keys stay with the caller. */
  constructor(
    size: number,
    private readonly keyAt: (position: number) => string,
  ) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * size + 1)));
    this.mask = this.slots.length - 1;
  }

  /** The position of a key. */
  get(key: string): number {
    return this.positionIn(this.slotOf(key, this.hash(key)));
  }

  /** For each key a position to check against it, or `NONE`, which is certain. No key is looked at. */
  guessAll(keys: readonly string[]): number[] {
    const found: number[] = new Array(keys.length);
    for (let i = 0; i < keys.length; i++) found[i] = this.hash(keys[i]);
    // No branch waits for these loads, so they overlap.
    const { slots, mask } = this;
    let fetched = 0;
    for (let i = 0; i < keys.length; i++) fetched ^= slots[found[i] & mask];
    this.fetched[0] = fetched;
    for (let i = 0; i < keys.length; i++) found[i] = this.positionIn(this.candidate(found[i], found[i]));
    return found;
  }

  /** Sets a key's position, and returns the one that it had. */
  swap(key: string, position: number): number {
    const hash = this.hash(key);
    const slot = this.slotOf(key, hash);
    const previous = this.positionIn(slot);
    this.slots[slot] = (hash & ~this.mask) | (position + 1);
    return previous;
  }

  /** The slot that holds the key, or else the free one where it belongs. */
  private slotOf(key: string, hash: number): number {
    let slot = this.candidate(hash, hash);
    while (this.slots[slot] !== FREE && this.keyAt(this.positionIn(slot)) !== key)
      slot = this.candidate(hash, slot + 1);
    return slot;
  }

  /** The first slot, from this one on and round, that fits the hash or is free. */
  private candidate(hash: number, from: number): number {
    const { slots, mask } = this;
    let slot = from & mask;
    while ((slots[slot] ^ hash) > mask && slots[slot] !== FREE) slot = (slot + 1) & mask;
    return slot;
  }

  private positionIn(slot: number): number {
    return (this.slots[slot] & this.mask) - 1;
  }

  private hash(key: string): number {
    let hash = this.seed;
    for (let i = 0; i < key.length; i++) {
      hash = Math.imul(hash ^ key.charCodeAt(i), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash & 0x7fffffff;
  }
}
