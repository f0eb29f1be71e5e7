import { Memo } from '../support/memo.js';
import { type Seam, seamsOf } from '../support/seams.js';
import { WIDTH_WEIGHTS } from './weights.js';

const { traits: CEILINGS, flaws: FLAWS, seams: SEAMS } = WIDTH_WEIGHTS;

type Trait = keyof typeof CEILINGS;
type Flaw = keyof typeof FLAWS;

/** How much of a value makes its shape. */
const GLANCE = 48;
/** In a longer text, a lone bracket is rather a smiley or the number of an item. */
const PROSE = 200;

const [DIGIT, UPPER, LOWER, SPACE, POINT, COMMA, MINUS] = Array.from('9Aa .,-', (text) => text.charCodeAt(0));
const BRACKETS = /[()[\]{}]/g;
const LINE_BREAKS = /[\r\n]+/g;
const LEADING_ZERO = /^0\d/;
const FRACTION = /,\d+/;
const POINTED = /\.\d\d?$|\.\d{4}/;
const UNGROUPED = /^\D{0,4}\d{4}/;

/** Digits count as one character, and so do capitals, other letters, and white space. */
function classOf(code: number): number {
  if (code >= 0x61) return code <= 0x7a || (code >= 0xc0 && code >> 8 !== 0x20) ? LOWER : code;
  if (code >= 0x41) return code <= 0x5a ? UPPER : code;
  if (code >= 0x30) return code <= 0x39 ? DIGIT : code;
  return Math.max(code, SPACE);
}

const mix = (hash: number, code: number): number => (Math.imul(hash, 31) + code) & 0x3fffffff;

function hashOf(value: string, start: number, end: number): number {
  let hash = 0;
  for (let at = Math.max(0, start); at < Math.min(end, value.length); at++) {
    const code = value.charCodeAt(at);
    hash = mix(hash, classOf(code) === DIGIT ? DIGIT : code | 0x20);
  }
  return hash;
}

/** What can be told of a value that is not empty, without knowing its column. Each trait is a hash. */
class Look implements Record<Trait, number> {
  /** A number, other figures, one word, or several. */
  readonly kind: number;
  /** `9-9-9` for a date, `9.99` for a price, `a a` for any words. */
  readonly shape: number;
  readonly text: number;
  /** The first and the last letters of a text, whatever their case. */
  readonly start: number;
  readonly end: number;
  readonly first: number;
  readonly last: number;
  /** Two steps for each doubling. */
  readonly length: number;
  readonly isFigure: boolean;
  readonly seams: (Seam | 'break')[];
  readonly flaws: Flaw[] = [];

  constructor(whole: string, delimiter: string) {
    this.seams = seamsOf(whole, delimiter);
    // The rows that a decimal comma has spared have no fractions, so a fraction must not count as new.
    const value = this.seams[0] === 'decimal' ? whole.replace(FRACTION, '') : whole;
    const isGrouped = this.seams[0] === 'thousands';
    let [shape, text, previous, marks] = [0, value.length, 0, 0];
    let [hasLetter, hasSpace, isFraction] = [false, false, false];
    for (let at = 0; at < Math.min(value.length, GLANCE); at++) {
      const code = value.charCodeAt(at);
      const found = hasLetter && value[at] === delimiter ? SPACE : classOf(code);
      const kind = found === UPPER ? LOWER : found;
      text = mix(text, code);
      if (kind === LOWER) hasLetter = true;
      else if (kind === SPACE) hasSpace = true;
      else if (kind !== DIGIT && code !== POINT && code !== COMMA && (at > 0 || code !== MINUS)) marks++;
      // A sign and grouping come and go with a number's size.
      if ((code === COMMA && isGrouped) || (code === MINUS && at === 0) || (kind === SPACE && hasLetter))
        continue;
      if (kind !== DIGIT) isFraction = !hasLetter && (code === POINT || code === COMMA);
      if (kind !== previous || isFraction) shape = mix(shape, kind);
      previous = kind;
    }
    this.isFigure = !hasLetter;
    this.kind = hasLetter ? 2 + Number(hasSpace) : Number(marks > 0);
    this.shape = shape;
    this.text = text;
    this.start = hasLetter ? hashOf(value, 0, 3) : 0;
    this.end = hasLetter ? hashOf(value, value.length - 3, value.length) : 0;
    this.first = value.charCodeAt(0) === MINUS ? DIGIT : classOf(value.charCodeAt(0));
    this.last = classOf(value.charCodeAt(value.length - 1));
    this.length = Math.round(2 * Math.log2(value.length - (isGrouped && !hasLetter ? this.seams.length : 0)));

    const isShort = value.length <= GLANCE;
    if (hasSpace || !isShort) for (const _ of value.match(LINE_BREAKS) ?? []) this.seams.push('break');
    if (value[0] === ' ') this.flaws.push('leadingSpace');
    if (value[0] === '0' && LEADING_ZERO.test(value)) this.flaws.push('leadingZero');
    if ((marks > 0 || !isShort) && value.length <= PROSE && isUnbalanced(value))
      this.flaws.push('openBracket');
  }
}

function isUnbalanced(value: string): boolean {
  let depth = 0;
  for (const bracket of value.match(BRACKETS) ?? []) {
    depth += '([{'.includes(bracket) ? 1 : -1;
    if (depth < 0) return true;
  }
  return depth > 0;
}

/** How often each of some things has been seen. */
class Tally<Key> extends Map<Key, number> {
  /** The highest count. */
  most = 0;

  of(key: Key): number {
    return this.get(key) ?? 0;
  }

  add(key: Key): void {
    this.set(key, this.of(key) + 1);
    this.most = Math.max(this.most, this.of(key));
  }
}

const TRAITS = Object.keys(CEILINGS) as Trait[];

/** How the values of one column are spelled: finely enough to tell it from its neighbours, and a whole value from a piece. */
export class Traits {
  private filled = 0;
  private empty = 0;
  /** How many numbers were written so that a seam of each kind goes against them. */
  private readonly contrary = new Tally<Seam | 'break'>();
  private readonly tallies = TRAITS.map(() => new Tally<number>());
  /** How many values had each. */
  private readonly signs = new Tally<Seam | 'break' | Flaw>();

  private readonly rarities = new Memo((value) => this.weigh(value));

  constructor(private readonly delimiter: string) {}

  learn(value: string): void {
    this.rarities.clear();
    if (value === '') {
      this.empty++;
      return;
    }
    const look = new Look(value, this.delimiter);
    this.filled++;
    for (const [index, trait] of TRAITS.entries()) this.tallies[index].add(look[trait]);
    for (const sign of new Set([...look.seams, ...look.flaws])) this.signs.add(sign);
    if (look.isFigure && UNGROUPED.test(value)) this.contrary.add('thousands');
    if (look.isFigure && POINTED.test(value)) this.contrary.add('decimal');
  }

  /** See `Column.rarity`. */
  rarity(value: string): number {
    return this.rarities.of(value);
  }

  private weigh(value: string): number {
    const { filled, empty } = this;
    if (value === '') return surprise(empty, filled / 2, WIDTH_WEIGHTS.emptiness);
    const look = new Look(value, this.delimiter);
    let cost = surprise(filled, empty / 2, WIDTH_WEIGHTS.emptiness);
    for (let index = 0; index < TRAITS.length && filled > 0; index++) cost += this.traitCost(index, look);
    for (const flaw of look.flaws) cost += this.signCost(flaw, FLAWS[flaw]);
    return look.seams.length > 0 ? cost + this.seamCost(look) : cost;
  }

  private traitCost(index: number, look: Look): number {
    const [trait, tally] = [TRAITS[index], this.tallies[index]];
    const key = look[trait];
    const seen = tally.of(key);
    // Where nearly every value is new in some trait, one more is no surprise.
    const usual = trait === 'start' || trait === 'end' ? tally.most / 2 : this.filled / tally.size - 1;
    const cost = surprise(seen, trait === 'text' ? Math.max(1, usual) : usual, CEILINGS[trait]);
    if (trait !== 'length' || cost === 0) return cost;
    let distance = 0;
    while (distance < 4 && tally.of(key - distance) + tally.of(key + distance) <= seen) distance++;
    return cost * (distance === 4 && seen > 0 ? 1 : 0.3 + 0.3 * distance);
  }

  private seamCost({ seams, isFigure }: Look): number {
    const novelty = Math.min(WIDTH_WEIGHTS.newSeam, 0.4 * Math.log(1 + this.filled));
    let cost = 0;
    for (const [index, seam] of seams.entries()) {
      const [first, further] = SEAMS[seam];
      const whole = this.signCost(seam, first + novelty);
      // Were further ones cheaper, a text with one of these would draw its neighbours' too.
      if (seam === 'tight') cost += Math.max(further, whole);
      else cost += seams.indexOf(seam) === index ? whole : Math.min(further, whole / 2);
    }
    const against = isFigure ? this.contrary.of(seams[0]) / (1 + this.signs.of(seams[0])) : 0;
    return cost + Math.min(WIDTH_WEIGHTS.otherNotation, 2 * Math.log(1 + against));
  }

  /** What is left of `cost` once some of the column's values have had the sign. */
  private signCost(sign: Seam | 'break' | Flaw, cost: number): number {
    const seen = this.signs.of(sign);
    return seen === 0 ? cost : Math.min(cost, Math.log((this.filled + 1) / seen));
  }
}

/** How much rarer a thing is that has been seen `seen` times than one that has been seen as often as `usual`. */
const surprise = (seen: number, usual: number, ceiling: number): number =>
  seen >= usual ? 0 : Math.min(ceiling, Math.log((usual + 1) / (seen + 1)));
