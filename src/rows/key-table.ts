import { randomInt } from 'node:crypto';

/** The position of no row. */
export const NONE = -1;

// The fields of a slot.
const POSITION = 0;
const KEY_START = 1;
const KEY_END = 2;
const HASH = 3;
const SLOT_SIZE = 4;

/**
 * A hash table from keys to positions, in two flat arrays. A `Map` spreads its keys over the heap,
 * and with 100,000 of them a join spends more time waiting for memory than reading its file.
 */
export class KeyTable {
  private readonly slots: Int32Array;
  private readonly slotCount: number;
  /** The keys, end to end. */
  private readonly units: Uint16Array;
  private unitCount = 0;
  /** Takes values that are loaded only to have them in the cache, so that the compiler keeps the loads. */
  private readonly fetched = new Uint16Array(1);
  /** Random, so that no file can be made to collide. */
  private readonly seed = randomInt(2 ** 31);

  /** Makes room for these keys. */
  constructor(keys: readonly string[]) {
    this.slotCount = Math.ceil(1.5 * keys.length) + 1;
    this.slots = new Int32Array(this.slotCount * SLOT_SIZE);
    for (let slot = 0; slot < this.slots.length; slot += SLOT_SIZE) this.slots[slot + POSITION] = NONE;
    this.units = new Uint16Array(keys.reduce((total, key) => total + key.length, 1));
  }

  /** The positions of these keys. Each step is a loop of its own, so that the waits for memory overlap. */
  getAll(keys: readonly string[]): number[] {
    const { slots, units } = this;
    const found: number[] = new Array(keys.length);
    const hashes: number[] = new Array(keys.length);
    let fetched = 0;
    for (let i = 0; i < keys.length; i++) hashes[i] = this.hash(keys[i]);
    for (let i = 0; i < keys.length; i++) found[i] = this.homeOf(hashes[i]);
    for (let i = 0; i < keys.length; i++) fetched ^= slots[found[i]];
    for (let i = 0; i < keys.length; i++) found[i] = this.candidate(hashes[i], found[i]);
    for (let i = 0; i < keys.length; i++) fetched ^= units[slots[found[i] + KEY_START]];
    for (let i = 0; i < keys.length; i++)
      found[i] = slots[this.slotOf(keys[i], hashes[i], found[i]) + POSITION];
    this.fetched[0] = fetched;
    return found;
  }

  /** Sets a key's position, and returns the one that it had. */
  swap(key: string, position: number): number {
    const { slots, units } = this;
    const hash = this.hash(key);
    const slot = this.slotOf(key, hash, this.homeOf(hash));
    const previous = slots[slot + POSITION];
    slots[slot + POSITION] = position;
    if (previous === NONE) {
      slots[slot + HASH] = hash;
      slots[slot + KEY_START] = this.unitCount;
      for (let i = 0; i < key.length; i++) units[this.unitCount++] = key.charCodeAt(i);
      slots[slot + KEY_END] = this.unitCount;
    }
    return previous;
  }

  /** The slot that holds the key, or else the free one where it belongs. */
  private slotOf(key: string, hash: number, from: number): number {
    let slot = this.candidate(hash, from);
    while (this.slots[slot + POSITION] !== NONE && !this.holds(slot, key))
      slot = this.candidate(hash, this.after(slot));
    return slot;
  }

  /** The first slot, from this one on, that has the hash or is free. */
  private candidate(hash: number, from: number): number {
    const { slots } = this;
    let slot = from;
    while (slots[slot + HASH] !== hash && slots[slot + POSITION] !== NONE) slot = this.after(slot);
    return slot;
  }

  private homeOf(hash: number): number {
    return (hash % this.slotCount) * SLOT_SIZE;
  }

  private after(slot: number): number {
    return slot + SLOT_SIZE === this.slots.length ? 0 : slot + SLOT_SIZE;
  }

  private holds(slot: number, key: string): boolean {
    const { slots, units } = this;
    const start = slots[slot + KEY_START];
    if (slots[slot + KEY_END] - start !== key.length) return false;
    for (let i = 0; i < key.length; i++) if (units[start + i] !== key.charCodeAt(i)) return false;
    return true;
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
