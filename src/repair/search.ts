import { afterLineEnd, nextLine } from '../scan/lines.js';
import { skipPadding } from '../scan/record.js';
import { isLineEnd } from '../scan/syntax.js';
import { Cell } from '../table/profile.js';
import { WEIGHTS } from '../table/weights.js';
import type { Field } from './field.js';
import { FieldFinder } from './field-finder.js';
import { MinHeap } from './heap.js';
import type { Region } from './region.js';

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

/** Ways to go on from a path that haven't been looked for yet, and the least that they can cost. */
interface Deferred {
  cost: number;
  damage: number;
  go(): void;
}

/**
 * Finds the cheapest readings of a damaged record, trying the most promising path first.
 *
 * It is a shortest-path search. A path is the fields read so far, and a step adds one way to read the next field, at
 * the cost of its quotes, its lines and its misfit with the column. A path is complete at a line end, and only with the
 * table's width. After the first complete path, the search goes on just far enough to find a rival. In three columns:
 *
 *     1,"Box said "fragile", bent",x
 *     1 | Box said "fragile | _bent" | x       four fields: never complete
 *     1 | Box said "fragile", bent | x         one pair of quotes: the reading
 */
export class Search {
  private readonly queue = new MinHeap<Path | Deferred>();
  /** How often each field start has been reached. Only the best two ways there can matter. */
  private readonly visits = new Map<number, number>();

  constructor(
    private readonly region: Region,
    /** How many fields a reading must have, or 0 for any number. */
    private readonly width: number,
    /** Whether the record should look like the table's rows, as a header doesn't. */
    private readonly isRow: boolean,
    /** Turns down paths whose quotes are too odd to be worth the width. */
    private readonly isTolerable: (damage: number) => boolean = () => true,
  ) {}

  /** The best reading, and the next if that is about as good. Empty if there is none or the region halts. */
  run(): Reading[] {
    const { queue, region } = this;
    const found: Path[] = [];
    queue.push({ cost: 0, damage: 0, column: 0, at: region.start, isComplete: false });
    let bound = Infinity;
    for (let step = queue.pop(); step && step.cost < bound && !region.halt; step = queue.pop()) {
      region.spend(1);
      if (!this.isTolerable(step.damage)) continue;
      if ('go' in step) step.go();
      else if (!step.isComplete) this.branch(step);
      else if (found.push(step) === 1) {
        // A costlier reading can still win over one of several lines, by ending sooner.
        const isOneLine = step.at === nextLine(region.bytes, region.start, true);
        bound = step.cost + WEIGHTS.margin + (isOneLine ? 0 : WEIGHTS.passedEnd);
      }
    }
    return region.halt ? [] : this.best(found).map(toReading);
  }

  /** Ranks whole readings, now that it is known which of them run on past a good place to end. */
  private best(found: Path[]): Path[] {
    if (found.length < 2) return found;
    const [cheapest] = found;
    const isCleanEnd = ({ at, cost, damage }: Path): boolean =>
      damage < cheapest.damage + WEIGHTS.loneQuote / 2 &&
      cost - damage < cheapest.cost - cheapest.damage + WEIGHTS.oddCell &&
      this.region.orphanCost(at, damage) === 0;
    const cleanEnd = found.reduce(
      (end, path) => (path.at < end && isCleanEnd(path) ? path.at : end),
      Infinity,
    );
    for (const path of found) if (path.at > cleanEnd) path.cost += WEIGHTS.passedEnd;
    const [first, second] = found.sort((a, b) => a.cost - b.cost);
    return second.cost < first.cost + WEIGHTS.margin ? [first, second] : [first];
  }

  /** Tries the ways to read the field after `path`. */
  private branch(path: Path): void {
    const { region, width, queue } = this;
    const place = (path.at - region.start) * (width + 1) + (width === 0 ? 0 : path.column);
    const visits = this.visits.get(place) ?? 0;
    if (visits === 2) return;
    this.visits.set(place, visits + 1);
    new FieldFinder(region, path.at, path.column, {
      offer: (field, damage) => this.extend(path, field, damage),
      defer: (damage, go) => queue.push({ cost: path.cost + damage, damage: path.damage + damage, go }),
    }).run();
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
    const damage = fieldDamage + (isComplete ? region.orphanCost(at, path.damage + fieldDamage) : 0);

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
