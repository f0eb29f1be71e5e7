import { EMPTY } from '../engine/backlog.js';
import type { Marker } from '../engine/marker.js';
import type { StageContext } from '../engine/stage.js';
import { beforeLineEnd, isBlankAt } from '../scan/lines.js';
import type { Run } from '../scan/run.js';
import { CR, type Syntax } from '../scan/syntax.js';
import { BLANK_LINE, USUAL_TRAILING } from '../support/changes.js';
import type { Misfits } from './misfits.js';
import type { QueuedRow } from './row.js';
import type { TableState } from './table.js';

/** After this many rows under a blank line that turned out to be data, one blank line sets nothing off. */
const SPACED_ROWS = 200;

const isOneLine = (gap: string): boolean => gap === '\n' || gap === '\r\n';

/**
 * What the rules have shown that they do on every other line of a file: they drop a blank line, or a trailing
 * delimiter. From then on it is done on the bytes, with the same reports, and the rows need not be cut.
 */
export class Routine {
  /** Set once CR CR LF has been read as one line end. */
  hasDoubledCr = false;
  private blank: Marker | undefined;
  private trailing: Marker | undefined;
  private spacedRows = 0;

  constructor(
    private readonly output: StageContext,
    private readonly table: TableState,
    private readonly syntax: Syntax,
  ) {}

  get dropsTrailing(): boolean {
    return this.trailing !== undefined;
  }

  /** Takes note of what the rules did with a row. */
  note({ revision: { actions, fate }, gap, holdsValues }: QueuedRow): void {
    const [action] = actions;
    if (action?.why === BLANK_LINE) this.blank = action.marker;
    else if (action?.why === USUAL_TRAILING && this.syntax.isPlain) this.trailing = action.marker;
    if (holdsValues && !fate && isOneLine(gap)) this.spacedRows++;
  }

  /** Whether the gap above a row says nothing about it. */
  isUsualGap(gap: string): boolean {
    return gap === '' || (this.blank !== undefined && this.spacedRows > SPACED_ROWS && isOneLine(gap));
  }

  isUsual({ outline: { kind, lineEnd } }: QueuedRow): boolean {
    return kind === 'doubled CR' ? this.hasDoubledCr : kind === 'blank' && this.isUsualGap(lineEnd);
  }

  /** Passes on the records from `from` on that fit the table, but for the `lastRows`. Gives the first that is left. */
  skip(misfits: Misfits, run: Run, from: number, lastRows: number): number {
    const { table } = this;
    const { bytes } = this.output.chunk;
    const isPlain = this.dropsTrailing ? this.hasOnlyTrailing : undefined;
    const behindBlank = (at: number): number =>
      at < run.count && lastRows === 0 && this.isUsualBlank(bytes, run, at) ? at + 1 : at;
    // Each round takes a usual blank line, if there is one, and the rows under it.
    let [at, first] = [from, behindBlank(from)];
    for (let odd = misfits.nextOdd(bytes, run, first, table.count, isPlain); odd > first; ) {
      const next = behindBlank(odd);
      const nextOdd =
        next > odd ? misfits.nextOdd(bytes, run, next, table.count + odd - first, isPlain) : next;
      const to = nextOdd > next ? odd : misfits.beforeWanted(bytes, run, first, odd) - lastRows;
      if (to <= first) break;
      if (first > at) this.dropBlank(bytes, run.startOf(at), run.endOf(at));
      this.pass(bytes, run, first, to);
      at = to;
      first = next;
      odd = nextOdd;
    }
    return at;
  }

  /** Whether the record at `index` is a blank line that may go unseen, if a row that fits follows it. */
  private isUsualBlank(bytes: Buffer, run: Run, index: number): boolean {
    const [start, end] = [run.startOf(index), run.endOf(index)];
    if (!isBlankAt(bytes, start) || bytes[end - 1] === CR) return false;
    return bytes[start - 1] === CR
      ? this.hasDoubledCr && end - start === 2
      : start > 0 && this.isUsualGap('\n');
  }

  private dropBlank(bytes: Buffer, start: number, end: number): void {
    const { code, message } = BLANK_LINE;
    if (bytes[start - 1] !== CR) this.blank?.repair({ code, message, start, end, became: null });
    this.output.replace(start, end, EMPTY);
  }

  /** Whether all that a record of the usual width has past the table's is delimiters. */
  private readonly hasOnlyTrailing = (bytes: Buffer, start: number, end: number): boolean => {
    const textEnd = beforeLineEnd(bytes, start, end);
    for (let at = textEnd - this.surplus; at < textEnd; at++)
      if (bytes[at] !== this.syntax.delimiter[0]) return false;
    return !this.output.isRejected(start, end);
  };

  /** A row as it was written but for its trailing delimiters, if this would have dropped them. */
  shortened({ revision: { actions }, lineEnd }: QueuedRow, text: Buffer): Buffer | undefined {
    const isOurs = actions.length === 1 && actions[0].why === USUAL_TRAILING && this.syntax.isPlain;
    const end = text.length - lineEnd.length - this.surplus;
    return isOurs && text.subarray(end, end + this.surplus).every((byte) => byte === this.syntax.delimiter[0])
      ? text.subarray(0, end)
      : undefined;
  }

  /** Passes on the records `from` to `to`, all of which fit the table. */
  private pass(bytes: Buffer, run: Run, from: number, to: number): void {
    const { trailing, table, output, surplus } = this;
    if (!trailing) {
      table.learnRun(bytes, run, from, to);
      return;
    }
    const { code, message } = USUAL_TRAILING;
    for (let index = from; index < to; index++) {
      const start = run.startOf(index);
      const end = run.endOf(index);
      const at = beforeLineEnd(bytes, start, end) - surplus;
      table.learnText(bytes, start, at);
      trailing.repair({ code, message, start, end, at });
      output.replace(at, at + surplus, EMPTY);
    }
  }

  private get surplus(): number {
    return this.table.usualWidth - this.table.width;
  }
}
