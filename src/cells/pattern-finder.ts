import { isWeekday, monthNamed } from './calendar-words.js';
import { DatePattern, inPlainSpelling, type Written } from './date-pattern.js';
import type { Order } from './day-order.js';
import { HALF } from './times.js';
import { isZoneName } from './zones.js';

/** A column with more shapes than this has no one pattern. Months, weekdays and padding make up to 1,400. */
const MOST_SHAPES = 4000;

const PIECE = String.raw`(?<half>${HALF})(?![a-z])|(?<digits>\d+)(?<ordinal>(?:st|nd|rd|th)(?![a-z]))?|(?<word>\p{L}+(?:-feira)?)|.`;
const OFFSET = /^(?:Z$|[+-]\d\d(:?\d\d)?(?!\d))/;
const COMPACT: Record<number, string> = { 8: 'yyyyMMdd', 14: 'yyyyMMddHHmmss' };

/** Finds the one date pattern of a column, from a cell of each shape that it has had. */
export class PatternFinder {
  private readonly specimens = new Map<number, { text: string; written: Written }>();

  add(text: string, written: Written): void {
    const { specimens } = this;
    const shape = shapeOf(text);
    if (specimens.has(shape) || specimens.size > MOST_SHAPES) return;
    // A copy, since a cell is a slice that would keep its whole chunk alive.
    specimens.set(shape, { text: [...text].join(''), written });
  }

  /** The pattern that reads all cells as they were read, if there is one. */
  find(order: Order | undefined, earliestYear: number): string | undefined {
    const specimens = [...this.specimens.values()];
    if (specimens.length === 0 || specimens.length > MOST_SHAPES) return undefined;
    const widths = new Widths();
    const drafts = specimens.map(({ text, written }) =>
      draftOf(inPlainSpelling(text), written, order, widths),
    );
    const [draft] = drafts;
    if (!draft || drafts.some((other) => other?.join() !== draft.join())) return undefined;
    const found = widths.spell(draft);
    const pattern = new DatePattern(found, earliestYear);
    const isSame = ({ text, written }: (typeof specimens)[number]): boolean =>
      JSON.stringify(pattern.read(text)) === JSON.stringify(written);
    return !pattern.mistake && specimens.every(isSame) ? found : undefined;
  }
}

/** A hash of a text in which all digits are alike, but for a zero that pads a day, a month or an hour. */
function shapeOf(text: string): number {
  let hash = 0;
  let mayPad = true;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const isDigit = code >= 48 && code <= 57;
    hash = (Math.imul(hash, 0x9e3779b1) + (isDigit && !(mayPad && code === 48) ? 57 : code)) | 0;
    mayPad = !isDigit && code !== 58;
  }
  return hash >> 1;
}

/** How long each symbol of a pattern must be, which no single cell shows. */
class Widths {
  private readonly padded = new Set<string>();
  private readonly single = new Set<string>();
  private readonly long = new Set<string>();
  private fraction = 1;

  note(symbol: string, text: string): string {
    if (symbol === 'S') this.fraction = Math.max(this.fraction, text.length);
    else if (text.length > 4 && !text.endsWith('.')) this.long.add(symbol);
    else if (text.length === 1) this.single.add(symbol);
    else if (text[0] === '0') this.padded.add(symbol);
    return symbol;
  }

  spell(draft: readonly string[]): string {
    const { padded, single } = this;
    const isIso = draft.join('').startsWith('yyyy-M-d');
    // Where nothing shows the padding, one letter takes both spellings.
    const isPadded = (symbol: string, partner: string): boolean =>
      !single.has(symbol) && (padded.has(symbol) || (!single.has(partner) && (isIso || padded.has(partner))));
    const partners: Record<string, string> = { d: 'M', M: 'd', H: '', h: '' };
    const spelled = draft.map((symbol) => {
      if (symbol === 'S') return symbol.repeat(this.fraction);
      if (symbol in partners) return isPadded(symbol, partners[symbol]) ? symbol + symbol : symbol;
      return this.long.has(symbol) ? symbol + symbol[0] : symbol;
    });
    return spelled.join('');
  }
}

/** The symbols for one date, each at its shortest. It is a guess, which the finder tests. */
function draftOf(
  text: string,
  written: Written,
  order: Order | undefined,
  widths: Widths,
): string[] | undefined {
  const pieces = [...text.matchAll(new RegExp(PIECE, 'giu'))];
  const month = pieces.findLast(({ groups }) => groups?.word && isMonthWord(groups.word));
  const year = String(written.day.year).padStart(4, '0');
  const startsWithYear = pieces.find(({ groups }) => groups?.digits)?.[0].startsWith(year);
  const known = startsWithYear ? 'ymd' : month ? 'dmy' : order;
  if (!known) return undefined;
  const symbols = { d: ['d'], m: month ? [] : ['M'], y: text.includes(year) ? [] : ['yy'] };
  const hour = pieces.some(({ groups }) => groups?.half) ? 'h' : 'H';
  const numbers = [...[...known].flatMap((letter) => symbols[letter as 'd']), hour, 'mm', 'ss', 'S'];
  const draft: string[] = [];
  let done = 0;
  for (const piece of pieces) {
    if (piece.index < done) continue;
    const { half, digits, ordinal, word } = piece.groups ?? {};
    const rest = text.slice(piece.index);
    const hasTime = !numbers.includes('mm');
    const offset = hasTime && OFFSET.exec(rest);
    let taken = piece[0];
    if (offset) {
      taken = offset[0];
      draft.push(taken === 'Z' || taken.includes(':') ? 'XXX' : offset[1] ? 'XX' : 'X');
    } else if (half) draft.push('a');
    else if (digits === year && !draft.includes('yyyy')) draft.push('yyyy');
    else if (digits && draft.length === 0 && COMPACT[digits.length]) {
      draft.push(COMPACT[digits.length]);
      numbers.splice(0, digits.length === 8 ? 2 : 5);
    } else if (digits?.length === 6 && numbers[0] === 'H') {
      draft.push('HHmmss');
      numbers.splice(0, 3);
    } else if (digits) draft.push(widths.note(`${numbers.shift()}${ordinal ? 'o' : ''}`, digits));
    // Words after an offset, such as CET, change with the seasons.
    else if (word && draft.some((symbol) => symbol[0] === 'X')) return undefined;
    else if (!word) draft.push(taken === "'" ? "''" : taken);
    else if (hasTime && isZoneName(word) && !OFFSET.test(rest.slice(word.length))) draft.push('z');
    else if (
      piece === month ||
      ((word.length > 1 || text[piece.index - 1] === '(') && isWeekday(word.toLowerCase()))
    ) {
      if (rest[word.length] === '.') taken += '.';
      draft.push(widths.note(piece === month ? 'MMM' : 'EEE', taken));
    } else draft.push(/[a-z]/i.test(word) ? `'${word}'` : word);
    done = piece.index + taken.length;
  }
  return draft;
}

/** The length spares `T`, `Z`, `UTC` and their like the lists of months. */
const isMonthWord = (word: string): boolean =>
  word.length > 2 && !isZoneName(word) && monthNamed(word.toLowerCase()) !== undefined;
