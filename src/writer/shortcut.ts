import type { Batch } from './batch.js';
import type { Settings } from './options.js';
import { SHORT_NUMBER_BYTES, writeShortNumber } from './short-number.js';
import {
  NEEDS_QUOTES,
  OPENS_FORMULA,
  SIZE_MASK,
  SIZE_SHIFT,
  trail,
  UNKNOWN,
  type UnitTable,
  unitTableFor,
} from './unit-table.js';

/** Room for two quotes, a delimiter, and the spare bytes of a four-byte write. */
const MARGIN = 8;

/**
 * The writer's hot loop: it turns everyday text and numbers straight into bytes.
 * They are the bytes that `LineWriter` would spell, to which it leaves everything else.
 */
export class Shortcut {
  private readonly table: UnitTable;
  private readonly delimiter: number;
  private readonly quote: number;
  /** The flags that every text starts with. */
  private readonly givenFlags: number;
  private readonly guardsFormulas: boolean;
  /** The decimal mark, if numbers never need quotes. */
  private readonly decimal: number | undefined;

  /** Whether the characters of a text are enough to say how it is written. */
  static suits({ dialect, quoting }: Settings): boolean {
    const { delimiter, quote } = dialect;
    const areBytes = Buffer.byteLength(delimiter) === 1 && Buffer.byteLength(quote ?? '') <= 1;
    return areBytes && !dialect.trim && (quoting === 'needed' || dialect.escape === 'double');
  }

  constructor(
    settings: Settings,
    private readonly batch: Batch,
  ) {
    const { dialect, decimal, quoting } = settings;
    this.table = unitTableFor(settings);
    this.delimiter = dialect.delimiter.charCodeAt(0);
    this.quote = dialect.quote?.charCodeAt(0) ?? 0;
    this.givenFlags = quoting === 'always' ? NEEDS_QUOTES : 0;
    this.guardsFormulas = settings.guardFormulas;
    const arePlain = [...`0123456789-${decimal}`].every((sign) => this.table[sign.charCodeAt(0)] > 0);
    this.decimal = arePlain && quoting === 'needed' ? decimal.charCodeAt(0) : undefined;
  }

  /** Adds `values` from `from` up to `to`, a delimiter after each. Gives the index at which it stopped. */
  add(values: readonly unknown[], from: number, to: number): number {
    const { batch, table, delimiter, decimal, givenFlags, guardsFormulas } = this;
    const { bytes, words } = batch;
    const bound = bytes.length - MARGIN;
    let at = batch.length;
    let index = from;
    fields: for (; index < to; index++) {
      const value = values[index];
      let end = at;
      if (typeof value === 'string') {
        const count = value.length;
        if (at + 3 * count > bound) break;
        if (guardsFormulas && count > 0 && table[value.charCodeAt(0)] & OPENS_FORMULA) break;
        let flags = givenFlags;
        for (let unit = 0; unit < count; unit++) {
          const entry = table[value.charCodeAt(unit)];
          if (entry === UNKNOWN) {
            const point = value.codePointAt(unit++) as number;
            if (point < 0x10000 || table[0x80] === UNKNOWN) break fields;
            words.setInt32(end, fourBytesOf(point), true);
            end += 4;
          } else {
            words.setInt32(end, entry, true);
            end += (entry >> SIZE_SHIFT) & SIZE_MASK;
            flags |= entry;
          }
        }
        if (flags < 0) end = enclose(words, at, end, this.quote);
      } else {
        if (typeof value !== 'number' || decimal === undefined || at + SHORT_NUMBER_BYTES > bound) break;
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

/** The UTF-8 of a code point past U+FFFF, its first byte lowest. */
const fourBytesOf = (point: number): number =>
  0xf0 | (point >> 18) | (trail(point >> 12) << 8) | (trail(point >> 6) << 16) | (trail(point) << 24);

/** Puts quotes around the bytes from `start` to `end`, and gives their new end. */
function enclose(words: DataView, start: number, end: number, quote: number): number {
  for (let at = start + ((end - start) & ~3); at >= start; at -= 4)
    words.setInt32(at + 1, words.getInt32(at, true), true);
  words.setUint8(start, quote);
  words.setUint8(end + 1, quote);
  return end + 2;
}
