import { BOM } from './charset.js';
import type { Settings } from './options.js';
import { opensFormula, SEPARATORS } from './spreadsheet.js';

/** What to write for each UTF-16 code unit. An entry's low three bytes are its UTF-8, in order. */
export type UnitTable = Int32Array;

/** The rest of an entry. An enum, as the bundler inlines those, where it would load constants for each character. */
export enum Entry {
  /** The whole entry, where the unit is new or doesn't settle alone what to write. */
  Unknown = 0,
  /** Where it says how many of the three bytes count. */
  SizeShift = 24,
  SizeMask = 3,
  /** Set if text that starts with this unit may need a guard. */
  OpensFormula = 1 << 26,
  /** Set if text that holds this unit needs quotes. It is the sign, which is the quickest bit to test. */
  NeedsQuotes = 1 << 31,
}

/** A table takes 256 KiB, so writers of the same dialect share one. */
const KEPT_TABLES = 8;
const tables = new Map<string, UnitTable>();

/** The table for a dialect whose delimiter and quote are ASCII characters. */
export function unitTableFor(settings: Settings): UnitTable {
  const { dialect, charset, guardFormulas } = settings;
  const key = JSON.stringify([dialect, charset.name, guardFormulas]);
  let table = tables.get(key);
  if (!table) {
    if (tables.size === KEPT_TABLES) tables.clear();
    table = fill(settings);
    tables.set(key, table);
  }
  return table;
}

function fill({ dialect, charset, guardFormulas }: Settings): UnitTable {
  const { delimiter, quote } = dialect;
  const doublesQuotes = quote !== null && dialect.escape === 'double';
  const marks = `${delimiter}${quote ?? ''}\r\n\0\x1a${dialect.escape === 'backslash' ? '\\' : ''}`;
  const table = new Int32Array(0x10000);
  for (let unit = 0; unit < 0x80; unit++) {
    const character = String.fromCharCode(unit);
    // It may start a formula in the middle of a cell.
    if (guardFormulas && character === '=') continue;
    if (dialect.database === 'postgres' && character === '\0') continue;
    const isMark = marks.includes(character) || (guardFormulas && SEPARATORS.includes(character));
    if (charset.findUnencodable(character) !== undefined || (isMark && !doublesQuotes)) continue;
    table[unit] = character === quote ? entry(2, unit, unit) : entry(1, unit);
    if (isMark) table[unit] |= Entry.NeedsQuotes;
    if (opensFormula(character)) table[unit] |= Entry.OpensFormula;
  }
  return table;
}

/** Enters a character past ASCII when it first comes up, as entering all would take longer than a small file does. */
export function learn(table: UnitTable, unit: number): void {
  if (unit < 0x80 || (unit >= 0xd800 && unit < 0xe000) || unit === BOM.charCodeAt(0)) return;
  table[unit] =
    unit < 0x800
      ? entry(2, 0xc0 | (unit >> 6), continuation(unit))
      : entry(3, 0xe0 | (unit >> 12), continuation(unit >> 6), continuation(unit));
  if (opensFormula(String.fromCharCode(unit))) table[unit] |= Entry.OpensFormula;
}

const entry = (size: number, first: number, second = 0, third = 0): number =>
  (size << Entry.SizeShift) | (third << 16) | (second << 8) | first;

/** The UTF-8 of a code point past U+FFFF, which takes two units. Its first byte is lowest, as in an entry. */
export const fourBytesOf = (point: number): number =>
  0xf0 |
  (point >> 18) |
  (continuation(point >> 12) << 8) |
  (continuation(point >> 6) << 16) |
  (continuation(point) << 24);

/** The UTF-8 continuation byte for the low six bits. */
const continuation = (bits: number): number => 0x80 | (bits & 0x3f);
