export const NO_WORDS = new Int32Array(0);

/** Memory for the runs of one chunk, used again for the next. Fresh memory for each would cost a fifth of a read. */
export class Pool {
  private words = NO_WORDS;
  private used = 0;
  private isRecycled = false;

  /** A copy of `length` words of `source`, which lasts until `recycle`. */
  copy(source: Int32Array, start: number, length: number): Int32Array {
    // A small file is scanned once, and needs no room to spare.
    if (!this.isRecycled) {
      this.used += length;
      return source.slice(start, start + length);
    }
    if (this.used + length > this.words.length) {
      // Earlier copies keep the outgrown memory alive for as long as they need it.
      this.words = new Int32Array(2 * (this.used + length));
      this.used = 0;
    }
    const copy = new Int32Array(this.words.buffer, 4 * this.used, length);
    copy.set(new Int32Array(source.buffer, 4 * start, length));
    this.used += length;
    return copy;
  }

  recycle(): void {
    this.isRecycled ||= this.used > 0;
    this.used = 0;
  }
}
