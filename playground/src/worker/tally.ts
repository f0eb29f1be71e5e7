import { type Counts, type Entry, isBad, isWarned, rowsOf } from '../model.js';

/** Digits that a spreadsheet would spoil as a number: those with a leading zero, or too many, or a phone's. */
const CODE = /^(?:0\d+|\d{16,}|\+\d{9,})$/;

/** Sums over entries. An entry can be taken out again, so a correction costs no pass over the file. */
export class Tally {
  constructor(
    readonly counts: Counts = { rows: 0, mended: 0, warned: 0, corrected: 0, dropped: 0, bad: 0, foreign: 0 },
    /** How many codes each column has. */
    private readonly codes: number[] = [],
  ) {}

  get codeColumns(): number[] {
    return this.codes.flatMap((count, column) => (count > 0 ? column : []));
  }

  copy(): Tally {
    return new Tally({ ...this.counts }, this.codes.slice());
  }

  add(entry: Entry, times: 1 | -1 = 1): void {
    const { counts, codes } = this;
    const rows = rowsOf(entry);
    counts.rows += times * rows.length;
    if (rows.length === 0) counts[isBad(entry) ? 'bad' : 'dropped'] += times;
    if (entry.kind === 'corrected') counts.corrected += times;
    if (entry.kind === 'bad' && entry.table) counts.foreign += times;
    if (entry.kind === 'row' && entry.mended) counts.mended += times;
    if (entry.kind === 'row' && isWarned(entry)) counts.warned += times;
    for (const fields of rows)
      for (let column = 0; column < fields.length; column++)
        if (CODE.test(fields[column])) codes[column] = (codes[column] ?? 0) + times;
  }
}
