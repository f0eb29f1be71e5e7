import { afterLineEnd, nextLine } from '../scan/lines.js';
import { skipPadding } from '../scan/record.js';
import { hasAt, isLineEnd } from '../scan/syntax.js';
import { Cell } from '../table/profile.js';
import { WEIGHTS } from '../table/weights.js';
import { type Field, ValueScan } from './field.js';
import { Queue } from './queue.js';
import type { Region } from './region.js';

const EQUALS = 0x3d;

/** One way to cut a whole record into fields. */
export interface Reading {
  fields: Field[];
  /** Where the record ends, line end included. */
  end: number;
  /** The cost of its quotes and lines alone, without what the columns say. */
  damage: number;
}

/** Some fields, and where the next starts. */
interface Path {
  cost: number;
  damage: number;
  /** How many fields there are. */
  column: number;
  at: number;
  isComplete: boolean;
  field?: Field;
  previous?: Path;
}

/** A path with a quoted field that is being followed to each quote that could close it. */
interface OpenField {
  cost: number;
  damage: number;
  path: Path;
  scan: ValueScan;
  at: number;
  /** The latest quote. It is counted only once we know whether the value ends right after it. */
  pending: number;
  lineCost: number;
  extra: Field['extra'];
}

/** Finds the cheapest readings of a damaged record, trying the most promising path first. */
export class Search {
  private readonly queue = new Queue<Path | OpenField>();
  /** How often each field start has been reached. Only the best two ways there can matter. */
  private readonly visits = new Map<number, number>();
  private readonly escapeCost: number;

  constructor(
    private readonly region: Region,
    /** How many fields a reading must have, or 0 for any number. */
    private readonly width: number,
    /** Whether the record should look like the table's rows, as a header doesn't. */
    private readonly isRow: boolean,
    /** Turns down paths whose quotes are too odd to be worth the width. */
    private readonly isTolerable: (damage: number) => boolean = () => true,
  ) {
    const { escapedFields, unescapedFields } = region.profile;
    this.escapeCost = unescapedFields >= 3 + 4 * escapedFields ? WEIGHTS.unlikelyEscapes : 0;
  }

  /** The best reading, and the next if that is about as good. Empty if there is none or the region halts. */
  run(): Reading[] {
    const { queue, region } = this;
    const found: Path[] = [];
    queue.push({ cost: 0, damage: 0, column: 0, at: region.start, isComplete: false });
    let bound = Infinity;
    for (let step = queue.pop(); step && step.cost < bound && !region.halt; step = queue.pop()) {
      region.spend(1);
      if (!this.isTolerable(step.damage)) continue;
      if ('scan' in step) this.follow(step);
      else if (!step.isComplete) this.branch(step);
      else if (found.push(step) === 1) {
        // A dearer reading can still win over one of several lines, by ending sooner.
        const isOneLine = step.at === nextLine(region.bytes, region.start, true);
        bound = step.cost + WEIGHTS.margin + (isOneLine ? 0 : WEIGHTS.passedEnd);
      }
    }
    return region.halt ? [] : this.best(found).map(toReading);
  }

  private best(found: Path[]): Path[] {
    if (found.length < 2) return found;
    const isCleanEnd = ({ at, damage }: Path): boolean =>
      damage < found[0].damage + WEIGHTS.loneQuote / 2 && this.region.orphanCost(at) === 0;
    const cleanEnd = found.reduce(
      (end, path) => (path.at < end && isCleanEnd(path) ? path.at : end),
      Infinity,
    );
    for (const path of found) if (path.at > cleanEnd) path.cost += WEIGHTS.passedEnd;
    const [first, second] = found.sort((a, b) => a.cost - b.cost);
    return second.cost < first.cost + WEIGHTS.margin ? [first, second] : [first];
  }

  /** Tries the field after `path` without quotes round it, and with. */
  private branch(path: Path): void {
    const { region, width } = this;
    const { bytes, syntax, quote } = region;
    const place = (path.at - region.start) * (width + 1) + (width === 0 ? 0 : path.column);
    const visits = this.visits.get(place) ?? 0;
    if (visits === 2) return;
    this.visits.set(place, visits + 1);

    const first = skipPadding(bytes, path.at, syntax, true);
    const opening =
      bytes[first] === EQUALS && first === path.at && hasAt(bytes, first + 1, quote) ? first + 1 : first;
    const isOpened = hasAt(bytes, opening, quote);
    this.tryBare(path, syntax.trim ? first : path.at, isOpened ? opening : -1);
    if (!isOpened) return;
    const extra = opening > first ? 'equals' : first > path.at && !syntax.trim ? 'spaces' : undefined;
    const scan = new ValueScan(bytes, syntax, quote, opening + quote.length);
    this.follow({
      cost: path.cost,
      damage: path.damage,
      path,
      scan,
      at: scan.from,
      pending: -1,
      lineCost: 0,
      extra,
    });
  }

  private tryBare(path: Path, from: number, opening: number): void {
    const { region } = this;
    const { bytes, syntax, quote, profile } = region;
    const quotes: number[] = [];
    let end = region.nextStop(from, true);
    for (; hasAt(bytes, end, quote) && !region.halt; end = region.nextStop(end + quote.length, true))
      quotes.push(end);
    let to = end;
    if (syntax.trim) while (to > from && syntax.isPadding(bytes[to - 1])) to--;
    const field: Field = {
      start: path.at,
      end,
      from,
      to,
      isQuoted: false,
      spelling: quotes.length ? 'literal' : 'sound',
    };
    if (quotes.length === 0) {
      this.extend(path, field, 0);
      return;
    }

    const closing = quotes[quotes.length - 1];
    const isWrapped =
      opening >= 0 && closing > opening && skipPadding(bytes, closing + quote.length, syntax, false) >= to;
    // A field that is well-formed as it stands is not up for debate.
    if (isWrapped && quotes.length === 2 && !this.keepsItsQuotes(field, opening, closing)) return;
    const scan = new ValueScan(bytes, syntax, quote, from);
    for (const at of quotes) scan.add(at, to);
    const wrapCost =
      isWrapped && scan.isOnePhrase && !(quotes.length === 2 && profile.neverQuotesNeedlessly)
        ? WEIGHTS.wholeWrap
        : 0;
    this.extend(path, field, scan.bareCost + wrapCost);
  }

  /** Whether the quotes of `"Word"` are data, because this exporter quotes nothing that doesn't need it. */
  private keepsItsQuotes({ start, end }: Field, opening: number, closing: number): boolean {
    const { bytes, syntax, quote, profile } = this.region;
    const from = opening + quote.length;
    if (!profile.neverQuotesNeedlessly || opening > start || closing + quote.length < end) return false;
    return closing > from && !new Cell(bytes, from, closing, syntax).needsQuotes;
  }

  /** Goes on inside a quoted field, as far as the next place where it could close or gets dearer. */
  private follow(open: OpenField): void {
    const { region } = this;
    const { bytes, syntax, quote, profile } = region;
    const { path, scan } = open;
    while (!region.halt) {
      const stop = region.nextStop(open.at, false);
      if (stop >= bytes.length) return;
      let isFork = true;
      if (isLineEnd(bytes[stop])) {
        open.at = afterLineEnd(bytes, stop, true);
        if (!region.hasLine(open.at)) return;
        const isNew = open.lineCost === 0 && !profile.hasLineBreaks(path.column);
        open.lineCost += isNew ? WEIGHTS.firstLineBreak : WEIGHTS.lineBreak;
        // The line that closes a well-formed field is plainly its own.
        if (scan.count > 0 || open.pending >= 0 || !region.closesField(open.at))
          open.lineCost += region.swallowCost(open.at);
      } else {
        const end = skipPadding(bytes, stop + quote.length, syntax, false);
        isFork = syntax.endsField(bytes, end);
        if (isFork) this.close(open, stop, end);
        if (open.pending >= 0) scan.add(open.pending, Infinity);
        open.at = stop + quote.length;
        open.pending = hasAt(bytes, open.at, quote) ? stop : -1;
        if (open.pending < 0) scan.add(stop, Infinity);
      }
      if (!isFork) continue;
      open.cost = path.cost + open.lineCost + scan.floor;
      open.damage = path.damage + open.lineCost + scan.floor;
      this.queue.push(open);
      return;
    }
  }

  /** Tries the quote at `closing` as the end of an open field. */
  private close(open: OpenField, closing: number, end: number): void {
    const { syntax, quote } = this.region;
    const { path } = open;
    let { scan } = open;
    if (open.pending >= 0) {
      scan = scan.copy();
      scan.add(open.pending, closing);
    }
    const [spelling, cost] = scan.cheapest(this.escapeCost);
    const extra = open.extra ?? (end > closing + quote.length && !syntax.trim ? 'spaces' : undefined);
    const field: Field = {
      start: path.at,
      end,
      from: scan.from,
      to: closing,
      isQuoted: true,
      spelling,
      extra,
    };
    if (extra === 'equals' && spelling !== 'sound') return;
    if (scan.count === 0 && this.keepsItsQuotes(field, scan.from - quote.length, closing) && !extra) return;
    const extraCost = extra === 'equals' ? WEIGHTS.excelText : extra ? WEIGHTS.spacedQuote : 0;
    this.extend(path, field, cost + extraCost + open.lineCost);
  }

  /** Queues `path` with one more field, if that can still give the right width. */
  private extend(path: Path, field: Field, fieldDamage: number): void {
    const { region, width } = this;
    const { bytes, syntax, profile } = region;
    const { column } = path;
    const after = syntax.isAligned ? skipPadding(bytes, field.end, syntax, true) : field.end;
    const isComplete = after >= bytes.length || isLineEnd(bytes[after]);
    if (width > 0 && isComplete !== (column + 1 === width)) return;
    const at = isComplete ? afterLineEnd(bytes, after, true) : field.end + syntax.delimiter.length;
    const damage = fieldDamage + (isComplete ? region.orphanCost(at) : 0);

    const cell = new Cell(bytes, field.from, field.to, syntax);
    const index = this.isRow && width > 0 ? column : -1;
    let quoting = profile.quotingMisfit(index, cell, field.isQuoted);
    if (field.isQuoted && field.spelling !== 'sound') quoting = Math.min(quoting, WEIGHTS.quotedForQuotes);
    else if (field.extra) quoting = 0;
    const misfit = profile.misfit(index, cell) + quoting;
    const cost = path.cost + damage + misfit;
    this.queue.push({
      cost,
      damage: path.damage + damage,
      column: column + 1,
      at,
      isComplete,
      field,
      previous: path,
    });
  }
}

function toReading(path: Path): Reading {
  const fields: Field[] = [];
  for (let step: Path | undefined = path; step?.field; step = step.previous) fields.push(step.field);
  return { fields: fields.reverse(), end: path.at, damage: path.damage };
}
