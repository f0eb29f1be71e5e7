import { KERNEL_BYTES } from './kernel-binary.js';
import { NO_WORDS } from './pool.js';
import { type Census, ENTRY_SIZE, Run, SCAN_WINDOW, type ScanOptions } from './run.js';
import { withValidity } from './signs.js';
import { DEL, type Syntax } from './syntax.js';

/** Both are views of the kernel's memory, and last only until its next call. */
export interface Conversion {
  bytes: Uint8Array;
  /** Three numbers an edit: a place in the input, how many bytes go there, and how many come. */
  edits: Int32Array;
}

/** The functions of assembly/kernel.ts. */
interface Exports {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  scan(
    length: number,
    delimiter: number,
    quote: number,
    comment: number,
    trims: number,
    limit: number,
    records: number,
    fields: number,
    result: number,
  ): void;
  convert(
    length: number,
    delimiter: number,
    trims: number,
    output: number,
    edits: number,
    result: number,
  ): void;
  census(length: number, result: number): void;
  countByte(length: number, byte: number): number;
  findSignPairs(length: number, places: number): number;
}

declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

// The kernel's memory. At worst, every byte of input is a record and a field.
const PADDING = 128;
const RESULT_AT = SCAN_WINDOW + PADDING;
const RECORDS_AT = RESULT_AT + 64;
const FIELDS_AT = RECORDS_AT + 4 * ENTRY_SIZE * SCAN_WINDOW;
const PAGES = Math.ceil((FIELDS_AT + 4 * SCAN_WINDOW + PADDING) / 65536);

// Where a scan has stopped.
const AT_END = 0;
const AT_FAULT = 2;

/** All streams share one kernel. That is safe because it keeps nothing from one call to the next. */
class Kernel {
  private readonly bytes: Uint8Array;
  private readonly words: Int32Array;
  private readonly result: Int32Array;

  constructor(private readonly exports: Exports) {
    exports.memory.grow(PAGES);
    this.bytes = new Uint8Array(exports.memory.buffer);
    this.words = new Int32Array(exports.memory.buffer);
    this.result = this.words.subarray(RESULT_AT / 4, RECORDS_AT / 4);
  }

  scan(bytes: Buffer, start: number, end: number, options: ScanOptions): Run {
    const { words, result } = this;
    const { syntax, limit, listsFields, pool } = options;
    this.exports.scan(
      this.load(bytes, start, end),
      syntax.delimiter[0],
      syntax.quote ? syntax.quote[0] : -1,
      syntax.comment ? syntax.comment[0] : -1,
      syntax.trim ? 1 : 0,
      limit,
      RECORDS_AT,
      listsFields ? FIELDS_AT : 0,
      RESULT_AT,
    );
    const entries = pool.copy(words, RECORDS_AT / 4, ENTRY_SIZE * result[0]);
    const fields = listsFields ? pool.copy(words, FIELDS_AT / 4, result[1]) : NO_WORDS;
    const run = new Run(start, options, entries, fields, {
      every: result[2],
      some: result[3],
      mostEmpty: result[4],
      lineEnds: result[6],
      signs: withValidity(result[7], bytes, start, start + (entries.at(-ENTRY_SIZE) ?? 0)),
    });
    run.isOpenEnded = result[5] === AT_END && end === bytes.length;
    run.isBeforeFault = result[5] === AT_FAULT;
    return run;
  }

  /** Well-formed records as RFC 4180. Their quote must be `"`, and they must fit into a scan's window. */
  convert(bytes: Buffer, start: number, end: number, syntax: Syntax): Conversion {
    const { result } = this;
    const length = this.load(bytes, start, end);
    this.exports.convert(length, syntax.delimiter[0], syntax.trim ? 1 : 0, FIELDS_AT, RECORDS_AT, RESULT_AT);
    return {
      bytes: this.bytes.subarray(FIELDS_AT, FIELDS_AT + result[0]),
      edits: this.words.subarray(RECORDS_AT / 4, RECORDS_AT / 4 + result[1]),
    };
  }

  /** `bytes` must fit into a scan's window. */
  census(bytes: Buffer): Census {
    const { result } = this;
    this.exports.census(this.load(bytes, 0, bytes.length), RESULT_AT);
    return { signs: withValidity(result[0], bytes), lineEnds: result[1], hasOddQuotes: result[2] === 1 };
  }

  countByte(bytes: Buffer, from: number, to: number, byte: number): number {
    let count = 0;
    for (let at = from; at < to; at += SCAN_WINDOW) {
      count += this.exports.countByte(this.load(bytes, at, Math.min(to, at + SCAN_WINDOW)), byte);
    }
    return count;
  }

  findSignPairs(bytes: Buffer): number[] {
    const places: number[] = [];
    // The windows overlap by the three bytes that a pair reaches ahead.
    for (let at = 0; at < bytes.length; at += SCAN_WINDOW - 3) {
      const length = this.load(bytes, at, Math.min(bytes.length, at + SCAN_WINDOW));
      const count = this.exports.findSignPairs(length, FIELDS_AT);
      for (let index = 0; index < count; index++) {
        const place = this.words[FIELDS_AT / 4 + index];
        if (place < SCAN_WINDOW - 3) places.push(at + place);
      }
    }
    return places;
  }

  private load(bytes: Buffer, from: number, to: number): number {
    const length = to - from;
    this.bytes.set(
      length === bytes.length ? bytes : new Uint8Array(bytes.buffer, bytes.byteOffset + from, length),
    );
    this.bytes.fill(DEL, length, length + PADDING);
    return length;
  }
}

let shared: Kernel | null | undefined;

/** The SIMD kernel, or `null` in a runtime that can't run it, where the scalar twin takes over. */
export function kernel(): Kernel | null {
  if (shared === undefined) {
    try {
      const module = new WebAssembly.Module(new Uint8Array(KERNEL_BYTES));
      shared = new Kernel(new WebAssembly.Instance(module).exports);
    } catch {
      shared = null;
    }
  }
  return shared;
}
