/** How many bytes are gathered before they are passed on. */
const FULL = 60 * 1024;
const CAPACITY = 64 * 1024;

/** From this length on, a call into Node is quicker than a loop. */
const LONG_TEXT = 48;

/** Output that is gathering, as UTF-8. Filling bytes spares joining strings and encoding them. */
export class Batch {
  /** How many bytes it holds. Lower it to take some back. */
  length = 0;
  bytes: Buffer = Buffer.allocUnsafe(1024);

  get isFull(): boolean {
    return this.length >= FULL;
  }

  /** Adds well-formed text. */
  add(text: string): void {
    this.reserve(text.length < CAPACITY ? 3 * text.length : Buffer.byteLength(text));
    if (text.length >= LONG_TEXT || !this.addAscii(text)) this.length += this.bytes.write(text, this.length);
  }

  /** Removes everything from `start` on, and gives it as text. */
  takeText(start = 0): string {
    const text = this.bytes.toString('utf8', start, this.length);
    this.length = start;
    return text;
  }

  /** Removes everything, and gives it. A full buffer is given away, and a few bytes are copied. */
  takeBytes(): Buffer {
    const { isFull } = this;
    const taken = this.bytes.subarray(0, this.length);
    this.length = 0;
    if (!isFull) return Buffer.from(taken);
    this.resize(CAPACITY);
    return taken;
  }

  private addAscii(text: string): boolean {
    const { bytes, length } = this;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code >= 0x80) return false;
      bytes[length + index] = code;
    }
    this.length += text.length;
    return true;
  }

  private reserve(count: number): void {
    if (this.length + count > this.bytes.length)
      this.resize(Math.max(2 * this.bytes.length, this.length + count));
  }

  private resize(capacity: number): void {
    const bytes = Buffer.allocUnsafe(capacity);
    this.bytes.copy(bytes, 0, 0, this.length);
    this.bytes = bytes;
  }
}
