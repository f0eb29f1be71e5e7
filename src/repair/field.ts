import { fieldValue } from '../scan/cells.js';
import { countByte } from '../scan/lines.js';
import { BACKSLASH, hasAt, type Syntax } from '../scan/syntax.js';
import { WEIGHTS } from '../table/weights.js';
import { type Ending, InnerQuotes, type Neighbour, neighbourOf } from './inner-quotes.js';

/**
 * What the quotes inside a field stand for: `sound` if it has none or escapes them all, `literal` if each
 * is data, `mixed` if pairs are escapes and the rest data, `backslash` if each has a backslash before it.
 * `unclosed` is `sound` but for a closing quote that isn't there.
 */
export type Spelling = 'sound' | 'literal' | 'mixed' | 'backslash' | 'unclosed';

/** One way to read one field. */
export interface Field {
  /** All that stands between the delimiters. */
  start: number;
  end: number;
  /** The value, inside any quotes and padding. */
  from: number;
  to: number;
  isQuoted: boolean;
  spelling: Spelling;
  /** What stands outside the quotes and must go. */
  extra?: 'spaces' | 'equals';
  /** Set if the value looks like two fields run together. */
  runOn?: InnerQuotes['runOn'];
}

/**
 * Follows the quotes inside a value from left to right, under each spelling at once.
 *
 * Which spelling is cheapest is known only where the value ends, and a quoted value may end at several places. So the
 * scan keeps a count for each, and is copied where the field might close. Inside field quotes:
 *
 *     6"" pipe            every quote is one of a pair      sound       6" pipe
 *     6" pipe             each is data                      literal     6" pipe
 *     6"" or 8" pipe      a pair and a stray one            mixed       6" or 8" pipe
 *     6\" pipe            each has a backslash              backslash   6" pipe
 */
export class ValueScan {
  count = 0;
  private pairs = 0;
  private backslashed = 0;
  private literal = new InnerQuotes();
  /** As `literal`, but with each `""` as one quote. Until there is a pair, they are the same. */
  private mixed: InnerQuotes | undefined;
  /** Where the second quote of the latest pair is. */
  private partner = -1;

  constructor(
    private readonly bytes: Buffer,
    private readonly syntax: Syntax,
    private readonly quote: Buffer,
    readonly from: number,
  ) {}

  /** The least that the value can cost, wherever it ends. */
  get floor(): number {
    if (this.count === 2 * this.pairs || this.count === this.backslashed) return 0;
    return Math.min(this.literal.settled, this.mixed?.settled ?? Infinity);
  }

  /** Counts the quote at `at` as data. `to` is where the value ends, if that is near enough to matter. */
  add(at: number, to: number): void {
    const { bytes, quote } = this;
    const next = at + quote.length;
    const before = at === this.from ? 'edge' : this.neighbour(at - quote.length, at - 1);
    this.count++;
    if (at > this.from && bytes[at - 1] === BACKSLASH) this.backslashed++;
    if (at !== this.partner) {
      const isPair = next < to && hasAt(bytes, next, quote);
      if (isPair) {
        this.mixed ??= this.literal.copy();
        this.partner = next;
        this.pairs++;
      }
      const after = isPair ? next + quote.length : next;
      this.mixed?.add(before, after >= to ? 'edge' : this.neighbour(after, after), this.endingAt(after));
    }
    this.literal.add(before, next >= to ? 'edge' : this.neighbour(next, next), this.endingAt(next));
  }

  /** What the quotes cost in a field that has none round it. */
  get bareCost(): number {
    return this.literal.total;
  }

  get runOn(): InnerQuotes['runOn'] {
    return this.literal.runOn;
  }

  get isOnePhrase(): boolean {
    return this.literal.isOnePhrase;
  }

  /** The cheapest spelling inside field quotes. `escapeCost` is what it costs to take `""` for an escape. */
  cheapest(escapeCost: number): [Spelling, number] {
    const { count, pairs, literal, mixed } = this;
    if (count === 0) return ['sound', 0];
    if (count === this.backslashed) return ['backslash', WEIGHTS.backslashEscapes];
    const isSound = count === 2 * pairs;
    const escaped = escapeCost + (isSound ? 0 : WEIGHTS.mixedEscapes + (mixed?.total ?? Infinity));
    if (escaped > literal.total) return ['literal', literal.total];
    return [isSound ? 'sound' : 'mixed', escaped];
  }

  copy(): ValueScan {
    const copy = new ValueScan(this.bytes, this.syntax, this.quote, this.from);
    copy.count = this.count;
    copy.pairs = this.pairs;
    copy.backslashed = this.backslashed;
    copy.literal = this.literal.copy();
    copy.mixed = this.mixed?.copy();
    copy.partner = this.partner;
    return copy;
  }

  private endingAt(at: number): Ending {
    const { bytes, syntax, quote } = this;
    if (!syntax.endsField(bytes, at)) return 'none';
    return hasAt(bytes, at, syntax.delimiter) && hasAt(bytes, at + syntax.delimiter.length, quote)
      ? 'quoted field'
      : 'plain';
  }

  private neighbour(quoteAt: number, at: number): Neighbour {
    return hasAt(this.bytes, quoteAt, this.quote) ? 'quote' : neighbourOf(this.bytes[at]);
  }
}

export const needsMending = (field: Field): boolean =>
  field.spelling !== 'sound' || field.extra !== undefined;

/** The field, well-formed. */
export function mended(bytes: Buffer, field: Field, syntax: Syntax): Buffer {
  if (field.spelling === 'literal' && syntax.isPlain && syntax.quote)
    return enclosed(bytes, field, syntax.quote[0]);
  // Latin-1 keeps the bytes as they are, valid or not.
  const quote = syntax.quote?.toString('latin1') ?? '';
  const text = bytes.toString('latin1', field.from, field.to);
  const doubled = quote + quote;
  let inside = text;
  if (field.spelling === 'backslash') inside = text.split(`\\${quote}`).join(doubled);
  else if (field.spelling === 'literal' || field.spelling === 'mixed') {
    // In a dialect that escapes with backslashes, what they escape stays as it is.
    const parts = syntax.backslashEscapes ? text.split(/(\\.)/s) : [text];
    const undouble = (part: string): string =>
      field.spelling === 'mixed' ? part.split(doubled).join(quote) : part;
    inside = parts
      .map((part, index) => (index % 2 ? part : undouble(part).split(quote).join(doubled)))
      .join('');
  }
  // At the end of the file a backslash may have nothing to escape, and must not take the closing quote.
  if (syntax.backslashEscapes && inside.replace(/\\./gs, '').endsWith('\\')) inside += '\\';
  return Buffer.from(quote + inside + quote, 'latin1');
}

/** The usual repair, without making strings: quotes round the value, and each one inside it doubled. */
function enclosed(bytes: Buffer, { from, to }: Field, quote: number): Buffer {
  const result = Buffer.allocUnsafe(to - from + countByte(bytes, from, to, quote) + 2);
  let length = 0;
  result[length++] = quote;
  for (let at = from; at < to; at++) {
    if (bytes[at] === quote) result[length++] = quote;
    result[length++] = bytes[at];
  }
  result[length] = quote;
  return result;
}

/** The value that the field has once it is mended. */
export function mendedValue(bytes: Buffer, field: Field, syntax: Syntax): string {
  const wellFormed = mended(bytes, field, syntax);
  return fieldValue(wellFormed, 0, wellFormed.length, syntax);
}
