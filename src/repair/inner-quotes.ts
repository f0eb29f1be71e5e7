import { isDigit, isLineEnd, SPACE, TAB } from '../scan/syntax.js';
import { WEIGHTS } from '../table/weights.js';

/** What stands next to a quote. */
export type Neighbour = 'edge' | 'space' | 'letter' | 'digit' | 'opening' | 'closing' | 'quote' | 'other';

/** Whether a field could end after a quote, and whether a quoted field would follow it. */
export type Ending = 'none' | 'plain' | 'quoted field';

const OPENING = new Set(Buffer.from('([{<'));
const CLOSING = new Set(Buffer.from(')]}>.!?%'));
const APOSTROPHE = 0x27;

export function neighbourOf(byte: number): Neighbour {
  if (byte === SPACE || byte === TAB || isLineEnd(byte)) return 'space';
  if (isDigit(byte)) return 'digit';
  if (byte >= 0x80 || ((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a)) return 'letter';
  if (OPENING.has(byte)) return 'opening';
  return CLOSING.has(byte) || byte === APOSTROPHE ? 'closing' : 'other';
}

/**
 * Adds up, left to right, how odd the quotes inside a value are.
 *
 * Its state is the number of open phrases. Each quote opens one, closes one or stands alone, and only the character on
 * each side says which: text after it opens, and text before it closes. A phrase that is still open at the end of the
 * value has cost a lone quote. The search compares these totals, since a wrong cut leaves quotes without partners.
 *
 *     said "fragile" twice      opens, closes                     a pair
 *     30" Television            follows a digit, nothing open     an inch mark
 *     said" fragile "twice      opens and closes on wrong sides   a sloppy pair
 *     Ugly" Sweater             opens for want of better          a lone quote
 */
export class InnerQuotes {
  /** What the quotes cost however the value goes on. */
  settled = 0;
  /** Set if the value holds a `","` that closes no phrase, after a digit or after anything else. */
  runOn: 'inch' | 'bare' | undefined;
  /** How many phrases are open. */
  private open = 0;
  /** What the innermost open phrase costs more if it is closed after all. */
  private surcharge = 0;
  private hasJustOpened = false;
  /** How many quotes have left no phrase open. */
  private rests = 0;

  /** What the quotes cost if the value ends here. */
  get total(): number {
    return this.settled + this.open * (WEIGHTS.loneQuote - WEIGHTS.pair);
  }

  /** Whether the first quote opened a phrase that only the last one closed. */
  get isOnePhrase(): boolean {
    return this.rests === 1 && this.open === 0;
  }

  /** Counts one more quote. */
  add(before: Neighbour, after: Neighbour, ending: Ending): void {
    const endsField = ending !== 'none';
    const followsOpening = before === 'quote' && this.hasJustOpened;
    const followsText = before !== 'edge' && before !== 'space' && before !== 'opening' && !followsOpening;
    const followsWord = followsText && before !== 'other';
    const startsWord = after === 'letter' || after === 'digit';
    const startsText = after !== 'edge' && after !== 'space';
    this.hasJustOpened = false;
    if (ending === 'quoted field' && after !== 'edge' && this.open === 0 && this.runOn !== 'bare') {
      this.runOn = before === 'digit' ? 'inch' : 'bare';
    }

    if (
      this.open > 0 &&
      !startsWord &&
      (followsWord || (before === 'other' && this.isClosing(after, endsField)))
    ) {
      // The second quote of `"fragile" twice`.
      this.close(0);
    } else if (followsOpening && !startsWord) {
      // `"tag": ""`
      this.close(0);
    } else if (!followsWord && startsText && !(endsField && this.open > 0)) {
      // `said "fragile`, or the second quote of `""Hi`.
      this.begin(followsOpening ? WEIGHTS.doubleOpening : 0, 0);
    } else if (before === 'digit') {
      // `30" Television`
      this.settled += WEIGHTS.inchMark + (endsField && after !== 'edge' ? WEIGHTS.inchAtDelimiter : 0);
    } else if (this.open > 0) {
      // The second quote of `"fragile "twice`.
      this.close(WEIGHTS.sloppyPair - WEIGHTS.pair);
    } else if (endsField) {
      // `Sweater",`
      this.settled += WEIGHTS.loneQuote;
    } else {
      // `said" fragile`
      this.begin(0, WEIGHTS.sloppyPair - WEIGHTS.pair);
    }
    if (this.open === 0) this.rests++;
  }

  copy(): InnerQuotes {
    const copy = new InnerQuotes();
    copy.settled = this.settled;
    copy.open = this.open;
    copy.runOn = this.runOn;
    copy.rests = this.rests;
    copy.surcharge = this.surcharge;
    copy.hasJustOpened = this.hasJustOpened;
    return copy;
  }

  /** After punctuation a quote can go either way: `"well,"` closes, and `"a":"[b]"` opens. */
  private isClosing(after: Neighbour, endsField: boolean): boolean {
    return endsField || after !== 'opening';
  }

  private begin(cost: number, surcharge: number): void {
    this.settled += WEIGHTS.pair + cost;
    this.surcharge = surcharge;
    this.open++;
    this.hasJustOpened = true;
  }

  private close(cost: number): void {
    this.settled += cost + this.surcharge;
    this.surcharge = 0;
    this.open--;
  }
}
