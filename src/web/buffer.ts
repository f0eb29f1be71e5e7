// The part of Node's Buffer that the engine uses. The browser's build puts it wherever a module names that global,
// so no page sees it. test/web/buffer.test.ts compares it with Node's, and names what the engine uses and it lacks.
import { decodeLatin1, decodeUtf8, decodeUtf16, encodeUtf8, encodeUtf8Into } from './unicode.js';

type Encoding = 'utf8' | 'latin1' | 'utf16le' | 'utf-16le';

const NOT_ASCII = /[^\0-\x7f]/;

/** A length, or a view on memory. */
type Construct = new (from: number | ArrayBufferLike, offset?: number, length?: number) => Uint8Array;

// As a plain constructor, since `from` and `of` don't match the static side of Uint8Array.
export class Buffer extends (Uint8Array as Construct) {
  static alloc(length: number): Buffer {
    return new Buffer(length);
  }

  static allocUnsafe(length: number): Buffer {
    return new Buffer(length);
  }

  /** The bytes of a text, a copy of other bytes, or a view on memory. */
  static from(
    source: string | ArrayLike<number> | ArrayBufferLike,
    encodingOrOffset?: Encoding | number,
    length?: number,
  ): Buffer {
    if (typeof source === 'string') return encode(source, encodingOrOffset as Encoding | undefined);
    if (!('length' in source)) return new Buffer(source, encodingOrOffset as number | undefined, length);
    const copy = new Buffer(source.length);
    copy.set(source);
    return copy;
  }

  static of(...bytes: number[]): Buffer {
    return Buffer.from(bytes);
  }

  static concat(pieces: readonly Uint8Array[]): Buffer {
    const whole = new Buffer(pieces.reduce((sum, { length }) => sum + length, 0));
    let at = 0;
    for (const piece of pieces) {
      whole.set(piece, at);
      at += piece.length;
    }
    return whole;
  }

  static byteLength(text: string): number {
    return NOT_ASCII.test(text) ? encodeUtf8(text).length : text.length;
  }

  /** The inherited one looks up its constructor on each call, which is slow in a subclass. */
  override subarray(start = 0, end = this.length): Buffer & Uint8Array<ArrayBuffer> {
    const from = indexIn(this, start);
    const length = Math.max(indexIn(this, end) - from, 0);
    return new Buffer(this.buffer, this.byteOffset + from, length) as Buffer & Uint8Array<ArrayBuffer>;
  }

  override toString(encoding: Encoding = 'utf8', start = 0, end = this.length): string {
    const bytes = this.subarray(Math.max(start, 0), Math.max(end, 0));
    if (encoding === 'utf8') return decodeUtf8(bytes);
    if (encoding === 'latin1') return decodeLatin1(bytes);
    return decodeUtf16(bytes.subarray(0, bytes.length & ~1));
  }

  /** Finds a sequence too, where a plain Uint8Array finds nothing. */
  override indexOf(sought: number | Uint8Array | string, from = 0): number {
    if (typeof sought === 'number') return super.indexOf(sought, from);
    if (typeof sought === 'string') return this.indexOf(encode(sought), from);
    if (sought.length === 0) return indexIn(this, from);
    for (let at = super.indexOf(sought[0], from); at >= 0; at = super.indexOf(sought[0], at + 1)) {
      if (standsAt(this, at, sought)) return at;
    }
    return -1;
  }

  override lastIndexOf(sought: number | Uint8Array | string, from = this.length): number {
    if (typeof sought === 'number') return super.lastIndexOf(sought, from);
    if (typeof sought === 'string') return this.lastIndexOf(encode(sought), from);
    let at = Math.min(from < 0 ? this.length + from : from, this.length - sought.length);
    while (at >= 0 && !standsAt(this, at, sought)) at--;
    return Math.max(at, -1);
  }

  override includes(sought: number | Uint8Array | string, from = 0): boolean {
    return this.indexOf(sought, from) >= 0;
  }

  equals(other: Uint8Array): boolean {
    return this.length === other.length && standsAt(this, 0, other);
  }

  copy(target: Uint8Array, at = 0, start = 0, end = this.length): number {
    const piece = this.subarray(start, Math.min(end, start + Math.max(target.length - at, 0)));
    if (piece.length > 0) target.set(piece, at);
    return piece.length;
  }

  write(text: string, at = 0): number {
    return encodeUtf8Into(text, this.subarray(at));
  }

  swap16(): this {
    for (let at = 0; at < this.length; at += 2) {
      const first = this[at];
      this[at] = this[at + 1];
      this[at + 1] = first;
    }
    return this;
  }

  readUIntBE(at: number, length: number): number {
    let value = 0;
    for (let index = 0; index < length; index++) value = value * 256 + this[at + index];
    return value;
  }

  readUIntLE(at: number, length: number): number {
    let value = 0;
    for (let index = length - 1; index >= 0; index--) value = value * 256 + this[at + index];
    return value;
  }

  readUInt32BE(at: number): number {
    return this.readUIntBE(at, 4);
  }

  readUInt32LE(at: number): number {
    return this.readUIntLE(at, 4);
  }
}

/** An index within the bytes. A negative one counts from their end. */
const indexIn = ({ length }: Uint8Array, index: number): number =>
  index < 0 ? Math.max(length + index, 0) : Math.min(index, length);

function standsAt(bytes: Uint8Array, at: number, sought: Uint8Array): boolean {
  for (let index = 0; index < sought.length; index++) if (bytes[at + index] !== sought[index]) return false;
  return true;
}

function encode(text: string, encoding: Encoding = 'utf8'): Buffer {
  if (encoding === 'utf8' && (text.length > 64 || NOT_ASCII.test(text))) {
    const { buffer, byteOffset, length } = encodeUtf8(text);
    return new Buffer(buffer, byteOffset, length);
  }
  const size = encoding === 'utf8' || encoding === 'latin1' ? 1 : 2;
  const bytes = new Buffer(size * text.length);
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    bytes[size * index] = unit;
    if (size === 2) bytes[2 * index + 1] = unit >> 8;
  }
  return bytes;
}
