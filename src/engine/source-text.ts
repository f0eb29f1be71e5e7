import type { Chunk } from '../scan/chunk.js';
import { beforeLineEnd, countLineEnds, findLineEnd } from '../scan/lines.js';
import { CR, hasAt, isLineEnd, LF } from '../scan/syntax.js';
import { EMPTY, roomFor } from './backlog.js';
import type { InvalidBytes } from './invalid-bytes.js';

/** How far a place looks for the start and the end of its line. */
const LINE_REACH = 64 * 1024;

/** A place in the original file. */
export interface Position {
  /** The physical line, from 1. */
  line: number;
  /** UTF-8 bytes into that line, from 1. */
  column: number;
}

/** Whole lines of the original file. */
export interface Lines {
  line: number;
  endLine: number;
  raw: string;
}

/** The part of the decoded input that is still under way. Offsets count from the start of the stream. */
export class SourceText {
  /** Set if records end in this. It bounds `raw` and columns as a line end does, but starts no new line. */
  terminator: Buffer | null = null;
  /** Set by whoever needs the bytes that decoding replaces. */
  invalid: InvalidBytes | undefined;
  private store: Buffer = EMPTY;
  /** The filled part of `store`. */
  private bytes = this.store;
  /** The offset of `bytes[0]`. */
  private base = 0;
  /** A chunk that follows `bytes`, and that is copied only if something is looked up or must be kept. */
  private lent: Chunk | undefined;
  private needed = 0;
  /** The latest place whose line was looked up; the next is usually close by. */
  private cursor = 0;
  private lineEndsBeforeCursor = 0;

  /** `mostKept` bounds memory even if a stage swallows input without end. */
  constructor(public mostKept: number) {}

  get end(): number {
    return this.base + this.bytes.length + (this.lent?.bytes.length ?? 0);
  }

  /** Like `append`, but `chunk` stays the caller's until `giveBack`. */
  borrow(chunk: Chunk): void {
    if (chunk.bytes.length === 0) return;
    this.takeIn();
    this.lent = chunk;
  }

  /** Keeps what is still needed of the borrowed chunk. Usually that is one unfinished line. */
  giveBack(): void {
    const { lent: chunk, bytes } = this;
    if (!chunk) return;
    const lent = chunk.bytes;
    const lentAt = this.base + bytes.length;
    const needed = Math.min(this.needed - lentAt, lent.length);
    let cut = Math.max(0, needed);
    if (cut > 0 && lent[cut - 1] !== LF) cut = lent.lastIndexOf(LF, cut - 1) + 1;
    if (cut > 0) {
      this.moveCursor(bytes.length);
      const endsCrlf = lent[0] === LF && bytes.length > 0 && bytes[bytes.length - 1] === CR;
      this.lineEndsBeforeCursor +=
        chunk.census.lineEnds - countLineEnds(lent, cut, lent.length) - (endsCrlf ? 1 : 0);
      this.restartAt(lentAt + cut);
      this.lent = cut < lent.length ? chunk.slice(cut) : undefined;
    }
    this.takeIn();
  }

  append(chunk: Uint8Array): void {
    if (this.bytes.length + chunk.length > this.store.length) this.makeRoom(chunk.length);
    this.store.set(chunk, this.bytes.length);
    this.bytes = this.store.subarray(0, this.bytes.length + chunk.length);
  }

  /** Forgets the text, and goes on from `offset`. */
  restartAt(offset: number): void {
    this.bytes = EMPTY;
    this.base = offset;
    this.cursor = offset;
    this.invalid?.release(offset);
  }

  /** Says that nothing before `offset` will be asked for again. */
  release(offset: number): void {
    this.needed = offset;
  }

  lineOf(offset: number): number {
    const at = this.index(offset);
    this.moveCursor(at);
    const isInsideCrlf = this.bytes[at] === LF && this.bytes[at - 1] === CR;
    return this.lineEndsBeforeCursor + (isInsideCrlf ? 0 : 1);
  }

  /** Where `offset` is. `from`, an earlier offset in the same record, lets it find the start of any line. */
  positionOf(offset: number, from = offset): Position {
    const start = this.lineStart(offset, LINE_REACH + offset - from);
    return { line: this.lineOf(offset), column: Math.max(1, offset - this.afterBoms(start) + 1) };
  }

  lineStart(offset: number, reach = LINE_REACH): number {
    let at = this.index(offset);
    const { bytes } = this;
    const bound = Math.max(0, at - reach);
    if (bytes[at] === LF && bytes[at - 1] === CR) at--;
    while (at > bound && !isLineEnd(bytes[at - 1]) && !this.isBehindTerminator(at)) at--;
    return this.base + at;
  }

  /** The text of a line, or `undefined` if it is no longer kept or has yet to come. */
  line(number: number): string | undefined {
    let [low, high] = [this.base, this.end];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (this.lineOf(middle) < number) low = middle + 1;
      else high = middle;
    }
    const mayBeCut = low === this.base && this.base > 0;
    if (low === this.end || mayBeCut || this.lineOf(low) !== number) return undefined;
    return this.text(this.afterBoms(low), this.base + findLineEnd(this.bytes, this.index(low)));
  }

  /** The lines that `start` to `end` touch. A byte-order mark is no part of a line. */
  lines(start: number, end: number): Lines {
    const from = this.lineStart(start);
    const endsLine = end > start && isLineEnd(this.bytes[this.index(end) - 1]);
    let to: number;
    if (this.terminator && end > start && this.isBehindTerminator(this.index(end)))
      to = Math.max(from, end - this.terminator.length);
    else if (endsLine) to = this.base + beforeLineEnd(this.bytes, this.index(from), this.index(end));
    else to = this.lineEnd(end);
    return { line: this.lineOf(from), endLine: this.lineOf(to), raw: this.text(this.afterBoms(from), to) };
  }

  /** `raw`, the lines from the one that holds `start` on, with their invalid bytes put back. */
  undecoded(raw: string, start: number): string {
    if (!this.invalid || !raw.includes('\ufffd')) return raw;
    return this.invalid.restore(raw, this.afterBoms(this.lineStart(start)));
  }

  text(start: number, end: number): string {
    const from = this.index(start);
    return this.bytes.toString('utf8', from, this.index(end));
  }

  /** Where the line that holds `offset` ends, or where the text does. */
  lineEnd(offset: number): number {
    const at = this.index(offset);
    const visible = this.bytes.subarray(0, at + LINE_REACH);
    const recordEnd = this.terminator ? visible.indexOf(this.terminator, at) : -1;
    return this.base + findLineEnd(recordEnd < 0 ? visible : visible.subarray(0, recordEnd), at);
  }

  private isBehindTerminator(index: number): boolean {
    return this.terminator !== null && hasAt(this.bytes, index - this.terminator.length, this.terminator);
  }

  private afterBoms(offset: number): number {
    let at = this.index(offset);
    const { bytes } = this;
    while (bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf) at += 3;
    return this.base + at;
  }

  private takeIn(): void {
    const { lent } = this;
    this.lent = undefined;
    if (lent) this.append(lent.bytes);
  }

  /** Where `offset` is in `bytes`, which may be a new buffer afterwards. */
  private index(offset: number): number {
    this.takeIn();
    return Math.min(Math.max(offset - this.base, 0), this.bytes.length);
  }

  private moveCursor(to: number): void {
    const from = this.cursor - this.base;
    if (to >= from) this.lineEndsBeforeCursor += countLineEnds(this.bytes, from, to);
    else this.lineEndsBeforeCursor -= countLineEnds(this.bytes, to, from);
    this.cursor = this.base + to;
  }

  private makeRoom(extra: number): void {
    let cut = this.index(Math.max(this.needed - LINE_REACH, this.end - this.mostKept));
    // An LF that lost its CR would count as a line end of its own.
    if (this.bytes[cut - 1] === CR) cut--;
    if (this.cursor - this.base < cut) this.moveCursor(cut);
    const kept = this.bytes.subarray(cut);
    const wanted = kept.length + extra;
    if (1.5 * wanted > this.store.length || 16 * wanted < this.store.length) {
      this.store = Buffer.allocUnsafe(wanted < 1 << 20 ? 4 * wanted : roomFor(wanted));
    }
    this.store.set(kept);
    this.bytes = this.store.subarray(0, kept.length);
    this.base += cut;
    this.invalid?.release(this.base);
  }
}
