import { rfcField } from '../scan/cells.js';
import { beforeLineEnd } from '../scan/lines.js';
import { CR, LF } from '../scan/syntax.js';
import { ENDS_IN_CRLF } from '../scan/table.js';
import type { Totals } from '../stage/report.js';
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
    const { bytes, table } = this.window;
    const start = table.startOf(from);
    if (start !== this.reach) {
      this.cut();
      this.start = start;
    }
    this.lineEnd ??= bytes[table.endOf(from) - 1] === LF && !table.has(from, ENDS_IN_CRLF) ? '\n' : '\r\n';
    const wantsCrlf = this.lineEnd === '\r\n';
    for (let index = from; index < to; index++) {
      const isRight = table.has(index, ENDS_IN_CRLF)
        ? wantsCrlf
        : !wantsCrlf && bytes[table.endOf(index) - 1] !== CR;
      if (!isRight) this.changeLineEnd(table.startOf(index), table.endOf(index));
    }
    this.reach = table.endOf(to - 1);
    this.totals.records += to - from;
  }

  insert(fields: string[]): undefined {
    this.cut();
    this.lineEnd ??= '\r\n';
    this.pieces.push(Buffer.from((fields.map(rfcField).join(',') || '""') + this.lineEnd));
    this.totals.records++;
  }

  flush(): void {
    this.cut();
    const { pieces } = this;
    if (pieces.length === 0) return;
    this.pieces = [];
    this.send(pieces.length === 1 ? pieces[0] : Buffer.concat(pieces));
  }

  end(): undefined {}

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
    this.reach = at;
    this.cut();
    this.pieces.push(isCrlf ? CRLF_BYTES : LF_BYTES);
    this.start = end;
  }

  private cut(): void {
    if (this.reach > this.start) this.pieces.push(this.window.bytes.subarray(this.start, this.reach));
    this.start = 0;
    this.reach = 0;
  }
}

const CRLF_BYTES = Buffer.from('\r\n');
const LF_BYTES = Buffer.from('\n');
