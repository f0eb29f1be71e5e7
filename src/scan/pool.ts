/** Memory for the runs of one chunk, used again for the next. Fresh memory for each would cost a fifth of a read. */
export class Pool {
  private words = new Int32Array(0);
  private used = 0;

  /** A copy of `source`, which lasts until `recycle`. */
  copy(source: Int32Array): Int32Array {
    if (this.used + source.length > this.words.length) {
      // Earlier copies keep the outgrown memory alive for as long as they need it.
      this.words = new Int32Array(2 * (this.used + source.length));
      this.used = 0;
    }
    this.words.set(source, this.used);
    this.used += source.length;
    return this.words.subarray(this.used - source.length, this.used);
  }

  recycle(): void {
    this.used = 0;
  }
}
