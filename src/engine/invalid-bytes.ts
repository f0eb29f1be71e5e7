/** An invalid byte stands in a text as this plus its value: half a surrogate pair, which decoded text never has. */
const STAND_IN = 0xdc00;

/** Splits a text at its invalid bytes, which become the odd items. */
export const INVALID_BYTES = /([\udc00-\udcff]+)/u;

export const bytesOfStandIns = (run: string): Uint8Array =>
  Uint8Array.from(run, (standIn) => standIn.charCodeAt(0) - STAND_IN);

/** The bytes that decoding has replaced by U+FFFD, for a reject file to put back. Offsets are the source's. */
export class InvalidBytes {
  /** An entry for each byte, in order. Those of one U+FFFD share its offset. */
  private readonly offsets: number[] = [];
  private readonly values: number[] = [];

  add(offset: number, bytes: Uint8Array): void {
    for (const byte of bytes) {
      this.offsets.push(offset);
      this.values.push(byte);
    }
  }

  /** Forgets those before `offset`. */
  release(offset: number): void {
    const count = this.firstFrom(offset);
    this.offsets.splice(0, count);
    this.values.splice(0, count);
  }

  /** `text`, which starts at `offset`, with stand-ins for the bytes behind each U+FFFD that the file didn't have. */
  restore(text: string, offset: number): string {
    let next = this.firstFrom(offset);
    let at = offset;
    return text.replace(/([^\ufffd]*)\ufffd/gy, (whole, before: string) => {
      at += Buffer.byteLength(whole);
      let standIns = '';
      while (this.offsets[next] === at - 3) standIns += String.fromCharCode(STAND_IN + this.values[next++]);
      return standIns ? before + standIns : whole;
    });
  }

  private firstFrom(offset: number): number {
    let [low, high] = [0, this.offsets.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.offsets[middle] < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
