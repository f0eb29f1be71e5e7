import { seamAt } from '../support/seams.js';
import type { Row, Table } from '../table/rule.js';
import type { Reading } from './readings.js';

/** So many long rows in a row speak for the rest of the file. */
const ROWS_AHEAD = 20;

/**
 * Tells rows that have gained a column from rows with a delimiter in a value. Such delimiters come and go, so if all
 * rows from some line on are equally long, joining `Leeds` and `14` would be a guess against the evidence.
 */
export class NewColumn {
  /** The width of the rows that have it, or 0. */
  private width = 0;
  /** The row under the latest long one. */
  private next: Row | undefined;

  constructor(private readonly table: Table) {}

  /** Whether `row` follows on from rows that were found to have it. */
  goesOn(row: Row): boolean {
    if (!this.isExpected(row)) return false;
    this.next = row.next;
    return true;
  }

  isExpected(row: Row): boolean {
    return row === this.next && row.fields.length === this.width;
  }

  /** Whether it starts at `row`, whose likeliest reading is `reading`. */
  startsAt(row: Row, reading: Reading | undefined): boolean {
    const { fields } = row;
    if (fields.length <= this.table.width || !reading || reading.taken.length > 0) return false;
    const mayStart = row !== this.next && this.table.count > 0 && this.hasTightJoin(reading);
    const { next } = row;
    let [later, count] = [next, 0];
    while (mayStart && later?.fields.length === fields.length && ++count < ROWS_AHEAD) later = later.next;
    // A note or a total may follow the last of them.
    const isSo = count === ROWS_AHEAD || (count > 0 && (later?.fields.length ?? 0) < this.table.width);
    this.next = next;
    this.width = isSo ? fields.length : 0;
    return isSo;
  }

  /** Whether it joins two fields that neither a space nor a number's spelling holds together. */
  private hasTightJoin({ values, takes, pieces }: Reading): boolean {
    const column = takes.findIndex((take) => take > 1);
    return (
      column >= 0 && seamAt(values[column], pieces[column].length, this.table.dialect.delimiter) === 'tight'
    );
  }
}
