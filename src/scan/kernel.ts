import { KERNEL_BASE64 } from './kernel-binary.js';
import { type FieldList, type FieldUnit, Run, SCAN_WINDOW } from './run.js';
import { CR, LF, type Syntax } from './syntax.js';

/** The functions of assembly/kernel.ts. */
interface Exports {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  scan(
    from: number,
    length: number,
    delimiter: number,
    quote: number,
    limit: number,
    records: number,
    fields: number,
    inUnits: number,
  ): number;
  isOpenEnded: { value: number };
  countByte(length: number, byte: number): number;
  countLineEnds(length: number): number;
}

declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

// The kernel's memory. At worst, every byte of input is a record and a field.
const PADDING = 128;
const RECORDS_AT = SCAN_WINDOW + PADDING;
const FIELDS_AT = RECORDS_AT + 8 * SCAN_WINDOW;
const PAGES = Math.ceil((FIELDS_AT + 4 * SCAN_WINDOW + PADDING) / 65536);

/** All streams share one kernel. That is safe because results are copied out before anything can pause. */
class Kernel {
  private readonly bytes: Uint8Array;
  private readonly words: Int32Array;
  /** What the input area holds, so that scanning on after a damaged record needs no second copy. */
  private loaded: { bytes: Buffer; from: number; to: number } | undefined;

  constructor(private readonly exports: Exports) {
    exports.memory.grow(PAGES);
    this.bytes = new Uint8Array(exports.memory.buffer);
    this.words = new Int32Array(exports.memory.buffer);
  }

  /** With `lists`, it also lists where the fields end, for `copyFields` to fetch before the next scan. */
  scan(bytes: Buffer, start: number, syntax: Syntax, limit: number, lists?: FieldUnit): Run {
    const end = Math.min(bytes.length, start + SCAN_WINDOW);
    let { loaded } = this;
    if (
      loaded?.bytes !== bytes ||
      start < loaded.from ||
      loaded.to < Math.min(end, start + SCAN_WINDOW / 2)
    ) {
      this.load(bytes, start, end);
      loaded = { bytes, from: start, to: end };
      this.loaded = loaded;
    }
    const count = this.exports.scan(
      start - loaded.from,
      loaded.to - loaded.from,
      syntax.delimiter[0],
      syntax.quote ? syntax.quote[0] : -1,
      limit,
      RECORDS_AT,
      lists ? FIELDS_AT : 0,
      lists === 'utf16' ? 1 : 0,
    );
    const run = new Run(start, this.words.slice(RECORDS_AT / 4, RECORDS_AT / 4 + 2 * count), loaded.from);
    if (loaded.to === bytes.length && this.exports.isOpenEnded.value) run.openUpTo = loaded.to;
    return run;
  }

  copyFields({ fieldCount }: Run, fields: FieldList): void {
    fields.reserve(fieldCount).set(this.words.subarray(FIELDS_AT / 4, FIELDS_AT / 4 + fieldCount));
  }

  countByte(bytes: Buffer, from: number, to: number, byte: number): number {
    let count = 0;
    for (let at = from; at < to; at += SCAN_WINDOW) {
      count += this.exports.countByte(this.load(bytes, at, Math.min(to, at + SCAN_WINDOW)), byte);
    }
    return count;
  }

  countLineEnds(bytes: Buffer, from: number, to: number): number {
    let count = 0;
    for (let at = from; at < to; at += SCAN_WINDOW) {
      count += this.exports.countLineEnds(this.load(bytes, at, Math.min(to, at + SCAN_WINDOW)));
      if (at > 0 && bytes[at] === LF && bytes[at - 1] === CR) count--;
    }
    return count;
  }

  private load(bytes: Buffer, from: number, to: number): number {
    const length = to - from;
    this.loaded = undefined;
    this.bytes.set(length === bytes.length ? bytes : bytes.subarray(from, to));
    this.bytes.fill(0, length, length + PADDING);
    return length;
  }
}

let shared: Kernel | null | undefined;

/** The SIMD kernel, or `null` in a runtime that can't run it, where the scalar twin takes over. */
export function kernel(): Kernel | null {
  if (shared === undefined) {
    try {
      const module = new WebAssembly.Module(Buffer.from(KERNEL_BASE64, 'base64'));
      shared = new Kernel(new WebAssembly.Instance(module).exports);
    } catch {
      shared = null;
    }
  }
  return shared;
}
