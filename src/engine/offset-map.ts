/** Maps offsets in a stage's output back to its input. Only edits that change the length are listed. */
export class OffsetMap {
  /** Four numbers an edit: its start and end in the output, then in the input. */
  private edits = new Float64Array(0);
  private length = 0;
  /** What to add to an output offset before the first listed edit. */
  private shift = 0;

  /** `rank` is how many stages stand before this one. */
  constructor(readonly rank: number) {}

  add(outputStart: number, outputEnd: number, inputStart: number, inputEnd: number): void {
    let { edits, length: at } = this;
    const isRemoval = outputStart === outputEnd;
    if (isRemoval && at > 0 && edits[at - 4] === outputStart && edits[at - 3] === outputStart) {
      edits[at - 1] = inputEnd;
      return;
    }
    if (at === edits.length) {
      edits = new Float64Array(2 * at + 64);
      edits.set(this.edits);
      this.edits = edits;
    }
    edits[at++] = outputStart;
    edits[at++] = outputEnd;
    edits[at++] = inputStart;
    edits[at++] = inputEnd;
    this.length = at;
  }

  /** Where the output byte at `offset` starts in the input. */
  startOf(offset: number): number {
    const at = this.lastEditFrom(offset);
    if (at < 0) return offset + this.shift;
    const { edits } = this;
    return offset < edits[at + 1] ? edits[at + 2] : edits[at + 3] + offset - edits[at + 1];
  }

  /** Where the output byte before `offset` ends in the input. */
  endOf(offset: number): number {
    const at = this.lastEditFrom(offset - 1);
    if (at < 0) return offset + this.shift;
    return this.edits[at + 3] + Math.max(0, offset - this.edits[at + 1]);
  }

  /** Forgets the edits that no offset from `offset` on needs. */
  release(offset: number): void {
    const at = this.lastEditFrom(offset - 1);
    if (at <= 0 || 2 * at < this.length - 8) return;
    this.shift = this.edits[at - 1] - this.edits[at - 3];
    this.edits.copyWithin(0, at, this.length);
    this.length -= at;
  }

  /** The index of the last edit that starts at or before `offset`, or less than 0. */
  private lastEditFrom(offset: number): number {
    let low = 0;
    let high = this.length >> 2;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.edits[middle << 2] <= offset) low = middle + 1;
      else high = middle;
    }
    return (low - 1) << 2;
  }
}
