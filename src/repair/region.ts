import { afterLineEnd, countByte, findLineEnd } from '../scan/lines.js';
import { BACKSLASH, hasAt, isDigit, isLineEnd, type Syntax } from '../scan/syntax.js';
import type { Profile } from '../table/profile.js';
import { WEIGHTS, WORK_LIMIT } from '../table/weights.js';
import { type LineKind, lineKindOf } from './line-kind.js';

/** Why a search stopped without an answer. */
export type Halt = 'needs input' | 'too much work';

/** How many lines after a record can count against ending it there. */
const MOST_ORPHANS = 6;

const SWALLOW_COSTS: Record<LineKind['kind'], number> = {
  sound: WEIGHTS.soundLine,
  damaged: WEIGHTS.damagedLine,
  start: WEIGHTS.startingLine,
  unclear: 0,
  orphan: 0,
  blank: 0,
};

/** The input from a damaged record on, as far as a search asks for it, and what its lines look like. */
export class Region {
  halt: Halt | undefined;
  private work: number;
  /** Where the lines that are known to be whole end. */
  private whole: number;
  private lineKinds: Map<number, LineKind> | undefined;

  constructor(
    readonly bytes: Buffer,
    readonly start: number,
    private readonly isLast: boolean,
    readonly syntax: Syntax,
    readonly quote: Buffer,
    readonly profile: Profile,
    /** The table's width, or 0 if it has none. */
    private readonly width: number,
    /** The record limit. Nothing past it counts, or the answer would depend on the chunking. */
    private readonly limit: number,
  ) {
    const { base, perByte, most } = WORK_LIMIT;
    this.whole = start;
    this.work = base;
    this.hasLine(start);
    this.work = Math.min(most, base + perByte * (this.whole - start));
  }

  /** Counts steps against the work limit. */
  spend(steps: number): void {
    this.work -= steps;
    if (this.work < 0) this.halt ??= 'too much work';
  }

  /** Whether there is a whole line at `at`. If it has yet to come, the search halts. */
  hasLine(at: number): boolean {
    const { bytes, start, limit } = this;
    if (at < this.whole) return true;
    if (at - start > limit) return false;
    const lineEnd = findLineEnd(bytes, at);
    if (lineEnd - start > limit) return false;
    const next = afterLineEnd(bytes, lineEnd, this.isLast);
    if (next < 0) this.halt ??= 'needs input';
    if (next <= at) return false;
    // A longer record earns more work, though less than its first line does.
    this.work += (next - at) >> 2;
    this.whole = next;
    return true;
  }

  /** The next quote or line end from `from` on; with `delimiters`, the next delimiter too. */
  nextStop(from: number, delimiters: boolean): number {
    const { bytes, quote, syntax } = this;
    const stops = delimiters ? syntax.bareStops : syntax.lineStops;
    let at = from;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (stops[byte] === 0) continue;
      if (isLineEnd(byte) || hasAt(bytes, at, quote) || (delimiters && hasAt(bytes, at, syntax.delimiter)))
        break;
      if (syntax.backslashEscapes && byte === BACKSLASH && at + 1 < bytes.length && this.hasLine(at + 2))
        at++;
    }
    this.spend(1 + ((at - from) >> 5));
    return at;
  }

  /** Whether the first quote on the line at `at` can only close a field. */
  closesField(at: number): boolean {
    const { bytes, quote, syntax } = this;
    const stop = this.nextStop(at, false);
    const isInchMark = stop > at && isDigit(bytes[stop - 1]);
    return (
      hasAt(bytes, stop, quote) &&
      syntax.endsField(bytes, stop + quote.length) &&
      !isInchMark &&
      this.lineKind(at).kind !== 'sound'
    );
  }

  /** What it costs to take the line at `at` into a field. */
  swallowCost(at: number): number {
    const { kind, misfit } = this.lineKind(at);
    // One bad record must never cost a neighbour that is plainly good.
    if (kind === 'sound' && misfit < 1 && this.width > 1 && this.profile.rows >= 3) return Infinity;
    return Math.max(0, SWALLOW_COSTS[kind] - WEIGHTS.misfitDiscount * misfit);
  }

  /** What it costs to end the record at `end`, given the lines that follow and its `damage` so far. */
  orphanCost(end: number, damage = 0): number {
    let cost = 0;
    for (let at = end, lines = 0; this.width > 0 && lines < MOST_ORPHANS && this.hasLine(at); lines++) {
      const { kind, misfit, next } = this.lineKind(at);
      const own =
        kind === 'orphan' ? WEIGHTS.orphanLine : Math.min(WEIGHTS.orphanLine, misfit - WEIGHTS.oddCell);
      if (kind !== 'blank' && own <= 0) {
        const isCutShort = damage >= WEIGHTS.loneQuote && this.closesSoon(at) && this.hasOddQuotes(end);
        return cost + (isCutShort ? WEIGHTS.closedLater : 0);
      }
      cost += Math.max(0, own);
      at = next;
    }
    return cost;
  }

  /** Whether a few lines that fit the table badly lead to one that can only be the end of a field. */
  private closesSoon(from: number): boolean {
    for (let at = from, lines = 0; lines < MOST_ORPHANS && this.hasLine(at); lines++) {
      const { kind, misfit, next } = this.lineKind(at);
      if (kind === 'orphan' && this.closesField(at)) return true;
      if (kind === 'start' || kind === 'unclear') return false;
      if ((kind === 'sound' || kind === 'damaged') && misfit < 1) return false;
      at = next;
    }
    return false;
  }

  private hasOddQuotes(end: number): boolean {
    const { bytes, start, quote } = this;
    this.spend((end - start) >> 8);
    return countByte(bytes, start, end, quote[quote.length - 1]) % 2 === 1;
  }

  private lineKind(at: number): LineKind {
    this.lineKinds ??= new Map();
    const lineKind = this.lineKinds.get(at) ?? lineKindOf(this.bytes, at, this.profile, this.width);
    this.lineKinds.set(at, lineKind);
    return lineKind;
  }
}
