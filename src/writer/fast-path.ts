import type { Batch } from './batch.js';
import type { Settings } from './options.js';
import { opensFormula, SEPARATORS } from './spreadsheet.js';
import { textOf } from './values.js';

/** Longer text is quicker through V8's and Node's own loops. */
const LONGEST_TEXT = 64;

/** The most room that a field needs, with two quotes and a delimiter. */
const FIELD_BYTES = 3 * LONGEST_TEXT + 3;

/** What an ASCII character asks of its field. An enum, as the bundler inlines those. */
enum Need {
  Nothing,
  Quotes,
  /** The character doesn't settle alone what to write. */
  CloserLook,
}

/** What the text of a finite number is made of, apart from its decimal mark. */
const NUMERALS = '0123456789+-e';

/**
 * The writer's hot loop: it turns everyday text and numbers straight into bytes.
 * They are the bytes that `LineWriter` would spell, to which it leaves everything else.
 *
 *   Oak     Oak
 *   6"      "6"""
 *   =1      is left under `guardFormulas`, as are `null`, a date, an emoji and long text
 */
export class FastPath {
  private readonly needs: Uint8Array;
  private readonly delimiter: number;
  private readonly quote: number;
  /** Whether numbers never need quotes. */
  private readonly takesNumbers: boolean;

  /** Whether the characters of a text are enough to say how it is written. */
  static suits({ dialect, quoting, terminator }: Settings): boolean {
    const { delimiter, quote } = dialect;
    const areBytes = Buffer.byteLength(delimiter) === 1 && Buffer.byteLength(quote ?? '') <= 1;
    const endsLines = /^[\r\n]+$/.test(terminator);
    const hasNullWord = dialect.database === 'mysql' && quote !== null;
    return (
      areBytes &&
      endsLines &&
      !hasNullWord &&
      !dialect.trim &&
      (quoting === 'needed' || dialect.escape === 'double')
    );
  }

  constructor(
    private readonly settings: Settings,
    private readonly batch: Batch,
  ) {
    const { dialect, decimal, quoting } = settings;
    this.needs = needsOf(settings);
    this.delimiter = dialect.delimiter.charCodeAt(0);
    this.quote = dialect.quote?.charCodeAt(0) ?? -1;
    this.takesNumbers =
      quoting === 'needed' &&
      [...NUMERALS, decimal].every((sign) => sign !== dialect.delimiter && sign !== dialect.quote);
  }

  /** Adds `values` from `from` up to `to`, a delimiter after each. Gives the index at which it stopped. */
  add(values: readonly unknown[], from: number, to: number): number {
    const { batch } = this;
    const { bytes } = batch;
    let at = batch.length;
    let index = from;
    for (; index < to && at + FIELD_BYTES <= bytes.length; index++) {
      const value = values[index];
      const end =
        typeof value === 'string' ? this.writeText(value, bytes, at) : this.writeNumber(value, bytes, at);
      if (end < 0) break;
      bytes[end] = this.delimiter;
      at = end + 1;
    }
    batch.length = at;
    return index;
  }

  /** Gives where the field ends, or -1 if it is none for this path. */
  private writeText(text: string, bytes: Buffer, start: number): number {
    const { needs, quote, settings } = this;
    if (text.length > LONGEST_TEXT || (text === '' && settings.quotesEmpty)) return -1;
    if (settings.guardFormulas && opensFormula(text)) return -1;
    let isQuoted = settings.quoting === 'always';
    let end = start;
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      if (unit < 0x80) {
        bytes[end++] = unit;
        if (needs[unit] === Need.Nothing) continue;
        if (needs[unit] === Need.CloserLook) return -1;
        if (unit === quote) bytes[end++] = unit;
        isQuoted = true;
      } else if (!settings.charset.isUnicode || (unit >= 0xd800 && unit < 0xe000) || unit === 0xfeff) {
        return -1;
      } else if (unit < 0x800) {
        bytes[end++] = 0xc0 | (unit >> 6);
        bytes[end++] = 0x80 | (unit & 0x3f);
      } else {
        bytes[end++] = 0xe0 | (unit >> 12);
        bytes[end++] = 0x80 | ((unit >> 6) & 0x3f);
        bytes[end++] = 0x80 | (unit & 0x3f);
      }
    }
    if (!isQuoted) return end;
    for (let at = end; at > start; at--) bytes[at] = bytes[at - 1];
    bytes[start] = bytes[end + 1] = quote;
    return end + 2;
  }

  private writeNumber(value: unknown, bytes: Buffer, start: number): number {
    if (!this.takesNumbers || !Number.isFinite(value)) return -1;
    const text = textOf(value, this.settings.decimal);
    for (let index = 0; index < text.length; index++) bytes[start + index] = text.charCodeAt(index);
    return start + text.length;
  }
}

function needsOf({ dialect, charset, guardFormulas }: Settings): Uint8Array {
  const { delimiter, quote } = dialect;
  const needs = new Uint8Array(0x80);
  const set = (characters: string, need: Need): void => {
    for (const character of characters) needs[character.charCodeAt(0)] = need;
  };
  const doublesQuotes = quote !== null && dialect.escape === 'double';
  const marks = `${delimiter}${quote ?? ''}\r\n\0\x1a${dialect.escape === 'backslash' ? '\\' : ''}`;
  set(marks, doublesQuotes ? Need.Quotes : Need.CloserLook);
  // A formula may start behind these, in the middle of a cell.
  if (guardFormulas) set(`${SEPARATORS.replace(delimiter, '')}\r\n`, Need.CloserLook);
  if (dialect.database === 'postgres') set('\0', Need.CloserLook);
  if (charset.isUnicode) return needs;
  return needs.map((need, unit) =>
    charset.findUnencodable(String.fromCharCode(unit)) ? Need.CloserLook : need,
  );
}
