import type { Batch } from './batch.js';
import type { Settings } from './options.js';
import { writeShortNumber } from './short-number.js';
import { Entry, fourBytesOf, learn, type UnitTable, unitTableFor } from './unit-table.js';

/** Longer text is quicker through V8's and Node's own loops. */
const LONGEST_TEXT = 64;

/** The most room that a field needs, with two quotes, a delimiter, and the spare bytes of a four-byte write. */
const FIELD_BYTES = 3 * LONGEST_TEXT + 8;

/**
 * The writer's hot loop: it turns everyday text and numbers straight into bytes.
 * They are the bytes that `LineWriter` would spell, to which it leaves everything else.
 *
 * A table has, for each UTF-16 unit, its bytes and what it asks of its field. The loop stores four bytes whatever
 * the size, moves on by the true size, and ORs the entries together. So it never branches on a character, and learns
 * only at the end whether to put quotes round the field:
 *
 *   Oak     Oak
 *   6"      "6"""   the entry of `"` holds two quotes, and has `NeedsQuotes`
 *   é       gives up at its first sight, enters it in the table, and takes it from then on
 *   =1      gives up under `guardFormulas`, as it does on `null`, a date or long text
 */
export class FastPath {
  private readonly table: UnitTable;
  private readonly delimiter: number;
  private readonly quote: number;
  /** The flags that every text starts with. */
  private readonly givenFlags: number;
  private readonly guardsFormulas: boolean;
  private readonly quotesEmpty: boolean;
  private readonly isUnicode: boolean;
  /** The decimal mark, if numbers never need quotes. */
  private readonly decimal: number | undefined;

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
    settings: Settings,
    private readonly batch: Batch,
  ) {
    const { dialect, decimal, quoting } = settings;
    this.table = unitTableFor(settings);
    this.delimiter = dialect.delimiter.charCodeAt(0);
    this.quote = dialect.quote?.charCodeAt(0) ?? 0;
    this.givenFlags = quoting === 'always' ? Entry.NeedsQuotes : 0;
    this.guardsFormulas = settings.guardFormulas;
    this.quotesEmpty = settings.quotesEmpty;
    this.isUnicode = settings.charset.isUnicode;
    const arePlain = [...`0123456789-${decimal}`].every(
      (sign) => sign !== dialect.delimiter && sign !== dialect.quote,
    );
    this.decimal = arePlain && quoting === 'needed' ? decimal.charCodeAt(0) : undefined;
  }

  /** Adds `values` from `from` up to `to`, a delimiter after each. Gives the index at which it stopped. */
  add(values: readonly unknown[], from: number, to: number): number {
    const { batch, table, delimiter, decimal, givenFlags, guardsFormulas, quotesEmpty, isUnicode } = this;
    const { bytes, words } = batch;
    const bound = (bytes.length - FIELD_BYTES) | 0;
    let at = batch.length;
    let index = from;
    fields: for (; index < to && at <= bound; index++) {
      const value = values[index];
      let end = at;
      if (typeof value === 'string') {
        const count = value.length;
        if (count > LONGEST_TEXT || (count === 0 && quotesEmpty)) break;
        if (guardsFormulas && count > 0 && table[value.charCodeAt(0)] & Entry.OpensFormula) break;
        let flags = givenFlags;
        for (let unit = 0; unit < count; unit++) {
          const entry = table[value.charCodeAt(unit)];
          if (entry !== Entry.Unknown) {
            words.setInt32(end, entry, true);
            end = (end + ((entry >> Entry.SizeShift) & Entry.SizeMask)) | 0;
            flags |= entry;
            continue;
          }
          const point = value.codePointAt(unit++) as number;
          if (point < 0x10000 || !isUnicode) {
            if (isUnicode) learn(table, point);
            break fields;
          }
          words.setInt32(end, fourBytesOf(point), true);
          end += 4;
        }
        if (flags < 0) end = enclose(words, at, end, this.quote);
      } else {
        if (typeof value !== 'number' || decimal === undefined) break;
        end = writeShortNumber(value, decimal, bytes, at);
        if (end < 0) break;
      }
      bytes[end] = delimiter;
      at = end + 1;
    }
    batch.length = at;
    return index;
  }
}

/** Puts quotes around the bytes from `start` to `end`, and gives their new end. */
function enclose(words: DataView, start: number, end: number, quote: number): number {
  for (let at = start + ((end - start) & ~3); at >= start; at -= 4)
    words.setInt32(at + 1, words.getInt32(at, true), true);
  words.setUint8(start, quote);
  words.setUint8(end + 1, quote);
  return end + 2;
}
