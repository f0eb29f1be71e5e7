// Rewrites records that end in a terminator, or have curly quotes, as lines with straight quotes; field-walk.ts has
// examples. A record is held back until its end is in sight, and only then edited, so the chunking can't show.

import type { Dialect } from '../dialects/dialect.js';
import { EMPTY } from '../engine/backlog.js';
import type { StageCore, StageOutput } from '../engine/contract.js';
import { oversizeMessage } from '../engine/faults.js';
import { placeholder } from '../engine/placeholder.js';
import { recordLimit } from '../scan/framer.js';
import { afterLineEnd } from '../scan/lines.js';
import { hasAt, isLineEnd, LF } from '../scan/syntax.js';
import { KEPT_QUOTE } from '../support/changes.js';
import { show } from '../support/wording.js';
import { FieldWalk, WAIT } from './field-walk.js';

export class RecordStraightener implements StageCore {
  private readonly walk: FieldWalk;
  private readonly isTerminatorLineEnd: boolean;
  private readonly limit: number;
  private readonly message: string;
  private state: 'record start' | 'behind terminator' | 'oversize' = 'record start';

  constructor(
    private readonly output: StageOutput,
    dialect: Dialect,
    /** Set from the start if a later stage reports the dialect. */
    private isReported: boolean,
    maxRecordBytes?: number,
  ) {
    const { terminator } = dialect;
    this.walk = new FieldWalk(dialect);
    this.isTerminatorLineEnd = terminator === '\n' || terminator === '\r\n';
    this.limit = recordLimit(maxRecordBytes);
    const marks = [
      terminator !== undefined && `${show(terminator)} as the end of a record`,
      this.walk.hasCurlyQuotes && 'curly quotes round a field as straight ones',
    ];
    this.message = `Read ${marks.filter(Boolean).join(', and ')}.`;
  }

  write(chunk: Buffer): void {
    this.step(chunk, false);
  }

  end(rest: Buffer): void {
    this.step(rest, true);
  }

  private step(bytes: Buffer, isLast: boolean): void {
    for (let at = 0; at !== WAIT && (at < bytes.length || (isLast && this.state === 'oversize')); ) {
      if (this.state === 'record start') at = this.record(bytes, at, isLast);
      else if (this.state === 'oversize') at = this.discard(bytes, at, isLast);
      else at = this.dropLineEnd(bytes, at, isLast);
    }
    this.walk.bytes = EMPTY;
  }

  /** Rewrites the record at `start`, and gives its end. */
  private record(bytes: Buffer, start: number, isLast: boolean): number {
    const { output, walk } = this;
    const { edits, strays, terminator, margin } = walk;
    const reach = start + this.limit + margin;
    const isCut = bytes.length > reach;
    const last = walk.record(isCut ? bytes.subarray(0, reach) : bytes, start, isLast || isCut);
    if (last === WAIT) return WAIT;
    if (last - start > this.limit) {
      this.state = 'oversize';
      return this.discard(bytes, start, isLast, Math.max(start, Math.min(last, reach - margin)));
    }
    const hasTerminator = hasAt(bytes, last, terminator ?? null);
    const markLength = hasTerminator ? (terminator as Buffer).length : walk.isLastLineEnd(last) ? 2 : 1;
    const end = Math.min(bytes.length, last + markLength);
    const isBad = walk.hasFaultyField && terminator !== undefined && !walk.canRepair(start, last);
    if (isBad) edits.length = 0;
    else if (strays.length > 0 && walk.hasLineBreak(start, last)) {
      output.repair({ ...KEPT_QUOTE, start, end, at: strays[0][0] });
      walk.encloseStrays();
    }
    if (hasTerminator && !this.isTerminatorLineEnd) edits.push([last, end, '\n']);
    if (edits.length > 0 && !this.isReported) {
      output.repair({ code: 'DIALECT', message: this.message, start, end, isFileWide: true });
      this.isReported = true;
    }
    if (isBad) this.reject(start, last);
    for (const edit of edits) output.replace(...edit);
    output.keep(end);
    if (hasTerminator && walk.takesLineEnd) this.state = 'behind terminator';
    return end;
  }

  private reject(start: number, end: number): void {
    const { quote, delimiter } = this.walk.syntax;
    const message = 'A quoted field is not closed properly before the end of its record.';
    this.output.reject({ code: 'UNCLOSED_QUOTE', message, start, end });
    this.output.replace(
      start,
      end,
      placeholder({ width: this.walk.width, quote: `${quote}`, delimiter: `${delimiter}` }),
    );
  }

  private dropLineEnd(bytes: Buffer, at: number, isLast: boolean): number {
    const end = isLineEnd(bytes[at]) ? afterLineEnd(bytes, at, isLast) : at;
    if (end < 0) return WAIT;
    if (end > at) this.output.replace(at, end, EMPTY);
    this.state = 'record start';
    return end;
  }

  /** Removes a record that is past the limit, up to the first terminator from `from` on. */
  private discard(bytes: Buffer, start: number, isLast: boolean, from = start): number {
    const { output, walk } = this;
    const mark = walk.terminator ?? Buffer.of(LF);
    const found = bytes.indexOf(mark, from);
    const isWhole = found >= 0 || isLast;
    const rest = isLast ? bytes.length : Math.max(from, bytes.length - mark.length + 1);
    const end = found >= 0 ? found + mark.length : rest;
    if (end > start || isWhole) output.discard(start, end, oversizeMessage(this.limit), isWhole);
    if (!isWhole) return WAIT;
    this.state = walk.takesLineEnd ? 'behind terminator' : 'record start';
    return end;
  }
}
