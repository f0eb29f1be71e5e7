import { EMPTY } from '../engine/backlog.js';
import { rfcField } from '../scan/cells.js';
import { withCommas } from '../scan/convert.js';
import { beforeLineEnd } from '../scan/lines.js';
import { readRecord } from '../scan/record.js';
import { ENDS_IN_CRLF, ENDS_IN_LONE_CR } from '../scan/run.js';
import { BACKSLASH, COMMA, END_OF_COPY, hasAt, isLineEnd, LF, NULL_ESCAPE } from '../scan/syntax.js';
import type { Totals } from '../support/report.js';
import type { Target, Window } from './target.js';

export type LineEnd = '\r\n' | '\n';

/** Passes good records on as bytes, making no strings. All get one line end, as databases insist. */
export class RecordCopier implements Target {
  readonly awaitsHeader = false;
  private window!: Window;
  private pieces: Uint8Array[] = [];
  /** The stretch of the window that is to be copied as it is. */
  private start = 0;
  private reach = 0;
  private hasChangedLineEnd = false;

  constructor(
    private readonly send: (bytes: Uint8Array) => void,
    private readonly totals: Totals,
    /** By default, that of the first record. */
    private lineEnd?: LineEnd,
  ) {}

  open(window: Window): void {
    this.cut();
    this.window = window;
  }

  take(from: number, to: number): undefined {
    const { bytes, run } = this.window;
    const start = run.startOf(from);
    if (start !== this.reach) {
      this.cut();
      this.start = start;
    }
    this.lineEnd ??= bytes[run.endOf(from) - 1] === LF && !run.has(from, ENDS_IN_CRLF) ? '\n' : '\r\n';
    const wantsCrlf = this.lineEnd === '\r\n';
    const otherEnds = ENDS_IN_CRLF | ENDS_IN_LONE_CR;
    const areRight = wantsCrlf ? run.summary.every & ENDS_IN_CRLF : !(run.summary.some & otherEnds);
    const hasNulls = this.window.sourceMap.format.nullField === NULL_ESCAPE;
    for (let index = from; index < to && (hasNulls || !(areRight && run.width > 1)); index++) {
      if (hasNulls) this.respellNulls(run.startOf(index));
      if (run.widthOf(index) === 1) this.quoteEndOfCopy(run.startOf(index), run.endOf(index));
      const isRight = wantsCrlf ? run.has(index, ENDS_IN_CRLF) : !run.has(index, otherEnds);
      if (!isRight) this.changeLineEnd(run.startOf(index), run.endOf(index));
    }
    this.reach = run.endOf(to - 1);
    this.totals.records += to - from;
  }

  insert(fields: string[]): undefined {
    this.cut();
    this.lineEnd ??= '\r\n';
    const line = fields.map(rfcField).join(',');
    this.pieces.push(Buffer.from((line === '' || line === END_OF_COPY ? `"${line}"` : line) + this.lineEnd));
    this.totals.records++;
  }

  flush(): void {
    this.cut();
    const { pieces } = this;
    if (pieces.length === 0) return;
    this.pieces = [];
    const size = pieces.reduce((sum, { length }) => sum + length, 0);
    // Long pieces are not worth a copy.
    if (pieces.length === 1 || size > LONG_PIECE * pieces.length)
      for (const piece of pieces) this.send(piece);
    else this.send(Buffer.concat(pieces));
  }

  end(): undefined {}

  /** Gives a dump's NULL, and the text that resembles it, the spelling of `COPY … CSV`: nothing, and `\N`. */
  private respellNulls(start: number): void {
    const { bytes, run, sourceMap } = this.window;
    // In a dump without quotes a blank line is empty text, and here it would be NULL.
    if (isLineEnd(bytes[start]) && sourceMap.format.fileDialect?.quote === null)
      this.put(start, start, EMPTY_TEXT);
    readRecord(bytes, start, run.options.syntax, true, (from, to, isQuoted) => {
      const [first, end] = isQuoted ? [from + 1, to - 1] : [from, to];
      if (end - first === NULL_BYTES.length && hasAt(bytes, first, NULL_BYTES))
        this.put(from, to, isQuoted ? NULL_BYTES : EMPTY);
    });
  }

  private quoteEndOfCopy(start: number, end: number): void {
    const { bytes } = this.window;
    if (bytes[start] !== BACKSLASH) return;
    const at = beforeLineEnd(bytes, start, end);
    if (bytes.toString('latin1', start, at) === END_OF_COPY)
      this.put(start, at, Buffer.from(`"${END_OF_COPY}"`));
  }

  private changeLineEnd(start: number, end: number): void {
    const { bytes, marker } = this.window;
    const at = beforeLineEnd(bytes, start, end);
    if (at === end) return;
    const isCrlf = this.lineEnd === '\r\n';
    if (!this.hasChangedLineEnd) {
      const message = `Changed line ends to ${isCrlf ? 'CRLF' : 'LF'}.`;
      marker.repair({ code: 'LINE_END', message, start, end, at, isFileWide: true });
      this.hasChangedLineEnd = true;
    }
    this.put(at, end, isCrlf ? CRLF_BYTES : LF_BYTES);
  }

  /** Copies up to `start`, then `bytes`, and goes on from `end`. */
  private put(start: number, end: number, bytes: Buffer): void {
    this.reach = start;
    this.cut();
    this.pieces.push(bytes);
    this.start = end;
  }

  private cut(): void {
    if (this.reach > this.start) {
      const { chunk, run } = this.window;
      const { syntax } = run.options;
      if (syntax.delimiter[0] === COMMA) this.pieces.push(...chunk.handOn(this.start, this.reach));
      else this.pieces.push(withCommas(chunk.bytes.subarray(this.start, this.reach), syntax));
    }
    this.start = 0;
    this.reach = 0;
  }
}

const LONG_PIECE = 16 * 1024;
const CRLF_BYTES = Buffer.from('\r\n');
const NULL_BYTES = Buffer.from(NULL_ESCAPE);
const EMPTY_TEXT = Buffer.from('""');
const LF_BYTES = Buffer.from('\n');
