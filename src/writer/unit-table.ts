import { BOM } from './charset.js';
import type { Settings } from './options.js';
import { opensFormula } from './spreadsheet.js';

/**
 * What to write for each UTF-16 code unit. An entry's low three bytes are its UTF-8, in order,
 * and the bits above say how many of them count. It is `UNKNOWN` where the unit alone doesn't settle it.
 */
export type UnitTable = Int32Array;

export const UNKNOWN = 0;
export const SIZE_SHIFT = 24;
export const SIZE_MASK = 3;
/** Set if text that starts with this unit may need a guard. */
export const OPENS_FORMULA = 1 << 26;
/** Set if text that holds this unit needs quotes. It is the sign, which is the quickest bit to test. */
export const NEEDS_QUOTES = 1 << 31;

/** A table takes 256 KiB, and longer to fill than a small file takes to write. */
const KEPT_TABLES = 8;
const tables = new Map<string, UnitTable>();

/** The table for a dialect whose delimiter and quote are ASCII characters. */
export function unitTableFor(settings: Settings): UnitTable {
  const { dialect, charset } = settings;
  const key = JSON.stringify([dialect.delimiter, dialect.quote, dialect.escape, charset.name]);
  let table = tables.get(key);
  if (!table) {
    if (tables.size === KEPT_TABLES) tables.clear();
    table = fill(settings);
    tables.set(key, table);
  }
  return table;
}

function fill({ dialect, charset }: Settings): UnitTable {
  const { delimiter, quote } = dialect;
  const doublesQuotes = quote !== null && dialect.escape === 'double';
  const marks = `${delimiter}${quote ?? ''}\r\n\0\x1a${dialect.escape === 'backslash' ? '\\' : ''}`;
  const table = new Int32Array(0x10000);
  for (let unit = 0; unit < 0x80; unit++) {
    const character = String.fromCharCode(unit);
    const isMark = marks.includes(character);
    if (charset.findStranger(character) !== undefined || (isMark && !doublesQuotes)) continue;
    table[unit] = character === quote ? entry(2, unit, unit) : entry(1, unit);
    if (isMark) table[unit] |= NEEDS_QUOTES;
    if (opensFormula(character)) table[unit] |= OPENS_FORMULA;
  }
  if (!charset.isUnicode) return table;
  for (let unit = 0x80; unit < 0x800; unit++) table[unit] = entry(2, 0xc0 | (unit >> 6), trail(unit));
  for (let unit = 0x800; unit < 0x10000; unit++)
    table[unit] = entry(3, 0xe0 | (unit >> 12), trail(unit >> 6), trail(unit));
  table[BOM.charCodeAt(0)] = UNKNOWN;
  return table.fill(UNKNOWN, 0xd800, 0xe000);
}

const entry = (size: number, first: number, second = 0, third = 0): number =>
  (size << SIZE_SHIFT) | (third << 16) | (second << 8) | first;

/** The UTF-8 continuation byte for the low six bits. */
export const trail = (bits: number): number => 0x80 | (bits & 0x3f);
