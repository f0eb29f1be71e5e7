/** How many bytes are gathered before they are passed on. */
const FULL = 60 * 1024;
const CAPACITY = 64 * 1024;

/** From this length on, a call into Node is quicker than a loop. */
const LONG_TEXT = 64;

const MINUS = 0x2d;
const ZERO = 0x30;
const SURROGATES = 0xd800 >> 11;

/** In a table by ASCII code: the characters that `addPlain` stops at. */
export type Stops = Uint8Array;

const NO_STOPS: Stops = new Uint8Array(128);

/** Output that is gathering, as UTF-8. Filling bytes spares joining strings and encoding them. */
export class Batch {
  /** How many bytes it holds. Lower it to take some back. */
  length = 0;
  private bytes = Buffer.allocUnsafe(1024);

  get isFull(): boolean {
    return this.length >= FULL;
  }

  /** Adds well-formed text. */
  add(text: string): void {
    if (this.addPlain(text, NO_STOPS, true)) return;
    this.reserve(text.length < CAPACITY ? 3 * text.length : Buffer.byteLength(text));
    this.length += this.bytes.write(text, this.length);
  }

  /** Adds `text` if it is short and holds no stop, BOM or lone surrogate; without `anyScript`, only ASCII. */
  addPlain(text: string, stops: Stops, anyScript: boolean): boolean {
    if (text.length >= LONG_TEXT) return false;
    this.reserve(3 * text.length);
    const end = copyPlain(text, this.bytes, this.length, stops, anyScript);
    if (end >= 0) this.length = end;
    return end >= 0;
  }

  /** The hot loop: `addPlain` with a delimiter in front, from `values[from]` on. Gives the first that it can't add. */
  addPlainRun(
    values: readonly unknown[],
    from: number,
    delimiter: number,
    stops: Stops,
    anyScript: boolean,
  ): number {
    const { bytes } = this;
    const bound = bytes.length - 3 * LONG_TEXT;
    let at = this.length;
    let index = from;
    for (; index < values.length && at < bound; index++) {
      const text = values[index];
      if (typeof text !== 'string' || text.length >= LONG_TEXT) break;
      bytes[at] = delimiter;
      const end = copyPlain(text, bytes, at + 1, stops, anyScript);
      if (end < 0) break;
      at = end;
    }
    this.length = at;
    return index;
  }

  /** Adds `text` between quotes, doubling its own, if it is short and ASCII. */
  addQuoted(text: string, quote: number): boolean {
    const count = text.length;
    if (count >= LONG_TEXT) return false;
    this.reserve(2 * count + 2);
    const { bytes } = this;
    let at = this.length;
    bytes[at++] = quote;
    for (let index = 0; index < count; index++) {
      const code = text.charCodeAt(index);
      if (code >= 0x80) return false;
      if (code === quote) bytes[at++] = quote;
      bytes[at++] = code;
    }
    bytes[at++] = quote;
    this.length = at;
    return true;
  }

  /**
   * Adds `value` as `String` would spell it, if it has at most nine digits before `mark` and six after.
   * Fifteen digits always survive a double, so the ones that give `value` back are its shortest spelling.
   */
  addShortNumber(value: number, mark: number): boolean {
    const size = Math.abs(value);
    if (!(size < 1e9)) return false;
    const whole = size | 0;
    let fraction = 0;
    if (whole !== size) {
      const millionths = Math.round(size * 1e6);
      if (millionths / 1e6 !== size) return false;
      fraction = (millionths - whole * 1e6) | 0;
    }
    this.reserve(17);
    const { bytes } = this;
    let at = this.length;
    if (value < 0) bytes[at++] = MINUS;
    for (let power = 10; power <= whole; power *= 10) at++;
    let end = at + 1;
    let rest = whole;
    do {
      bytes[at--] = ZERO + (rest % 10);
      rest = (rest / 10) | 0;
    } while (rest > 0);
    if (fraction > 0) bytes[end++] = mark;
    for (; fraction > 0; fraction = (fraction % 100_000) * 10)
      bytes[end++] = ZERO + ((fraction / 100_000) | 0);
    this.length = end;
    return true;
  }

  /** Adds one ASCII character. */
  addByte(byte: number): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  /** Removes everything from `start` on, and gives it as text. */
  takeText(start = 0): string {
    const text = this.bytes.toString('utf8', start, this.length);
    this.length = start;
    return text;
  }

  /** Removes everything, and gives a copy of it. */
  takeBytes(): Buffer {
    const taken = Buffer.from(this.bytes.subarray(0, this.length));
    this.length = 0;
    if (this.bytes.length > 4 * CAPACITY) this.bytes = Buffer.allocUnsafe(CAPACITY);
    return taken;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(Math.max(2 * this.bytes.length, this.length + count));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }
}

/** Writes `text` as UTF-8 and gives where it ends, or -1 if it isn't plain. */
function copyPlain(text: string, bytes: Buffer, start: number, stops: Stops, anyScript: boolean): number {
  let at = start;
  for (let index = 0, count = text.length; index < count; index++) {
    let code = text.charCodeAt(index);
    if (code < 0x80) {
      if (stops[code] !== 0) return -1;
      bytes[at++] = code;
      continue;
    }
    if (!anyScript || code === 0xfeff) return -1;
    if (code < 0x800) {
      bytes[at++] = 0xc0 | (code >> 6);
    } else {
      if (code >> 11 === SURROGATES) {
        code = text.codePointAt(index++) as number;
        if (code < 0x10000) return -1;
        bytes[at++] = 0xf0 | (code >> 18);
        bytes[at++] = 0x80 | ((code >> 12) & 0x3f);
      } else {
        bytes[at++] = 0xe0 | (code >> 12);
      }
      bytes[at++] = 0x80 | ((code >> 6) & 0x3f);
    }
    bytes[at++] = 0x80 | (code & 0x3f);
  }
  return at;
}
