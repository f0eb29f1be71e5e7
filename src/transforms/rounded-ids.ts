import type { Dialect } from '../dialects/dialect.js';
import { cutRows, sampleOf } from '../dialects/sample.js';
import type { StageOutput } from '../engine/contract.js';
import { show } from '../support/wording.js';

/** How a spreadsheet shows, and so saves, a number of 12 to 20 digits. */
const ROUNDED = /^"?\d(?:[.,]\d{1,5})?E\+1[1-9]"?$/;
const PLUS = 0x2b;
const LONG_ID = /^"?\d{8,}"?$/;

/** The sign is sought, since it is rarer than the letter. */
function hasExponent(sample: Buffer): boolean {
  const sign = sample.indexOf(PLUS);
  return sign > 0 && /\dE\+1[1-9](?!\d)/.test(sample.toString('latin1', Math.max(0, sign - 2)));
}

/** Warns of the first long id in `sample` that a spreadsheet has rounded: `4,01235E+12` in a column of plain ones. */
export function warnOfRoundedId(
  output: StageOutput,
  sample: Buffer,
  dialect: Dialect,
  isWhole: boolean,
): void {
  if (!hasExponent(sample)) return;
  if (dialect.wrapped || dialect.terminator !== undefined || dialect.quote?.length === 2) return;
  const rows = cutRows(sampleOf(sample, isWhole), dialect, { rows: Infinity, bytes: sample.length });
  const columns = new Map<number, boolean>();
  const holdsIds = (column: number): boolean => {
    const texts = rows.slice(1).flatMap(({ cells }) => cells[column]?.text || []);
    const others = texts.filter((text) => !ROUNDED.test(text));
    return 2 * others.filter((text) => LONG_ID.test(text)).length > others.length;
  };
  for (const { cells, start, end } of rows) {
    for (const [column, { text }] of cells.entries()) {
      if (!ROUNDED.test(text)) continue;
      if (!columns.has(column)) columns.set(column, holdsIds(column));
      if (!columns.get(column)) continue;
      const message = `${show(text)} looks like a long number that a spreadsheet has rounded, so its last digits are lost.`;
      const advice = 'Get the file again from where it came, without saving it in a spreadsheet.';
      output.warn({ code: 'ROUNDED_NUMBER', message, advice, start, end });
      return;
    }
  }
}
