import { Chunk, NO_CHUNK } from '../scan/chunk.js';
import type { Conversion } from '../scan/kernel.js';
import { CR, LF } from '../scan/syntax.js';
import { EMPTY } from './backlog.js';
import type { OffsetMap } from './offset-map.js';
import type { SourceMap } from './source-map.js';

/** Below this many bytes, a loop copies faster than a call into Node. */
const SHORT_COPY = 48;

const MOST_REUSED = 512 * 1024;

/** Builds a stage's output from "keep" and "replace". A chunk without edits comes out without a copy. */
export class Editor {
  private map: OffsetMap | undefined;
  /** How many bytes of the current chunk are decided. */
  decided = 0;
  /** How many bytes earlier chunks have given. */
  produced = 0;
  private chunk = NO_CHUNK;
  /** The chunk's bytes, or the draft of them. */
  private input: Buffer = EMPTY;
  private inputOffset = 0;
  private ownsInput = false;
  /** The output so far is `output` up to `length`, then `input` from `copied` to `decided`. */
  private output: Buffer = EMPTY;
  private length = 0;
  private copied = 0;
  /** The last byte that earlier chunks have given. */
  private lastByte = 0;
  /** Set while the output ends in a lone CR with removed lines behind it. */
  isCrExposed = false;

  constructor(
    /** The way back from the input, unless the source starts with the output. */
    private readonly upstream: SourceMap | undefined,
    /** Set to write each chunk's output over the last one's. */
    private readonly reusesOutput: boolean,
  ) {}

  /** The stream offset of the next byte of output. */
  get position(): number {
    return this.produced + this.length + this.decided - this.copied;
  }

  begin(chunk: Chunk, offset: number): void {
    this.chunk = chunk;
    this.input = chunk.bytes;
    this.inputOffset = offset;
    this.ownsInput = false;
    this.decided = 0;
    this.copied = 0;
  }

  keep(end: number): void {
    if (!(end <= this.input.length)) throw new RangeError(`keep(${end}) is past the end of the chunk.`);
    for (; this.isCrExposed && this.decided < end; this.decided++) {
      // The LF of a blank line would join that CR, and with it the removed lines would join its record.
      if (this.input[this.decided] === LF) this.draft()[this.decided] = CR;
      else this.isCrExposed = false;
    }
    if (end > this.decided) this.decided = end;
  }

  /** Counts bytes that went past the stage. They end in LF. */
  skip(count: number): void {
    this.produced += count;
    this.lastByte = LF;
  }

  keepAll(): void {
    this.keep(this.input.length);
  }

  replace(start: number, end: number, bytes: Uint8Array): void {
    if (!(start >= this.decided && end >= start && end <= this.input.length)) {
      throw new RangeError(`replace(${start}, ${end}) is outside the undecided part of the chunk.`);
    }
    this.keep(start);
    this.splice(start, end, bytes);
    this.decided = end;
    if (bytes.length > 0) this.isCrExposed = false;
    else if (end > start && this.input[end - 1] === LF)
      this.isCrExposed = (this.length > 0 ? this.output[this.length - 1] : this.lastByte) === CR;
  }

  /** Like `replace`, for bytes that come with a list of the edits that made them. */
  convert(start: number, end: number, { bytes, edits }: Conversion): void {
    this.keep(start);
    for (let at = 0; this.isCrExposed && at < bytes.length; at++) {
      if (bytes[at] === LF) bytes[at] = CR;
      else this.isCrExposed = false;
    }
    this.copyUpTo(start);
    const input = this.inputOffset + start;
    let output = this.produced + this.length;
    for (let index = 0; index < edits.length; index += 3) {
      const at = edits[index];
      const removed = edits[index + 1];
      const added = edits[index + 2];
      if (removed !== added) this.note(output + at, output + at + added, input + at, input + at + removed);
      output += added - removed;
    }
    this.decided = this.copied = end;
    this.write(bytes, 0, bytes.length);
  }

  draft(): Buffer {
    if (!this.ownsInput) this.input = Buffer.from(this.input);
    this.ownsInput = true;
    return this.input;
  }

  /** The output for the current chunk. */
  finish(): Chunk {
    const { input, copied, decided } = this;
    let result: Chunk;
    if (this.length === 0) {
      result = this.ownsInput
        ? new Chunk(input.subarray(copied, decided))
        : this.chunk.slice(copied, decided);
    } else {
      this.copyUpTo(decided);
      result = new Chunk(this.output.subarray(0, this.length));
    }
    const { bytes } = result;
    this.produced += bytes.length;
    if (bytes.length > 0) this.lastByte = bytes[bytes.length - 1];
    this.chunk = NO_CHUNK;
    this.input = EMPTY;
    if (!this.reusesOutput || this.output.length > MOST_REUSED) this.output = EMPTY;
    this.length = 0;
    return result;
  }

  private note(outputStart: number, outputEnd: number, inputStart: number, inputEnd: number): void {
    this.map ??= this.upstream?.openEdits();
    this.map?.add(outputStart, outputEnd, inputStart, inputEnd);
  }

  private copyUpTo(end: number): void {
    this.write(this.input, this.copied, end);
  }

  private splice(start: number, end: number, bytes: Uint8Array): void {
    this.copyUpTo(start);
    if (bytes.length !== end - start) {
      const at = this.produced + this.length;
      this.note(at, at + bytes.length, this.inputOffset + start, this.inputOffset + end);
    }
    this.copied = end;
    this.write(bytes, 0, bytes.length);
  }

  private write(bytes: Uint8Array, start: number, end: number): void {
    let at = this.length;
    this.length += end - start;
    if (this.length > this.output.length) {
      const expected =
        this.length + this.input.length - this.copied - (bytes === this.input ? end - start : 0);
      const grown = Buffer.allocUnsafe(expected + (expected >> (at === 0 ? 3 : 1)));
      this.output.copy(grown, 0, 0, at);
      this.output = grown;
    }
    const { output } = this;
    if (end - start > SHORT_COPY)
      output.set(new Uint8Array(bytes.buffer, bytes.byteOffset + start, end - start), at);
    else for (let from = start; from < end; from++) output[at++] = bytes[from];
  }
}
