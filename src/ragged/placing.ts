import { spanOf } from '../cells/cells.js';
import { evidentValues } from '../support/seams.js';
import type { Table } from '../table/rule.js';
import { WIDTH_LIMIT, WIDTH_WEIGHTS } from './weights.js';

/** A record as its delimiters cut it. */
export interface Pieces {
  fields: readonly string[];
  /** The text between each field and the next, or `undefined` where a quote says that they are two. */
  joints: readonly (string | undefined)[];
}

/** One way to put a record's pieces into the table's columns. */
export interface Placing {
  values: string[];
  /** How many pieces each column takes: 0 for a missing cell, and more than 1 for a value with delimiters. */
  takes: number[];
  cost: number;
}

/** The values of the first columns. */
interface Path {
  cost: number;
  value: string;
  take: number;
  previous: Path | undefined;
}

/** How many placings are kept. */
const MOST_PLACINGS = 3;
/** After each column, the search goes on from so many places at most, and from none that costs so much more than the best. */
const BEAM = { places: 12, cost: 20 };
/** About what it costs to join two pieces, so that a path which has done so early is not taken for a bad one. */
const JOIN = 3;
/** A value that costs this much is not mended by more pieces, as one with an open bracket may be. */
const HOPELESS = 32;
/** What weighing a value costs, in characters, besides its own. */
const OVERHEAD = 20;

/** The work that is left for one record. */
export class Budget {
  private left: number = WIDTH_LIMIT.base;
  private earned = 0;

  constructor(private readonly share: number) {}

  get isSpent(): boolean {
    return this.left < 0;
  }

  /** Each line that is looked at earns work by its length. */
  earn(fields: readonly string[]): void {
    const length = fields.reduce((sum, field) => sum + field.length + 1, 0);
    const work = Math.min(WIDTH_LIMIT.perCharacter * length, WIDTH_LIMIT.most - this.earned);
    this.earned += work;
    if (!this.isSpent) this.left += work;
  }

  spend(value: string): void {
    this.left -= (OVERHEAD + value.length) / this.share;
  }
}

/**
 * The cheapest ways to make the table's width of a record, best first.
 *
 * The search fills the columns from the left. After each one it knows, for every number of pieces that may have been
 * used by then, the cheapest ways to get there. A column takes one piece, or several from a long record, or none from
 * a short one:
 *
 *     7 | Tents | _ropes | 3.10      id,item,price       7 | Tents, ropes | 3.10       takes 1, 2, 1
 *     AM | dry                       land,rain,model     AM | | dry                    takes 1, 0, 1
 */
export function placingsOf(pieces: Pieces, table: Table, budget: Budget): Placing[] {
  const { fields, joints } = pieces;
  const { columns, width, usualWidth } = table;
  const isShort = fields.length < width;
  const evident = isShort ? undefined : evidentPlacing(pieces, table);
  if (evident) return [evident];
  // Empty fields at the end of a long record may be no part of it.
  const leastUsed = isShort ? fields.length : Math.max(width, spanOf(fields));
  let places = new Map<number, Path[]>([[0, [{ cost: 0, value: '', take: 0, previous: undefined }]]]);

  for (let index = 0; index < width; index++) {
    const [column, after] = [columns[index], width - 1 - index];
    const reached = new Map<number, Path[]>();
    for (const [used, paths] of places) {
      const step = (take: number, value: string, extra = 0): number => {
        budget.spend(value);
        const cost = column.rarity(value) + extra;
        keep(reached, used + take, paths, { cost, value, take, previous: undefined });
        return cost;
      };
      // An empty cell in front of an empty field is the same row as one behind it.
      if (isShort && fields.length - used <= after && fields[used] !== '') {
        const inside = used < fields.length ? WIDTH_WEIGHTS.missingInside[Number(usualWidth < width)] : 0;
        step(0, '', WIDTH_WEIGHTS.missingCell[Number(index > used)] + inside);
      }
      const most = isShort ? Math.min(1, fields.length - used) : fields.length - used - after;
      for (let take = 1, value = fields[used]; take <= most && !budget.isSpent; take++) {
        const end = used + take;
        if (after > 0 || end >= leastUsed) {
          const isTrailing = after === 0 && end < fields.length && fields.length - end !== usualWidth - width;
          const cost = step(take, value, isTrailing ? WIDTH_WEIGHTS.trailingDelimiter : 0);
          if (cost > HOPELESS + JOIN * take) break;
        }
        if (joints[end - 1] === undefined) break;
        value += joints[end - 1] + fields[end];
      }
    }
    if (budget.isSpent) return [];
    places = narrowed(reached);
  }
  const ends = [...places.values()].flat().sort((a, b) => a.cost - b.cost);
  return ends.slice(0, MOST_PLACINGS).map(toPlacing);
}

/** Most records need no search: a space follows each delimiter too many, and the columns agree. */
function evidentPlacing({ fields, joints }: Pieces, { columns, width, dialect }: Table): Placing | undefined {
  const values = fields.length === width ? [...fields] : evidentValues(fields, dialect.delimiter);
  if (values.length !== width) return undefined;
  const takes: number[] = [];
  let [used, cost] = [0, 0];
  for (const [index, value] of values.entries()) {
    const first = used;
    for (let length = fields[used++].length; length < value.length; used++) {
      const mayStandApart = fields[used][0] !== ' ' || columns[index + 1]?.isForeign(fields[used]) === false;
      if (joints[used - 1] !== dialect.delimiter || mayStandApart) return undefined;
      length += dialect.delimiter.length + fields[used].length;
    }
    takes.push(used - first);
    cost += columns[index].rarity(value);
  }
  return { values, takes, cost };
}

/** Notes that `step` leads from each of `paths` to `place`, where it is among the cheapest ways there. */
function keep(places: Map<number, Path[]>, place: number, paths: readonly Path[], step: Path): void {
  const kept = places.get(place) ?? [];
  places.set(place, kept);
  for (const previous of paths) {
    const cost = previous.cost + step.cost;
    let at = kept.length;
    while (at > 0 && kept[at - 1].cost > cost) at--;
    if (at === MOST_PLACINGS) return;
    kept.splice(at, 0, { cost, value: step.value, take: step.take, previous });
    if (kept.length > MOST_PLACINGS) kept.pop();
  }
}

function narrowed(places: Map<number, Path[]>): Map<number, Path[]> {
  if (places.size < 2) return places;
  const rank = ([used, [best]]: [number, Path[]]): number => best.cost - JOIN * used;
  const ranked = [...places].sort((a, b) => rank(a) - rank(b));
  const cheapest = Math.min(...ranked.map(([, [best]]) => best.cost));
  return new Map(
    ranked.filter(
      (place, at) =>
        place[1][0].cost === cheapest || (at < BEAM.places && rank(place) <= rank(ranked[0]) + BEAM.cost),
    ),
  );
}

function toPlacing(last: Path): Placing {
  const [values, takes]: [string[], number[]] = [[], []];
  for (let path = last; path.previous; path = path.previous) {
    values.push(path.value);
    takes.push(path.take);
  }
  return { values: values.reverse(), takes: takes.reverse(), cost: last.cost };
}
