import { afterLineEnd } from '../scan/lines.js';
import { skipPadding } from '../scan/record.js';
import { EQUALS, hasAt, isLineEnd } from '../scan/syntax.js';
import { Cell } from '../table/profile.js';
import { WEIGHTS } from '../table/weights.js';
import { bareJsonAt } from './bare-json.js';
import { type Field, ValueScan } from './field.js';
import { neighbourOf } from './inner-quotes.js';
import type { Region } from './region.js';

/** What a finder tells the search about the field that starts at one place. */
export interface FieldSink {
  /** One way to read the field, and how odd its quotes and lines are. */
  offer(field: Field, damage: number): void;
  /** More ways, none of them less odd than `damage`, which `go` finds if the search comes to need them. */
  defer(damage: number, go: () => void): void;
}

/** A quoted field that is being followed to each quote that could close it. */
interface OpenField {
  scan: ValueScan;
  at: number;
  /** The latest quote, if another follows it. How it counts depends on whether that one closes the field. */
  pending: number;
  lineCost: number;
  extra: Field['extra'];
}

/**
 * Finds the ways to read the field at `start`: without quotes round it, with, and with the second one lost.
 *
 * A bare field ends at the next delimiter. A quoted one may end at any quote that a delimiter or a line end follows,
 * however many lines further on. The finder therefore stops at each such quote and each line end, offers what it has,
 * and defers the rest with the least that it can cost. The search resumes it only if nothing cheaper is left.
 *
 *     "Box said "fragile", bent",x
 *     "Box said "fragile"                bare, with three quotes as data
 *      Box said "fragile                 quoted, closed at the first chance
 *      Box said "fragile", bent          quoted, closed at the second: deferred, and the cheapest
 */
export class FieldFinder {
  constructor(
    private readonly region: Region,
    private readonly start: number,
    private readonly column: number,
    private readonly sink: FieldSink,
  ) {}

  run(): void {
    const { start } = this;
    const { bytes, syntax, quote } = this.region;
    const first = skipPadding(bytes, start, syntax, true);
    const isFormula = bytes[first] === EQUALS && first === start && hasAt(bytes, first + 1, quote);
    const opening = isFormula ? first + 1 : first;
    const isOpened = hasAt(bytes, opening, quote);
    this.readBare(syntax.trim ? first : start, isOpened ? opening : -1);
    if (!isOpened) {
      const json = bareJsonAt(this.region, start, first);
      if (json) this.sink.offer(json, WEIGHTS.bareJson);
      return;
    }

    const from = opening + quote.length;
    const extra = isFormula ? 'equals' : first > start && !syntax.trim ? 'spaces' : undefined;
    this.follow({
      scan: new ValueScan(bytes, syntax, quote, from),
      at: from,
      pending: -1,
      lineCost: 0,
      extra,
    });
    // From an exporter that leaves quotes unescaped, one more of those is far likelier than a lost one.
    if (!extra && !this.region.profile.escapesNothing)
      this.sink.defer(WEIGHTS.lostClosingQuote, () => this.readUnclosed(from));
  }

  private readBare(from: number, opening: number): void {
    const { region } = this;
    const { bytes, syntax, quote, profile } = region;
    const quotes: number[] = [];
    let end = region.nextStop(from, true);
    for (; hasAt(bytes, end, quote) && !region.halt; end = region.nextStop(end + quote.length, true))
      quotes.push(end);
    let to = end;
    if (syntax.trim) while (to > from && syntax.isPadding(bytes[to - 1])) to--;
    const spelling = quotes.length > 0 ? 'literal' : 'sound';
    const field: Field = { start: this.start, end, from, to, isQuoted: false, spelling, extra: undefined };
    if (quotes.length === 0) {
      this.sink.offer(field, 0);
      return;
    }

    const closing = quotes[quotes.length - 1];
    const isWrapped =
      opening >= 0 && closing > opening && skipPadding(bytes, closing + quote.length, syntax, false) >= to;
    // A field that is well-formed as it stands is not up for debate.
    if (isWrapped && quotes.length === 2 && !this.keepsItsQuotes(opening, closing, end)) return;
    const scan = new ValueScan(bytes, syntax, quote, from);
    for (const at of quotes) scan.add(at, to);
    const looksQuoted =
      isWrapped &&
      (scan.isOnePhrase || this.looksEnclosed(quotes)) &&
      !(quotes.length === 2 && profile.neverQuotesNeedlessly);
    this.sink.offer(field, scan.bareCost + (looksQuoted ? WEIGHTS.wholeWrap : 0));
  }

  /** Whether the outer two of `quotes` go together: round brackets, or with one to spare beside them. */
  private looksEnclosed(quotes: number[]): boolean {
    const { bytes, quote } = this.region;
    const [from, to] = [quotes[0] + quote.length, quotes[quotes.length - 1]];
    if (quotes.length % 2 === 1) return quotes[1] === from || quotes.at(-2) === to - quote.length;
    return neighbourOf(bytes[from]) === 'opening' && neighbourOf(bytes[to - 1]) === 'closing';
  }

  /** Whether the quotes of `"Word"` are data, because this exporter quotes nothing that doesn't need it. */
  private keepsItsQuotes(opening: number, closing: number, end: number): boolean {
    const { bytes, syntax, quote, profile } = this.region;
    const from = opening + quote.length;
    if (!profile.neverQuotesNeedlessly || opening > this.start || closing + quote.length < end) return false;
    return closing > from && !new Cell(bytes, from, closing, syntax).needsQuotes;
  }

  /** Goes on inside a quoted field, as far as the next place where it could close or costs more. */
  private follow(open: OpenField): void {
    const { region } = this;
    const { bytes, syntax, quote } = region;
    const { scan } = open;
    for (let isFork = false; !isFork; ) {
      const stop = region.nextStop(open.at, false);
      if (stop >= bytes.length || region.halt) return;
      if (isLineEnd(bytes[stop])) {
        open.at = afterLineEnd(bytes, stop, true);
        if (!region.hasLine(open.at)) return;
        // A line whose first quote can only close a field is plainly part of one.
        const isOwn = region.closesField(open.at);
        open.lineCost += this.lineBreakCost(open.lineCost) + (isOwn ? 0 : region.swallowCost(open.at));
        break;
      }
      const end = skipPadding(bytes, stop + quote.length, syntax, false);
      isFork = syntax.endsField(bytes, end);
      if (isFork) this.close(open, stop, end);
      if (open.pending >= 0) scan.add(open.pending, Infinity);
      open.at = stop + quote.length;
      open.pending = hasAt(bytes, open.at, quote) ? stop : -1;
      if (open.pending < 0) scan.add(stop, Infinity);
    }
    this.sink.defer(open.lineCost + scan.floor, () => this.follow(open));
  }

  /** Takes the quote at `closing` for the end of an open field. */
  private close(open: OpenField, closing: number, end: number): void {
    const { syntax, quote, profile } = this.region;
    let { scan } = open;
    if (open.pending >= 0) {
      scan = scan.copy();
      scan.add(open.pending, closing);
    }
    const [spelling, cost] = scan.cheapest(profile.escapesNothing ? WEIGHTS.unlikelyEscapes : 0);
    const extra = open.extra ?? (end > closing + quote.length && !syntax.trim ? 'spaces' : undefined);
    if (extra === 'equals' && spelling !== 'sound') return;
    if (scan.count === 0 && this.keepsItsQuotes(scan.from - quote.length, closing, end)) return;
    const extraCost = extra === 'equals' ? WEIGHTS.excelText : extra ? WEIGHTS.spacedQuote : 0;
    const field: Field = {
      start: this.start,
      end,
      from: scan.from,
      to: closing,
      isQuoted: true,
      spelling,
      extra,
    };
    if (scan.runOn && spelling === 'literal') field.runOn = scan.runOn;
    this.sink.offer(field, cost + extraCost + open.lineCost);
  }

  /** Ends the field at each delimiter or line end up to its first unpaired quote, once it has needed its quotes or the file is cut off. */
  private readUnclosed(from: number): void {
    const { region } = this;
    const { bytes, syntax, quote } = region;
    let lineCost = 0;
    for (let at = from; lineCost < WEIGHTS.wrongWidth && !region.halt; ) {
      const end = region.nextStop(at, true);
      if (hasAt(bytes, end, quote)) {
        if (!hasAt(bytes, end + quote.length, quote)) return;
        at = end + 2 * quote.length;
        continue;
      }
      const field: Field = {
        start: this.start,
        end,
        from,
        to: end,
        isQuoted: true,
        spelling: 'unclosed',
        extra: undefined,
      };
      if (at > from || end >= bytes.length) this.sink.offer(field, WEIGHTS.lostClosingQuote + lineCost);
      if (end >= bytes.length) return;
      at = isLineEnd(bytes[end]) ? afterLineEnd(bytes, end, true) : end + syntax.delimiter.length;
      if (!isLineEnd(bytes[end])) continue;
      if (!region.hasLine(at)) return;
      lineCost += this.lineBreakCost(lineCost) + region.swallowCost(at);
    }
  }

  private lineBreakCost(soFar: number): number {
    return soFar === 0 && !this.region.profile.hasLineBreaks(this.column)
      ? WEIGHTS.firstLineBreak
      : WEIGHTS.lineBreak;
  }
}
